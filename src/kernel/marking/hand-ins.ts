// Finds the hand-ins in folders and zips, as people and learning platforms lay them out.
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { describeError, SKIPPED } from "../files.js";
import type { Notebook } from "../nbformat.js";
import { parseNotebook, requireSize } from "../read.js";
import { type Entry, zipEntries } from "./zip.js";

export interface HandIn {
  /** Its path below the folder or in the zip that was named. */
  file: string;
  /** Where it is, unless in a zip. */
  path?: string;
  /** As a learning platform wrote it in the path, or "". */
  student: string;
  /** Throws, with the cause, if there is no notebook to read. */
  read(): Notebook;
}

type File = Entry & { path?: string };

const MAX_ZIP_DEPTH = 3;
const MAX_INNER_ZIP_BYTES = 500e6;

const PLATFORMS = [
  // Moodle: Ann Lee_1234_assignsubmission_file_/work.ipynb
  /(?:^|\/)([^/]+?)_\d+_assignsubmission_/,
  // Blackboard: Homework 2_alee_attempt_2026-10-05-14-30-00_work.ipynb
  /_([^_/]+)_attempt_\d{4}(?:-\d\d){5}/,
  // Canvas: leeann_1234_56789_work.ipynb, with _LATE or _late after the name if it is
  /(?:^|\/)([^_/]+)_(?:LATE_|late_)?\d{3,}_\d{3,}_/,
];
const studentOf = (file: string): string => PLATFORMS.map((pattern) => pattern.exec(file)?.[1]).find(Boolean) ?? "";

const failing = (name: string, cause: string): File => ({
  name,
  size: 0,
  read() {
    throw new Error(cause);
  },
});

/** Folders are listed too, as a student may have sent nothing. Their names end in "/". */
const folder = (name: string): File => failing(`${name}/`, "this is not a file");
const isFolder = ({ name }: File): boolean => name.endsWith("/");

/** A notebook counts even if a dot hides it, unless it is macOS's `._` file or Jupyter's `.~` draft. */
const isSkipped = (name: string): boolean => SKIPPED.test(name) && !/^(?!\.[_~]).*\.ipynb$/i.test(name);

/** A file or folder that cannot be read is listed too, so that it is reported in its turn. */
function filesAt(path: string, name: string, seen: Set<string>): File[] {
  try {
    const [stats, realPath] = [statSync(path), realpathSync(path)];
    if (seen.has(realPath)) return [];
    seen.add(realPath);
    if (stats.isFile()) return [{ name, path, size: stats.size, read: () => readFileSync(path) }];
    if (!stats.isDirectory()) return [failing(name, "this is not a file")];
    const files = readdirSync(path)
      .filter((inner) => !isSkipped(inner))
      .flatMap((inner) => filesAt(join(path, inner), name ? `${name}/${inner}` : inner, seen));
    return [{ ...folder(name), path }, ...files];
  } catch (error) {
    return [failing(name, describeError(error))];
  }
}

const isZip = ({ name }: File): boolean => /\.zip$/i.test(name);

function filesIn(zip: File, prefix: string): File[] {
  return zipEntries(zip.read()).flatMap((entry) => {
    const parts = entry.name.split("/");
    const skipped = parts.findIndex((part) => !/^\.\.?$/.test(part) && isSkipped(part));
    if (skipped < 0) return { ...entry, name: prefix + entry.name };
    // A zip need not list its folders, so this may be all that shows the one around it.
    return skipped === 0 ? [] : folder(prefix + parts.slice(0, skipped).join("/"));
  });
}

/** A file, or else what it holds if it is a zip, as when a student zips their folder. */
function unpacked(file: File, depth = 1): File[] {
  if (!isZip(file)) return [file];
  try {
    if (depth > MAX_ZIP_DEPTH || file.size > MAX_INNER_ZIP_BYTES) throw new Error("this zip is too deep or too large");
    const inner = filesIn(file, `${file.name}/`).flatMap((entry) => unpacked(entry, depth + 1));
    return inner.some(isNotebook) ? inner : [failing(file.name, "this zip holds no notebook")];
  } catch (error) {
    return [failing(file.name, describeError(error))];
  }
}

/** By its name or, as browsers and mail programs rename notebooks, by its content. */
function isNotebook(file: File): boolean {
  if (isFolder(file)) return false;
  if (/\.ipynb$/i.test(file.name)) return true;
  if (!/\.(json|txt)$|\.ipynb(?!.*\.(pdf|html?|docx?)$)[^/]*$|(^|\/)[^./]*$/i.test(file.name)) return false;
  try {
    requireSize(file.size);
    const text = Buffer.from(file.read()).toString("latin1").replaceAll("\0", "");
    return /^\W*\{/.test(text) && text.includes('"cells"');
  } catch {
    return false;
  }
}

function toHandIn({ name, path, size, read }: File): HandIn {
  const file = name.normalize();
  return {
    file,
    path,
    student: studentOf(file),
    read() {
      requireSize(size);
      return parseNotebook(read(), { isForgiving: true });
    },
  };
}

/** The folder that holds all the names, as when the class's folder was zipped whole. It is "" or ends in "/". */
function commonFolder(names: string[]): string {
  let common = names[0]?.replace(/[^/]*$/, "") ?? "";
  for (const name of names) {
    while (!name.startsWith(common)) common = common.replace(/[^/]*\/$/, "");
  }
  return common;
}

/** A student who sent something else, such as a PDF, or nothing at all, still gets a row. */
function sortOthers(others: File[], handIns: HandIn[]): { substitutes: HandIn[]; skipped: string[] } {
  const common = commonFolder(handIns.map(({ file }) => file));
  // Where each student has a folder, that tells who it is. One notebook's folder is its student's, not the class's.
  const isOneFolder = handIns.some(({ file }) => !file.slice(common.length).includes("/"));
  const top = isOneFolder ? common.replace(/[^/]*\/$/, "") : common;
  const isFolderEach = handIns.length > 0 && (!isOneFolder || common !== "");
  const ownerOf = ({ file, student }: HandIn): string => {
    if (student || !isFolderEach || !file.startsWith(top) || /\.csv$/i.test(file)) return student;
    return /^[^/]+(?=\/)/.exec(file.slice(top.length))?.[0] ?? "";
  };

  const owners = new Set(["", ...handIns.map(ownerOf)]);
  const substitutes: HandIn[] = [];
  const skipped: string[] = [];
  // A student's row is named for the longest of their files, or else for their own folder.
  const files = others.filter((other) => !isFolder(other)).sort((a, b) => b.name.length - a.name.length);
  const folders = others.filter(isFolder).sort((a, b) => a.name.length - b.name.length);
  for (const other of [...files, ...folders]) {
    const cause = isFolder(other) ? "this folder is empty" : "this is not a notebook, and the student handed in none";
    const substitute = toHandIn({ ...failing(other.name, cause), path: isFolder(other) ? other.path : undefined });
    if (!owners.has(ownerOf(substitute))) substitutes.push(substitute);
    else if (!isFolder(other)) skipped.push(substitute.file);
    owners.add(ownerOf(substitute));
  }
  return { substitutes, skipped };
}

/** The hand-ins in order of name, and the names of the other files. It throws if an input itself cannot be read. */
export function findHandIns(inputs: string[]): { handIns: HandIn[]; skipped: string[] } {
  const seen = new Set<string>();
  const named = new Set<File>();
  const files = inputs.flatMap((input) => {
    const label = input.replaceAll("\\", "/").replace(/\/+$/, "");
    try {
      if (statSync(input).isDirectory()) {
        return filesAt(input, inputs.length > 1 ? label : "", seen).flatMap((file) => unpacked(file));
      }
      return filesAt(input, inputs.length > 1 ? label : basename(input), seen).flatMap((file) => {
        named.add(file);
        return isZip(file) && inputs.length === 1
          ? filesIn(file, "").flatMap((inner) => unpacked(inner))
          : unpacked(file);
      });
    } catch (error) {
      throw new Error(`${input}: ${describeError(error)}`, { cause: error });
    }
  });

  const handIns: HandIn[] = [];
  const others: File[] = [];
  for (const file of files) {
    if (named.has(file) || isZip(file) || isNotebook(file)) handIns.push(toHandIn(file));
    else others.push(file);
  }
  const { substitutes, skipped } = sortOthers(others, handIns);
  handIns.push(...substitutes);
  const { compare } = new Intl.Collator("en", { numeric: true });
  return { handIns: handIns.sort((a, b) => compare(a.file, b.file)), skipped: skipped.sort(compare) };
}
