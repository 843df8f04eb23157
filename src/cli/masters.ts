import { join } from "node:path";
import { findNotebooks } from "../kernel/files.js";
import { PACKAGE_ROOT } from "../kernel/installation.js";
import type { Notebook } from "../kernel/nbformat.js";
import { readNotebook } from "../kernel/read.js";

export const COURSE = join(PACKAGE_ROOT, "notebooks");

/** The notebook, or the notebooks of the folder. It throws if one cannot be read. */
export function readMasters(
  source: string,
  isLeftOut: (path: string) => boolean,
): { path: string; notebook: Notebook }[] {
  const paths = findNotebooks([source]).filter((path) => !isLeftOut(path));
  if (paths.length === 0) throw new Error(`there is no notebook (*.ipynb) in ${source}`);
  return paths.map((path) => ({ path, notebook: readNotebook(path) }));
}
