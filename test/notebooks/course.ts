import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { findNotebooks } from "../../src/kernel/files.js";
import { type Cell, hasTag, type Notebook } from "../../src/kernel/nbformat.js";
import { readNotebook } from "../../src/kernel/read.js";
import type { Fault } from "./spoil.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const NOTEBOOKS = join(ROOT, "notebooks");

/** What `lessons/<name>.ts` says of the notebook of that name. */
interface Expectations {
  /** The results that it states and the figures that it captions, as the paper numbers them. */
  contents: string[];
  faults: Fault[];
  /** Answers to try, each with what its exercise must say. */
  attempts?: [id: string, answer: unknown, verdict: RegExp][];
}

export const LESSONS = await Promise.all(
  findNotebooks([NOTEBOOKS]).map(async (path) => {
    const name = basename(path, ".ipynb");
    const file = fileURLToPath(new URL(`lessons/${name}.ts`, import.meta.url));
    // A lesson without its file fails the tests of its contents and its faults, and no other lesson's.
    const {
      contents = [],
      faults = [],
      attempts = [],
    }: Partial<Expectations> = existsSync(file) ? await import(file) : {};
    const theorems = contents.filter((item) => /^(Lemma|Proposition|Theorem|Corollary) /.test(item));
    return { name, path, contents, theorems, faults, attempts, notebook: readNotebook(path) };
  }),
);

export const isStarter = (cell: Cell) => cell.cell_type === "code" && hasTag(cell, "exercise");
export const isChecker = (cell: Cell) => cell.cell_type === "code" && hasTag(cell, "checker");

const HEADING = /^\*\*Exercise (\S+) \((pen|computer|computer and pen), (\w+)(?:, \d+ points?)?\)\.\*\*/;

/** The ids, such as "4.2" or "4.4a", that some code passes to `checker` or to `exercise`. */
export const idsIn = (sources: string[], callee: "checker" | "exercise") =>
  [...sources.join("\n").matchAll(new RegExp(`^${callee}\\("([^"]+)"`, "gm"))].map(([, id]) => id);

/** Each exercise's heading, with the cells from there to the next exercise. */
export function exercisesOf({ cells }: Notebook) {
  const starts = cells.flatMap((cell, i) => (cell.cell_type === "markdown" && hasTag(cell, "exercise") ? i : []));
  return starts.map((start, k) => {
    const [heading, ...rest] = cells.slice(start, starts[k + 1]);
    const [, id, kind, level] = HEADING.exec(heading.source) ?? [];
    const solutions = rest.filter((cell) => hasTag(cell, "solution")).map(({ source }) => source);
    const answers = solutions.flatMap((text) => [...text.matchAll(/^```ts\n([^]*?)\n```$/gm)].map(([, code]) => code));
    return { id, kind, level, checkers: rest.filter(isChecker), starters: rest.filter(isStarter), solutions, answers };
  });
}

/** The code cells, with each starter replaced by the code of its solution. */
export function solvedCells(notebook: Notebook): Cell[] {
  const answerTo = new Map(
    exercisesOf(notebook).flatMap(({ starters, answers }) => starters.map((cell, i) => [cell, answers[i]])),
  );
  return notebook.cells
    .filter((cell) => cell.cell_type === "code")
    .map((cell) => ({ ...cell, source: answerTo.get(cell) ?? cell.source }));
}
