import { createRequire } from "node:module";
import { format } from "node:util";
import { afterAll, describe, expect, test } from "vitest";
import { Interpreter } from "../../../docs-site/src/live/worker/Interpreter";
import * as steklov from "../../../src/index";

class Picture {}
const notebook = {
  Picture,
  Plot: { line: "a mark" },
  render: (value) => (value instanceof Picture ? { "text/plain": "a picture" } : undefined),
};

function lesson() {
  const events = [];
  const modules = {
    steklov,
    "steklov/notebook": Object.assign(Object.create(notebook), { host: () => interpreter.host }),
  };
  const interpreter = new Interpreter(modules, (event) => events.push(event));
  let next = 0;
  async function run(source, cell = next++) {
    events.length = 0;
    const { error } = await interpreter.handle({ kind: "run", cell, source });
    const outputs = events.filter(({ kind }) => kind === "output").map(({ output }) => output);
    const notices = events.filter(({ kind }) => kind === "cut").map(({ notice }) => notice);
    return { error, outputs, notices, events: [...events], text: outputs.map(({ text }) => text ?? "").join("") };
  }
  return { run, draw: (cell, title, values) => interpreter.handle({ kind: "draw", cell, title, values }) };
}

describe("cells print what they print on tslab itself", () => {
  const require = createRequire(import.meta.url);
  const converter = require("tslab/dist/converter.js").createConverter();
  afterAll(() => converter.close());

  test.for(
    Object.entries({
      redeclaration: ["const a = 1; a", "const a = 'two'; a", "let a = [3]; a", "function a() { return 4 }\na()"],
      destructuring: ["const { a, b: [c, , d = 4], ...e } = { a: 1, b: [2, 3], f: 5 }", "[a, c, d, e]"],
      "classes and enums": [
        "class P { constructor(readonly x: number) {} twice() { return 2 * this.x } }\nenum E { A, B }",
        "class Q extends P { static n = 3 }",
        "[new Q(4), new Q(4).twice(), Q.n, E.B, E[0]]",
      ],
      "a function sees a later declaration of another cell's name": [
        "const k = 1",
        "function g() { return k }",
        "const k = 2; g()",
      ],
      "a function keeps its own cell's name": ["const k = 1; function g() { return k }", "const k = 2; [g(), k]"],
      "assignment across cells": ["let n = 0", "n += 5; n++", "n"],
      hoisting: ["const early = late(); function late() { return 7 }", "early"],
      "block scope": ["var i = 'outer'", "for (let i = 0; i < 3; i++) { const j = i }", "i"],
      "top-level await": ["const v = await Promise.resolve(6)", "await new Promise((r) => setTimeout(() => r(v + 1)))"],
      "last expressions": [
        "1; 2;",
        "'text'",
        "undefined",
        "0",
        "Math.abs(1), 2",
        "({ a: 1n })",
        "3 // note",
        "if (1) 4",
      ],
      "no semicolons": ["const a = 1\nlet b = 2\nb = a + b\nif (a) b++\nfor (const x of [1]) b += x\nb"],
      types: ["interface I { x: number }\ntype T = I[]", "const t: T = [{ x: 1 }]; (t[0] as I).x!"],
      printing: ["console.log('%d of', 2, new Map([[1, { a: [-0, NaN] }]]), new Float64Array(2), 'x', ['x'])"],
      "names of globals": ["const Math = 3, self = 4, name = 5", "const close = 6; [self, name, close]"],
    }),
  )("%s", async ([, cells]) => {
    let printed = "";
    const log = (...values) => void (printed += `${format(...values)}\n`);
    const tslab = require("tslab/dist/executor.js").createExecutor(
      process.cwd(),
      { node: converter },
      { log, error: log },
    );
    const { run } = lesson();
    for (const source of cells) {
      printed = "";
      const realLog = console.log;
      console.log = log;
      const succeeded = await tslab.execute(source).finally(() => (console.log = realLog));
      expect(succeeded, printed).toBe(true);
      expect(await run(source), source).toMatchObject({ text: printed, error: undefined });
    }
  });
});

describe("as on the steklov kernel, and not on stock tslab", () => {
  test("a last expression of null is shown", async () => {
    expect((await lesson().run("null")).text).toBe("null\n");
  });

  test("a var in a loop or a block is shared, and one in a function is not", async () => {
    const { run } = lesson();
    await run("for (var i = 0; i < 3; i++) { var last = i; (() => { var own = 1 })() }");
    expect((await run("[i, last, typeof own]")).text).toBe("[ 3, 2, 'undefined' ]\n");
  });

  test("Plot can be imported from its own package", async () => {
    expect((await lesson().run('import * as Plot from "@observablehq/plot"; Plot.line')).text).toBe("a mark\n");
  });
});

describe("imports", () => {
  test.for([
    'import { polynomial } from "steklov"',
    'import { polynomial as p } from "steklov"; const polynomial = p',
    'import * as all from "steklov"\nconst { polynomial } = all',
    'import type { Polynomial } from "steklov";\nimport {\n  type FunctionInput,\n  polynomial,\n} from "steklov";',
    'import { type Anything } from "only-types"; export const { polynomial } = require("steklov"); export {}',
    'const { polynomial } = await import("steklov")',
  ])("reach later cells: %s", async (source) => {
    const { run } = lesson();
    expect((await run(source)).error).toBeUndefined();
    expect((await run("polynomial([1, 0, 2]).value(3)")).text).toBe("11\n");
  });

  test.for(['1;\nimport { readFileSync } from "node:fs"', '1;\nawait import("./other.js")'])(
    "of other modules are refused with what can be imported: %s",
    async (source) => {
      const { error } = await lesson().run(source);
      expect(error).toMatchObject({ line: 2, message: expect.stringContaining('can import "steklov"') });
    },
  );

  test("of tslab give its display", async () => {
    const source = 'import { display } from "tslab"; display.html("<b>x</b>"); display.png(Uint8Array.of(104, 105))';
    expect((await lesson().run(source)).outputs).toMatchObject([
      { bundle: { "text/html": "<b>x</b>" } },
      { bundle: { "image/png": "aGk=" } },
    ]);
  });
});

test("a last expression that can display itself does", async () => {
  const { outputs } = await lesson().run('import { Picture } from "steklov/notebook"; new Picture()');
  expect(outputs).toEqual([{ kind: "display", bundle: { "text/plain": "a picture" } }]);
});

describe("an error names its line", () => {
  test.for([
    ["const a = 1;\nconst b = ;", "SyntaxError", 2],
    ["1;\n@decorated class A {}", "SyntaxError", 2],
    ["namespace N { export const a = 1 }\nN.a", "ReferenceError", 2],
    ["let a;\n\nlet a;", "SyntaxError", 3],
    ["1;\nexport default 2", "SyntaxError", 2],
    ['import {\n  polynomial,\n} from "steklov";\ninterface I {\n  x: 1;\n}\nmissing', "ReferenceError", 7],
    ["function f() {\n  return null.x;\n}\nf()", "TypeError", 2],
    ['import { polynomial } from "steklov";\n[1].map(() =>\n  polynomial([]))', "SteklovError", 3],
    ["await 1;\r\nawait Promise.reject(new RangeError('no'))", "RangeError", 2],
    ["1;\n\nthrow 'text'", "Uncaught", 3],
    ["\nconst f = () => f();\nf()", "RangeError", 2],
  ])("%j", async ([source, name, line]) => {
    expect((await lesson().run(source)).error).toMatchObject({ name, line });
  });

  test("and the line of the other cell in which it was thrown", async () => {
    const { run } = lesson();
    await run("const c = 1;\nfunction fail() {\n  throw new Error('inner');\n}");
    expect((await run("\nfail()")).error).toEqual({
      name: "Error",
      message: "inner",
      line: 2,
      excerpt: "fail()",
      origin: { cell: 0, line: 3 },
    });
    expect((await run("c = 2")).error).toMatchObject({ name: "TypeError", line: 1 });
  });
});

describe("after a later cell declares a name again", () => {
  test("a cell run again sees the declaration above it", async () => {
    const { run } = lesson();
    for (const source of ["const f = 1", "f", "const f = 2, below = 3"]) await run(source);
    expect((await run("[f, below]", 1)).text).toBe("[ 1, 3 ]\n");
    expect((await run("f", 3)).text).toBe("2\n");
  });

  test("a slider draws with the declaration above it", async () => {
    const { run, draw } = lesson();
    await run('import { host } from "steklov/notebook"; const f = (t) => 10 * t');
    const spec = '{ title: "s", parameters: [{ name: "t", value: 1 }], presets: [] }';
    const { outputs } = await run(`host().slider(${spec}, ({ t }) => [{ "text/plain": String(f(t)) }])`);
    expect(outputs).toMatchObject([{ bundle: { "text/plain": "s" } }, { bundle: { "text/plain": "10" } }]);
    await run("const f = () => -1");
    expect(await draw(1, "s", { t: 3 })).toEqual({ bundles: [{ "text/plain": "30" }] });
    expect((await draw(1, "other", { t: 3 })).error.message).toContain("no longer makes this slider");
  });
});

describe("a flood is cut with one notice", () => {
  test("of lines, while displays and the next run still show", async () => {
    const { run } = lesson();
    const { text, outputs, notices } = await run(
      'for (let i = 1; i <= 1e5; i++) console.log(i); require("tslab").display.text("end")',
    );
    expect(text.endsWith("\n999\n1000\n")).toBe(true);
    expect(outputs.at(-1).bundle).toEqual({ "text/plain": "end" });
    expect(notices).toEqual([expect.stringContaining("1,000 lines")]);
    expect(await run("for (let i = 0; i < 1000; i++) console.log(i)")).toMatchObject({ notices: [] });
  });

  test("of characters in one line", async () => {
    const { text, notices } = await lesson().run('"x".repeat(1e7)');
    expect(text).toHaveLength(100_000);
    expect(notices).toEqual([expect.stringContaining("100,000 characters")]);
  });

  test.for([
    ["svg", 10, 100, "100 figures"],
    ["svg", 2e6, 2, "5,000 KB"],
    ["html", 1e5, 2, "250 KB"],
  ])("of %s displays of %i characters", async ([type, size, kept, notice]) => {
    const source = `for (let i = 0; i < 1e4; i++) require("tslab").display.${type}("x".repeat(${size}))`;
    const { outputs, notices } = await lesson().run(source);
    expect(outputs).toHaveLength(kept);
    expect(notices).toEqual([expect.stringContaining(notice)]);
  });
});
