import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import { dirname } from "node:path";
import { holdsExercises } from "./exercises.js";
import { type CodeCell, hasTag, languageOf, type Notebook } from "./nbformat.js";
import { Session } from "./session.js";

export const DEFAULT_CELL_TIMEOUT_SECONDS = 60;

export interface Job {
  notebook: Notebook;
  /** The notebook's file. Its cells run in that file's folder. */
  path: string;
}

export interface Progress {
  path: string;
  /** How many of the notebook's `total` code cells have run. */
  done: number;
  total: number;
}

export interface ExecuteOptions {
  cellTimeoutSeconds?: number;
  /** Aborting ends the kernels, and then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface Failure {
  /** The cell's place among all the notebook's cells, counted from 1. */
  cell: number;
  message: string;
}

export interface Execution {
  /** A copy of the notebook with its outputs. */
  notebook: Notebook;
  failures: Failure[];
}

/**
 * Runs a notebook on a kernel of its own. It stops at the first failed cell, unless the notebook holds exercises:
 * then it goes on, so that later answers count.
 */
export async function executeNotebook(
  original: Notebook,
  options: ExecuteOptions & { path: string },
): Promise<Execution> {
  const { path, cellTimeoutSeconds = DEFAULT_CELL_TIMEOUT_SECONDS, signal, onProgress } = options;
  const notebook = structuredClone(original);
  const codeCells = notebook.cells.filter((cell) => cell.cell_type === "code");
  for (const cell of codeCells) Object.assign(cell, { execution_count: null, outputs: [] });
  const runnable = codeCells.filter((cell) => cell.source.trim() !== "" && !hasTag(cell, "skip-execution"));
  const session = new Session(dirname(path), cellTimeoutSeconds, signal, languageOf(notebook));
  try {
    for (const [index, cell] of runnable.entries()) {
      signal?.throwIfAborted();
      cell.execution_count = index + 1;
      await session.run(cell);
      onProgress?.({ path, done: index + 1, total: runnable.length });
      if (failureOf(cell) && !holdsExercises(notebook)) break;
    }
  } finally {
    await session.stop();
  }
  // Gathered last, because a cell's timer can still throw after the cell has ended.
  const failures = notebook.cells.flatMap((cell, index) => {
    const message = cell.cell_type === "code" && failureOf(cell);
    return message ? [{ cell: index + 1, message }] : [];
  });
  return { notebook, failures };
}

function failureOf(cell: CodeCell): string | undefined {
  const error = cell.outputs.find((output) => output.output_type === "error");
  const isExpected = hasTag(cell, "raises-exception") && !/^(Timeout|Kernel)Error$/.test(error?.ename ?? "");
  return error && !isExpected ? `${error.ename}: ${error.evalue}` : undefined;
}

/** Runs notebooks side by side, by default one to a core. The results are in the order of the jobs. */
export async function executeNotebooks(
  jobs: Job[],
  options: ExecuteOptions & { concurrency?: number; onDone?: (execution: Execution, job: Job) => void } = {},
): Promise<Execution[]> {
  const { concurrency = availableParallelism(), onDone } = options;
  const broken = new AbortController();
  const signal = AbortSignal.any([broken.signal, ...(options.signal ? [options.signal] : [])]);
  setMaxListeners(0, signal);
  const executions: Execution[] = [];
  const waiting = jobs.entries();
  const work = async (): Promise<void> => {
    for (const [index, job] of waiting) {
      executions[index] = await executeNotebook(job.notebook, { ...options, signal, path: job.path });
      onDone?.(executions[index], job);
    }
  };
  const workers = Array.from({ length: Math.min(concurrency, jobs.length) }, work);
  await Promise.all(workers.map((worker) => worker.catch((error) => broken.abort(error))));
  signal.throwIfAborted();
  return executions;
}
