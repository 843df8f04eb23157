import { runInThisContext } from "node:vm";
import type { CheckerSpec } from "../../../notebook/checks/judge.js";
import { casesOf, copy, createCellRequire, revive, toLiteral } from "./library.js";
import type { AnswerKey, Script, Setting } from "./messages.js";
import { evaluate } from "./realm.js";

/** Runs a master's script. It throws if the checker is faulty. */
export async function loadChecker(script: Script, setting: Setting): Promise<CheckerSpec> {
  const { given, errors } = await evaluate(script, { require: createCellRequire(setting) });
  if (errors.length > 0) throw errors[0];
  if (!given) throw new Error("Its call is never reached.");
  const spec = given.value as CheckerSpec;
  if (spec.points !== undefined && !(Number.isFinite(spec.points) && spec.points >= 0)) {
    throw new Error("Its `points` must be a number of at least 0.");
  }
  for (const rule of ["without", "only"] as const) {
    if (spec[rule] !== undefined && !Array.isArray(spec[rule]))
      throw new Error(`Its \`${rule}\` must be a list of names.`);
  }
  return spec;
}

interface Solved {
  inputs: unknown[][];
  results?: unknown[];
}

/** A checker's cases, and the right result of each unless it has `accept`. */
export function solveCases(spec: CheckerSpec, key?: AnswerKey): Solved {
  const { expected } = spec;
  const inputs = casesOf(spec);
  if (expected === undefined) return { inputs };
  // A checker that draws with Math.random has other cases each time.
  if (key && key.inputs === toLiteral(inputs)) {
    return { inputs, results: revive(runInThisContext(key.results)) as unknown[] };
  }
  return {
    inputs,
    results: inputs.map((input) => (typeof expected === "function" ? expected(...input.map(copy)) : expected)),
  };
}

/** Undefined if there are no results, or if they or the cases cannot be written down. */
export function toKey(solved: Solved): AnswerKey | undefined {
  if (!solved.results) return undefined;
  const [inputs, results] = [toLiteral(solved.inputs), toLiteral(solved.results)];
  return inputs === undefined || results === undefined ? undefined : { inputs, results };
}
