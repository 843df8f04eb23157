// Finds the work in a hand-in, wherever it has ended up. Cell ids and tags play no part, as editors lose them.
import type { Notebook } from "../nbformat.js";
import type { Assignment, ComputerExercise } from "./assignment.js";
import { type Placed, Program, type Source } from "./code/program.js";
import { parseCell } from "./code/statements.js";
import { answerIn, callSitesOf, isSolution } from "./master.js";

const MAX_CELL_LENGTH = 1e6;
const MAX_PIECES = 8;

/** Code that a text cell holds, whole or in fences. */
function codeIn(text: string): string | undefined {
  const fenced = [...text.matchAll(/^ *```.*\n([^]*?)^ *```/gm)].map(([, code]) => code);
  const code = fenced.length > 0 ? fenced.join("\n") : text.replace(/^ *```.*/gm, "");
  // Words before the code, such as "My answer:", could be read as part of it.
  const start = code.search(/^[ \t]*(exercise ?\(|function \w+ ?\(|(const|let|var) .*=|import .* from )/m);
  return start < 0 ? undefined : code.slice(start);
}

/** Joins the pieces of a cell that was split in the middle of a statement. */
function joinSplit(sources: Source[]): Source[] {
  const joined: Source[] = [];
  for (let first = 0; first < sources.length; first++) {
    const textOf = (count: number) =>
      sources
        .slice(first, first + count)
        .map(({ text }) => text)
        .join("\n");
    let count = 1;
    while (count <= MAX_PIECES && !parseCell(textOf(count)).isValid) count++;
    if (count > MAX_PIECES) count = 1;
    const pieces = sources.slice(first, first + count);
    joined.push({ ...pieces.at(-1)!, text: textOf(count) });
    first += count - 1;
  }
  return joined;
}

export function programOf({ cells }: Notebook, { lent, given }: Assignment): Program {
  const own = cells.flatMap((cell, index): Source[] => {
    if (cell.source.length > MAX_CELL_LENGTH) return [];
    if (cell.cell_type === "code") return [{ cell: index, text: cell.source, origin: "code" }];
    // A worked solution is not the student's work.
    const text = isSolution(cell) || given.has(cell.source) ? undefined : codeIn(cell.source);
    return text ? [{ cell: index, text, origin: "text" }] : [];
  });
  return new Program([...lent, ...joinSplit(own)]);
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
