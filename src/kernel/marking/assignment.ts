// A master as it is marked against: its exercises, and what each is worth.
import { hasTag, type Notebook } from "../nbformat.js";
import type { Source } from "./code/program.js";
import { headingsOf, isSolution, type Master } from "./master.js";
import { MasterError } from "./runner/launch.js";
import type { Script } from "./runner/messages.js";

export interface PenExercise {
  kind: "pen";
  /** With "pen" after it, if the exercise also has code. */
  id: string;
  /** The number in its heading. */
  number: string;
  points: number;
}

export interface ComputerExercise {
  kind: "computer";
  id: string;
  number: string;
  points: number;
  checker: Script;
  isFunction: boolean;
  /** Whether a student copy shows every case, so that a table of its samples gets the marks. */
  hasNoFreshCases: boolean;
  /** What the starter calls the answer, if it has a name. */
  answerName?: string;
  /** The lesson's own functions that the answer may not use. */
  forbiddenHelpers: string[];
}

export type Exercise = PenExercise | ComputerExercise;

export interface Assignment {
  master: Master;
  exercises: Exercise[];
  /** The points of the computer exercises. */
  max: number;
  /** The lesson's cells that stand in for those that a student has deleted. */
  lent: Source[];
  /** The text of each of the master's statements and cells. */
  given: Set<string>;
}

export function answerNameOf(master: Master, id?: string): string | undefined {
  const answer = master.starterOf(id)?.call.fields?.get("answer") ?? "";
  const name = /^(?:answer\s*:\s*)?([\p{L}_$][\p{L}\d_$]*)$/u.exec(answer)?.[1];
  return name === "TODO" ? undefined : name;
}

export async function prepareAssignment(master: Master, signal?: AbortSignal): Promise<Assignment> {
  const { notebook, program, checkers } = master;
  const surveys = await master.survey(false, signal);
  const problems = master.problems(surveys);
  if (problems.length > 0) throw new MasterError(problems.join("\n"));

  const headings = headingsOf(notebook);
  const ids = checkers.map(({ call }) => call.id!);
  // The parts of Exercise 4.4 are 4.4a, 4.4b and so on.
  const headingOf = (id: string) =>
    headings.find((heading) => heading.id === id) ??
    headings.find((heading) => heading.id === id.replace(/\W?[a-z]\)?$/, ""));
  const computer = checkers.flatMap((site, index): ComputerExercise[] => {
    const id = ids[index];
    if (ids.indexOf(id) < index) return [];
    const { points, isFunction, hasNoFreshCases = false, without } = surveys[index];
    const heading = headingOf(id);
    const parts = new Set(ids.filter((other) => headingOf(other) === heading)).size + (heading?.isPen ? 1 : 0);
    return [
      {
        kind: "computer",
        id,
        number: heading?.id ?? id,
        points: points ?? (heading?.points === undefined ? (heading?.levelPoints ?? 1) : heading.points / parts),
        checker: master.scriptOf(site),
        isFunction,
        hasNoFreshCases,
        answerName: answerNameOf(master, id),
        forbiddenHelpers: without.filter((name) => program.declarationsOf(name).some(({ kind }) => kind !== "import")),
      },
    ];
  });
  const pen = headings
    .filter(({ isPen }) => isPen)
    .map(({ id, points, levelPoints }): PenExercise => {
      const parts = computer.filter(({ number }) => number === id).length + 1;
      const label = parts > 1 ? `${id} pen` : id;
      return { kind: "pen", id: label, number: id, points: points === undefined ? levelPoints : points / parts };
    });

  const exerciseCells = new Set([...checkers, ...master.starters].map(({ statement }) => statement.source.cell));
  const lent = notebook.cells.flatMap((cell, index): Source[] => {
    const isOpen =
      cell.cell_type === "code" && !exerciseCells.has(index) && !isSolution(cell) && !hasTag(cell, "exercise");
    return isOpen ? [{ cell: -1, text: cell.source, origin: "lent" }] : [];
  });
  return {
    master,
    exercises: [...computer, ...pen].sort((a, b) => compareIds(a.id, b.id)),
    max: computer.reduce((sum, { points }) => sum + points, 0),
    lent,
    given: new Set([...program.statements.map(({ text }) => text), ...notebook.cells.map(({ source }) => source)]),
  };
}

export const compareIds = new Intl.Collator("en", { numeric: true }).compare;

/** How much of a master a notebook holds. What every lesson has, such as a heading "Exercises", counts for nothing. */
function likeness(notebook: Notebook, master: Master, isCommon: (source: string) => boolean): number {
  const sources = new Set(notebook.cells.map(({ source }) => source.trim()));
  const text = [...sources].join("\n");
  const cells = master.notebook.cells.map(({ source }) => source.trim());
  const shared = cells.filter((source) => source !== "" && sources.has(source) && !isCommon(source));
  const called = new Set([...text.matchAll(/\bexercise\(\s*["'`]([^"'`\n]+)/g)].map(([, id]) => id));
  const declared = new Set([...text.matchAll(/\b(?:function|const|let|var)\s+([\w$]+)/g)].map(([, name]) => name));
  const calls = master.starters.filter(({ call }) => called.has(call.id!));
  const answers = master.starters.filter(({ call }) => declared.has(answerNameOf(master, call.id)!));
  return shared.length + 5 * calls.length + 2 * answers.length;
}

/** Tells which master a hand-in was made from: by its content, or else by its file's name. */
export function createMatcher(masters: Master[]): (file: string, notebook?: Notebook) => Master | undefined {
  const counts = new Map<string, number>();
  for (const { notebook } of masters) {
    for (const source of new Set(notebook.cells.map((cell) => cell.source.trim())))
      counts.set(source, (counts.get(source) ?? 0) + 1);
  }
  return (file, notebook) => {
    if (masters.length === 1) return masters[0];
    const scores = masters.map((master) =>
      notebook ? likeness(notebook, master, (source) => counts.get(source)! > 1) : 0,
    );
    const best = masters.filter((_, index) => scores[index] === Math.max(...scores));
    if (best.length === 1) return best[0];
    const byName = best.filter(({ name }) => file.toLowerCase().includes(name.toLowerCase()));
    return byName.sort((a, b) => b.name.length - a.name.length)[0];
  };
}
