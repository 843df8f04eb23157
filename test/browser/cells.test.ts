import { describe, expect } from "vitest";
import { button, cellOf, eventually, test } from "./fixtures";
import { ANSWERS, CHECK, EXERCISE, LAST, MARKUP, PRODUCT, SETUP } from "./practice";

const LESSON = "course/practice";
const focusedName = (page) =>
  page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);

test("an edited cell runs after the earlier ones, and Reset brings back the lesson's", async ({ open }) => {
  const page = await open(LESSON);
  const cell = cellOf(page, PRODUCT);
  expect(await cell.output()).toBe("20");
  expect(await cell.root.getByRole("button").allInnerTexts()).toEqual(["Run", "Edit"]);

  expect(await cell.run("const y: number = await f.value(7);\n({ y, scale })")).toBe("{ y: -833, scale: 10 }");
  expect([await cellOf(page, SETUP).status(), await cellOf(page, CHECK).status()]).toEqual(["done", "idle"]);
  expect(await cellOf(page, SETUP).root.locator(".katex").count()).toBe(1);

  await cell.press("Reset");
  expect([await cell.code(), await cell.output()]).toEqual(["scale * 2", "20"]);
  expect(await button(cell.root, "Reset").count()).toBe(0);
  await cellOf(page, SETUP).edit("const scale = 4");
  expect(await cell.run()).toBe("8");
});

test("errors show under the cell with their line, and explain why a later cell did not run", async ({ open }) => {
  const page = await open(LESSON);
  const [cell, later] = [cellOf(page, PRODUCT), cellOf(page, CHECK)];
  const error = () => cell.root.getByRole("alert").innerText();
  await cell.run("1;\n\nconst = 2");
  expect(await error()).toMatch(/^SyntaxError on line 3/);
  expect(await cell.run("console.log('before');\npolynomial([]);")).toBe("before");
  expect(await error()).toMatch(/^SteklovError on line 2: .*empty/);

  await later.run();
  expect(await later.root.innerText()).toContain(`did not run, because cell ${PRODUCT} above it failed`);
  await cell.run("void setTimeout(() => {\n  throw new Error('later');\n})");
  await eventually(error).toMatch(/^Error on line 2: later/);
});

test("Stop ends an endless loop, and the next Run works, in that cell or a later one", async ({ open }) => {
  const page = await open(LESSON);
  const cell = cellOf(page, PRODUCT);
  await cell.edit("console.log('looping');\nwhile (true) {}");
  await cell.press("Run");
  await eventually(cell.output).toBe("looping");
  await cell.press("Stop");
  expect(await cell.root.getByRole("status").innerText()).toBe("Stopped");
  expect(await focusedName(page)).toBe("Run");
  await eventually(() => page.workers().length).toBe(0);

  expect(await cellOf(page, CHECK).run()).toContain("Check passed");
  expect(await cell.run("scale + 1")).toBe("11");
});

test.for([
  ["lines", "for (let i = 0; ; i++) console.log(i)", "1,000 lines"],
  ["figures", "for (;;) show(figures.criticalPoints(f))", "100 figures"],
  ["formulas", "for (;;) show(f)", "100 figures"],
])("an endless flood of %s is cut with a notice, and can be stopped", async ([, source, notice], { open }) => {
  const cell = cellOf(await open(LESSON), PRODUCT);
  await cell.edit(source);
  await cell.press("Run");
  await cell.root.getByText(notice).waitFor();
  await cell.press("Stop");
  expect(await cell.run("1 + 1")).toBe("2");
  expect(await cell.root.getByText(notice).count()).toBe(0);
});

test("long work shows its progress", async ({ open }) => {
  const cell = cellOf(await open(LESSON), PRODUCT);
  await cell.edit('repeat("Drawing", 1e6, () => { for (const end = Date.now() + 5; Date.now() < end; ); })');
  await cell.press("Run");
  const bar = cell.root.getByRole("progressbar", { name: "Drawing" });
  const first = Number(await bar.getAttribute("value"));
  await eventually(async () => Number(await bar.getAttribute("value"))).toBeGreaterThan(first);
  await cell.press("Stop");
  expect(await bar.count()).toBe(0);
});

test("an exercise marks itself, and a broken answer does not hold up the next cell", async ({ open }) => {
  const page = await open(LESSON);
  const cell = cellOf(page, EXERCISE);
  const verdict = () => cell.root.locator("[data-exercise]").getAttribute("data-exercise");
  expect(await verdict()).toBe("unanswered");
  expect(await page.locator(".live-cell").count()).toBe(LAST);
  expect(await page.locator(".lesson").textContent()).not.toMatch(/checker\(|Multiply/);
  await cell.edit(ANSWERS.broken);
  expect(await cellOf(page, LAST).run()).toBe("-5");
  expect(await cell.root.getByRole("alert").innerText()).toContain("SyntaxError on line 1");

  expect(await cell.run(ANSWERS.wrong)).toContain("Multiply.");
  expect(await verdict()).toBe("wrong");
  await cell.run(ANSWERS.right);
  expect(await verdict()).toBe("correct");
});

test("markup in text, labels and errors stays text, and HTML output loses its scripts", async ({ open }) => {
  const page = await open(LESSON);
  const cell = cellOf(page, PRODUCT);
  const output = await cell.run(`const text = '${MARKUP}';
    console.log(text);
    show(text, require("steklov/notebook").plot({ title: text, x: { label: text, domain: [0, 1] }, marks: [] }));
    throw new Error(text);`);
  expect(output.split(/\n+/)).toEqual([MARKUP, MARKUP]);
  expect(await cell.root.getByRole("alert").innerText()).toContain(MARKUP);
  expect(await cell.root.locator("b, [onerror]").count()).toBe(0);
  const figure = cell.root.getByRole("img");
  expect(await figure.getAttribute("alt")).toContain(MARKUP);
  await figure.scrollIntoViewIfNeeded();
  await eventually(() => figure.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);

  const html = '<b onclick="alert(1)">kept</b><script>alert(2)</script><style>p { display: none }</style>';
  expect(await cell.run(`import { display } from "tslab"; display.html('${html}')`)).toBe("kept");
  expect(await cell.root.locator(".output").innerHTML()).toBe("<b>kept</b>");
});

test("the keyboard alone edits and runs a cell, and leaves the editor", async ({ open }) => {
  const page = await open(LESSON);
  const cell = cellOf(page, PRODUCT);
  await button(cell.root, "Edit").press("Shift+Enter");
  await eventually(cell.status).toBe("done");
  await button(cell.root, "Run").focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await eventually(() => focusedName(page)).toBe(`Code of Cell ${PRODUCT}`);
  await page.keyboard.type(" + 3");
  await page.keyboard.press("Shift+Enter");
  await eventually(cell.output).toBe("23");
  expect(await cell.code()).toBe("scale * 2 + 3");

  for (const key of ["Tab", "Escape"]) {
    await cell.editor.focus();
    await page.keyboard.press(key);
    expect(await focusedName(page)).toBe("Run");
  }
  await button(cell.root, "Reset").press("Enter");
  expect(await focusedName(page)).toBe("Run");
  await cell.editor.press("ControlOrMeta+z");
  expect(await cell.code()).toBe("scale * 2 + 3");
});

test("leaving a lesson ends its worker, and coming back starts afresh", async ({ open }) => {
  const page = await open(LESSON);
  const cell = cellOf(page, PRODUCT);
  const source = "globalThis.runs = (globalThis.runs ?? 0) + 1";
  expect([await cell.run(source), await cell.run()]).toEqual(["1", "2"]);
  await page.getByRole("link", { name: /^Previous/ }).click();
  await eventually(() => page.workers().length).toBe(0);
  expect(await page.locator(".live-cell:not([data-status=idle])").count()).toBe(0);
  expect(await page.getByText(source).count()).toBe(0);
  await page.goBack();
  await eventually(cell.code).toBe(source);
  expect([await cell.status(), await cell.run()]).toEqual(["idle", "1"]);
});

test("a worker that fails to load is reported, and loads at the next Run", async ({ profile, faults }) => {
  const { context, open } = await profile();
  const cell = cellOf(await open(LESSON), PRODUCT);
  await context.route(/cells-worker/, (route) => route.abort());
  await cell.run();
  expect(await cell.root.getByRole("alert").innerText()).toContain("could not be loaded");
  await context.unrouteAll();
  faults.length = 0;
  expect(await cell.run("scale")).toBe("10");
});

describe("where nothing can run, the outputs show and the controls do not", () => {
  async function expectHandout(page) {
    const lesson = page.locator(".lesson");
    expect(await lesson.locator("button:visible, input:visible").count()).toBe(0);
    expect(await cellOf(page, PRODUCT).output()).toBe("20");
    expect(await lesson.getByRole("group", { name: "Melting" }).innerText()).toMatch(/ = 1\)\s+scaled: 10$/);
  }

  test("without JavaScript", async ({ profile }) => {
    const { open } = await profile({ javaScriptEnabled: false });
    await expectHandout(await open(LESSON));
    const playground = await open("playground");
    expect(await playground.locator("main :is(button, input):visible").count()).toBe(0);
    expect(await playground.locator("main").innerText()).toContain("needs JavaScript");
  });

  test("in print", async ({ open }) => {
    const page = await open(LESSON);
    await page.emulateMedia({ media: "print" });
    await expectHandout(page);
  });
});
