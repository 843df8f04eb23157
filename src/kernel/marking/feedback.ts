// A hand-in with a verdict under each answer. Verdicts are Markdown, which outlasts a new run and needs no trust.
import { type Cell, FEEDBACK_MARK, KERNELSPEC, type Notebook, uniqueId } from "../nbformat.js";
import type { Mark } from "./examiner.js";
import type { Row } from "./mark.js";
import { roundPoints } from "./sheet.js";

const VERDICTS: Record<Mark["status"], [sign: string, words: string]> = {
  correct: ["✓", "Correct."],
  wrong: ["✗", "Not right."],
  forbidden: ["✗", "Against the rule."],
  error: ["✗", "No result."],
  unanswered: ["○", "Not answered."],
  missing: ["○", "No answer was found."],
  waiting: ["✎", "Waiting for a person to read it."],
};

/** A message quotes the student's values, which must not become markup or mathematics. */
const asText = (text: string): string =>
  text
    .replace(/\s+/g, " ")
    .replace(/[&<>\\`*_[\]~|]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replaceAll("$", "<span>$</span>");

const pointsText = (points: number): string => `${roundPoints(points)} ${points === 1 ? "point" : "points"}`;

function verdictOf({ exercise, status, points, message, hint }: Mark): string {
  const [sign, words] = VERDICTS[status];
  const earned = status === "waiting" ? "up to" : `${roundPoints(points)} of`;
  const lines = [`**${sign} Exercise ${asText(exercise.id)}: ${earned} ${pointsText(exercise.points)}.** ${words}`];
  if (message) lines.push(asText(message));
  if (hint) lines.push(`Hint: ${asText(hint)}`);
  return lines.map((line) => `> ${line}`).join("\n>\n");
}

function summaryOf({ score, assignment, marks, flags }: Row): string {
  const waiting = marks.filter(({ status }) => status === "waiting").map(({ exercise }) => asText(exercise.id));
  const parts = [`## Marks: ${roundPoints(score)} of ${roundPoints(assignment?.max ?? 0)}`];
  if (waiting.length > 0) parts.push(`This leaves out what a person has still to read: ${waiting.join(", ")}.`);
  if (flags.length > 0) parts.push("For the marker to look at:", flags.map((flag) => `- ${asText(flag)}`).join("\n"));
  return parts.join("\n\n");
}

const EMPTY: Notebook = { cells: [], metadata: { kernelspec: KERNELSPEC }, nbformat: 4, nbformat_minor: 5 };

export function feedbackOf(row: Row, notebook = EMPTY): Notebook {
  const ids = new Set(notebook.cells.map(({ id }) => id));
  const note = (id: string, source: string): Cell => ({
    cell_type: "markdown",
    id: uniqueId(id, ids),
    metadata: { tags: [FEEDBACK_MARK] },
    source,
  });
  const verdictsAt = (cell?: number): Cell[] =>
    row.marks.filter((mark) => mark.cell === cell).map((mark) => note(`verdict-${mark.exercise.id}`, verdictOf(mark)));
  const cells = notebook.cells.flatMap((cell, index) => [
    // A student may hand in the feedback that they got, with mended answers.
    ...(cell.metadata.tags?.includes(FEEDBACK_MARK) ? [] : [cell]),
    ...verdictsAt(index),
  ]);
  return {
    ...notebook,
    cells: [note("marks", summaryOf(row)), ...verdictsAt(undefined), ...cells],
    metadata: { ...notebook.metadata, [FEEDBACK_MARK]: true },
  };
}
