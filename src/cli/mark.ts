import { randomInt } from "node:crypto";
import { constants } from "node:os";
import { dirname } from "node:path";
import { quote } from "../error.js";
import { findNotebooks, makeFolder, writeAtomically } from "../kernel/files.js";
import { requirePeers } from "../kernel/installation.js";
import { feedbackOf } from "../kernel/marking/feedback.js";
import { findHandIns, type HandIn } from "../kernel/marking/hand-ins.js";
import { markHandIns } from "../kernel/marking/mark.js";
import { Master } from "../kernel/marking/master.js";
import { toCsv } from "../kernel/marking/sheet.js";
import { FEEDBACK_MARK, serializeNotebook } from "../kernel/nbformat.js";
import { readArguments, readLimits, stopSignal, usageError } from "./arguments.js";
import { isFolder, planFeedback, realPath, withoutEarlierFeedback } from "./destinations.js";
import { MarkReport } from "./mark-report.js";
import { COURSE, readMasters } from "./masters.js";

const DEFAULT_SECONDS = 10;

const HELP = `Usage: steklov mark <folder, notebooks or zip> [--against <master>] [--csv <file>] [--out <folder>]

Marks handed-in notebooks with the master's checkers, on fresh cases. The hand-ins are never changed.
A hand-in is a program, and runs with your rights: mark in a container or a spare account.

Options:
  --against <master>   a master notebook, or a folder of them (default: the course)
  --csv <file>         write the sheet of marks there
  --out <folder>       write each student's feedback there, as a notebook
  --delimiter <text>   what parts the sheet's columns (default: ","; try ";" where 1,5 is a number)
  --seed <number>      draw the same cases as the run that printed this seed (default: a new one)
  --timeout <seconds>  the processor time for each answer (default: ${DEFAULT_SECONDS})
  --jobs <number>      how many hand-ins are marked at once (default: one to a core)
  -h, --help           show this help`;

const TEXT = { type: "string" } as const;
const OPTIONS = { against: TEXT, csv: TEXT, out: TEXT, delimiter: TEXT, seed: TEXT, timeout: TEXT, jobs: TEXT };

/** A folder of masters may also hold hand-ins and feedback, whose checkers must never be used. */
function loadMasters(against: string | undefined, handIns: HandIn[]): Master[] {
  const handedIn = new Set(handIns.flatMap(({ path }) => (path ? realPath(path) : [])));
  const isHandIn = (path: string) => against !== undefined && isFolder(against) && handedIn.has(realPath(path));
  if (against && isFolder(against) && handedIn.size > 0 && findNotebooks([against]).every(isHandIn)) {
    throw usageError(`every notebook in ${against} is also a hand-in. Give --against the master's own file`, HELP);
  }
  const all = readMasters(against ?? COURSE, isHandIn)
    .filter(({ notebook }) => !notebook.metadata[FEEDBACK_MARK])
    .map(({ notebook, path }) => new Master(notebook, path));
  const masters = all.filter(
    (master) => !master.isStudentCopy && (master.checkers.length > 0 || master.headings.length > 0),
  );
  if (masters.length > 0) return masters;
  const where = against ?? "this installation's course";
  if (!all.some(({ isStudentCopy }) => isStudentCopy)) throw new Error(`${where} sets no exercise, so it is no master`);
  throw new Error(
    `${where} is a student copy, which holds only sample cases. Give --against the master it was made from`,
  );
}

export async function markCommand(args: string[]): Promise<number> {
  const parsed = readArguments(args, OPTIONS, HELP);
  if (!parsed) return 0;
  const { against, csv, out, delimiter, seed: givenSeed } = parsed.values;
  const inputs = parsed.positionals;
  if (inputs.length === 0) throw usageError("name a folder, notebooks or a zip to mark", HELP);
  const empty = Object.entries(parsed.values).find(([, value]) => value === "");
  if (empty) throw usageError(`--${empty[0]} needs a value`, HELP);
  const { seconds = DEFAULT_SECONDS, concurrency } = readLimits(parsed.values, HELP);
  if (givenSeed !== undefined && !/^\d{1,9}$/.test(givenSeed)) {
    throw usageError(`--seed must be a whole number of up to 9 digits, not ${quote(givenSeed)}`, HELP);
  }
  if (csv && (/\.(ipynb|zip)$/i.test(csv) || isFolder(csv))) {
    throw usageError(`--csv needs the name of a file such as marks.csv, not ${quote(csv)}`, HELP);
  }

  requirePeers();
  const found = findHandIns(inputs);
  const masters = loadMasters(against, found.handIns);
  const handIns = out ? withoutEarlierFeedback(found.handIns, inputs, out) : found.handIns;
  if (handIns.length === 0) throw new Error(`there is no notebook (*.ipynb) in ${inputs.join(", ")}`);
  const destinations = out ? planFeedback(handIns, out) : undefined;
  if (csv) makeFolder(dirname(csv));

  const seed = givenSeed === undefined ? randomInt(1e8, 1e9) : Number(givenSeed);
  const signal = stopSignal();
  const report = new MarkReport(handIns.length, seed, found.skipped);
  const write = (path: string, text: string): void => {
    try {
      writeAtomically(path, text);
    } catch (error) {
      report.unwritten(error as Error);
    }
  };
  try {
    const rows = await markHandIns(handIns, masters, {
      seed,
      seconds,
      concurrency,
      signal,
      onMarked(row, notebook) {
        report.marked(row);
        if (destinations) write(destinations.get(row.handIn)!, serializeNotebook(feedbackOf(row, notebook)));
      },
    });
    if (csv) write(csv, toCsv(rows, delimiter));
    return report.finish(rows, { csv, out }) ? 0 : 1;
  } catch (error) {
    if (!signal.aborted) throw error;
    console.error("Interrupted. No sheet of marks was written.");
    return 128 + constants.signals[signal.reason as NodeJS.Signals];
  }
}
