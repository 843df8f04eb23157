import { basename, extname } from "node:path";
import { serializeNotebook, withoutSolutions, type Cell, type Notebook } from "../../dist/esm/kernel/index.js";
import type { Lesson, LessonCell } from "./lesson";
import { decode } from "./links";

const howToRun = (fileName: string): Cell => ({
  cell_type: "markdown",
  id: "how-to-run-this-notebook",
  metadata: {},
  source: [
    "> **How to run this notebook.** Its cells are TypeScript, and need Node 20.19 or later and the `steklov` package.",
    ">",
    "> - In a checkout of steklov: put this file in `notebooks/`, then run `npm ci` and `npm run lab`.",
    "> - In a folder of your own where steklov is installed: run `npx steklov kernel install`, then open this file in " +
      "Jupyter with the `steklov` kernel.",
    `> - In either place, without Jupyter: give the file's path to \`npx steklov run\`, as in \`npx steklov run "${fileName}"\`.`,
    ">",
    "> Links to other lessons work when their notebooks are in the same folder.",
  ].join("\n"),
});

const IMAGE_TYPES: Record<string, string> = { png: "png", jpg: "jpeg", jpeg: "jpeg", gif: "gif", svg: "svg+xml" };

/** Attaches the images that a Markdown cell takes from files, as the download leaves those files behind. */
function attachImages({ cell, linkedFiles }: LessonCell): Cell {
  if (cell.cell_type !== "markdown") return cell;
  const attachments = { ...cell.attachments };
  const source = cell.source.replace(/(?<=!\[[^\]]*\]\(|<img\s[^>]*?src=")[^\s")]+/g, (url) => {
    const content = linkedFiles.get(decode(url));
    const type = IMAGE_TYPES[extname(url).slice(1).toLowerCase()];
    if (!content || !type) return url;
    const name = url.replace(/[^\w.-]/g, "_");
    attachments[name] = { [`image/${type}`]: content.toString("base64") };
    return `attachment:${name}`;
  });
  return source === cell.source ? cell : { ...cell, source, attachments };
}

/**
 * A lesson's two downloads: its master, executed, and its student copy. Both keep the notebook's file name, which is
 * what other lessons link to.
 */
export function downloadsOf(lesson: Lesson & { master?: Notebook }): { executed: string; student: string } {
  const header = howToRun(basename(lesson.path));
  const prose = new Map(lesson.cells.map(attachImages).map((cell) => [cell.id, cell]));
  const standalone = (notebook: Notebook): Notebook => {
    const cells = notebook.cells.map((cell) => (cell.cell_type === "markdown" ? (prose.get(cell.id) ?? cell) : cell));
    return { ...notebook, cells: [header, ...cells.filter(({ id }) => id !== header.id)] };
  };
  return {
    executed: serializeNotebook(standalone(lesson.master ?? lesson.notebook)),
    student: serializeNotebook(withoutSolutions(standalone(lesson.notebook))),
  };
}
