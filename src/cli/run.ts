import { constants } from "node:os";
import {
  DEFAULT_CELL_TIMEOUT_SECONDS,
  executeNotebooks,
  findNotebooks,
  type Job,
  readNotebook,
  serializeNotebook,
  writeAtomically,
} from "../kernel/index.js";
import { requirePeers } from "../kernel/installation.js";
import { readArguments, readLimits, stopSignal, usageError } from "./arguments.js";
import { COPY_MARK, planDestinations, withoutEarlierCopies } from "./destinations.js";
import { Report } from "./report.js";

const HELP = `Usage: steklov run <notebook or folder>... [--out <folder>] [--timeout <seconds>] [--jobs <number>]

Executes notebooks, each on a kernel of its own, and reports their errors and exercises.
The exit code is 1 after an error, a failed check or a wrong answer. The notebooks are never changed.

Options:
  --out <folder>       write copies with their outputs there
  --timeout <seconds>  the time limit of each cell (default: ${DEFAULT_CELL_TIMEOUT_SECONDS})
  --jobs <number>      how many notebooks run at once (default: one to a core)
  -h, --help           show this help`;

const OPTIONS = { out: { type: "string" }, timeout: { type: "string" }, jobs: { type: "string" } } as const;

export async function runCommand(args: string[]): Promise<number> {
  const parsed = readArguments(args, OPTIONS, HELP);
  if (!parsed) return 0;
  const { out } = parsed.values;
  const inputs = parsed.positionals;
  if (inputs.length === 0) throw usageError("name a notebook or a folder to run", HELP);
  if (out === "") throw usageError("--out needs the name of a folder", HELP);
  const { seconds, concurrency } = readLimits(parsed.values, HELP);

  requirePeers();
  const paths = out ? withoutEarlierCopies(inputs, out) : findNotebooks(inputs);
  if (paths.length === 0) throw new Error(`there is no notebook (*.ipynb) in ${inputs.join(", ")}`);
  const destinations = out ? planDestinations(paths, inputs, out) : undefined;

  const report = new Report(paths.length);
  const jobs = paths.flatMap((path): Job[] => {
    try {
      return [{ path, notebook: readNotebook(path) }];
    } catch (error) {
      report.unreadable(error as Error);
      return [];
    }
  });

  const signal = stopSignal();
  try {
    await executeNotebooks(jobs, {
      cellTimeoutSeconds: seconds,
      concurrency,
      signal,
      onProgress: (progress) => report.progress(progress),
      onDone: (execution, { path }) => {
        const destination = destinations?.get(path);
        execution.notebook.metadata[COPY_MARK] = true;
        let writeError: Error | undefined;
        try {
          if (destination) writeAtomically(destination, serializeNotebook(execution.notebook));
        } catch (error) {
          writeError = error as Error;
        }
        report.executed(path, execution, writeError);
      },
    });
  } catch (error) {
    if (!signal.aborted) throw error;
    report.interrupted();
    return 128 + constants.signals[signal.reason as NodeJS.Signals];
  }
  return report.finish() ? 0 : 1;
}
