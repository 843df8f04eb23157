// The copy that students get: sample cases in place of each `expected`, and no solutions.
import { type Cell, type CodeCell, hasTag, type Notebook, STUDENT_MARK, uniqueId } from "../nbformat.js";
import type { Placed } from "./code/program.js";
import { type CallSite, headingsOf, isSolution, Master } from "./master.js";
import type { Survey } from "./runner/messages.js";

export interface Sampled {
  notebook: Notebook;
  /** Why the notebook may still hold a solution, or fail to check an answer. */
  problems: string[];
  /** What its author may want to look at. */
  notes: string[];
}

type SampledChecker = CallSite & Required<Pick<Survey, "written" | "kept">>;

const COMMENT = "// Sample cases for the exercise below. Run this cell as it is: marking may use other cases.";
const IMPORT = 'import { checker } from "steklov/notebook";';

function checkerCall({ call, written, kept }: SampledChecker): string {
  const fields = [
    ...kept.flatMap((name) => call.fields!.get(name) ?? []),
    ...Object.entries(written).map(([name, code]) => `${name}: ${code}`),
  ];
  return `checker(${JSON.stringify(call.id)}, {\n${fields.map((field) => `  ${field},\n`).join("")}});`;
}

function checkerCell(id: string, helpers: Placed[], checkers: SampledChecker[]): CodeCell {
  // An import is listed once for each of its names.
  const texts = new Set(helpers.map(({ text }) => text));
  const imports = helpers.some(({ declares }) => declares.includes("checker")) ? [] : [IMPORT];
  const source = [COMMENT, ...imports, ...texts, ...checkers.map(checkerCall)].join("\n\n");
  const metadata = { jupyter: { source_hidden: true }, tags: ["checker"] };
  return { cell_type: "code", id, metadata, source, execution_count: null, outputs: [] };
}

/** A starter without its checks, and without the helpers that only they used. */
function shorten(source: string, checkers: CallSite[], dropped: Placed[]): string {
  const remove = ({ leadStart, start, text }: Placed) => ({ from: leadStart, to: start + text.length, text: "" });
  const edits = checkers.map(({ call, statement }) => {
    if (call.name === "checker") return remove(statement);
    const answer = call.fields!.get("answer") ?? "answer: undefined";
    const spec = answer.includes("\n") ? `{\n  ${answer},\n}` : `{ ${answer} }`;
    const callee = statement.text.slice(call.start, statement.text.indexOf("(", call.start));
    return {
      from: statement.start + call.start,
      to: statement.start + call.end,
      text: `${callee}(${JSON.stringify(call.id)}, ${spec})`,
    };
  });
  return [...edits, ...dropped.map(remove)]
    .sort((a, b) => b.from - a.from)
    .reduce((text, edit) => text.slice(0, edit.from) + edit.text + text.slice(edit.to), source)
    .trim();
}

function problemWith({ call, statement }: CallSite, { written, isAnswered }: Survey): string | undefined {
  const isNested = /[({=]/.test(statement.text.slice(0, call.start));
  if (isAnswered) return "is already answered in its starter. Put TODO there, and the answer in a cell tagged solution";
  if (!call.fields) return "must have its fields written out in the call, so that they can be told apart";
  if (isNested) return "must be a statement of its own, outside any block or function";
  if (!written) return "expects results that cannot be written down, such as functions. Check them with `accept`";
  return undefined;
}

const cellOf = ({ source }: Placed): number => source.cell;
const cellsOf = (sites: CallSite[]): Set<number> => new Set(sites.map(({ statement }) => cellOf(statement)));
const isDeclarative = ({ kind }: Placed): boolean => kind === "import" || kind === "type";

/** Sorts a master's statements: those that a student copy needs, for its samples or at all, and those that it must not have. */
function sortStatements(
  master: Master,
  checkers: SampledChecker[],
): Record<"forSamples" | "needed" | "secret", Set<Placed>> {
  const { program, notebook } = master;
  const slices = (isWanted: (field: string, site: SampledChecker) => boolean) =>
    new Set(checkers.flatMap((site) => master.sliceOf(site, (field) => isWanted(field, site))));
  const forChecks = slices((field) => field !== "answer");
  const forSamples = slices((field, { kept }) => kept.includes(field));
  const [starterCells, checkerCells] = [cellsOf(master.starters), cellsOf(checkers)];
  const isOpenCell = (cell: number) =>
    !isSolution(notebook.cells[cell]) && (starterCells.has(cell) || !checkerCells.has(cell));
  const open = program.statements.filter(
    (other) =>
      isOpenCell(cellOf(other)) && !forChecks.has(other) && !checkers.some(({ statement }) => statement === other),
  );
  const needed = program.closure([...open, ...slices((field) => field === "answer"), ...forSamples]);
  const secret = program.statements.filter(
    (other) => forChecks.has(other) && !needed.has(other) && !isDeclarative(other),
  );
  return { forSamples, needed, secret: new Set(secret) };
}

/** A line that begins with the word, unless that is a call or an assignment. */
const LOOKS_LIKE_SOLUTION = /^[ #*_>/]*Solution\b(?!\(| =)|<summary>\W*Solution|BEGIN SOLUTION/im;

function notesOn(master: Master, surveys: Survey[]): string[] {
  const notes: string[] = [];
  for (const [index, cell] of master.notebook.cells.entries()) {
    if (isSolution(cell) || !LOOKS_LIKE_SOLUTION.test(cell.source)) continue;
    notes.push(`${master.path}, cell ${index + 1}: students can read this. If it is a solution, tag the cell solution`);
  }
  for (const [index, site] of master.checkers.entries()) {
    const { kept, hasNoFreshCases } = surveys[index];
    const place = `${master.placeOf(site)}: Exercise ${site.call.id}`;
    if (kept.includes("accept")) notes.push(`${place}: students can read \`accept\`, and what it calls`);
    if (hasNoFreshCases) notes.push(`${place}: the samples hold every case, so a table of them would get the marks`);
  }
  return notes;
}

/** The notebook with its checkers rewritten, and all else, solutions and outputs too, as it was. */
export async function withSamples(notebook: Notebook, path: string): Promise<Sampled> {
  const mentionsExercises = notebook.cells.some(({ source }) => /\b(exercise|checker)\s*\(/.test(source));
  const master = mentionsExercises ? new Master(notebook, path) : undefined;
  if (!master || master.isStudentCopy) return { notebook, problems: [], notes: [] };
  const surveys = await master.survey(true);
  const problems = master.problems(surveys);
  const checkers = master.checkers.flatMap((site, index): SampledChecker[] => {
    const { fault, written, kept } = surveys[index];
    if (fault || site.call.id === undefined) return [];
    const problem = problemWith(site, surveys[index]);
    if (problem) problems.push(`${master.placeOf(site)}: Exercise ${site.call.id} ${problem}`);
    return problem ? [] : [{ ...site, written: written!, kept }];
  });

  const { forSamples, needed, secret } = sortStatements(master, checkers);
  const starterCells = cellsOf(master.starters);
  const ids = new Set(notebook.cells.map(({ id }) => id));
  const notes = notesOn(master, surveys);
  const cells = notebook.cells.flatMap((cell, index): Cell[] => {
    const own = checkers.filter(({ statement }) => cellOf(statement) === index);
    const statements = master.program.statements.filter((statement) => cellOf(statement) === index);
    const among = (set: Set<Placed>) => statements.filter((other) => isDeclarative(other) || set.has(other));
    const secrets = statements.filter((other) => secret.has(other));
    if (own.length > 0 && !starterCells.has(index)) return [checkerCell(cell.id, among(needed), own)];
    if (own.length > 0) {
      const starter = { ...cell, source: shorten(cell.source, own, secrets) };
      return [checkerCell(uniqueId(`${cell.id}-checker`, ids), among(forSamples), own), starter];
    }
    for (const statement of isSolution(cell) ? [] : secrets.filter(({ kind }) => kind === "function")) {
      const finding = `students can read ${statement.declares[0]}, which only a checker uses`;
      notes.push(`${master.placeOf({ statement })}: ${finding}. If it is a solution, move it into the checker's cell`);
    }
    return [cell];
  });
  return { notebook: { ...notebook, cells }, problems, notes };
}

/** A sampled notebook without its solutions and outputs, and with a cell in which to answer each pen exercise. */
export function withoutSolutions(notebook: Notebook): Notebook {
  const ids = new Set(notebook.cells.map(({ id }) => id));
  const isCopy = notebook.metadata[STUDENT_MARK] === true;
  const prompts = new Map<number, Cell>();
  const headings = isCopy ? [] : headingsOf(notebook);
  for (const [index, { id, cell, isPen }] of headings.entries()) {
    if (!isPen) continue;
    // Where an exercise has code too, the prose comes after it.
    const own = notebook.cells.slice(cell, headings[index + 1]?.cell);
    const areStarters = own.map((other) => other.cell_type === "code" && hasTag(other, "exercise"));
    const last = cell + Math.max(0, areStarters.lastIndexOf(true));
    const source = `*Your answer to Exercise ${id}:*`;
    prompts.set(last, { cell_type: "markdown", id: uniqueId(`answer-${id}`, ids), metadata: {}, source });
  }
  const cells = notebook.cells.flatMap((cell, index): Cell[] => {
    const clean = cell.cell_type === "code" ? { ...cell, outputs: [], execution_count: null } : cell;
    const prompt = prompts.get(index);
    return [...(isSolution(cell) ? [] : [clean]), ...(prompt ? [prompt] : [])];
  });
  return { ...notebook, cells, metadata: { ...notebook.metadata, [STUDENT_MARK]: true } };
}
