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

/** A file or folder that cannot be read is listed too, so that it is reported in its turn. */
function filesAt(path: string, name: string, seen: Set<string>): File[] {
  try {
    const [stats, realPath] = [statSync(path), realpathSync(path)];
    if (seen.has(realPath)) return [];
    seen.add(realPath);
    if (stats.isFile()) return [{ name, path, size: stats.size, read: () => readFileSync(path) }];
    if (!stats.isDirectory()) return [failing(name, "this is not a file")];
    return readdirSync(path)
      .filter((inner) => !SKIPPED.test(inner))
      .flatMap((inner) => filesAt(join(path, inner), name ? `${name}/${inner}` : inner, seen));
  } catch (error) {
    return [failing(name, describeError(error))];
  }
}

const isZip = ({ name }: File): boolean => /\.zip$/i.test(name);

function filesIn(zip: File, prefix: string): File[] {
  const isWanted = ({ name }: Entry) => !name.split("/").some((part) => !/^\.\.?$/.test(part) && SKIPPED.test(part));
  return zipEntries(zip.read())
    .filter(isWanted)
    .map((entry) => ({ ...entry, name: prefix + entry.name }));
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
  // A student who sent something else, such as a PDF, still gets a row. Where each has a folder, that tells who it is.
  const isFolderEach = handIns.length > 0 && handIns.every(({ file }) => file.includes("/"));
  const ownerOf = ({ file, student }: HandIn) =>
    student || (isFolderEach && !/\.csv$/i.test(file) ? (/^[^/]+(?=\/)/.exec(file)?.[0] ?? "") : "");
  const owners = new Set(["", ...handIns.map(ownerOf)]);
  const skipped: string[] = [];
  for (const { name } of others.sort((a, b) => b.name.length - a.name.length)) {
    const substitute = toHandIn(failing(name, "this is not a notebook, and the student handed in none"));
    if (owners.has(ownerOf(substitute))) skipped.push(substitute.file);
    else handIns.push(substitute);
    owners.add(ownerOf(substitute));
  }
  const { compare } = new Intl.Collator("en", { numeric: true });
  return { handIns: handIns.sort((a, b) => compare(a.file, b.file)), skipped: skipped.sort(compare) };
}
