import { beforeAll, describe, expect, test } from "vitest";
import { executeNotebooks, exerciseResults } from "../../src/kernel/index.js";
import { hasTag } from "../../src/kernel/nbformat.js";
import { CHECK_MIME } from "../../src/notebook/protocol.js";
import { RELEASED } from "./lessons.js";

/** Each solution's code, as a cell that a reader would add. */
const solutionsOf = ({ cells }) =>
  cells
    .filter((cell) => hasTag(cell, "solution"))
    .flatMap(({ id, source }) =>
      [...source.matchAll(/^```ts\n([^]*?)\n```$/gm)].map(([, code]) => ({
        id: `${id}-code`,
        cell_type: "code",
        metadata: { tags: ["exercise"] },
        source: code,
        execution_count: null,
        outputs: [],
      })),
    );

let runs;
beforeAll(async () => {
  const jobs = RELEASED.map(({ path, notebook }) => ({
    path,
    notebook: { ...notebook, cells: [...notebook.cells, ...solutionsOf(notebook)] },
  }));
  runs = await executeNotebooks(jobs, { cellTimeoutSeconds: 300 });
});

test("the release had 14 lessons", () => expect(RELEASED).toHaveLength(14));

describe.each(RELEASED.map((lesson, index) => ({ ...lesson, index })))("the released $name", ({ notebook, index }) => {
  test("runs on today's library, and every check passes", () => {
    expect(runs[index].failures).toEqual([]);
    const outputs = runs[index].notebook.cells.flatMap(({ outputs = [] }) => outputs);
    const checks = outputs.flatMap(({ data }) => data?.[CHECK_MIME] ?? []);
    const written = notebook.cells.flatMap(({ source }) => source.match(/^(check|refute)\(/gm) ?? []);
    expect(checks.length).toBeGreaterThanOrEqual(written.length);
    expect(checks.filter(({ passed }) => !passed)).toEqual([]);
  });

  test("finds its starters unanswered and its solutions correct", () => {
    const { cells } = runs[index].notebook;
    const statuses = (part) => exerciseResults({ ...notebook, cells: part }).map(({ status }) => status);
    const every = (status) => solutionsOf(notebook).map(() => status);
    expect(statuses(cells.slice(0, notebook.cells.length))).toEqual(every("unanswered"));
    expect(statuses(cells.slice(notebook.cells.length))).toEqual(every("correct"));
  });
});
