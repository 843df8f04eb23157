// What Tab offers.
import { type Dirent, readdirSync } from "node:fs";
import { builtinModules } from "node:module";
import { basename, join, resolve } from "node:path";
import { DRAWING_PEERS } from "../../installation.js";
import { cellRequire } from "../runtime/packages.js";
import type { Compiler } from "./compiler.js";
import { PREFIX } from "./converter.js";
import { NEVER_CANCELLED, ts } from "./typescript.js";

interface Candidate {
  text: string;
  type: string;
}

/** Any candidate may replace the code from `start` to `end`. */
interface Completion {
  start: number;
  end: number;
  candidates: Candidate[];
}

const IMPORT_PATH = /(?<![.\w$])(?:from|import|(?:import|require)\s*\()\s*["']([^"'\n]*)$/;
const NAME_PART = /[\p{ID_Continue}$#]/u;
const PROVIDED = ["steklov", "steklov/notebook", "tslab", ...DRAWING_PEERS];

export function complete(compiler: Compiler, code: string, cursor: number): Completion {
  const typedPath = IMPORT_PATH.exec(code.slice(0, cursor))?.[1];
  if (typedPath !== undefined) {
    const paths = typedPath.startsWith(".") ? localPaths(typedPath, compiler) : packageNames();
    const candidates = [...new Set(paths)].filter((path) => path.startsWith(typedPath));
    const rest = /^[^"'\s]*(?=["'])/.exec(code.slice(cursor))?.[0] ?? "";
    return {
      start: cursor - typedPath.length,
      end: cursor + rest.length,
      candidates: candidates.map((text) => ({ text, type: "module" })),
    };
  }
  try {
    return completeName(compiler, code, cursor);
  } catch {
    // TypeScript's assertions fail on some unfinished code.
    return { start: cursor, end: cursor, candidates: [] };
  }
}

function completeName(compiler: Compiler, code: string, cursor: number): Completion {
  const { builder, cell } = compiler.analyze(code);
  const position = PREFIX.length + cursor;
  const [host, log, preferences, trigger] = [{}, () => {}, {}, undefined];
  const { entries = [] } =
    ts.Completions.getCompletionsAtPositionForTslab(
      ...[host, builder.getProgram(), log, cell, position, preferences, trigger],
      ts.CompletionTriggerKind.Invoked,
      NEVER_CANCELLED,
    ) ?? {};

  let start = cursor - nameLength([...code.slice(0, cursor)].reverse());
  let end = cursor + nameLength([...code.slice(cursor)]);
  const token = ts.getTouchingPropertyName(cell, position - 1);
  if (ts.isStringLiteralLike(token) && (token.isUnterminated || position < token.end)) {
    start = token.getStart() + 1 - PREFIX.length;
    end = token.isUnterminated ? cursor : token.end - 1 - PREFIX.length;
  }

  const typed = code.slice(start, cursor);
  const tests = [
    (name: string) => name.startsWith(typed),
    (name: string) => name.toLowerCase().startsWith(typed.toLowerCase()),
    (name: string) => name.toLowerCase().includes(typed.toLowerCase()),
  ];
  const sorted = [...entries].sort((a, b) => a.sortText.localeCompare(b.sortText) || a.name.localeCompare(b.name));
  // In JavaScript, every word of the cell is offered as a "warning".
  const known = sorted.filter(({ kind }) => kind !== ts.ScriptElementKind.warning);
  // Jupyter inserts the matches' common beginning, so looser matches are offered only when there is no closer one.
  const matches = tests.map((test) => known.filter(({ name }) => test(name))).find((list) => list.length > 0) ?? [];
  const kinds = new Map(matches.map(({ name, kind }) => [name, kind]));
  return { start, end, candidates: Array.from(kinds, ([text, type]) => ({ text, type })) };
}

/** The length, in UTF-16 units, of the part of a name with which the characters begin. */
function nameLength(characters: string[]): number {
  const count = characters.findIndex((character) => !NAME_PART.test(character));
  return characters.slice(0, count < 0 ? undefined : count).join("").length;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith("."));
  } catch {
    return [];
  }
}

function packageNames(): string[] {
  const installed = (cellRequire.resolve.paths("steklov") ?? []).flatMap((folder) =>
    entriesOf(folder).flatMap(({ name }) =>
      name.startsWith("@") ? entriesOf(join(folder, name)).map((inner) => `${name}/${inner.name}`) : name,
    ),
  );
  const builtIn = builtinModules
    .filter((name) => !name.startsWith("_"))
    .map((name) => name.replace(/^(node:)?/, "node:"));
  return [...PROVIDED, ...builtIn, ...installed.filter((name) => !name.startsWith("@types/"))];
}

function localPaths(typed: string, { moduleCells }: Compiler): string[] {
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1) || "./";
  const onDisk = entriesOf(resolve(folder)).map((entry) => entry.name + (entry.isDirectory() ? "/" : ""));
  const inCells = folder === "./" ? Array.from(moduleCells.keys(), (path) => basename(path)) : [];
  return [...inCells, ...onDisk]
    .filter((name) => /(\/|(?<!\.d)\.[cm]?[jt]sx?|\.json)$/.test(name))
    .map((name) => folder + name.replace(/\.tsx?$/, ""));
}
