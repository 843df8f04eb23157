// What the code of a cell means: its names, its imports and its errors.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sharedKernel } from "./frontend.js";

const SLOWLY = "await new Promise((wake) => setTimeout(wake, 5));";
const files = {
  "waits.ts": `${SLOWLY} export const value: number = 7; export default "typed";`,
  "waits-too.js": `${SLOWLY} export const value = 7; export default "plain";`,
  "waits.mjs": `${SLOWLY} export const value = 7; export default "native";`,
  "relays.ts": 'import kind from "./waits.mjs"; export * from "./waits"; export default kind;',
  "node_modules/waiting/package.json": { type: "module", exports: { import: "./lib/main.js" } },
  "node_modules/waiting/lib/main.js": `${SLOWLY} export const value = 7; export default "package";`,
  "counter.ts": "export let count = 0; export const next = () => ++count;",
  "old.cjs": "module.exports = { twice: (x) => 2 * x };",
  "data.json": { size: 3 },
  "fails.ts": 'interface Unused { a: 1 }\n\nexport function fail(): never {\n  throw new RangeError("far");\n}',
};

describe.each(["typescript", "javascript"])("in %s", (language) => {
  const kernel = sharedKernel({ files, language });

  test.each([
    ["a constant", "const a = 1; const read = () => a;", "const a = 2;"],
    ["a variable", "let a = 1; const read = () => a;", "let a = 2;"],
    ["a var in a block", "{ var a = 1; } const read = () => a;", "for (var a = 0; a < 2; a++);"],
    ["a function", "function a() { return 1; } function read() { return a(); }", "function a() { return 2; }"],
    ["a class", "class A { n = 1 } const read = () => new A().n;", "class A { n = 2 }"],
    [
      "a pattern",
      "const { p: [a], ...r } = { p: [1] }; const read = () => ({ a }).a;",
      "const { b = 2, a = b } = { a: undefined, b: undefined };",
    ],
    ["an import", 'import { sep as a } from "node:path"; const read = () => a;', "const a = 2;"],
    ["a global's name", "const escape = 1; const read = () => escape;", "const escape = 2;"],
  ])("the latest definition of %s wins in the cell that first declared it", async (_, first, second) => {
    expect(await kernel.text(first, second, "read()")).toBe("2");
  });

  test("an old function assigns to the new variable", async () => {
    expect(await kernel.text("let c = 0; const bump = () => ++c;", "let c = 10;", "bump(); c")).toBe("11");
  });

  test.each([
    ["before its declarations", 'JSON.parse("{"); const f = () => 0; const t0 = 6; function g() {} class K {}'],
    [
      "after them",
      'const f = () => 0, t0 = 6; function g() {} class K {} import { sep as e } from "node:path"; throw 1;',
    ],
    ["after an await", "const t0 = 6; await Promise.reject(1); const f = 1;"],
    ["to compile", "const t0 = 6; const f = (;"],
    ["on a misspelt name", "const f = (x) => x; const t0 = sixx;"],
  ])("a cell that fails %s leaves its names as they were", async (_, failing) => {
    await kernel.text("const f = (x) => x + 1, t0 = 5, e = 4; function g() { return 3; } class K { n = 2 }");
    expect((await kernel.execute(failing)).reply.status).toBe("error");
    expect(await kernel.text("const other = 1;", "[f(t0 * 2), e, g(), new K().n]")).toBe("[ 11, 4, 3, 2 ]");
  });

  test.each([
    ["const v = 1; [((v) => v)(2), (function v() { return typeof v; })(), { v: 3 }.v, v]", "[ 2, 'function', 3, 1 ]"],
    ["const v = 1; let out; try { throw 2; } catch (v) { out = v; } { let v = 3; out += v; } [out, v]", "[ 5, 1 ]"],
    ['const key = "m"; ({ [key](key) { return key; } }).m(2)', "2"],
    ["const v = 1; v: for (const v of [2]) continue v; v", "1"],
    ["const named = () => 1, Named = class {}; [named.name, Named.name]", "[ 'named', 'Named' ]"],
    ['function self() { "use strict"; return this; } [self(), self?.()]', "[ undefined, undefined ]"],
    ["const list = []; for (var i in [7, 8]) list.push(i); [list, i]", "[ [ '0', '1' ], '1' ]"],
    ["let unset; typeof unset", "undefined"],
    ["early(); function early() { return 1; } early()", "1"],
    ["class S { static one = new S(); static { var hidden = 1; } } S.one", "S {}"],
    ["const peek = () => unseen; peek(); const unseen = 1;", "ReferenceError: unseen is not defined"],
    ["export const open = 3; export function shown() { return open; } shown()", "3"],
    ["const 𝜇 = 2, $ = 3; `${𝜇 * $}` // a comment", "6"],
    [
      "const order = []; Promise.resolve().then(() => order.push(1)).then(() => order.push(3)); await 0; order.push(2); order",
      "[ 1, 2, 3 ]",
    ],
    ['"use strict"; (function () { return this === undefined; })()', "true"],
    ["null", "null"],
    ["undefined", ""],
    ["let sum = 0; for await (const n of (async function* () { yield 1; yield 2; })()) sum += n; sum", "3"],
    ["[3, 1, 2].toSorted((a, b) => a - b).toReversed().with(0, 9).toSpliced(1, 1)", "[ 9, 1 ]"],
    ["[[1, 2, 3].findLast((n) => n < 3), Float64Array.of(2, 1).toSorted().findLastIndex((n) => n < 2)]", "[ 2, 0 ]"],
  ])("%s", async (cell, printed) => {
    expect(await kernel.text(cell)).toBe(printed);
  });

  test.each([
    ["./waits", "typed"],
    ["./waits-too.js", "plain"],
    ["./waits.mjs", "native"],
    ["./relays.js", "native"],
    ["waiting", "package"],
  ])("%s, which has a top-level await, can be imported", async (path, kind) => {
    expect(await kernel.text(`import kind, { value } from "${path}";`, "kind + value")).toBe(`${kind}7`);
    expect(await kernel.text(`(await import("${path}")).value`)).toBe("7");
  });

  test("imports are live, and reach CommonJS and JSON", async () => {
    const imports =
      'import { count, next } from "./counter"; import old from "./old.cjs"; import data from "./data.json";';
    expect(await kernel.text(imports, "next(); [count, old.twice(2), data.size]")).toBe("[ 1, 4, 3 ]");
  });

  test("a file is read again when it or what it imports has changed, and only then", async () => {
    const write = (name, text) => writeFileSync(join(kernel.folder, name), text);
    const cell = 'import { n } from "./outer"; n';
    write("inner.ts", "export const n: number = 1;");
    write("outer.ts", 'export { n } from "./inner"; console.log("loading");');
    expect([await kernel.text(cell), await kernel.text(cell)]).toEqual(["loading\n1", "1"]);
    write("inner.ts", "export const n: number = 2;");
    expect(await kernel.text(cell)).toBe("loading\n2");
  });

  test.each([
    [
      'function inner() {\n\n  throw new RangeError("far");\n}\ninner()',
      [/line 3, in inner: throw new/, /line 5: inner\(\)$/],
    ],
    ['const a = 1;\nthrow "text";', [/line 2: throw "text";$/]],
    ["\nawait 0;\n[1].map(() =>\n  JSON.parse('{'));", [/line 4: JSON/, /line 3: \[1\]/]],
    ['import { readFile } from "node:fs/promises";\n\nawait readFile("missing");', [/line 3: await/]],
    ['import { fail } from "./fails";\nfail();', [/at fails.ts, line 4, in fail: throw/, /line 2: fail/]],
    ['import { minimize } from "steklov";\nminimize("x^");', [/line 2: minimize/]],
    ['\nvoid Promise.reject(new TypeError("forgotten"));', [/line 2: void/]],
    ["function deep() { deep(); }\ndeep();", [/line 1, in deep/, /line 2: deep/]],
  ])("the error of %j names its lines", async (cell, frames) => {
    const { traceback } = (await kernel.execute(cell)).reply;
    expect(traceback.filter((line) => line.startsWith("    at "))).toEqual(
      frames.map((it) => expect.stringMatching(it)),
    );
  });

  test("an error in an earlier cell's function names both cells, and the variable as it was written", async () => {
    const first = (await kernel.execute('const zero = JSON.parse("0");\nconst call = () => zero();')).reply
      .execution_count;
    expect((await kernel.execute("call()")).reply.traceback).toEqual([
      "TypeError: zero is not a function",
      `    at cell [${first}], line 2, in call: const call = () => zero();`,
      `    at cell [${first + 1}], line 1: call()`,
    ]);
  });

  test.each([
    ['import * as Plot from "@observablehq/plot";', "Plot.plot({ marks: [Plot.dot([[1, 2]])] })"],
    [
      'import { dot, plot } from "@observablehq/plot";',
      "plot({ color: { legend: true }, marks: [dot([1, 2], { x: (d) => d, fill: (d) => d })] })",
    ],
    ['import * as Plot from "@observablehq/plot";', "Plot.lineY([1, 4, 9]).plot()"],
    ['import { Plot } from "steklov/notebook";', "Plot.plot({ marks: [Plot.dot([[1, 2]])] })"],
    ['import { Plot } from "steklov/notebook";', "Plot.boxX([1, 2, 7]).plot({ x: { grid: true } })"],
  ])("after %s %s draws", async (imports, drawing) => {
    const { published } = await kernel.execute(imports + drawing);
    expect(published).toMatchObject([{ type: "execute_result", content: { data: { "text/plain": /^Plot/ } } }]);
    expect(JSON.stringify(published[0].content.data)).toContain("svg");
  });

  if (language === "typescript") {
    test.each([
      ["interface P {\n  x: number;\n}\ntype Q = P;\nconst p: Q = null;\np.x", "    at cell [N], line 6: p.x"],
      [
        "const ok = 1;\nconst text: string = ok;",
        "CompileError: 2:7 - Type 'number' is not assignable to type 'string'.",
      ],
      ["Math.max(1,", "CompileError: 1:12 - Argument expression expected."],
    ])("%j is faulted in the lines as they were typed", async (cell, last) => {
      expect((await kernel.execute(cell)).reply.traceback.join("\n").replace(/\[\d+\]/, "[N]")).toContain(last);
    });

    test("a variable whose type cannot be written down still reaches later cells", async () => {
      const first = "const odd = new (class { private hidden = 1; shown = this.hidden + 1; })();";
      expect(await kernel.text(first, "odd.shown")).toBe("2");
    });

    test("enums, namespaces and parameter properties reach later cells", async () => {
      const first = "enum E { A, B } namespace N { export const n = E.B; } class C { constructor(public c = N.n) {} }";
      expect(await kernel.text(first, "enum E { Z }", "[E, new C()]")).toBe("[ { '0': 'Z', Z: 0 }, C { c: 1 } ]");
    });
  } else {
    test.each([
      ['let x = 1; x = "one"; const o = {}; o.p = Math.max("2"); [x, o]', "[ 'one', { p: 2 } ]"],
      ["const loose = 1\n;[loose].length\nimplicit = 4\nimplicit", "4"],
      ["typeof nothing", "undefined"],
      ["const fixed = 1; fixed = 2;", "CompileError: 1:18 - Cannot assign to 'fixed' because it is a constant."],
      ["const typed: number = 1;", "CompileError: 1:14 - Type annotations can only be used in TypeScript files."],
      ['import { nothing } from "steklov";', 'SyntaxError: "steklov" has no export named nothing'],
    ])("%j is JavaScript", async (cell, printed) => {
      expect(await kernel.text(cell)).toBe(printed);
    });

    test("a function may use a name that a later cell defines", async () => {
      expect(await kernel.text("const ask = () => answer();", "const answer = () => 42;", "ask()")).toBe("42");
    });

    test("the kernel says that it is JavaScript, and completes earlier names", async () => {
      expect((await kernel.request("kernel_info_request")).reply.language_info.name).toBe("javascript");
      await kernel.text("const settings = { tolerance: 1 };");
      const { reply } = await kernel.request("complete_request", { code: "settings.tol", cursor_pos: 12 });
      expect(reply.matches).toEqual(["tolerance"]);
    });
  }
});
