// What `steklov mark` prints: a line for each hand-in as it is done, and then a summary.
import type { Assignment } from "../kernel/marking/assignment.js";
import type { Mark } from "../kernel/marking/examiner.js";
import type { Row } from "../kernel/marking/mark.js";
import { roundPoints } from "../kernel/marking/sheet.js";

const COLUMNS = ["correct", "wrong", "forbidden", "error", "unanswered", "missing"] satisfies Mark["status"][];
const MAX_SKIPPED = 5;
const MAX_LINE = 400;

/** Names and messages come from students, and must not steer the terminal. */
function print(line = ""): void {
  const text = line.replace(/\p{Cc}/gu, " ");
  console.log(text.length > MAX_LINE ? `${text.slice(0, MAX_LINE)}…` : text);
}

const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? "" : "s"}`;

function printSummary({ master, exercises, max }: Assignment, rows: Row[]): void {
  const mean = rows.reduce((sum, { score }) => sum + score, 0) / rows.length;
  print(`${master.name}: ${count(rows.length, "hand-in")}, mean ${roundPoints(mean)} of ${roundPoints(max)}`);
  const width = Math.max("exercise".length, ...exercises.map(({ id }) => id.length));
  print(`  ${["exercise".padEnd(width), "points", ...COLUMNS].join("  ")}`);
  for (const [index, { id, kind, points }] of exercises.entries()) {
    const tally = (status: string) => rows.filter(({ marks }) => marks[index].status === status).length;
    const counts = COLUMNS.map((status) => String(tally(status)).padStart(status.length));
    const cells = kind === "pen" ? ["waiting for a person"] : counts;
    print(`  ${[id.padEnd(width), String(roundPoints(points)).padStart("points".length), ...cells].join("  ")}`);
  }
  for (const exercise of exercises) {
    if (exercise.kind === "pen" || !exercise.hasNoFreshCases) continue;
    print(`  note: the samples of Exercise ${exercise.id} hold every case, so a table of them gets the marks`);
  }
}

export class MarkReport {
  private done = 0;
  private isAllWritten = true;

  constructor(
    private readonly total: number,
    seed: number,
    skipped: string[],
  ) {
    print(`Marking ${count(total, "hand-in")} with --seed ${seed}`);
    if (skipped.length === 0) return;
    const names = [...skipped.slice(0, MAX_SKIPPED), ...(skipped.length > MAX_SKIPPED ? ["…"] : [])];
    print(`Skipping ${count(skipped.length, "other file")}: ${names.join(", ")}`);
  }

  marked({ handIn, score, assignment, flags }: Row): void {
    const marks = `${roundPoints(score)} of ${roundPoints(assignment?.max ?? 0)}`;
    this.done++;
    print(`[${this.done}/${this.total}] ${handIn.file}: ${marks}${flags.length > 0 ? ", flagged" : ""}`);
  }

  unwritten(error: Error): void {
    this.isAllWritten = false;
    console.error(`steklov: ${error.message}`);
  }

  /** Whether every file was written. */
  finish(rows: Row[], { csv, out }: { csv?: string; out?: string }): boolean {
    for (const assignment of new Set(rows.map((row) => row.assignment))) {
      if (!assignment) continue;
      print();
      printSummary(
        assignment,
        rows.filter((row) => row.assignment === assignment),
      );
    }
    const flagged = rows.filter(({ flags }) => flags.length > 0);
    if (flagged.length > 0) console.log(`\n${count(flagged.length, "hand-in")} to look at:`);
    for (const { handIn, flags } of flagged) {
      print(`  ${handIn.file}`);
      for (const flag of flags) print(`    ${flag}`);
    }
    if (this.isAllWritten && (csv || out)) print();
    if (this.isAllWritten && csv) print(`Marks:    ${csv}`);
    if (this.isAllWritten && out) print(`Feedback: ${out}`);
    return this.isAllWritten;
  }
}
