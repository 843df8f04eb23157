import type { Edit, LessonCell } from "./match";

const IMPORT = /^import \{([^}]*)\} from ("[^"]+");?/gm;

/** The words of some code, which include every name that it imports or declares. */
const wordsOf = (source: string): Set<string> => new Set(source.replace(/\/\/.*|"[^"\n]*"/g, "").match(/[\w$]+/g));

/**
 * What a cell holds with its edit. If the lesson has come to import more since the edit was made, those imports are
 * added below it, as later cells need them.
 */
export function editedSource(cell: LessonCell, edit?: Edit): string {
  if (!edit) return cell.source;
  const known = wordsOf(`${edit.original}\n${edit.source}`);
  const added = [...cell.source.matchAll(IMPORT)].flatMap(([, list, module]) => {
    const names = list.split(",").map((name) => name.trim());
    // In `type A` and `a as b`, the last word is the name.
    const missing = names.filter((name) => name !== "" && !known.has(name.split(" ").at(-1)!));
    return missing.length > 0 ? [`import { ${missing.join(", ")} } from ${module};`] : [];
  });
  if (added.length === 0) return edit.source;
  return [edit.source, "", "// The lesson has needed these too since you edited this cell.", ...added].join("\n");
}
