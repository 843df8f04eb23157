// Runs each lesson once on the real kernel. To try one lesson, pass its name to vitest with -t.
import { beforeAll, describe, expect, test } from "vitest";
import { executeNotebook, type Execution } from "../../src/kernel/index.js";
import { fromJupyter } from "../../src/notebook/portable.js";
import { CHECK_MIME, EXERCISE_MIME, SLIDER_MIME } from "../../src/notebook/protocol.js";
import { idsIn, isStarter, LESSONS, solvedCells } from "./course.js";

const MAX_FIGURE_BYTES = 110_000;
const MIN_CASES = 200;
const MAX_LISTING = { lines: 40, columns: 88 };

/**
 * The solutions run after the last cell, which saves running the lesson twice. They declare their starters' names
 * anew, and the lint in sources.test.ts holds that they use nothing that only a starter declares.
 */
function withSolutionsAfter(notebook) {
  const answers = solvedCells(notebook).filter(isStarter);
  return { ...notebook, cells: [...notebook.cells, ...answers.map((cell) => ({ ...cell, id: `${cell.id}-solved` }))] };
}

const outputsOf = (cells) => cells.flatMap((cell) => cell.outputs ?? []);
const shown = (cells, mimeType) => outputsOf(cells).flatMap(({ data }) => (data && fromJupyter(data)[mimeType]) ?? []);

describe.each(LESSONS)("$name", ({ path, notebook, theorems }) => {
  const count = notebook.cells.length;
  let run: Execution;
  let committed;
  beforeAll(async () => {
    run = await executeNotebook(withSolutionsAfter(notebook), { path, cellTimeoutSeconds: 300 });
    committed = run.notebook.cells.slice(0, count);
  });

  const statuses = (cells) => Object.fromEntries(shown(cells, EXERCISE_MIME).map(({ id, status }) => [id, status]));
  const starters = notebook.cells.filter(isStarter).map(({ source }) => source);
  const everyExercise = (status) => Object.fromEntries(idsIn(starters, "exercise").map((id) => [id, status]));

  test("runs as committed, with every check passing and every exercise unanswered", () => {
    expect(run.failures.filter(({ cell }) => cell <= count)).toEqual([]);
    expect(shown(committed, CHECK_MIME).filter(({ passed }) => !passed)).toEqual([]);
    expect(statuses(committed)).toEqual(everyExercise("unanswered"));
    expect(shown(committed, EXERCISE_MIME).filter(({ message }) => message.includes("Hint:"))).toEqual([]);
  });

  test("finds each solution correct by its own checker", () => {
    expect(run.failures.filter(({ cell }) => cell > count)).toEqual([]);
    expect(statuses(run.notebook.cells.slice(count))).toEqual(everyExercise("correct"));
  });

  test.each(theorems)("checks %s on hundreds of cases", (theorem) => {
    const checks = shown(committed, CHECK_MIME);
    const cases = checks.filter(({ claim, passed }) => passed && claim.startsWith(`${theorem}:`)).map((c) => c.cases);
    expect(Math.max(0, ...cases)).toBeGreaterThanOrEqual(MIN_CASES);
  });

  test("has a slider", () => {
    expect(shown(committed, SLIDER_MIME)).not.toEqual([]);
  });

  test("gives every output a plain-text form", () => {
    const displays = outputsOf(committed).filter((output) => "data" in output);
    expect(displays.filter(({ data }) => !data["text/plain"]?.trim()).map(({ data }) => Object.keys(data))).toEqual([]);
  });

  test("draws figures, none much over 100 KB", () => {
    const sizes = shown(committed, "image/svg+xml").map((svg) => Buffer.byteLength(svg));
    expect(sizes).not.toEqual([]);
    expect(Math.max(...sizes)).toBeLessThanOrEqual(MAX_FIGURE_BYTES);
  });

  test("lists at most 40 lines of 88 columns in a cell, all from the present source", () => {
    for (const cell of committed.filter(
      ({ cell_type, source }) => cell_type === "code" && /showSource\(/.test(source),
    )) {
      const listings = shown([cell], "text/plain").map((text) => text.split("\n"));
      // A listing opens with its file. A name that has left the source is answered with a notice instead.
      for (const [first] of listings) expect(first, cell.id).toMatch(/^\/\/ \S+\.ts$/);
      const lines = listings.flatMap((listing) => listing.slice(1));
      expect(lines.length, cell.id).toBeLessThanOrEqual(MAX_LISTING.lines);
      expect(
        lines.filter((line) => [...line].length > MAX_LISTING.columns),
        cell.id,
      ).toEqual([]);
    }
  });
});
