// Jupyter's notebook format, version 4.5, with every multi-line text held as one string.

export type MimeBundle = Record<string, unknown>;

export type Output =
  | { output_type: "stream"; name: "stdout" | "stderr"; text: string }
  | { output_type: "display_data"; data: MimeBundle; metadata: Record<string, unknown> }
  | {
      output_type: "execute_result";
      data: MimeBundle;
      metadata: Record<string, unknown>;
      execution_count: number | null;
    }
  | { output_type: "error"; ename: string; evalue: string; traceback: string[] };

interface CellBase {
  id: string;
  metadata: { tags?: string[]; [key: string]: unknown };
  source: string;
}

export interface CodeCell extends CellBase {
  cell_type: "code";
  execution_count: number | null;
  outputs: Output[];
}

export interface TextCell extends CellBase {
  cell_type: "markdown" | "raw";
  attachments?: Record<string, MimeBundle>;
}

export type Cell = CodeCell | TextCell;

export interface Notebook {
  cells: Cell[];
  metadata: Record<string, unknown>;
  nbformat: 4;
  nbformat_minor: 5;
}

/** How a notebook's metadata names our kernel. */
export const KERNELSPEC = { name: "steklov", display_name: "TypeScript (steklov)", language: "typescript" };
export const JAVASCRIPT_KERNELSPEC = {
  name: "steklov-js",
  display_name: "JavaScript (steklov)",
  language: "javascript",
};

export type Language = "typescript" | "javascript";

/** The language of a notebook that has been read. */
export const languageOf = ({ metadata }: Notebook): Language =>
  (metadata.kernelspec as { language?: string } | undefined)?.language === "javascript" ? "javascript" : "typescript";

/** The key in a notebook's metadata that marks it as a student copy. */
export const STUDENT_MARK = "steklov_student_copy";
/** The key in a notebook's metadata that marks it as feedback, and the tag of the cells that marking adds. */
export const FEEDBACK_MARK = "steklov_feedback";

export function hasTag(cell: Cell, tag: string): boolean {
  return cell.metadata.tags?.includes(tag) ?? false;
}

/** The text of a notebook's file. As in Jupyter's own files, a source is a list of lines, which keeps diffs small. */
export function serializeNotebook(notebook: Notebook): string {
  const cells = notebook.cells.map((cell) => ({ ...cell, source: cell.source.match(/[^\n]*\n|[^\n]+/g) ?? [] }));
  return `${JSON.stringify({ ...notebook, cells }, null, 1)}\n`;
}

/** A valid cell id like the wanted one, which is not yet among those taken and is then added to them. */
export function uniqueId(wanted: string, taken: Set<string>): string {
  const stem = wanted.replace(/[^\w-]/g, "-").slice(0, 56);
  let id = stem;
  for (let copy = 2; taken.has(id); copy++) id = `${stem}-${copy}`;
  taken.add(id);
  return id;
}
