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

const PREAMBLE = `// Sample cases for the exercise below. Run this cell as it is: marking uses other cases.
import { checker } from "steklov/notebook";`;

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
  const source = [PREAMBLE, ...texts, ...checkers.map(checkerCall)].join("\n\n");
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
  if (isAnswered) return "is already answered in its starter. Put TODO there, and the answer in a cell tagged solution";
  if (!call.fields) return "must have its fields written out in the call, so that they can be told apart";
  if (statement.text.slice(0, call.start).match(/[({=]/))
    return "must be a statement of its own, outside any block or function";
  return written
    ? undefined
    : "expects results that cannot be written down, such as functions. Check them with `accept`";
}

/** The notebook with its checkers rewritten, and all else, solutions and outputs too, as it was. */
export async function withSamples(notebook: Notebook, path: string): Promise<Sampled> {
  const mentionsExercises = notebook.cells.some(({ source }) => /\b(exercise|checker)\s*\(/.test(source));
  const master = mentionsExercises ? new Master(notebook, path) : undefined;
  if (!master || master.isStudentCopy) return { notebook, problems: [], notes: [] };
  const { program } = master;
  const surveys = await master.survey(true);
  const problems = master.problems(surveys);
  const checkers = master.checkers.flatMap((site, index): SampledChecker[] => {
    const { fault, written, kept } = surveys[index];
    if (fault || site.call.id === undefined) return [];
    const problem = problemWith(site, surveys[index]);
    if (problem) problems.push(`${master.placeOf(site)}: Exercise ${site.call.id} ${problem}`);
    return problem ? [] : [{ ...site, written: written!, kept }];
  });

  const cellOf = ({ source }: Placed) => source.cell;
  const starterCells = new Set(master.starters.map(({ statement }) => cellOf(statement)));
  const checkerCells = new Set(checkers.map(({ statement }) => cellOf(statement)));
  const forChecks = new Set(checkers.flatMap((site) => master.sliceOf(site, (field) => field !== "answer")));
  const forSamples = new Set(checkers.flatMap((site) => master.sliceOf(site, (field) => site.kept.includes(field))));
  const isPublic = (statement: Placed): boolean =>
    !forChecks.has(statement) &&
    !checkers.some((site) => site.statement === statement) &&
    !isSolution(notebook.cells[cellOf(statement)]) &&
    (starterCells.has(cellOf(statement)) || !checkerCells.has(cellOf(statement)));
  const answers = checkers.flatMap((site) => master.sliceOf(site, (field) => field === "answer"));
  const needed = program.closure([...program.statements.filter(isPublic), ...answers, ...forSamples]);
  const isDeclarative = ({ kind }: Placed) => kind === "import" || kind === "type";
  const secrets = program.statements.filter(
    (other) => forChecks.has(other) && !needed.has(other) && !isDeclarative(other),
  );

  const ids = new Set(notebook.cells.map(({ id }) => id));
  const cells = notebook.cells.flatMap((cell, index): Cell[] => {
    if (!checkerCells.has(index)) return [cell];
    const own = checkers.filter(({ statement }) => cellOf(statement) === index);
    const statements = program.statements.filter((statement) => cellOf(statement) === index);
    if (!starterCells.has(index)) {
      return [
        checkerCell(
          cell.id,
          statements.filter((other) => isDeclarative(other) || needed.has(other)),
          own,
        ),
      ];
    }
    const helpers = statements.filter((other) => isDeclarative(other) || forSamples.has(other));
    const source = shorten(
      cell.source,
      own,
      secrets.filter((other) => cellOf(other) === index),
    );
    return [checkerCell(uniqueId(`${cell.id}-checker`, ids), helpers, own), { ...cell, source }];
  });

  const notes = secrets
    .filter(
      (other) =>
        other.kind === "function" && !checkerCells.has(cellOf(other)) && !isSolution(notebook.cells[cellOf(other)]),
    )
    .map((statement) => {
      const advice = "If it is a solution, move it into the checker's cell";
      return `${master.placeOf({ statement })}: students can read ${statement.declares[0]}, which only a checker uses. ${advice}`;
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
    const last =
      cell + Math.max(0, own.map((other) => other.cell_type === "code" && hasTag(other, "exercise")).lastIndexOf(true));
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
