// These read the build, as a notebook does.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const node = (script, cwd) => spawnSync(process.execPath, ["-e", script], { cwd, encoding: "utf8" });

test("without its peers, require and import both give the install command", () => {
  const folder = mkdtempSync(join(tmpdir(), "steklov-peers-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of ["dist", "package.json"])
    cpSync(name, join(folder, "node_modules/steklov", name), { recursive: true });
  for (const load of ["require", "import"]) {
    expect(node(`${load}("steklov/notebook")`, folder).stderr).toContain(
      "npm install tslab@1.0.22 @observablehq/plot linkedom",
    );
  }
});

test("on stock tslab, which logs a last expression, a polynomial and a trajectory display themselves", () => {
  const { stdout } = node(`
    require("tslab/dist/jupyter.js").lastWriteDisplayData = ({ data }) => process.stdout.write(Object.keys(data).join());
    require("steklov/notebook");
    const { polynomial, steklovTrajectory } = require("steklov");
    for (const value of [polynomial("x"), steklovTrajectory("x^4 - x"), { list: [polynomial("x")] }]) console.log(value);
  `);
  expect(stdout.split("\n")).toEqual([
    "text/plain,text/latex",
    "text/plain,text/html",
    "{ list: [ Polynomial { coefficients: [Array] } ] }",
    "",
  ]);
});

test("tslab's older TypeScript infers the types of cases and parameters", () => {
  const ts = createRequire(import.meta.resolve("tslab"))("@tslab/typescript-for-tslab");
  const cell = `
    import { check, exercise, figures, Plot, slider, TODO } from "steklov/notebook";
    const todo: number[] = TODO;
    check("c", { generate: (random) => random.twoWells(), edgeCases: [], holds: ({ a1 }) => a1 > 0 });
    exercise("1", { answer: TODO, generate: (random) => [random(), "s"], expected: (x, s) => x * s.length, hint: "" });
    exercise("2", { answer: TODO, generate: (random) => [random.polynomial(2)], accept: (y, f) => y > f[0], hint: "" });
    exercise("3", { answer: TODO, edgeCases: [[1, 2], [3, 4]], expected: (x, t) => x * t, hint: "" });
    exercise("4", { answer: TODO, expected: [1, 2], hint: "" });
    const range = [0, 1];
    slider({ title: "s", parameters: { t: { min: 0, max: 1 } } }, ({ t }) => figures.slices("x", { t, range }));
    // @ts-expect-error
    slider({ title: "s", parameters: { t: { min: 0, max: 1 } } }, ({ u }) => u);
    // @ts-expect-error
    check("c", { generate: (random) => random.twoWells(), holds: ({ a9 }) => a9 });
    // @ts-expect-error
    Plot.nothing();`;
  const options = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS, types: [], skipLibCheck: true };
  const [file, host] = [resolve("cell.ts").replaceAll("\\", "/"), ts.createCompilerHost(options)];
  host.readFile = (name) => (name === file ? cell : ts.sys.readFile(name));
  const program = ts.createProgram([file], options, host);
  const diagnostics = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});
