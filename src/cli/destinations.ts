// Where `--out` puts each notebook that `steklov run` has executed, and the feedback of `steklov mark`.
import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { findNotebooks, makeFolder } from "../kernel/files.js";
import type { HandIn } from "../kernel/marking/hand-ins.js";
import { FEEDBACK_MARK } from "../kernel/nbformat.js";
import { readNotebook } from "../kernel/read.js";
import { UsageError } from "./arguments.js";

/** The path with its links followed, as far as it exists. */
export function realPath(path: string): string {
  const absolute = resolve(path);
  if (existsSync(absolute)) return realpathSync.native(absolute);
  return dirname(absolute) === absolute ? absolute : join(realPath(dirname(absolute)), basename(absolute));
}

export function holds(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** The key in a notebook's metadata that marks it as written by `--out`. */
export const COPY_MARK = "steklov_executed_copy";

function isMarked(path: string, mark: string): boolean {
  try {
    return readNotebook(path).metadata[mark] === true;
  } catch {
    return false;
  }
}

/** Where an input folder holds the output folder, what the last run wrote there is no input. */
function isEarlierOutput(inputs: string[], out: string, mark: string): (path: string) => boolean {
  const folder = realPath(out);
  const inputsWithin = inputs.map(realPath).filter((input) => holds(folder, input));
  return (given) => {
    const path = realPath(given);
    return holds(folder, path) && !inputsWithin.some((input) => holds(input, path)) && isMarked(path, mark);
  };
}

export function withoutEarlierCopies(inputs: string[], out: string): string[] {
  const isLeftOut = isEarlierOutput(inputs, out, COPY_MARK);
  return findNotebooks(inputs).filter((path) => !isLeftOut(path));
}

export function withoutEarlierFeedback(handIns: HandIn[], inputs: string[], out: string): HandIn[] {
  const isLeftOut = isEarlierOutput(inputs, out, FEEDBACK_MARK);
  // While it is empty, the folder for the feedback looks like that of a student who sent nothing.
  return handIns.filter(({ path }) => !path || !(isLeftOut(path) || realPath(path) === realPath(out)));
}

/**
 * A notebook keeps its path below the folder that was named, or else its bare name. If two would then meet, all keep
 * their paths below the deepest folder that holds them all. No source is ever a destination.
 */
export function planDestinations(paths: string[], inputs: string[], out: string): Map<string, string> {
  const folders = inputs.filter(isFolder);
  let names = paths.map((path) => relative(folders.find((folder) => holds(folder, path)) ?? dirname(path), path));
  // macOS and Windows do not tell names apart by case.
  if (new Set(names.map((name) => name.normalize().toLowerCase())).size < names.length) {
    let common = dirname(resolve(paths[0]));
    while (common !== dirname(common) && !paths.every((path) => holds(common, path))) common = dirname(common);
    names = paths.map((path) => relative(common, path).replace(":", ""));
  }
  const sources = new Map(paths.map((path) => [realPath(path), path]));
  for (const name of names) {
    const source = sources.get(realPath(join(out, name)));
    if (source) throw new UsageError(`--out ${out} would overwrite ${source}. Choose another folder`);
  }
  makeFolder(out);
  return new Map(paths.map((path, index) => [path, join(out, names[index])]));
}

/** Feedback keeps its hand-in's path, made safe for any file system. It replaces nothing but earlier feedback. */
export function planFeedback(handIns: HandIn[], out: string): Map<HandIn, string> {
  const sources = new Set(handIns.flatMap(({ path }) => (path ? realPath(path) : [])));
  const taken = new Set<string>();
  const destinations = handIns.map((handIn): [HandIn, string] => {
    // A name in a zip can be anything, such as ../../.bashrc.
    const parts = handIn.file.split("/").filter((part) => !/^\.*$/.test(part));
    const stem = join(...parts.map((part) => part.replace(/[\p{Cc}<>:"|?*\\]/gu, "_"))).replace(/\.ipynb$/i, "");
    let name = `${stem}.ipynb`;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem} (${copy}).ipynb`;
    taken.add(name.toLowerCase());
    const path = join(out, name);
    if (existsSync(path) && (sources.has(realPath(path)) || !isMarked(path, FEEDBACK_MARK))) {
      throw new UsageError(`--out ${out} would overwrite ${path}. Choose another folder`);
    }
    return [handIn, path];
  });
  makeFolder(out);
  return new Map(destinations);
}
