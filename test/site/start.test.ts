// One real build of awkward notebooks under a base path, served by `npm start` and read in Chromium.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { code, markdown, notebook, notebooksFolder, PNG, raw } from "../docs-site/notebooks";
import { launchChromium, seriousFindings } from "../browser/chromium";
import { ADDRESS, publishing, run } from "./commands";
import { overflowOf, PHONE, visit } from "./pages";

const LONG_SUM = Array.from({ length: 30 }, (_, i) => `x_{${i}}`).join(" + ");
const FIGURES = 8;

const folder = notebooksFolder({
  "01-first.ipynb": [
    "# First $\\mu_x$ {lesson}\n\nIt opens with a marmot, and uses Lemma 3 and the [manual](/manual/writing-a-lesson#links).",
    "> **Theorem A (Window).** The window holds the minimiser.",
    code('import { check, figures, show } from "steklov/notebook";\nconsole.log("\\x1b[31mred\\x1b[0m <b>") // 1'),
    code(
      'check("Theorem A: doubling", { generate: (random) => random.uniform(0, 1), compare: (x) => [x + x, 2 * x] })',
    ),
    "## Figures\n\nA walrus follows the heading.",
    code(`for (let i = 0; i < ${FIGURES}; i++) show(figures.criticalPoints([1, 0, -4, i, 0]));`),
    "A narwhal follows the figures.",
    markdown("<details>\n<summary>Solution</summary>\n\nThe folded answer.\n\n</details>", ["solution"]),
  ],
  "02 Étude brouillée.ipynb":
    "\ufeff" +
    JSON.stringify(
      notebook([
        'import x from "y"\r\n\r\n{globalThis.ran = true} a<1<br><!-- note --><script>globalThis.ran = true</script>',
        "> **Lemma 3 (Curvature).** The flatter well is the higher.\n\n**Proof.** Integrate. ∎",
        `$\\left(${LONG_SUM}\\right)$\n\n$$${LONG_SUM} \\tag{1}$$\n\n- $\\left(${LONG_SUM}\\right)$\n\n${"w".repeat(200)}`,
        `|${" heading |".repeat(15)}\n|${"---|".repeat(15)}\n|${" $|x|$ |".repeat(15)}\n\n- [x] done`,
        markdown("![red](attachment:red.png) ![red](red%20dot.png) ![far](https://example.org/far.png)", [], {
          attachments: { "red.png": { "image/png": PNG } },
        }),
        raw("<raw>"),
        code(`throw new Error("${"on purpose ".repeat(20)}")`, ["raises-exception"]),
      ]),
    ),
  "red dot.png": Buffer.from(PNG, "base64"),
  "index.ipynb": [],
  ".ipynb_checkpoints/01-first-checkpoint.ipynb": "not JSON",
});
const settings = { ...publishing(folder), BASE_URL: "/under/here" };

let server, site, browser;
beforeAll(async () => {
  server = run("start", settings);
  site = await server.printed(ADDRESS);
  browser = await launchChromium();
});
afterAll(() => Promise.all([browser?.close(), server.stop()]));

const open = (route, options) => visit(browser, site + route, options);

test("the address has the base path, the bare host leads to it, and an unknown page is a 404", async () => {
  expect(new URL(site).pathname).toBe("/under/here/");
  expect((await fetch(new URL("/", site))).url).toBe(site);
  expect((await fetch(`${site}course/none`)).status).toBe(404);
});

test("without JavaScript a lesson has its mathematics, code, checks and figures, and its solution unfolds", async () => {
  const { page, faults } = await open("course/first", { javaScriptEnabled: false });
  expect(await page.title()).toBe("First μx {lesson} | Steklov");
  expect(await page.locator("h1 .katex").count()).toBe(1);
  expect(await page.locator(".code-view").first().innerText()).toContain('from "steklov/notebook"');
  expect(await page.locator("pre.output").innerText()).toBe("red <b>");
  expect(await page.locator("[data-check=passed]").innerText()).toContain("Theorem A: doubling");
  expect(await page.locator("img.output[width][height][alt]").count()).toBe(FIGURES);
  expect(await page.getByText("The folded answer.").isVisible()).toBe(false);
  await page.locator("summary", { hasText: "Solution" }).click();
  expect(await page.getByText("The folded answer.").isVisible()).toBe(true);
  expect(faults).toEqual([]);
});

test("a reference leads to its statement, and lessons lead to their neighbours", async () => {
  const { page } = await open("course/first");
  await page.getByRole("link", { name: "Lemma 3" }).click();
  expect(await page.locator(".statement:target").innerText()).toContain("The flatter well");
  await page.locator(".pagination-nav__link--next").click();
  await page.waitForURL(`${site}course/index`);
  await page.locator(".pagination-nav__link--prev", { hasText: "Étude" }).click();
  await page.waitForURL(`${site}course/etude-brouillee`);
});

test("an untidy notebook shows as written, runs nothing and asks no other host", async () => {
  const { page, faults } = await open("course/etude-brouillee");
  const text = await page.locator(".lesson").innerText();
  for (const part of ['import x from "y"', "{globalThis.ran = true} a<1", "<raw>", "on purpose"])
    expect(text).toContain(part);
  expect(await page.evaluate("globalThis.ran")).toBeUndefined();
  expect(await page.locator(".prose img").evaluateAll((images) => images.map((image) => image.naturalWidth))).toEqual([
    3, 3,
  ]);
  expect(faults).toEqual([]);
});

test.each(["light", "dark"])(
  "wide content scrolls by itself on a phone, and axe is content (%s)",
  async (colorScheme) => {
    for (const route of ["course/etude-brouillee", "course/first"]) {
      const { page } = await open(route, { ...PHONE, colorScheme });
      expect(await overflowOf(page)).toBe(0);
      expect(await seriousFindings(page)).toEqual([]);
    }
  },
);

/** The red channel of a figure's corner, which is its ground, as the screen shows it. */
async function groundOf(page) {
  const shot = await page.locator("img.output").first().screenshot();
  return page.evaluate(async (base64) => {
    const bitmap = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
    const context = new OffscreenCanvas(9, 9).getContext("2d");
    context.drawImage(bitmap, 0, 0);
    return context.getImageData(3, 3, 1, 1).data[0];
  }, shot.toString("base64"));
}

test("figures follow the site's toggle against the system's theme, and print light", async () => {
  const { page } = await open("course/first", { colorScheme: "light" });
  expect(await groundOf(page)).toBe(255);
  // The toggle goes from the system's theme to light, and then to dark.
  for (let click = 0; click < 2; click++) await page.getByRole("button", { name: /dark and light mode/ }).click();
  expect(await groundOf(page)).toBeLessThan(50);
  await page.emulateMedia({ media: "print" });
  expect(await groundOf(page)).toBe(255);
});

test("a handout has every figure, though a first load has not, and neither navigation nor folded solutions", async () => {
  const { page } = await open("course/first");
  const loaded = () =>
    page.locator("img.output").evaluateAll((all) => all.filter((image) => image.naturalWidth).length);
  expect(await loaded()).toBeLessThan(FIGURES);
  await page.pdf();
  expect(await loaded()).toBe(FIGURES);
  await page.emulateMedia({ media: "print" });
  expect(await page.locator(":is(nav, aside, button, details, .lesson__links):visible").count()).toBe(0);
});

test.each([
  ["marmot", "course/first"],
  ["walrus", "course/first#figures"],
  ["narwhal", "course/first#figures"],
  ["Lemma 3", "course/etude-brouillee#lemma-3"],
  ["Theorem A", "course/first#theorem-a"],
  ["parseFormula", "api/steklov#parseformula"],
])("search finds %s", async (query, route) => {
  const { page, faults } = await open("course");
  await page.getByLabel("Search", { exact: true }).click();
  await page.keyboard.type(query, { delay: 50 });
  await page.getByRole("option").first().waitFor();
  await page.waitForTimeout(500);
  await page.getByRole("option").first().click();
  await expect.poll(() => page.url()).toBe(site + route);
  expect(faults).toEqual([]);
});

test("axe is content with the open search box", async () => {
  const { page } = await open("course");
  await page.getByLabel("Search", { exact: true }).click();
  await page.keyboard.type("Lemma", { delay: 50 });
  await page.getByRole("option").first().waitFor();
  expect(await seriousFindings(page)).toEqual([]);
});

test("a downloaded notebook has the name that other lessons link to", async () => {
  const { page } = await open("course/etude-brouillee");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "student copy" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("02 Étude brouillée.ipynb");
  expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toMatchObject({ nbformat: 4 });
});

test("the API reference covers both entry points", () => {
  const read = (route) => readFileSync(join(settings.SITE_OUT_DIR, "api", route, "index.html"), "utf8");
  expect(read("steklov")).toContain("steklovTrajectory()");
  expect(read("steklov.notebook")).toContain("slider()");
});

test("a second build has nothing to do", async () => {
  expect(await run("build", settings).ended).toEqual({ status: 0, log: expect.stringContaining("is up to date") });
});

test("a port that is taken is refused without a question", async () => {
  const { port } = new URL(site);
  const { status, log } = await run("start", { ...settings, PORT: port }).ended;
  expect([status, log]).toEqual([1, `Port ${port} is taken or not allowed. Set PORT to another.\n`]);
});
