import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import ts from "typescript";
import { hasTag, type Notebook } from "../../src/kernel/nbformat.js";

/* eslint-disable @typescript-eslint/no-explicit-any -- any function of the library may be spoiled */

/** A fault to plant in one function of "steklov" or "steklov/notebook". */
export interface Fault {
  /** How the claim of the check that must notice it begins. */
  caughtBy: string;
  name: string;
  /** What is then wrong with the function, to end the test's title. */
  fault: string;
  /** Makes the faulty function from the right one, and from the rest of its module. */
  spoil: (right: any, library: any) => unknown;
}

const load = createRequire(import.meta.url);
const DECLARES_OR_CHECKS = /^(import|const|let|function|class|type|interface|check)\b/m;
const IDLE = ["exercise", "refute", "show", "showSource", "slider"];

/**
 * Runs a lesson's declarations, and only the checks that should catch a fault, on the built library with that fault
 * planted. It throws what the lesson throws. With no kernel to start and no types to check, it takes a fraction of a
 * second.
 */
export function runSpoiled({ cells }: Notebook, { caughtBy, name, spoil }: Fault): void {
  const helpers = load("steklov/notebook");
  const modules = {
    steklov: { ...load("steklov") },
    "steklov/notebook": {
      ...helpers,
      ...Object.fromEntries(IDLE.map((idle) => [idle, () => {}])),
      check: (claim, spec) => claim.startsWith(caughtBy) && helpers.check(claim, spec),
    },
  };
  const home = Object.values(modules).find((module) => name in module);
  if (!home) throw new Error(`The library has no ${name} to spoil.`);
  home[name] = spoil(home[name], { ...home });

  const program = cells
    .filter(
      (cell) =>
        cell.cell_type === "code" &&
        !hasTag(cell, "exercise") &&
        !hasTag(cell, "checker") &&
        DECLARES_OR_CHECKS.test(cell.source),
    )
    .map(({ source }) => source)
    .join("\n");
  const script = ts.transpile(program, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 });
  compileFunction(script, ["require", "exports"])((module) => modules[module], {});
}
