// A lecturer's own master, and hand-ins of it.
import { join } from "node:path";
import { Master } from "../../src/kernel/marking/master.js";
import { markHandIns } from "../../src/kernel/marking/mark.js";
import { parseNotebook } from "../../src/kernel/read.js";
import { code, folderWith, markdown, notebook } from "../kernel/fixtures.js";

export const IMPORTS = `import { minimize, polynomial } from "steklov";
import { bisect, checker, exercise, TODO } from "steklov/notebook";`;
export const GIVEN = "const square = (x: number) => x * x;\nconst lowest = (b: number) => minimize([1, b, 0]).x;";

/** The cell for Exercise 1, which asks for the minimiser of x² + bx. */
export const vertex = (body) =>
  `function vertex(b: number): number {\n  ${body}\n}\n\nexercise("1", { answer: vertex });`;
/** The cell for Exercise 2, which asks for √2. */
export const root = (value) => `const root: number = ${value};\n\nexercise("2", { answer: root });`;
export const RIGHT = [vertex("return -b / 2;"), root("2 ** 0.5")];

export const MASTER = notebook(
  markdown("# Homework"),
  IMPORTS,
  GIVEN,
  markdown("**Exercise 1 (computer, moderate).** Where is x² + bx least?", "exercise"),
  code(
    `const secretVertex = (b: number) => minimize([1, b, 0]).x;
checker("1", {
  generate: (random) => [random.uniform(-5, 5)],
  edgeCases: [[4]],
  expected: secretVertex,
  cases: 20,
  only: ["bisect"],
  hint: "Complete the square.",
});`,
    "checker",
  ),
  code(vertex("return TODO;"), "exercise"),
  markdown(`<details>\n<summary>Solution</summary>\n\n\`\`\`ts\n${RIGHT[0]}\n\`\`\`\n\n</details>`, "solution"),
  markdown("**Exercise 2 (computer, routine).** Which positive number has the square 2?", "exercise"),
  code('checker("2", { expected: Math.SQRT2, without: ["Math.sqrt", "minimize", "lowest"], points: 5 });', "checker"),
  code(root("TODO"), "exercise"),
  markdown("**Exercise 3 (pen, hard).** Prove it.", "exercise"),
  markdown("By contradiction.", "solution"),
);

export const read = (json) => parseNotebook(Buffer.from(JSON.stringify(json)));
export const handIn = (...cells) => notebook(IMPORTS, GIVEN, ...cells);

/** The rows of some notebooks, each with its statuses and points by exercise. */
export async function markAll(notebooks, masters = [MASTER], options = {}) {
  const folder = folderWith();
  const rows = await markHandIns(
    notebooks.map((json, i) => ({ file: `${i}.ipynb`, student: "", read: () => read(json) })),
    masters.map((json, i) => new Master(read(json), join(folder, `master-${i}.ipynb`))),
    { seed: 20261005, seconds: 20, ...options },
  );
  return rows.map((row) => ({
    ...row,
    statuses: Object.fromEntries(row.marks.map(({ exercise, status }) => [exercise.id, status])),
  }));
}
