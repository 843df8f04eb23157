import { hasTag, type Notebook } from "../../src/kernel/nbformat.js";
import { helpers, quietModules, runDeclarations } from "./in-process.js";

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

/** Runs the checks that should catch a fault, on a library with that fault planted. It throws what the lesson throws. */
export function runSpoiled({ cells }: Notebook, { caughtBy, name, spoil }: Fault): void {
  const modules = quietModules();
  modules["steklov/notebook"].check = (claim, spec) => claim.startsWith(caughtBy) && helpers.check(claim, spec);
  const home = Object.values(modules).find((module) => name in module);
  if (!home) throw new Error(`The library has no ${name} to spoil.`);
  home[name] = spoil(home[name], { ...home });
  runDeclarations(
    cells.filter((cell) => !hasTag(cell, "checker")),
    modules,
  );
}
