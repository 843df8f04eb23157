// What a thrown value looks like as a cell's output.
import { isAbsolute, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { inspect, types } from "node:util";
import { runInThisContext } from "node:vm";
import { PACKAGE_ROOT } from "../../installation.js";
import { unboxed } from "../compiler/rewrite.js";
import { LINE_BREAK, type Translation } from "../compiler/typescript.js";

const MAX_MESSAGE_LENGTH = 10_000;
const MAX_EXCERPT_LENGTH = 100;
const MAX_FRAMES = 10;

export interface CellError {
  ename: string;
  evalue: string;
  traceback: string[];
}

/** Code that we have compiled, and the user's text behind it. */
export interface Script extends Translation {
  /** "cell [3]", or a file's name. */
  label: string;
  source: string;
}

/** A line of the user's text. `script` is missing for a file that Node has loaded. */
export interface Place {
  script?: Script;
  label: string;
  line?: number;
  caller?: string;
}

const scripts = new Map<string, Script>();

/** Compiles code between an opening line and a closing one, so that its stack frames lead to the user's text. */
export function evaluateScript<T>(script: Script, opening: string, closing: string): T {
  const filename = `steklov-script-${scripts.size}`;
  scripts.set(filename, script);
  return runInThisContext(`${opening}\n${script.code}\n${closing}`, { filename, lineOffset: -1, displayErrors: false });
}

/** `statement` stands in where the stack does not reach the cell, as after `throw "text"` or a failed read. */
export function describeError(thrown: unknown, statement?: Place): CellError {
  const { name, message, stack } = partsOf(thrown);
  const places = [...stack.matchAll(/^ +at (?:async )?(?:(.+?) \()?(.+):(\d+):(\d+)\)?$/gm)].flatMap(locate);
  const reachesCell = places.some(({ script, caller }) => script === statement?.script && !caller);
  if (statement && !reachesCell) places.push(statement);
  // A recursion repeats its lines.
  const lines = [...new Set(places.filter(({ line }) => line).map(describePlace))].slice(0, MAX_FRAMES);
  const evalue = shorten(unboxed(message), MAX_MESSAGE_LENGTH, "… [truncated]");
  return { ename: name, evalue, traceback: [...`${name}: ${evalue}`.split("\n"), ...lines] };
}

function partsOf(thrown: unknown): { name: string; message: string; stack: string } {
  try {
    if (types.isNativeError(thrown) || thrown instanceof Error) {
      return { name: String(thrown.name), message: String(thrown.message), stack: String(thrown.stack) };
    }
    return { name: "Error", message: typeof thrown === "string" ? thrown : inspect(thrown), stack: "" };
  } catch {
    return { name: "Error", message: "a value was thrown that cannot be printed", stack: "" };
  }
}

/** Nothing for a frame in a library or in the kernel. */
function locate([, name = "", file, line, column]: string[]): Place[] {
  const caller = name.includes("<anonymous>") ? "" : unboxed(name).replace(/^(Object|exports)\./, "");
  const script = scripts.get(file);
  if (!script) {
    const label = userFile(file);
    return label ? [{ label, line: Number(line), caller }] : [];
  }
  const before = script.code.split(LINE_BREAK, Number(line) - 1);
  const offset = before.reduce((sum, text) => sum + text.length + 1, Number(column) - 1);
  return [{ script, label: script.label, line: script.sourceLine(offset), caller }];
}

function describePlace({ script, label, line = 1, caller }: Place): string {
  const text = script?.source.split(LINE_BREAK)[line - 1]?.trim();
  const excerpt = text ? `: ${shorten(text, MAX_EXCERPT_LENGTH, "…")}` : "";
  return `    at ${label}, line ${line}${caller ? `, in ${caller}` : ""}${excerpt}`;
}

function userFile(script: string): string | undefined {
  const path = script.startsWith("file:///") && !/%2f|%5c/i.test(script) ? fileURLToPath(script) : script;
  const isOurs = path.startsWith(join(PACKAGE_ROOT, "dist")) || path.includes("node_modules");
  return isAbsolute(path) && !isOurs ? relative(process.cwd(), path) : undefined;
}

const shorten = (text: string, length: number, mark: string): string =>
  text.length > length ? text.slice(0, length) + mark : text;
