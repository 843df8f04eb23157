// One browser tab of JupyterLab, with one notebook open.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { settingsWith } from "./bundle.js";

const WAIT_MILLISECONDS = 90_000;
/** These ask for services that only JupyterLab's own server has. */
const NEED_LAB_SERVER = "announcements|splash|:toc|:language-server|:export|:licenses|:notification|:kernels-settings";

export class Lab {
  /** What the page threw and did not catch. */
  readonly errors = [];
  page;

  constructor(
    private readonly server,
    private readonly path,
  ) {}

  async start(browser, { theme = "Light", system = "light", hasWidgets = true } = {}) {
    const settings = settingsWith({
      "@jupyterlab/apputils-extension:themes": { theme: `JupyterLab ${theme}` },
      // Otherwise only the cells in view are in the page.
      "@jupyterlab/notebook-extension:tracker": { windowingMode: "none" },
      "@jupyterlab/docmanager-extension:plugin": { autosave: false },
      // By default an answer to Tab is dropped after a second, which a busy machine can take.
      "@jupyterlab/completer-extension:manager": { providerTimeout: WAIT_MILLISECONDS },
    });
    const page = (this.page = await browser.newPage({ viewport: { width: 1000, height: 1100 }, colorScheme: system }));
    page.setDefaultTimeout(WAIT_MILLISECONDS);
    page.on("pageerror", (error) => this.errors.push(error.message));
    page.on("dialog", (dialog) => dialog.accept());
    await page.route(
      (url) => !url.href.startsWith(this.server.url),
      (route) => route.abort(),
    );
    await page.route(`${this.server.url}lab/api/**`, (route) => route.fulfill(answerLabApi(route.request(), settings)));
    const disabled = NEED_LAB_SERVER + (hasWidgets ? "" : "|^@jupyter-widgets/");
    await page.addInitScript(`window.disabled = ${JSON.stringify(disabled)}`);
    // This sets the cookies that a write needs.
    await page.request.get(`${this.server.url}tree?token=${this.server.token}`);
    await this.load();
    return this;
  }

  /** Loads the page, or loads it again, and opens the notebook. */
  async load() {
    await this.page.goto(`${this.server.url}static/lab.html`);
    await this.page.evaluate(`(async () => {
      await started;
      lab.shell.collapseLeft();
      window.panel = await lab.commands.execute("docmanager:open", { path: ${JSON.stringify(this.path)} });
      await panel.context.ready;
      await panel.sessionContext.ready;
      await panel.sessionContext.session?.kernel.info;
    })()`);
    await this.page.waitForFunction("panel.content.widgets.every((cell) => cell.inputArea)");
  }

  /** Runs one of the commands that JupyterLab's menus and keys run, to its end. */
  command(id) {
    return this.page.evaluate(`lab.commands.execute(${JSON.stringify(id)}).then(() => {})`);
  }

  cell(index) {
    return this.page.locator(".jp-Notebook .jp-Cell").nth(index);
  }

  /** Replaces a cell's text by typing, and leaves the cursor at its end. */
  async type(index, text) {
    await this.cell(index).locator(".cm-content").click();
    await this.page.keyboard.press("Control+A");
    await this.page.keyboard.insertText(text);
  }

  async run(index, text) {
    await this.type(index, text);
    await this.command("notebook:run-cell");
  }

  /** The text that a reader sees in a cell's outputs. */
  async outputText(index) {
    return (await this.cell(index).locator(".jp-Cell-outputArea").innerText()).trim();
  }

  async save() {
    await this.page.evaluate("panel.context.save()");
  }

  async shutDown() {
    await this.page.evaluate("panel.sessionContext.shutdown()");
  }

  /** Saves a picture, from the element down, if SCREENSHOTS names a folder. */
  async screenshot(name, element?) {
    const folder = process.env.SCREENSHOTS;
    if (!folder) return;
    mkdirSync(folder, { recursive: true });
    await element?.evaluate((node) => node.scrollIntoView());
    await this.page.screenshot({ path: join(folder, `${name}.png`) });
  }
}

/** Debian's server has none of JupyterLab's own routes, which hold settings, layouts and translations. */
function answerLabApi(request, settings) {
  if (request.method() !== "GET") return { status: 204 };
  const [service, ...rest] = decodeURIComponent(new URL(request.url()).pathname).split("/").slice(3);
  const id = rest.join("/");
  if (service === "workspaces") return { json: { data: {}, metadata: { id }, workspaces: { ids: [], values: [] } } };
  if (service !== "settings") return { json: { data: {}, message: "" } };
  const found = id ? settings.find((plugin) => plugin.id === id) : { settings };
  return { status: found ? 200 : 404, json: found ?? {} };
}
