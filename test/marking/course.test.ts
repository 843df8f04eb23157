// Every lesson as a master, against copies of itself and of its released edition.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { withEdits } from "../../docs-site/src/live/edits/download";
import { editedSource } from "../../docs-site/src/live/edits/imports";
import { matchEdits } from "../../docs-site/src/live/edits/match";
import {
  findNotebooks,
  readNotebook,
  serializeNotebook,
  withoutSolutions,
  withSamples,
} from "../../src/kernel/index.js";
import { Program } from "../../src/kernel/marking/code/program.js";
import { parseCell } from "../../src/kernel/marking/code/statements.js";
import { markHandIns } from "../../src/kernel/marking/mark.js";
import { Master } from "../../src/kernel/marking/master.js";
import { hasTag } from "../../src/kernel/nbformat.js";
import { ROOT } from "../kernel/fixtures.js";
import { RELEASED } from "../released/lessons.js";
import { read } from "./fixtures.js";

const MASTERS = findNotebooks([join(ROOT, "notebooks")]).map((path) => new Master(readNotebook(path), path));

const isStarter = (cell) => cell.cell_type === "code" && hasTag(cell, "exercise");
const idsIn = (text) => [...text.matchAll(/^exercise\("([^"]+)"/gm)].map(([, id]) => id);
const solutionsOf = ({ cells }) =>
  cells
    .filter((cell) => hasTag(cell, "solution"))
    .flatMap(({ source }) => [...source.matchAll(/^```ts\n([^]*?)\n```$/gm)].map(([, text]) => text));
const solutionTo = (cell, lesson) => solutionsOf(lesson).find((text) => idsIn(text)[0] === idsIn(cell.source)[0]);
const withStarters = (notebook, change) => ({
  ...notebook,
  cells: notebook.cells.map((cell) => (isStarter(cell) ? { ...cell, source: change(cell) } : cell)),
});

/** The exercises that come out each way. No name tells which lesson a hand-in is. */
async function marksOf(notebook, masters = MASTERS) {
  const handIn = { file: "work.ipynb", student: "", read: () => notebook };
  const [{ marks, flags }] = await markHandIns([handIn], masters, { seed: 123456789, seconds: 60 });
  const idsWith = (status) => marks.filter((mark) => mark.status === status).map(({ exercise }) => exercise.id);
  return { idsWith, flags };
}

describe.each(MASTERS)("$name", (master) => {
  const { notebook, path, name } = master;
  const ids = notebook.cells.filter(isStarter).flatMap(({ source }) => idsIn(source));
  let copy;

  test("has a student copy with no solution, no expected and no hint to read", async () => {
    const sampled = await withSamples(notebook, path);
    expect(sampled.problems).toEqual([]);
    copy = withoutSolutions(sampled.notebook);
    const text = copy.cells.map(({ source }) => source).join("\n");
    const secrets = master.checkers.flatMap(({ call }) =>
      ["expected", "hint"].flatMap((field) => call.fields.get(field) ?? []),
    );
    expect(
      [...secrets, ...solutionsOf(notebook), "<summary>Solution"].filter((secret) => text.includes(secret)),
    ).toEqual([]);
  });

  test("gives its solutions full marks, on fresh cases and under its rules", async () => {
    const { idsWith, flags } = await marksOf(withStarters(copy, (cell) => solutionTo(cell, notebook)));
    expect([idsWith("correct"), flags]).toEqual([ids, []]);
  });

  test("finds an untouched copy unanswered", async () => {
    const { idsWith, flags } = await marksOf(copy);
    expect([idsWith("unanswered"), flags]).toEqual([ids, []]);
  });

  const released = RELEASED.find((lesson) => lesson.name === `${name}.ipynb`)?.notebook;
  if (!released) return;
  const starters = released.cells.filter(isStarter);
  const releasedIds = starters.flatMap(({ source }) => idsIn(source));

  test("marks a solved copy of its released edition", async () => {
    const { idsWith } = await marksOf(withStarters(released, (cell) => solutionTo(cell, released)));
    expect(idsWith("correct")).toEqual(releasedIds);
    expect(idsWith("missing")).toEqual(ids.filter((id) => !releasedIds.includes(id)));
  });

  test("adds today's imports to a stored edit of the released ones", () => {
    const [before, now] = [released, notebook].map(({ cells }) => cells.find(({ id }) => id === "imports"));
    const mine = `${before.source}\nconst mine = 1;`;
    const source = editedSource(now, { id: "imports", original: before.source, needsId: false, source: mine });
    const namesIn = (text) => parseCell(text).statements.flatMap(({ declares }) => declares);
    expect(source.startsWith(mine)).toBe(true);
    expect(namesIn(source).sort()).toEqual([...new Set([...namesIn(mine), ...namesIn(now.source)])].sort());
  });

  test("puts answers that a browser stored for the release in their cells, with every name that they use", () => {
    const edits = starters.map((cell) => ({
      id: cell.id,
      original: cell.source,
      needsId: false,
      source: solutionTo(cell, released),
    }));
    const cells = copy.cells.filter(({ cell_type }) => cell_type === "code");
    const { byCell, orphans } = matchEdits(edits, cells);
    expect(orphans).toEqual([]);
    const edited = cells.flatMap(({ id }, i) => (byCell[i] ? [{ id, source: byCell[i].source }] : []));
    const download = read(JSON.parse(withEdits(serializeNotebook(copy), edited, orphans)));
    const program = new Program(
      download.cells.flatMap(({ cell_type, source }, cell) =>
        cell_type === "code" ? [{ cell, text: source, origin: "code" }] : [],
      ),
    );
    const statements = program.statements.filter(({ source }) => edits.some((edit) => edit.source === source.text));
    const isKnown = (word, at) => word in globalThis || program.resolve(word, at)?.source.cell <= at.source.cell;
    expect(statements.length).toBeGreaterThanOrEqual(edits.length);
    expect(statements.flatMap((at) => [...at.reads].filter((word) => !isKnown(word, at)))).toEqual([]);
  });
});

describe("the released lesson 4", () => {
  const { notebook: released, path } = RELEASED.find(({ name }) => name.startsWith("04"));
  const solved = (notebook) => withStarters(notebook, (cell) => solutionTo(cell, released));

  test("serves as a master, whose student copy does not show the passing answer", async () => {
    const copy = withoutSolutions((await withSamples(released, path)).notebook);
    expect(copy.cells.filter(isStarter).map(({ source }) => source)).toEqual([
      'function startingPoint(p: Polynomial, t0: number): number {\n  return TODO;\n}\n\nexercise("4.2", { answer: startingPoint });',
    ]);
    expect(serializeNotebook(copy)).not.toContain("steklovTrajectory(p, { t0 }).x0");
    expect((await marksOf(solved(copy), [new Master(released, path)])).idsWith("correct")).toEqual(["4.2"]);
  });

  test("no longer passes with the answer copied from its expected line", async () => {
    const copied = withStarters(released, ({ source }) => source.replace("TODO", "steklovTrajectory(p, { t0 }).x0"));
    expect((await marksOf(copied)).idsWith("forbidden")).toEqual(["4.2"]);
  });

  test("marks as a download from the site, even if the edit has lost its cell", async () => {
    const [source] = solutionsOf(released);
    const download = (edited, orphans) => read(JSON.parse(withEdits(serializeNotebook(released), edited, orphans)));
    expect((await marksOf(download([{ id: "starter-2", source }], []))).idsWith("correct")).toEqual(["4.2"]);
    expect((await marksOf(download([], [{ source }]))).idsWith("correct")).toEqual(["4.2"]);
  });
});
