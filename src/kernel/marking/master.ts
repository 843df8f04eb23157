// A master: a notebook whose exercises say how they are checked.
import { basename, dirname, resolve } from "node:path";
import { type Cell, type Notebook, STUDENT_MARK } from "../nbformat.js";
import { type Call, holdsChecks, pickFields } from "./code/calls.js";
import { type Placed, Program, type Source } from "./code/program.js";
import { toScript } from "./code/script.js";
import { MasterError, runSurvey } from "./runner/launch.js";
import type { Script, Setting, Survey } from "./runner/messages.js";

export interface CallSite {
  call: Call;
  statement: Placed;
}

/** What an exercise's statement says in its first words, as in "**Exercise 2.3 (pen, hard).**". */
export interface Heading {
  id: string;
  cell: number;
  isPen: boolean;
  /** As written, and as its level gives. */
  points?: number;
  levelPoints: number;
}

const HEADING = /^\s*(?:\*\*|#+ *)Exercise\s+(\w+(?:\.\w+)*)\.?\s*(?:\(([^)]*)\))?/;
const LEVEL_POINTS = { routine: 1, moderate: 2, hard: 3 };

export function headingsOf({ cells }: Notebook): Heading[] {
  return cells.flatMap((cell, index) => {
    const [, id, about = ""] = (cell.cell_type === "markdown" && !isSolution(cell) && HEADING.exec(cell.source)) || [];
    if (!id) return [];
    const points = /(\d+(?:\.\d+)?) (?:point|mark)/.exec(about)?.[1];
    const levelPoints = Object.entries(LEVEL_POINTS).find(([level]) => about.includes(level))?.[1] ?? 1;
    return [
      { id, cell: index, isPen: /\bpen\b/.test(about), points: points ? Number(points) : undefined, levelPoints },
    ];
  });
}

/** A folded solution counts without its tag, which some editors drop. */
export const isSolution = (cell: Cell): boolean =>
  cell.metadata.tags?.some((tag) => /^solutions?$/i.test(tag)) ||
  (cell.cell_type === "markdown" && /^\s*<details[^>]*>\s*<summary>\W*Solution/i.test(cell.source));

export const callSitesOf = ({ statements }: Program): CallSite[] =>
  statements.flatMap((statement) => statement.calls.map((call) => ({ call, statement })));

/** The expression for the answer in a call of `exercise`, whose other fields are then never evaluated. */
export const answerIn = (call: Call): string =>
  `((spec) => typeof spec === "object" && "answer" in spec ? spec.answer : ${call.fields ? "undefined" : "spec"})` +
  `(${pickFields(call, (name) => name === "answer")})`;

export class Master {
  readonly name: string;
  readonly program: Program;
  readonly headings: Heading[];
  /** The calls that say how an exercise is checked, and those that give a starter's answer. */
  readonly checkers: CallSite[];
  readonly starters: CallSite[];
  readonly setting: Setting;

  constructor(
    readonly notebook: Notebook,
    readonly path: string,
  ) {
    this.name = basename(path).replace(/\.ipynb$/i, "");
    this.program = new Program(
      notebook.cells.flatMap(({ cell_type, source }, cell): Source[] =>
        cell_type === "code" ? [{ cell, text: source, origin: "code" }] : [],
      ),
    );
    this.headings = headingsOf(notebook);
    const sites = callSitesOf(this.program).filter(
      ({ statement }) => !isSolution(notebook.cells[statement.source.cell]),
    );
    this.checkers = sites.filter(({ call }) => holdsChecks(call));
    this.starters = sites.filter(({ call }) => call.name === "exercise");
    const modules = this.program.statements.flatMap(({ module }) => module ?? []);
    this.setting = { folder: dirname(resolve(path)), modules: [...new Set(modules)] };
  }

  get isStudentCopy(): boolean {
    const isSampled = ({ call }: CallSite) => ["results", "seal", "veiledHint"].some((name) => call.fields?.has(name));
    return this.notebook.metadata[STUDENT_MARK] === true || this.checkers.some(isSampled);
  }

  starterOf(id?: string): CallSite | undefined {
    return this.starters.find(({ call }) => call.id === id);
  }

  /** What a checker's call, cut down to some of its fields, needs to run. */
  sliceOf({ call, statement }: CallSite, isWanted: (field: string) => boolean): Placed[] {
    return this.program.slice(this.program.probe(pickFields(call, isWanted), statement, call), true);
  }

  scriptOf(checker: CallSite): Script {
    return toScript(this.sliceOf(checker, (field) => field !== "answer"));
  }

  /** Runs the checkers, and the starters if asked. The surveys are in the order of {@link checkers}. */
  async survey(triesStarters: boolean, signal?: AbortSignal): Promise<Survey[]> {
    if (this.checkers.length === 0) return [];
    const checkers = this.checkers.map((site) => {
      const starter = triesStarters ? this.starterOf(site.call.id) : undefined;
      const answer = starter && this.program.probe(answerIn(starter.call), starter.statement, starter.call);
      return { checker: this.scriptOf(site), starter: answer && toScript(this.program.slice(answer, true)) };
    });
    return runSurvey({ kind: "survey", ...this.setting, checkers }, signal).catch((error) => {
      throw error instanceof MasterError ? new MasterError(`${this.path}: ${error.message}`) : error;
    });
  }

  /** What stops the exercises from being set or marked, each naming its cell. */
  problems(surveys: Survey[]): string[] {
    const unchecked = this.starters.filter(({ call }) => !this.checkers.some((other) => other.call.id === call.id));
    return [
      ...this.checkers.flatMap((site, index) => {
        if (site.call.id === undefined) return `${this.placeOf(site)}: write the exercise's number out, as in "2.1"`;
        const unknown = surveys[index].otherNames.find((name) => this.program.declarationsOf(name).length === 0);
        const fault = unknown
          ? `Its rule names ${unknown}, which is not in the library or the lesson.`
          : surveys[index].fault;
        return fault ? `${this.placeOf(site)}: the checker of Exercise ${site.call.id} is faulty. ${fault}` : [];
      }),
      ...unchecked.map((site) => `${this.placeOf(site)}: Exercise ${site.call.id} has no checker`),
    ];
  }

  placeOf({ statement }: Pick<CallSite, "statement">): string {
    return `${this.path}, cell ${statement.source.cell + 1}`;
  }
}
