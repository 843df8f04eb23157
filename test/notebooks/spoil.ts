import { hasTag, type Notebook } from "../../src/kernel/nbformat.js";
import { helpers, programOf, quietModules, run } from "./in-process.js";

/* eslint-disable @typescript-eslint/no-explicit-any -- any function of the library may be spoiled */

/** A check's cases are seeded, so a fault that its first few catch is caught by all of them. */
const FEW_CASES = 30;

interface Planted {
  /** How the claim of the one check that must notice it begins. */
  caughtBy: string;
  /** The function that is spoiled. */
  name: string;
  /** What is then wrong with it, to end the test's title. */
  fault: string;
}

/** A fault in one function of "steklov" or "steklov/notebook". */
interface LibraryFault extends Planted {
  /** Makes the faulty function from the right one, and from the rest of its module. */
  spoil: (right: any, library: any) => unknown;
}

/** A fault in the lesson's own code, for a check that claims nothing of the library. */
interface Misprint extends Planted {
  misprint: [right: string, wrong: string];
}

export type Fault = LibraryFault | Misprint;

/** The claims of a lesson's checks. */
export const claimsOf = ({ cells }: Notebook): string[] =>
  cells.flatMap(({ source }) => [...source.matchAll(/^check\(\s*"(.*)",/gm)].map(([, claim]) => claim));

/** Runs the check that should catch a fault, with that fault planted. It throws what the lesson throws. */
export function runSpoiled({ cells }: Notebook, fault: Fault): void {
  let program = programOf(cells.filter((cell) => !hasTag(cell, "checker")));
  const modules = quietModules();
  modules["steklov/notebook"].check = (claim, spec) => {
    if (claim.startsWith(fault.caughtBy)) helpers.check(claim, spec.generate ? { ...spec, cases: FEW_CASES } : spec);
  };

  if ("misprint" in fault) {
    const [right, wrong] = fault.misprint;
    const parts = program.split(right);
    if (parts.length !== 2) throw new Error(`The lesson must have ${right} exactly once.`);
    program = parts.join(wrong);
  } else {
    const home = Object.values(modules).find((module) => fault.name in module);
    if (!home) throw new Error(`The library has no ${fault.name} to spoil.`);
    home[fault.name] = fault.spoil(home[fault.name], { ...home });
  }
  run(program, modules);
}
