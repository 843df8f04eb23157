import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withoutSolutions, withSamples } from "../../src/kernel/index.js";
import { code, folderWith, markdown, notebook, steklov } from "../kernel/fixtures.js";
import { IMPORTS, MASTER, read, RIGHT } from "./fixtures.js";

const sample = (json) => withSamples(read(json), join(folderWith(), "master.ipynb"));
const textOf = ({ cells }) => cells.map(({ source }) => source).join("\n");
const STARTER = 'exercise("1", { answer: TODO });';

test("a copy has the samples, and nothing that gives an answer away", async () => {
  const { notebook: sampled, problems, notes } = await sample(MASTER);
  const copy = withoutSolutions(sampled);
  expect([problems, notes]).toEqual([[], []]);
  expect(textOf(copy)).toMatch(/edgeCases: \[\n +\[4\],[^]*results: \[\n +-2,/);
  expect(textOf(copy)).not.toMatch(/secretVertex|SQRT2|1\.414|-b \/ 2|Complete|contradiction/);
  expect(copy.cells.at(-1).source).toBe("*Your answer to Exercise 3:*");
  expect(withoutSolutions((await sample(copy)).notebook)).toEqual(copy);
});

test("one call that holds answer and checks is parted, and loses the helpers and comments that only expected needs", async () => {
  const { notebook: sampled } = await sample(
    notebook(
      IMPORTS,
      `const scale = 2;
// It is twice x.
const reference = (x) => scale * x;
const mine = (x) => scale * TODO;

exercise("1", { answer: mine, edgeCases: [[1], [2], [3], [4]], expected: reference, hint: "" });`,
    ),
  );
  expect(sampled.cells[2].source).toBe(
    'const scale = 2;\nconst mine = (x) => scale * TODO;\n\nexercise("1", { answer: mine });',
  );
  // With nothing to draw from, half of the cases are held back.
  expect(sampled.cells[1].source).toContain("results: [\n    2,\n    4,\n  ]");
});

test("a cell that imports checker itself does not import it twice", async () => {
  const { notebook: sampled } = await sample(notebook(`${IMPORTS}\nchecker("1", { expected: 1 });`, STARTER));
  expect(textOf(sampled).match(/import \{[^}]*checker/g)).toHaveLength(1);
});

test("cases that hold functions are drawn in the copy, which still has no expected", async () => {
  const spec = "generate: (random) => [slope(random())], expected: (f) => f(1) - f(0), cases: 2";
  const { notebook: sampled } = await sample(
    notebook(IMPORTS, `const slope = (m) => (x) => m * x;\nchecker("1", { ${spec} });`, STARTER),
  );
  expect(textOf(sampled)).toMatch(/const slope[^]*generate:[^]*cases: 2,\n +results: \[\n +0\.\d+,\n +0\.\d+,\n +\]/);
  expect(textOf(sampled)).not.toContain("f(1)");
});

test("a reference solution in an open cell is pointed out, and one in a solution cell goes", async () => {
  const cells = (...tags) => [
    IMPORTS,
    code("const reference = () => 7;", ...tags),
    'checker("1", { expected: reference() });',
    STARTER,
  ];
  expect((await sample(notebook(...cells()))).notes).toEqual([
    expect.stringContaining("cell 2: students can read reference"),
  ]);
  const hidden = await sample(
    notebook(...cells("solution"), markdown("<details><summary>Solution</summary>reference")),
  );
  expect([hidden.notes, textOf(withoutSolutions(hidden.notebook)).includes("reference")]).toEqual([[], false]);
});

test("an untagged solution, an accept and samples that hold every case are pointed out", async () => {
  const checker = 'checker("1", { generate: (random) => [random.integer(1, 2)], accept: (r, n) => r === n });';
  const { notes } = await sample(
    notebook(
      IMPORTS,
      checker,
      STARTER,
      markdown("**Solution.** n"),
      markdown("Solution: n", "Solution"),
      "solution(2);",
    ),
  );
  expect(notes).toEqual(
    [/cell 4: students can read this/, /can read `accept`/, /every case/].map((note) => expect.stringMatching(note)),
  );
});

test.each([
  ["is already answered", ['checker("2", { expected: Math.SQRT2 });', RIGHT[1]]],
  ["has no checker", [STARTER]],
  ["needs one of `expected` and `accept`", ['checker("1", { hint: "" });', STARTER]],
  ["names minimise, which is not in the library", ['checker("1", { expected: 1, without: ["minimise"] });', STARTER]],
  ["write the exercise's number out", ["const id = '1'; exercise(id, { answer: TODO, expected: 1 });"]],
  ["fields written out", ['const spec = { answer: TODO, expected: 1 }; exercise("1", spec);']],
  ["cannot be written down", ['checker("1", { edgeCases: [[1]], expected: () => new Map() });', STARTER]],
])("a master is refused that %s", async (problem, cells) => {
  expect((await sample(notebook(IMPORTS, ...cells))).problems).toEqual([expect.stringContaining(problem)]);
});

test("init --student writes nothing from a faulty master, nor into a folder that holds the master", async () => {
  const cwd = folderWith({ "bad.ipynb": notebook(IMPORTS, STARTER), "good.ipynb": MASTER, "old/good.ipynb": MASTER });
  const faulty = await steklov(["init", "new", "--student", "--from", "bad.ipynb"], { cwd });
  expect([faulty.status, existsSync(join(cwd, "new"))]).toEqual([1, false]);
  expect(faulty.stderr).toContain("bad.ipynb, cell 2: Exercise 1 has no checker");
  const mixed = await steklov(["init", "old", "--student", "--from", "good.ipynb"], { cwd });
  expect([mixed.status, mixed.stderr]).toEqual([1, expect.stringContaining("may hold solutions")]);
});
