// Every lesson as a master, against copies of itself and of its released edition.
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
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

/** For each hand-in, the exercises that come out each way. No name tells which lesson it is. */
async function marksOf(notebooks, masters = MASTERS) {
  const handIns = notebooks.map((notebook, i) => ({ file: `${i}.ipynb`, student: "", read: () => notebook }));
  const rows = await markHandIns(handIns, masters, { seed: 123456789, seconds: 60 });
  return rows.map(({ marks, flags }) => ({
    idsWith: (status) => marks.filter((mark) => mark.status === status).map(({ exercise }) => exercise.id),
    flags,
  }));
}
const solved = (notebook, lesson) => withStarters(notebook, (cell) => solutionTo(cell, lesson));

describe.each(MASTERS)("$name", (master) => {
  const { notebook, path, name } = master;
  const ids = notebook.cells.filter(isStarter).flatMap(({ source }) => idsIn(source));
  const released = RELEASED.find((lesson) => lesson.name === `${name}.ipynb`)?.notebook;
  let sampled, copy, ofSolved, ofUntouched, ofReleased;

  // In one run, as a class is marked, the master is read once.
  beforeAll(async () => {
    sampled = await withSamples(notebook, path);
    copy = withoutSolutions(sampled.notebook);
    const older = released ? [solved(released, released)] : [];
    [ofSolved, ofUntouched, ofReleased] = await marksOf([solved(copy, notebook), copy, ...older]);
  });

  test("has a student copy with no solution, no expected and no hint to read, which holds cases back", () => {
    expect(sampled.problems).toEqual([]);
    expect(sampled.notes.filter((note) => !note.includes("`accept`"))).toEqual([]);
    const text = copy.cells.map(({ source }) => source).join("\n");
    const secrets = master.checkers.flatMap(({ call }) =>
      ["expected", "hint"].flatMap((field) => call.fields.get(field) ?? []),
    );
    expect(
      [...secrets, ...solutionsOf(notebook), "<summary>Solution"].filter((secret) => text.includes(secret)),
    ).toEqual([]);
  });

  test("gives its solutions full marks, on fresh cases and under its rules", () => {
    expect([ofSolved.idsWith("correct"), ofSolved.flags]).toEqual([ids, []]);
  });

  test("finds an untouched copy unanswered", () => {
    expect([ofUntouched.idsWith("unanswered"), ofUntouched.flags]).toEqual([ids, []]);
  });

  if (!released) return;
  const starters = released.cells.filter(isStarter);
  const releasedIds = starters.flatMap(({ source }) => idsIn(source));

  test("marks a solved copy of its released edition", () => {
    expect(ofReleased.idsWith("correct")).toEqual(releasedIds);
    expect(ofReleased.idsWith("missing")).toEqual(ids.filter((id) => !releasedIds.includes(id)));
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

  test("serves as a master, whose student copy does not show the passing answer", async () => {
    const copy = withoutSolutions((await withSamples(released, path)).notebook);
    expect(copy.cells.filter(isStarter).map(({ source }) => source)).toEqual([
      'function startingPoint(p: Polynomial, t0: number): number {\n  return TODO;\n}\n\nexercise("4.2", { answer: startingPoint });',
    ]);
    expect(serializeNotebook(copy)).not.toContain("steklovTrajectory(p, { t0 }).x0");
    const [{ idsWith }] = await marksOf([solved(copy, released)], [new Master(released, path)]);
    expect(idsWith("correct")).toEqual(["4.2"]);
  });

  test("no longer passes with the answer copied from its expected line", async () => {
    const copied = withStarters(released, ({ source }) => source.replace("TODO", "steklovTrajectory(p, { t0 }).x0"));
    const [{ idsWith }] = await marksOf([copied]);
    expect(idsWith("forbidden")).toEqual(["4.2"]);
  });

  test("marks as a download from the site, even if the edit has lost its cell", async () => {
    const [source] = solutionsOf(released);
    const download = (edited, orphans) => read(JSON.parse(withEdits(serializeNotebook(released), edited, orphans)));
    const rows = await marksOf([download([{ id: "starter-2", source }], []), download([], [{ source }])]);
    expect(rows.map(({ idsWith }) => idsWith("correct"))).toEqual([["4.2"], ["4.2"]]);
  });
});
