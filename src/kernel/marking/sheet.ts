// The sheet of marks.
import { compareIds } from "./assignment.js";
import type { Row } from "./mark.js";
import { stringify } from "./vendor.js";

/** Points that are shared among parts need not be whole. */
export const roundPoints = (points: number): number => Number(points.toFixed(2));

export function toCsv(rows: Row[], delimiter = ","): string {
  const ids = [...new Set(rows.flatMap(({ marks }) => marks.map(({ exercise }) => exercise.id)))].sort(compareIds);
  const records = rows.map(({ handIn, assignment, score, marks, flags }) => {
    const cells = ids.map((id) => {
      const mark = marks.find(({ exercise }) => exercise.id === id);
      if (!mark) return "";
      return mark.status === "waiting" ? "waiting" : roundPoints(mark.points);
    });
    const max = roundPoints(assignment?.max ?? 0);
    return [
      handIn.file,
      roundPoints(score),
      max,
      ...cells,
      assignment?.master.name ?? "",
      handIn.student,
      flags.join("; "),
    ];
  });
  return stringify([["file", "score", "max", ...ids, "lesson", "student", "flags"], ...records], {
    // Without the byte-order mark, Excel garbles accents.
    bom: true,
    escape_formulas: true,
    delimiter,
    record_delimiter: "windows",
    // A spreadsheet may split at any of these, whichever was meant.
    quoted_match: /[,;\t\r\n]/,
    // Where semicolons part the columns, the comma is the decimal mark.
    cast: {
      number: (value) => ({
        value: delimiter === ";" ? String(value).replace(".", ",") : String(value),
        quoted_match: null,
      }),
    },
  });
}
