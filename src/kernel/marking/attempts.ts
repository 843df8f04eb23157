// Finds the work in a hand-in, wherever it has ended up. Cell ids and tags play no part, as editors lose them.
import type { Cell, Notebook } from "../nbformat.js";
import type { Assignment, ComputerExercise } from "./assignment.js";
import { type Placed, Program, type Source } from "./code/program.js";
import { parseCell } from "./code/statements.js";
import { answerIn, callSitesOf, isSolution } from "./master.js";

const MAX_CELL_LENGTH = 1e6;
const MAX_PIECES = 8;

/** What a text cell holds in its fences, or else all of it. */
function unfenced(text: string): string {
  const fenced = [...text.matchAll(/^ *```.*\n([^]*?)^ *```/gm)].map(([, code]) => code);
  return fenced.length > 0 ? fenced.join("\n") : text.replace(/^ *```.*/gm, "");
}

/** Words before the code, such as "My answer:", could be read as part of it. */
const START_OF_CODE = /^[ \t]*(exercise ?\(|function \w+ ?\(|(const|let|var) .*=|import .* from )/m;
/** The middle or the end of a function need not begin as a statement does. */
const FRAGMENT_OF_CODE = /[;{}][ \t]*$|^[ \t]*return\b/m;

/** A cell's code when it stands alone, and when it goes on from a cell above that breaks off. */
interface Piece extends Omit<Source, "text"> {
  alone?: string;
  goingOn?: string;
}

function pieceOf({ cell_type, source }: Cell, cell: number): Piece {
  // Code that was pasted with its fences is text, whatever its cell's type.
  if (cell_type === "code" && !/^\s*```/.test(source)) return { cell, origin: "code", alone: source, goingOn: source };
  const text = unfenced(source);
  const start = text.search(START_OF_CODE);
  const alone = start < 0 ? undefined : text.slice(start);
  return { cell, origin: "text", alone, goingOn: FRAGMENT_OF_CODE.test(text) ? text : alone };
}

/** The fewest of the pieces, from the first on, that make whole statements. Undefined if none do. */
function joinFirst(pieces: Piece[], form: "alone" | "goingOn"): Source | undefined {
  const [first, ...rest] = pieces;
  const used = [first];
  let text = first.alone!;
  for (const piece of rest.filter((other) => other[form] !== undefined)) {
    used.push(piece);
    text += `\n${piece[form]}`;
    if (!parseCell(text).isValid) continue;
    const textCell = used.find(({ origin }) => origin === "text")?.cell;
    const origin = used.some((other) => other.origin === "code") ? "code" : "text";
    return { cell: piece.cell, text, origin, textCell };
  }
  return undefined;
}

/** Joins the pieces of a cell that was split in the middle of a statement, whatever their types have become. */
function joinSplit(pieces: Piece[]): Source[] {
  const sources: Source[] = [];
  for (const [index, { cell, origin, alone }] of pieces.entries()) {
    const isTaken = cell <= (sources.at(-1)?.cell ?? -1);
    if (isTaken || alone === undefined) continue;
    const whole: Source = { cell, text: alone, origin, textCell: origin === "text" ? cell : undefined };
    const following = pieces.slice(index, index + MAX_PIECES);
    const joined = parseCell(alone).isValid
      ? whole
      : (joinFirst(following, "goingOn") ?? joinFirst(following, "alone"));
    sources.push(joined ?? whole);
  }
  return sources;
}

export function programOf({ cells }: Notebook, { lent, given }: Assignment): Program {
  const pieces = cells.flatMap((cell, index): Piece[] => {
    // A worked solution is not the student's work, nor is the lesson's text.
    const isLessonText = cell.cell_type !== "code" && (isSolution(cell) || given.has(cell.source));
    return isLessonText || cell.source.length > MAX_CELL_LENGTH ? [] : [pieceOf(cell, index)];
  });
  return new Program([...lent, ...joinSplit(pieces.filter(({ goingOn }) => goingOn !== undefined))]);
}

export interface Attempt {
  /** The statement that gives the answer. */
  root: Placed;
  /** False for a declaration of the answer's name that no call of `exercise` takes up. */
  isCalled: boolean;
}

/** In the notebook's order. */
export function attemptsAt({ id, answerName }: ComputerExercise, program: Program): Attempt[] {
  const called = callSitesOf(program)
    .filter(({ call }) => call.name === "exercise" && call.id === id)
    .map(({ call, statement }) => ({ root: program.probe(answerIn(call), statement, call), isCalled: true }));
  if (!answerName) return called;
  const taken = program.closure(called.map(({ root }) => root));
  const uncalled = program
    .declarationsOf(answerName)
    .filter((declaration) => declaration.source.origin !== "lent" && !taken.has(declaration))
    .map((declaration) => {
      // At the end of its cell, which may go on to fill it in.
      const last = program.statements.filter(({ source }) => source === declaration.source).at(-1)!;
      return { root: program.probe(answerName, last), isCalled: false };
    });
  return [...called, ...uncalled].sort((a, b) => a.root.position - b.root.position);
}
