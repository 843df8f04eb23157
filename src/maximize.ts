import { SteklovError } from "./error.js";
import { minimize, type MinimizeOptions, type Minimum } from "./minimize.js";
import { type FunctionInput, toObjective } from "./objective/objective.js";
import { Polynomial } from "./objective/polynomial.js";

/** As {@link Minimum}, with `fx` the maximum value. */
export interface Maximum extends Omit<Minimum, "minimizers"> {
  /** Every global maximiser, ascending. `x` is the first. */
  maximizers: number[];
}

function minimizeNegative(f: FunctionInput, options?: MinimizeOptions): Minimum {
  const { polynomial, value, derivative } = toObjective(f, options);
  if (!polynomial) return minimize((x) => -value(x), { ...options, derivative: derivative && ((x) => -derivative(x)) });
  const { numerators, denominator } = polynomial.exact();
  return minimize(new Polynomial({ numerators: numerators.map((n) => -n), denominator }), options);
}

/**
 * The global maximum of f, on the line or on `bounds`: {@link minimize} applied to −f.
 *
 * @example maximize("x exp(-x)"); // x = 1, fx = 1/e
 * @throws {@link SteklovError} where there is no maximum, or the input cannot be read.
 */
export function maximize(f: FunctionInput, options?: MinimizeOptions): Maximum {
  try {
    const { minimizers, ...result } = minimizeNegative(f, options);
    const maximum: Maximum = { ...result, fx: 0 - result.fx, maximizers: minimizers };
    if (result.enclosure) maximum.enclosure = [0 - result.enclosure[1], 0 - result.enclosure[0]];
    return maximum;
  } catch (error) {
    if (!(error instanceof SteklovError) || error.code !== "unbounded") throw error;
    throw new SteklovError("unbounded", "f is unbounded above.");
  }
}
