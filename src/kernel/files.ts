import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";

/** Checkpoints and macOS's `._` files start with a dot. `__MACOSX` comes out of zip files. */
export const SKIPPED = /^(\.|node_modules$|__MACOSX$)/;

/** An error's message, and for a failed system call its plain meaning, such as "permission denied". */
export function describeError(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

/**
 * The given files, and the notebooks at any depth of the given folders, each once and in order of name.
 * A path that cannot be read is listed too, so that it is reported in its turn and does not hide the others.
 */
export function findNotebooks(paths: string[]): string[] {
  const seen = new Set<string>();
  const visit = (path: string, isWanted: boolean): string[] => {
    let isFolder = false;
    try {
      isFolder = statSync(path).isDirectory();
      const realPath = realpathSync(path);
      if (!(isFolder || isWanted) || seen.has(realPath)) return [];
      seen.add(realPath);
      if (!isFolder) return [path];
      return readdirSync(path)
        .filter((name) => !SKIPPED.test(name))
        .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
        .flatMap((name) => visit(join(path, name), /\.ipynb$/i.test(name)));
    } catch {
      return isFolder || isWanted ? [path] : [];
    }
  };
  return paths.flatMap((path) => visit(path, true));
}

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new Error(`cannot make the folder ${path}: ${describeError(error)}`, { cause: error });
  }
}

/** Whatever happens meanwhile, the file holds either what it held before or the whole text. */
export function writeAtomically(path: string, text: string): void {
  const draft = join(dirname(path), `.steklov-${randomUUID()}.tmp`);
  makeFolder(dirname(path));
  try {
    writeFileSync(draft, text);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw new Error(`cannot write ${path}: ${describeError(error)}`, { cause: error });
  }
}
