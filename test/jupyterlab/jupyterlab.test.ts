// The notebooks in a real JupyterLab, used as a reader would. The tests of a group go on from each other.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchChromium } from "../browser/chromium.js";
import { code, folderWith, notebook, readJson, ROOT, steklov } from "../kernel/fixtures.js";
import { Lab } from "./Lab.js";
import { startServer } from "./server.js";

const LESSON = "01-tour.ipynb";
const ERROR = '[data-mime-type="application/vnd.jupyter.stderr"], [data-mime-type="application/vnd.jupyter.error"]';
const HINT = "To make this slider live";

const WORK = notebook(
  'import { polynomial } from "steklov";\nimport { curves, math, repeat, slider } from "steklov/notebook";\nconst kept = 42;',
  `slider({ title: "A parabola", parameters: { a: { min: 0, max: 4, value: 1 } }, presets: { "√2": { a: Math.SQRT2 } } }, ({ a }) => {
  if (a === 3) throw new RangeError("three is too many");
  return [curves({ f: (x: number) => (x - a) ** 2 }, { domain: [0, 4] }), math\`a = \${a}\`, \`drawn at \${a}\`];
});`,
  { ...code('"folded"'), metadata: { jupyter: { source_hidden: true } } },
  '"first scratch cell"',
  '"second scratch cell"',
);
const [SLIDER, FOLDED, SCRATCH, NEXT] = [1, 2, 3, 4];

const folder = folderWith({ "work.ipynb": WORK });
const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 100 });
let server, browser;

beforeAll(async () => {
  const download = steklov(["run", join(ROOT, "notebooks", LESSON), "--out", folder, "--timeout", "600"]);
  [server, browser] = await Promise.all([startServer(folder), launchChromium()]);
  expect(await download).toMatchObject({ status: 0 });
});
afterAll(() => Promise.all([browser?.close(), server?.stop()]));

const open = (path, options?) => new Lab(server, path).start(browser, options);

/** The alt text and the drawn width of each image that a reader sees among the outputs. */
const figuresIn = (scope) =>
  scope
    .locator(".jp-OutputArea img:visible")
    .evaluateAll((images) => images.map(({ alt, naturalWidth }) => ({ alt, naturalWidth })));

describe.each([
  ["Light", "dark"],
  ["Dark", "light"],
])("a downloaded lesson, in the %s theme on a %s system", (theme, system) => {
  let lab, outputs;
  beforeAll(async () => {
    copyFileSync(join(folder, LESSON), join(folder, `${theme}.ipynb`));
    outputs = readJson(folder, LESSON).cells.flatMap((cell) => cell.outputs ?? []);
    lab = await open(`${theme}.ipynb`, { theme, system });
  });
  afterAll(() => lab?.shutDown().then(() => lab.page.close()));
  const savedCount = (text) => outputs.filter(({ data }) => String(data?.["text/html"]).includes(text)).length;

  test("shows every figure, check and table before it is trusted", async () => {
    const { page } = lab;
    expect(await page.evaluate("[...panel.model.cells].some((cell) => cell.type === 'code' && cell.trusted)")).toBe(
      false,
    );
    const figure = { alt: expect.stringMatching(/\w+ \w+/), naturalWidth: expect.toSatisfy((width) => width > 200) };
    expect(savedCount("<img")).toBeGreaterThan(2);
    await eventually(() => figuresIn(page)).toEqual(Array(savedCount("<img")).fill(figure));
    for (const kind of ["check", "table"]) {
      await eventually(() => page.locator(`.steklov-${kind}:visible`).count()).toBe(
        savedCount(`class="steklov-${kind}`),
      );
      await lab.screenshot(`untrusted-${kind}-${theme}`, page.locator(`.steklov-${kind}`).first());
    }
    await lab.screenshot(`untrusted-slider-${theme}`, page.getByText(HINT).first());
    await eventually(() => page.getByText(HINT).first().isVisible()).toBe(true);
  });

  test("runs to its end with no error, and its sliders come alive", async () => {
    const { page } = lab;
    await lab.command("notebook:run-all-cells");
    const unrun = "[...panel.model.cells].filter((cell) => cell.type === 'code' && !cell.executionCount).length";
    expect(await page.evaluate(unrun)).toBe(0);
    expect(await page.locator(ERROR).allInnerTexts()).toEqual([]);
    await eventually(() => page.locator(".steklov-live:visible").count()).toBe(savedCount(HINT));
    await eventually(() => page.locator(".steklov-slider-hint:visible").count()).toBe(0);
    await lab.screenshot(`live-${theme}`, page.locator(".steklov-live").first());
  });
});

describe("at work", () => {
  let lab, page;
  beforeAll(async () => {
    lab = await open("work.ipynb");
    page = lab.page;
    await lab.command("notebook:run-all-cells");
  });
  afterAll(() => page?.close());

  const box = () => lab.cell(SLIDER).locator("input[type=number]");
  const drawnAt = async () =>
    Array.from((await lab.outputText(SLIDER)).matchAll(/drawn at (\S+)/g), ([, a]) => Number(a));
  const enter = (value) =>
    box()
      .fill(String(value))
      .then(() => box().press("Enter"));

  async function expectFrames(tab) {
    await eventually(() => tab.outputText(SLIDER)).toMatch(
      /^A parabola \(a = 1\)\s+To make this slider live[^]*drawn at 1\s[^]*√2[^]*drawn at 1\.414/,
    );
    expect(await tab.outputText(SLIDER)).not.toMatch(/error|widget\.\.\./i);
    await eventually(() => figuresIn(tab.cell(SLIDER))).toHaveLength(2);
  }

  test("a cell whose source is marked hidden is folded, and shows its output", async () => {
    expect(await lab.cell(FOLDED).locator(".jp-InputPlaceholder").isVisible()).toBe(true);
    expect(await lab.cell(FOLDED).locator(".cm-content").isVisible()).toBe(false);
    await eventually(() => lab.outputText(FOLDED)).toContain("folded");
  });

  test("dragging a slider redraws it before the handle is let go", async () => {
    await eventually(drawnAt).toEqual([1]);
    const track = await lab.cell(SLIDER).locator(".noUi-base").boundingBox();
    await lab.cell(SLIDER).locator(".noUi-handle").hover();
    await page.mouse.down();
    await page.mouse.move(track.x + 0.9 * track.width, track.y, { steps: 20 });
    await eventually(drawnAt).toEqual([expect.closeTo(3.6, 1)]);
    await page.mouse.up();
    await eventually(async () => (await drawnAt())[0] - Number(await box().inputValue())).toBe(0);
    await eventually(() => figuresIn(lab.cell(SLIDER))).toHaveLength(1);
    await lab.cell(SLIDER).locator(".steklov-live mjx-container").waitFor();
    await lab.screenshot("dragged", lab.cell(0));
  });

  test("a preset and the number box give exact values, and an error shows in place", async () => {
    await lab.cell(SLIDER).getByRole("button", { name: "√2" }).click();
    await eventually(drawnAt).toEqual([Math.SQRT2]);
    await eventually(async () => Number(await box().inputValue())).toBe(Math.SQRT2);
    await enter(3);
    await eventually(() => lab.outputText(SLIDER)).toMatch(/RangeError: three is too many\s+at cell \[2\], line 2/);
    expect(await lab.cell(SLIDER).locator(ERROR).count()).toBe(1);
    await lab.screenshot("drawing-error", lab.cell(0));
    await enter(0.123456);
    await eventually(drawnAt).toEqual([0.123456]);
  });

  test("the slider survives a reload of the page", async () => {
    await lab.save();
    await lab.load();
    await eventually(drawnAt).toEqual([0.123456]);
    await enter(2);
    await eventually(drawnAt).toEqual([2]);
  });

  test("running its cell again leaves no more models than there were", async () => {
    const countModels = () =>
      page.evaluate(`panel.sessionContext.session.kernel.requestCommInfo({ target_name: "jupyter.widget" })
        .then(({ content }) => Object.keys(content.comms).length)`);
    const before = await countModels();
    await lab.command("notebook:run-all-cells");
    await eventually(drawnAt).toEqual([1]);
    expect([before > 0, await countModels()]).toEqual([true, before]);
  });

  test("Tab completes an import's path and a method", async () => {
    const editor = lab.cell(SCRATCH).locator(".cm-content");
    await lab.type(SCRATCH, 'import { show } from "ste');
    await page.keyboard.press("Tab");
    await page.locator(".jp-Completer-item", { hasText: "steklov/notebook" }).waitFor();
    await lab.screenshot("tab");
    await page.keyboard.press("Escape");
    await lab.type(SCRATCH, "const 𝜇 = polynomial([1]).deriv");
    await page.keyboard.press("Tab");
    await page.locator(".jp-Completer-item", { hasText: "derivative" }).click();
    await eventually(() => editor.innerText()).toBe("const 𝜇 = polynomial([1]).derivative");
  });

  test("Shift-Tab between a call's brackets shows its signature and documentation", async () => {
    await lab.type(SCRATCH, 'repeat("Tries", 10, )');
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("Shift+Tab");
    await eventually(() => page.locator(".jp-Tooltip").innerText()).toMatch(
      /repeat\(label: string, count: number[^]*shows its progress/,
    );
    await lab.screenshot("shift-tab");
    await page.keyboard.press("Escape");
  });

  test.each([
    [
      "long work, which shows its progress",
      'repeat("Counting", 1e6, () => { for (const end = Date.now() + 20; Date.now() < end; ); })',
      /Counting: \d+ of/,
    ],
    [
      "a loop of awaits",
      'while (true) { console.log("tick"); await new Promise((wake) => setTimeout(wake, 50)); }',
      /tick/,
    ],
    ["a busy loop after an await", 'await 0; console.log("busy"); while (true) {}', /busy/],
  ])("the stop button interrupts %s, and nothing is lost", async (name, cell, started) => {
    const running = lab.run(SCRATCH, `const kept = 0;\n${cell}`);
    await eventually(() => lab.outputText(SCRATCH)).toMatch(started);
    await lab.screenshot(`running-${name.split(" ")[1].replace(",", "")}`, lab.cell(FOLDED));
    await page.locator('[data-command="notebook:interrupt-kernel"]').click();
    await running;
    await eventually(() => lab.outputText(SCRATCH)).toContain("the cell was interrupted");
    await eventually(() => lab.outputText(SCRATCH)).not.toMatch(/Counting: \d+ of/);
    await lab.run(NEXT, "await new Promise((wake) => setTimeout(wake, 300)); kept");
    await eventually(() => lab.outputText(NEXT)).toMatch(/^\[\d+\]:\s+42$/);
    await lab.screenshot(`interrupted-${name.split(" ")[1].replace(",", "")}`, lab.cell(FOLDED));
  });

  test("without the widget extension, running the slider gives its frames", async () => {
    copyFileSync(join(folder, "work.ipynb"), join(folder, "plain.ipynb"));
    const plain = await open("plain.ipynb", { hasWidgets: false });
    await plain.command("notebook:run-all-cells");
    await expectFrames(plain);
    await plain.screenshot("no-extension", plain.cell(SLIDER));
    await plain.shutDown();
    await plain.page.close();
  });

  test("after a restart the frames stand in, until the cells have run again", async () => {
    await lab.run(SCRATCH, "1");
    await page.locator('[data-command="notebook:restart-kernel"]').click();
    await page.locator(".jp-Dialog .jp-mod-accept").click();
    await expectFrames(lab);
    await page.waitForFunction("panel.sessionContext.kernelDisplayStatus === 'idle'");
    await lab.run(NEXT, "kept");
    await eventually(() => lab.outputText(NEXT)).toContain("Cannot find name 'kept'");
    await lab.command("notebook:run-all-cells");
    await enter(2.5);
    await eventually(drawnAt).toEqual([2.5]);
  });

  test("the saved file, trusted and opened with its kernel gone, shows the frames and no error", async () => {
    await lab.save();
    await lab.shutDown();
    await lab.load();
    // The widget manager has given up, and the reader must not see it.
    await lab.cell(SLIDER).getByText("model not found").waitFor({ state: "attached" });
    await expectFrames(lab);
    await lab.screenshot("saved", lab.cell(SLIDER));
    expect(lab.errors).toEqual([]);
  });
});
