// Runs part of a lesson on the built library. With no kernel to start and no types to check, it is quick.
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import ts from "typescript";
import { type Cell, hasTag } from "../../src/kernel/nbformat.js";

const load = createRequire(import.meta.url);
const DECLARES_OR_CHECKS = /^(import|const|let|function|class|type|interface|check|checker)\b/m;
const IDLE = ["check", "refute", "show", "showSource", "slider"];

export const helpers = load("steklov/notebook");

/** Copies of the two modules that a lesson imports, in which checking and showing do nothing. */
export const quietModules = () => ({
  steklov: { ...load("steklov") },
  "steklov/notebook": { ...helpers, ...Object.fromEntries(IDLE.map((name) => [name, () => {}])) },
});

/** Runs the cells that declare or check something, apart from starters, as one program. */
export function runDeclarations(cells: Cell[], modules = quietModules()): void {
  const program = cells
    .filter((cell) => cell.cell_type === "code" && !hasTag(cell, "exercise") && DECLARES_OR_CHECKS.test(cell.source))
    .map(({ source }) => source)
    .join("\n");
  const script = ts.transpile(program, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 });
  compileFunction(script, ["require", "exports"])((module) => modules[module], {});
}
