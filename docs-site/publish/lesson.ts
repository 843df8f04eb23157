import type { Root } from "hast";
import { h } from "hastscript";
import type { Cell, Notebook } from "../../dist/esm/kernel/index.js";
import { renderMarkdown } from "../src/render/markdown";
import type { MathOptions } from "../src/render/math";
import { markEquations } from "./equations";
import { parseFileName, type FileName } from "./slug";
import { Anchors, markHeadings, markStructure } from "./structure";

export interface ExecutedNotebook {
  path: string;
  /** The path as messages give it. */
  label: string;
  /** What the page is made from. Its checkers hold sample cases, and no solution. */
  notebook: Notebook;
  /** The notebook as its author wrote it, executed. */
  master?: Notebook;
}

export interface LessonCell extends MathOptions {
  cell: Cell;
  tags: string[];
  /** What a Markdown or raw cell shows. Empty for a code cell. */
  tree: Root;
  /** The files that the cell links to or shows, by the names that it gives them. Filled as its links are resolved. */
  linkedFiles: Map<string, Buffer>;
  /** Names the notebook and the cell. */
  place: string;
  report(problem: string): void;
}

/** A notebook with its prose rendered and its anchors known, before any link is resolved. */
export interface Lesson extends ExecutedNotebook, FileName {
  cells: LessonCell[];
  anchors: Anchors;
  /** The notebook's metadata says that a number such as (4.1) in its prose is always an equation's. */
  strictReferences: boolean;
}

export function readLesson(executed: ExecutedNotebook, problems: string[]): Lesson {
  const anchors = new Anchors();
  const macros = {};
  // Sampling may add a cell, and messages count those of the author's file.
  const written = (executed.master ?? executed.notebook).cells;
  const cells = executed.notebook.cells.map((cell): LessonCell => {
    const place = `${executed.label}, cell ${written.findIndex(({ id }) => id === cell.id) + 1}`;
    const report = (problem: string) => void problems.push(`${place}: ${problem}`);
    const tags = cell.metadata.tags ?? [];
    const math = { macros, onMathError: report };
    let tree = h();
    if (cell.cell_type === "markdown") tree = renderMarkdown(cell.source, math);
    if (cell.cell_type === "raw" && cell.source.trim()) tree = h(null, h("pre", cell.source));
    if (tree.children.length > 0) markStructure(tree, tags, anchors, report);
    return { cell, tags, tree, linkedFiles: new Map(), place, report, ...math };
  });
  for (const { tree } of cells) markHeadings(tree, anchors);
  const own = executed.notebook.metadata.steklov as { strictReferences?: unknown } | undefined;
  const strictReferences = own?.strictReferences === true;
  for (const { tree, report } of cells) markEquations(tree, anchors, (problem) => strictReferences && report(problem));
  return { ...executed, ...parseFileName(executed.path), cells, anchors, strictReferences };
}
