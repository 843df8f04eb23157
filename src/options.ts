import { quote, requireFinite, SteklovError } from "./error.js";
import { checkBounds } from "./objective/bounds.js";

function demand(isMet: boolean, name: string, value: unknown, wanted: string): void {
  if (!isMet) throw new SteklovError("invalid-input", `${name} is ${quote(value)}, not ${wanted}.`);
}

/** Refuses an option or an argument that is no function. */
export function checkFunction(name: string, value: unknown): void {
  demand(typeof value === "function", name, value, "a function");
}

/** Every option of the library. A name means the same wherever it is taken. */
const CHECKS = {
  bounds: checkBounds,
  derivative: (value: unknown) => checkFunction("derivative", value),
  maxEvaluations: (value: unknown) =>
    demand(Number.isInteger(value) && Number(value) > 0, "maxEvaluations", value, "a positive whole number"),
  t0: (value: unknown) => demand(Number.isFinite(value) && Number(value) > 0, "t0", value, "a finite number above 0"),
  x0: (value: unknown) => requireFinite({ x0: value }),
  throughFolds: (value: unknown) => demand(typeof value === "boolean", "throughFolds", value, "true or false"),
};

export type OptionName = keyof typeof CHECKS;

/**
 * Refuses options that are no object, a name that is not among `names`, and a value of the wrong kind. A misspelt
 * "bounds", if ignored, would silently give the minimum on the whole line. What is `undefined` counts as left out.
 */
export function checkOptions(options: unknown, names: readonly OptionName[]): void {
  if (options === undefined) return;
  if (typeof options !== "object" || options === null || Symbol.iterator in options || options instanceof Promise) {
    const example = names.length > 0 ? `{ ${names.join(", ")} }` : "{}";
    throw new SteklovError("invalid-input", `The options are ${quote(options)}, not an object like ${example}.`);
  }
  for (const name in options) {
    if (!names.includes(name as OptionName)) {
      const known = names.length > 0 ? `none of the options ${names.join(", ")}` : "given where no option is taken";
      throw new SteklovError("invalid-input", `${quote(name)} is ${known}.`);
    }
    const value = (options as Record<string, unknown>)[name];
    if (value !== undefined) CHECKS[name as OptionName](value);
  }
}
