// Marks one hand-in against its assignment.
import { createHash } from "node:crypto";
import type { Notebook } from "../nbformat.js";
import type { Assignment, ComputerExercise, Exercise } from "./assignment.js";
import { type Attempt, attemptsAt, programOf } from "./attempts.js";
import type { Placed, Program } from "./code/program.js";
import { toScript } from "./code/script.js";
import { type Heading, headingsOf, isSolution } from "./master.js";
import { MasterError, runTrial } from "./runner/launch.js";
import { type AnswerKey, GIVE, type Outcome, type Script, type TrialJob } from "./runner/messages.js";

export interface Mark {
  exercise: Exercise;
  /** Beside a trial's outcomes: the answer is nowhere in the file, or it is for a person to read. */
  status: Outcome["status"] | "missing" | "waiting";
  points: number;
  message: string;
  hint?: string;
  /** The cell of the answer, or failing that of the question, counted from 0. */
  cell?: number;
}

export interface Marked {
  marks: Mark[];
  /** What a person should look at. */
  flags: string[];
}

export interface TrialOptions {
  seed: number;
  /** The processor time that an answer may take over all its cases. */
  seconds: number;
  signal?: AbortSignal;
}

const MAX_ATTEMPTS = 8;

type Tried = Attempt & Outcome;
const cellOf = ({ source }: Placed): string => `cell ${source.cell + 1}`;

function doubtsAbout(counted: Tried, answered: Tried[], { answerName }: ComputerExercise, program: Program): string[] {
  const { status, message, isCalled, root } = counted;
  const isCorrect = status === "correct";
  const slice = program.slice(root);
  const textCell = slice.find(({ source }) => source.textCell !== undefined)?.source.textCell;
  const rival = answered.find((other) => (other.status === "correct") !== isCorrect);
  const doubts: string[] = [];
  if (textCell !== undefined) doubts.push(`marked from cell ${textCell + 1}, which is text and not code`);
  if (!isCalled) doubts.push(`marked from ${answerName} in ${cellOf(root)}, which no exercise(…) checks`);
  if (rival) {
    const verdict = isCorrect ? "not correct" : "correct";
    doubts.push(`${cellOf(root)} counts, but the attempt in ${cellOf(rival.root)} is ${verdict}`);
  }
  if (status === "error" || status === "forbidden") doubts.push(message.replace(/^Your/, "the").replace(/\.$/, ""));
  const isMendedBelow = (name: string, { text }: Placed) =>
    name !== answerName &&
    program.declarationsOf(name).some((other) => other.position > root.position && other.text !== text);
  const functions = isCorrect
    ? []
    : slice.filter(({ kind, source }) => kind === "function" && source.origin === "code");
  const stale = functions.flatMap((statement) => statement.declares.filter((name) => isMendedBelow(name, statement)));
  if (stale.length > 0) doubts.push(`it uses ${stale[0]}, which a cell below it changes`);
  return doubts;
}

export class Examiner {
  /** Many hand-ins hold the same answer, above all the untouched starter. */
  private readonly outcomes = new Map<string, Promise<Outcome>>();
  private readonly keys = new Map<string, AnswerKey>();

  constructor(
    readonly assignment: Assignment,
    private readonly options: TrialOptions,
  ) {}

  async mark(notebook: Notebook): Promise<Marked> {
    const program = programOf(notebook, this.assignment);
    const headings = headingsOf(notebook);
    const marked: Marked = { marks: [], flags: [] };
    for (const exercise of this.assignment.exercises) {
      const question = headings.find(({ id }) => id === exercise.number)?.cell;
      const blank = { exercise, points: 0, message: "", cell: question };
      if (exercise.kind === "pen") {
        const prompt = notebook.cells.findIndex(({ source }) =>
          source.includes(`answer to Exercise ${exercise.number}:`),
        );
        marked.marks.push({ ...blank, status: "waiting", cell: prompt >= 0 ? prompt : question });
        continue;
      }
      const { counted, flags } = await this.tryAttempts(exercise, program);
      const stray = counted?.status === "unanswered" && this.strayWork(program, headings, exercise);
      if (stray) flags.push(`not answered, but ${cellOf(stray)} declares ${stray.declares[0]}`);
      if (counted) {
        const { status, message, hint, root } = counted;
        const points = status === "correct" ? exercise.points : 0;
        marked.marks.push({ exercise, status, points, message, hint, cell: root.source.cell });
      } else {
        marked.marks.push({ ...blank, status: "missing" });
        flags.push(question === undefined ? "not in the file: deleted, or an older edition" : "its cell is gone");
      }
      marked.flags.push(...flags.map((flag) => `${exercise.id}: ${flag}`));
    }
    if (notebook.cells.some(isSolution)) marked.flags.push("the file holds the worked solutions");
    const ids = new Set(this.assignment.exercises.map(({ id }) => id));
    const called = program.statements.flatMap(({ calls }) => calls.flatMap(({ id }) => id ?? []));
    const foreign = [...new Set(called)].filter((id) => !ids.has(id));
    if (foreign.length > 0)
      marked.flags.push(`not marked, as the master has no such exercise: ${foreign.slice(0, 10).join(", ")}`);
    return marked;
  }

  /** A declaration of the student's own under an exercise's heading, in a cell that checks nothing. */
  private strayWork({ statements }: Program, headings: Heading[], { number }: Exercise): Placed | undefined {
    const index = headings.findIndex(({ id }) => id === number);
    if (index < 0) return undefined;
    const [from, to] = [headings[index].cell, headings[index + 1]?.cell ?? Infinity];
    const below = statements.filter(({ source }) => source.cell > from && source.cell < to);
    const checking = new Set(below.filter(({ calls }) => calls.length > 0).map(({ source }) => source));
    return below.find(
      ({ kind, text, source }) =>
        (kind === "function" || kind === "data") && !checking.has(source) && !this.assignment.given.has(text),
    );
  }

  /** The last attempt that answers counts, but code outranks text, and a call outranks a bare declaration. */
  private async tryAttempts(
    exercise: ComputerExercise,
    program: Program,
  ): Promise<{ counted?: Tried; flags: string[] }> {
    const attempts = attemptsAt(exercise, program);
    const answered: Tried[] = [];
    let blank: Tried | undefined;
    const flags = attempts.length > MAX_ATTEMPTS ? [`only its last ${MAX_ATTEMPTS} attempts were tried`] : [];
    for (const attempt of attempts.slice(-MAX_ATTEMPTS).reverse()) {
      const tried = { ...attempt, ...(await this.tryAttempt(exercise, program, attempt.root)) };
      if (tried.status === "unanswered") blank ??= tried;
      else answered.push(tried);
    }
    const inCode = answered.filter(({ root }) => root.source.origin === "code");
    const counted = inCode.find(({ isCalled }) => isCalled) ?? inCode[0] ?? answered[0];
    if (!counted) return { counted: blank, flags };

    return { counted, flags: [...flags, ...doubtsAbout(counted, answered, exercise, program)] };
  }

  /** An answer that fails on what it plainly needs gets a second try, with all that might bear on it. */
  private async tryAttempt(exercise: ComputerExercise, program: Program, root: Placed): Promise<Outcome> {
    const slice = program.slice(root);
    const outcome = await this.trySlice(exercise, slice);
    if (outcome.status === "forbidden" && exercise.isFunction) {
      // The call may be in the student's own test of the function, which the function can do without.
      const declarations = program.closure([root], root);
      const bare = await this.trySlice(
        exercise,
        slice.filter((statement) => declarations.has(statement)),
      );
      return bare.status === "correct" ? bare : outcome;
    }
    if (outcome.status === "correct" || outcome.status === "forbidden") return outcome;
    const thorough = program.slice(root, true);
    if (thorough.length === slice.length) return outcome;
    const second = await this.trySlice(exercise, thorough);
    return second.status === "correct" || outcome.status === "unanswered" ? second : outcome;
  }

  private async trySlice(exercise: ComputerExercise, slice: Placed[]): Promise<Outcome> {
    const { given } = this.assignment;
    // What the lesson computes is open to all. So is an experiment that changes nothing, beside a function.
    const isExempt = ({ text, kind, writes, reads }: Placed) =>
      given.has(text) || (exercise.isFunction && kind === "effect" && writes.size === 0 && !reads.has(GIVE));
    const answer = toScript(slice, isExempt);
    const digest = createHash("sha256")
      .update(JSON.stringify([exercise.id, answer]))
      .digest("hex");
    if (!this.outcomes.has(digest)) this.outcomes.set(digest, this.tryScript(exercise, answer));
    const outcome = await this.outcomes.get(digest)!;
    const helper = exercise.forbiddenHelpers.find((name) => slice.some(({ declares }) => declares.includes(name)));
    if (!helper || outcome.status === "unanswered") return outcome;
    return { status: "forbidden", message: `Your answer uses ${helper}, which the exercise does not allow.` };
  }

  private async tryScript({ id, checker }: ComputerExercise, answer: Script): Promise<Outcome> {
    const { setting, path } = this.assignment.master;
    const { seed, seconds, signal } = this.options;
    try {
      const job: TrialJob = { kind: "trial", ...setting, checker, answer, seed, seconds, key: this.keys.get(id) };
      const { outcome, key } = await runTrial(job, signal);
      if (key) this.keys.set(id, key);
      return outcome;
    } catch (error) {
      if (!(error instanceof MasterError)) throw error;
      throw new MasterError(`${path}: the checker of Exercise ${id} fails with --seed ${seed}. ${error.message}`);
    }
  }
}
