// One kernel, in a folder outside the project that has no packages, runs all these cells in turn.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { applyPatch } from "../../../src/kernel/launcher/compiler/patch.js";
import { Session } from "../../../src/kernel/session.js";
import { CHECK_MIME } from "../../../src/notebook/protocol.js";
import { code, folderWith } from "../fixtures.js";

const folder = folderWith({ "helper.ts": "export const answer: number = 42;" });
const session = new Session(folder, 120);
afterAll(() => session.stop());

/** The outputs of the last of the cells. The others must pass. */
async function outputsOf(...sources) {
  const cells = sources.map((source) => code(source));
  for (const cell of cells) await session.run(cell);
  const last = cells.pop();
  expect(cells.flatMap(({ outputs }) => outputs).filter(({ ename }) => ename)).toEqual([]);
  return last.outputs;
}
const printedBy = async (...sources) =>
  (await outputsOf(...sources)).map((output) => output.text ?? output.data?.["text/plain"] ?? output.evalue).join("");
const mimeTypes = (outputs) => outputs.map(({ data }) => Object.keys(data ?? {}));

describe("the last expression", () => {
  test("is printed without loading Plot when it is a plain value", async () => {
    expect(await printedBy('import { polynomial, steklovTrajectory } from "steklov"; ({ a: [1] })')).toBe(
      "{ a: [ 1 ] }",
    );
    expect(await printedBy("Object.keys(require.cache).some((path) => /linkedom/.test(path))")).toBe("false");
  });

  test("displays itself when it is a trajectory or a polynomial, with only the core imported", async () => {
    expect(mimeTypes(await outputsOf('steklovTrajectory("x^4 - 2x^2 + x")'))).toEqual([
      expect.arrayContaining(["text/plain", "text/html"]),
    ]);
    expect(mimeTypes(await outputsOf("polynomial([1, 0, -2])"))).toEqual([["text/plain", "text/latex"]]);
    expect(await printedBy("Object.keys(require.cache).some((path) => /linkedom/.test(path))")).toBe("true");
  });
});

describe("a later cell can", () => {
  test.each([
    [
      "put a variable in an object by its name alone",
      "const n = 3;",
      "({ n, inner: { n } })",
      "{ n: 3, inner: { n: 3 } }",
    ],
    ["do so with an import", 'import { sep } from "node:path/posix";', "({ sep })", "{ sep: '/' }"],
    ["shadow it", "const n = 3;", "((n: number) => ({ n }))(4)", "{ n: 4 }"],
    ["assign to it by destructuring", "let a = 1, b = 2;", "({ a, b = a } = { a: 7 } as any); [a, b]", "[ 7, 7 ]"],
    ["rename a property", "const point = { x: 5 };", "const { x: best } = point; best", "5"],
    ["change what a function sees", "let c = 0; const next = () => ++c;", "c = 10; next(); c", "11"],
    ["declare an imported name again", 'import { sep } from "node:path";', "const sep = 1; sep", "1"],
    ["repeat a cell", "const same = 1; same", "const same = 1; same", "1"],
    ["import a file beside the notebook", 'import { answer } from "./helper";', "answer", "42"],
    [
      "import a module cell",
      "/** @module shared */ export const pid = process.pid;",
      'import { pid } from "./shared"; pid > 0',
      "true",
    ],
    ["await", "const late = Promise.resolve(6);", "await late", "6"],
  ])("%s", async (_, first, second, printed) => {
    expect(await printedBy(first, second, second)).toBe(printed);
  });
});

test("steklov's types are checked, and a variable may have any of them or of Plot's", async () => {
  const first = `import { parseFormula, steklov } from "steklov";
    import { check, Plot } from "steklov/notebook";
    const mu = steklov("x^4"), { tree } = parseFormula("x"), line = Plot.line([]);`;
  expect(await outputsOf(first, "\nconst text: string = mu.value(1, 2);")).toMatchObject([
    { ename: "CompileError", evalue: "2:7 - Type 'number' is not assignable to type 'string'." },
  ]);
});

test("a package that is installed after a failed import is then found", async () => {
  const cell = 'import { value } from "late"; value';
  expect(await outputsOf(cell)).toMatchObject([{ evalue: expect.stringContaining("Cannot find module 'late'") }]);
  mkdirSync(join(folder, "node_modules/late"), { recursive: true });
  writeFileSync(join(folder, "node_modules/late/index.js"), "exports.value = 8;");
  expect(await printedBy(cell)).toBe("8");
});

test("a check arrives as one bundle, and a false one fails its cell", async () => {
  const [shown, ...rest] = await outputsOf('check("1 is 2", { generate: () => 1, holds: (x: number) => x === 2 })');
  expect(Object.keys(shown.data)).toEqual(expect.arrayContaining(["text/plain", "text/html", CHECK_MIME]));
  expect(rest).toMatchObject([{ output_type: "error", ename: "CheckError" }]);
});

test("tslab's own display works, and an update replaces what it showed", async () => {
  const cell = 'import { newDisplay } from "tslab"; const d = newDisplay(); d.text("old"); d.text("new");';
  expect(await outputsOf(cell)).toEqual([{ output_type: "display_data", data: { "text/plain": "new" }, metadata: {} }]);
});

describe("much output", () => {
  test("arrives whole and in order up to the limit", async () => {
    const expected = Array.from({ length: 5000 }, (_, i) => `${i}\n`).join("");
    expect(await printedBy("for (let i = 0; i < 5000; i++) console.log(i);")).toBe(expected);
  });

  test("is cut with a notice past it, and what the cell then displays still arrives", async () => {
    const [text, notice, shown] = await outputsOf("for (let i = 0; i < 100000; i++) console.log(i); polynomial([1])");
    expect(text.text).toMatch(/^0\n[^]*\n4999\n$/);
    expect(notice).toMatchObject({ name: "stderr", text: expect.stringContaining("Output truncated") });
    expect(shown.output_type).toBe("execute_result");
  });

  test.each([
    ["one long line", 'console.log("x".repeat(5e6))', 2],
    ["many displays", 'import { display } from "tslab"; for (let i = 0; i < 3000; i++) display.text("x");', 1001],
  ])("is cut when it is %s", async (_, cell, count) => {
    const outputs = await outputsOf(cell);
    expect([outputs.length, outputs.at(-1).text]).toEqual([count, expect.stringContaining("Output truncated")]);
    expect(JSON.stringify(outputs).length).toBeLessThan(1.1e6);
  });
});

test("a patch that does not match exactly once fails loudly", () => {
  expect(applyPatch("a b", ["b", "$& c"])).toBe("a $& c");
  for (const source of ["a", "b b"]) expect(() => applyPatch(source, ["b", "c"])).toThrow("cannot be mended");
});
