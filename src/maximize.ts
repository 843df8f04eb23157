import { MINIMIZE_OPTIONS, type MinimizeOptions } from "./minimize.js";
import type { FunctionInput } from "./objective/objective.js";
import { checkOptions } from "./options.js";
import { GREATEST, type Minimum } from "./solver/result.js";
import { solve } from "./solver/solve.js";

/** As {@link Minimum}, with `fx` the maximum value. */
export interface Maximum extends Omit<Minimum, "minimizers"> {
  /** Every global maximiser, ascending. `x` is the first. */
  maximizers: number[];
}

/**
 * The global maximum of f, on the line or on `bounds`. It takes and proves all that {@link minimize} does.
 *
 * @example maximize("x exp(-x)"); // x = 1, fx = 1/e
 * @throws {@link SteklovError} where there is no maximum, or the input cannot be read.
 */
export function maximize(f: FunctionInput, options?: MinimizeOptions): Maximum {
  checkOptions(options, MINIMIZE_OPTIONS);
  const { x, fx, minimizers, ...rest } = solve(f, GREATEST, options);
  // Subtracting from 0 negates, but never gives −0.
  const maximum: Maximum = { x, fx: 0 - fx, maximizers: minimizers, ...rest };
  if (rest.enclosure) maximum.enclosure = [0 - rest.enclosure[1], 0 - rest.enclosure[0]];
  return maximum;
}
