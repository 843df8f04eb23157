// Marks a class's hand-ins, a few at a time. A notebook is held only while it is marked.
import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import { describeError } from "../files.js";
import type { Notebook } from "../nbformat.js";
import { type Assignment, createMatcher, prepareAssignment } from "./assignment.js";
import { Examiner, type Mark, type Marked, type TrialOptions } from "./examiner.js";
import type { HandIn } from "./hand-ins.js";
import type { Master } from "./master.js";
import { MasterError } from "./runner/launch.js";

export interface Row extends Marked {
  handIn: HandIn;
  /** Undefined only if no hand-in at all tells which lesson was set. */
  assignment?: Assignment;
  score: number;
}

export interface MarkOptions extends TrialOptions {
  concurrency?: number;
  /** The notebook is undefined if the file could not be read. */
  onMarked?: (row: Row, notebook?: Notebook) => void;
}

function tryReading(handIn: HandIn): { notebook?: Notebook; cause?: string } {
  try {
    return { notebook: handIn.read() };
  } catch (error) {
    return { cause: describeError(error) };
  }
}

function unmarked(assignment: Assignment | undefined, flag: string): Marked {
  const marks = assignment?.exercises.map((exercise): Mark => ({
    exercise,
    status: "missing",
    points: 0,
    message: "",
  }));
  return { marks: marks ?? [], flags: [flag] };
}

function commonest<T>(items: T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Flags what shows only beside the rest of the class. */
function flagOddOnes(rows: Row[]): void {
  const usual = commonest(rows.map(({ assignment }) => assignment));
  const isOneLesson = rows.filter(({ assignment }) => assignment === usual).length > rows.length / 2;
  const keyOf = ({ handIn, assignment }: Row) => `${assignment?.master.path}\n${handIn.student}`;
  const counts = new Map<string, number>();
  for (const row of rows) counts.set(keyOf(row), (counts.get(keyOf(row)) ?? 0) + 1);
  for (const row of rows) {
    if (isOneLesson && row.assignment !== usual)
      row.flags.push(`most hand-ins are of ${usual?.master.name}, and this is not`);
    const count = counts.get(keyOf(row))!;
    if (row.handIn.student && count > 1) row.flags.push(`one of ${count} hand-ins by ${row.handIn.student}`);
  }
}

/** One row for each hand-in, in their order. It rejects only on an abort, or if a master is faulty. */
export async function markHandIns(handIns: HandIn[], masters: Master[], options: MarkOptions): Promise<Row[]> {
  const { concurrency = availableParallelism(), onMarked } = options;
  const broken = new AbortController();
  const signal = AbortSignal.any([broken.signal, ...(options.signal ? [options.signal] : [])]);
  setMaxListeners(0, signal);
  const match = createMatcher(masters);
  const examiners = new Map<Master, Promise<Examiner>>();
  const examinerOf = (master: Master): Promise<Examiner> => {
    if (!examiners.has(master)) {
      examiners.set(
        master,
        prepareAssignment(master, signal).then((assignment) => new Examiner(assignment, { ...options, signal })),
      );
    }
    return examiners.get(master)!;
  };

  const rows = new Map<HandIn, Row>();
  async function markOne(handIn: HandIn, fallback?: { master?: Master }): Promise<void> {
    const { notebook, cause } = tryReading(handIn);
    const master = fallback ? fallback.master : match(handIn.file, notebook);
    if (!master && !fallback) return;
    const examiner = master && (await examinerOf(master));
    const assignment = examiner?.assignment;
    let marked = unmarked(assignment, cause ? `not read: ${cause}` : "it is none of the lessons");
    if (examiner && notebook) {
      marked = await examiner.mark(notebook).catch((error) => {
        if (error instanceof MasterError || signal.aborted) throw error;
        return unmarked(assignment, `not marked: ${describeError(error)}`);
      });
      if (fallback) marked.flags.unshift(`its lesson cannot be told, so it is marked as ${master.name}`);
    }
    const row = { handIn, assignment, score: marked.marks.reduce((sum, { points }) => sum + points, 0), ...marked };
    rows.set(handIn, row);
    onMarked?.(row, notebook);
  }

  async function markAll(list: HandIn[], fallback?: { master?: Master }): Promise<void> {
    const waiting = list.values();
    const work = async (): Promise<void> => {
      for (const handIn of waiting) if (!signal.aborted) await markOne(handIn, fallback);
    };
    const workers = Array.from({ length: Math.min(concurrency, list.length) }, work);
    await Promise.all(workers.map((worker) => worker.catch((error) => broken.abort(error))));
    signal.throwIfAborted();
  }

  await markAll(handIns);
  // A file that does not tell its lesson, such as an empty one, is taken to be of the one that most of the class did.
  const master = commonest([...rows.values()].map(({ assignment }) => assignment?.master));
  await markAll(
    handIns.filter((handIn) => !rows.has(handIn)),
    { master },
  );
  const ordered = handIns.map((handIn) => rows.get(handIn)!);
  flagOddOnes(ordered);
  return ordered;
}
