// Finds the cell that a stored edit belongs to, in a lesson that may have changed since.

export interface LessonCell {
  id: string;
  source: string;
}

export interface Edit {
  /** The cell's id and the lesson's own source, when the edit was made. */
  id: string;
  original: string;
  /** Whether the original alone does not tell the cell, as when two cells had the same source. */
  needsId: boolean;
  source: string;
}

/** Whether two sources have at least half of their words, names and numbers in common. */
function alike(a: string, b: string): boolean {
  const [first, second] = [a, b].map((source) => new Set(source.match(/[\p{L}\p{N}_.]+/gu)));
  const common = [...first].filter((word) => second.has(word)).length;
  return common > 0 && 2 * common >= first.size + second.size - common;
}

const exerciseOf = (source: string): string | undefined => /^exercise\("([^"]+)"/m.exec(source)?.[1];

/** From the surest to the least sure. An edit that fits none, or fits two cells, is given to no cell. */
const RULES: ((edit: Edit, cell: LessonCell) => boolean)[] = [
  (edit, cell) => edit.id === cell.id && edit.original === cell.source,
  (edit, cell) => !edit.needsId && edit.original === cell.source,
  (edit, cell) => edit.id === cell.id && alike(edit.original, cell.source),
  // An answer belongs to its exercise, however much the starter has been rewritten.
  (edit, cell) =>
    (edit.id === cell.id || !edit.needsId) &&
    exerciseOf(cell.source) !== undefined &&
    exerciseOf(cell.source) === exerciseOf(edit.original),
];

export const couldFit = (edit: Edit, cell: LessonCell): boolean => RULES.some((fits) => fits(edit, cell));

export interface MatchedEdits {
  /** In the order of the cells. */
  byCell: (Edit | undefined)[];
  orphans: Edit[];
}

export function matchEdits(edits: readonly Edit[], cells: readonly LessonCell[]): MatchedEdits {
  const byCell: (Edit | undefined)[] = cells.map(() => undefined);
  let orphans = [...edits];
  for (const fits of RULES) {
    orphans = orphans.filter((edit) => {
      const candidates = cells.flatMap((cell, i) => (fits(edit, cell) ? [i] : []));
      if (candidates.length !== 1 || byCell[candidates[0]]) return true;
      byCell[candidates[0]] = edit;
      return false;
    });
  }
  return { byCell, orphans };
}
