import type { Bounds } from "./objective/bounds.js";
import type { DerivativeOption, FunctionInput } from "./objective/objective.js";
import { checkOptions } from "./options.js";
import { LEAST, type Minimum } from "./solver/result.js";
import { solve } from "./solver/solve.js";

export type { Minimum };

export interface MinimizeOptions extends DerivativeOption {
  /** The interval `[a, b]` to search, ends included; either may be infinite. The whole line by default. */
  bounds?: Bounds;
  /** The most evaluations of f and its derivatives, for a function that is no polynomial. */
  maxEvaluations?: number;
}

export const MINIMIZE_OPTIONS = ["bounds", "derivative", "maxEvaluations"] as const;

/**
 * The global minimum of f, on the line or on `bounds`. For coefficients and for a formula it is proved, or else
 * `reason` says why not. For a callback it is the result of a search.
 *
 * @example
 * minimize("x^4 - 8x^3 - 18x^2 + 56x"); // x = 7, fx = −833
 * minimize("x log x", { bounds: [0, 1] }); // x = 1/e, fx = −1/e
 * @throws {@link SteklovError} where there is no minimum, or the input cannot be read.
 */
export function minimize(f: FunctionInput, options?: MinimizeOptions): Minimum {
  checkOptions(options, MINIMIZE_OPTIONS);
  return solve(f, LEAST, options);
}
