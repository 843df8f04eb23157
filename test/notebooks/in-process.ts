// Runs part of a lesson on the built library. With no kernel to start and no types to check, it is quick.
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import ts from "typescript";
import { type Cell, hasTag } from "../../src/kernel/nbformat.js";

const load = createRequire(import.meta.url);
const DECLARES_OR_CHECKS = /^(import|const|let|function|class|type|interface|check|checker)\b/m;
const IDLE = ["check", "refute", "show", "showSource", "slider", "curves", "plot"];

export const helpers = load("steklov/notebook");

const idle = (names: string[]) => Object.fromEntries(names.map((name) => [name, () => {}]));

/** Copies of the two modules that a lesson imports, in which checking, drawing and showing do nothing. */
export const quietModules = () => ({
  steklov: { ...load("steklov") },
  "steklov/notebook": { ...helpers, ...idle(IDLE), figures: idle(Object.keys(helpers.figures)) },
});

/** The cells that declare or check something, apart from starters, as one program. */
export const programOf = (cells: Cell[]): string =>
  cells
    .filter((cell) => cell.cell_type === "code" && !hasTag(cell, "exercise") && DECLARES_OR_CHECKS.test(cell.source))
    .map(({ source }) => source)
    .join("\n");

const scripts = new Map<string, string>();

export function run(program: string, modules = quietModules()): void {
  const options = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const script = scripts.get(program) ?? ts.transpile(program, options);
  scripts.set(program, script);
  compileFunction(script, ["require", "exports"])((module) => modules[module], {});
}
