import { minimizeExactly } from "./solver/polynomial/exact.js";
import { minimizeRounded } from "./solver/polynomial/rounded.js";
import { quote, SteklovError } from "./error.js";
import { checkBounds } from "./objective/bounds.js";
import { exactFromDoubles, roundingTails } from "./arithmetic/exact.js";
import { type DerivativeOption, type FunctionInput, toObjective } from "./objective/objective.js";
import { checkCoefficients, type Polynomial } from "./objective/polynomial.js";
import { searchMinimum } from "./solver/search/search.js";

export interface MinimizeOptions extends DerivativeOption {
  /** The interval `[a, b]` to search, ends included; either may be infinite. The whole line by default. */
  bounds?: readonly number[];
  /** The most calls of f and its derivative, for a function that is no polynomial. */
  maxEvaluations?: number;
}

export interface Minimum {
  /** The least of the minimisers. */
  x: number;
  /** The minimum value. */
  fx: number;
  /** Every global minimiser, ascending. */
  minimizers: number[];
  /** True when the result is proved. A callback's never is. */
  certified: boolean;
  /** `[low, high]`, proved to hold the minimum. Present whenever the result is certified. */
  enclosure?: [number, number];
  /** Why the result is not certified. */
  reason?: string;
  /** Present if a formula is undefined on a whole stretch, and was minimised where it is defined: a point of that stretch. */
  undefinedAt?: number;
  /** What the numbers leave unsaid, in sentences: an undefined stretch, a hole that is a minimiser, a plateau. */
  note?: string;
  /** How often f or its derivatives were evaluated. */
  evaluations: number;
  /**
   * Why the work ended. With "constant", every point is a minimiser and one stands for all. With "evaluation-limit",
   * the result is only the lowest point seen.
   */
  outcome: "converged" | "constant" | "evaluation-limit";
}

const OPTION_NAMES = ["bounds", "derivative", "maxEvaluations"];

function checkOptions(options: MinimizeOptions): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new SteklovError(
      "invalid-input",
      `The options are ${quote(options)}, not an object like { bounds: [0, 1] }.`,
    );
  }
  // A misspelt "bounds" would silently give the minimum on the whole line.
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown !== undefined) {
    throw new SteklovError("invalid-input", `${quote(unknown)} is none of the options ${OPTION_NAMES.join(", ")}.`);
  }
  const { bounds, maxEvaluations: limit } = options;
  if (limit !== undefined && !(Number.isInteger(limit) && limit > 0)) {
    throw new SteklovError("invalid-input", `maxEvaluations is ${quote(limit)}, not a positive whole number.`);
  }
  if (bounds !== undefined) checkBounds(bounds);
}

/** Floating point with error bounds first, and exact arithmetic where those cannot decide. */
function minimizePolynomial(a: readonly number[], given: Polynomial | undefined, min: number, max: number): Minimum {
  const degree = a.length - 1;
  if (degree === 0) {
    if (!Number.isFinite(a[0])) throw new SteklovError("out-of-range", `The constant ${a[0]} is no finite double.`);
    const x = Math.min(max, Math.max(min, 0));
    return { x, fx: a[0], minimizers: [x], certified: true, evaluations: 1, outcome: "constant" };
  }
  const exact = given?.exact();
  const risesRight = exact ? exact.numerators[0] > 0n : a[0] > 0;
  const fallsRight = max === Infinity && !risesRight;
  if (fallsRight || (min === -Infinity && risesRight === (degree % 2 === 1))) {
    const cause = `its leading term ${a[0]}·x^${degree} falls without end as x → ${fallsRight ? "∞" : "−∞"}`;
    throw new SteklovError("unbounded", `f is unbounded below: ${cause}. Give bounds to minimise on an interval.`);
  }
  const count = { evaluations: 0 };
  const only = minimizeRounded(a, exact && roundingTails(exact, a), min, max, count);
  const { minimizers, fx } = only ?? minimizeExactly(exact ?? exactFromDoubles(a), min, max, count);
  return { x: minimizers[0], fx, minimizers, certified: true, evaluations: count.evaluations, outcome: "converged" };
}

/**
 * The global minimum of f, on the line or on `bounds`. For a polynomial it is proved; for any other function it is the
 * result of a search, and `certified` is false.
 *
 * @example
 * minimize("x^4 - 8x^3 - 18x^2 + 56x"); // x = 7, fx = −833
 * minimize([1, -8, -18, 56, 0], { bounds: [-3, 2] }); // x = −2, fx = −104
 * @throws {@link SteklovError} where there is no minimum, or the input cannot be read.
 */
export function minimize(f: FunctionInput, options?: MinimizeOptions): Minimum {
  if (options !== undefined) checkOptions(options);
  // Adding 0 turns −0 into 0.
  const min = options?.bounds ? options.bounds[0] + 0 : -Infinity;
  const max = options?.bounds ? options.bounds[1] + 0 : Infinity;
  // Building an Objective would take longer than solving a quartic.
  if (Array.isArray(f)) return minimizePolynomial(checkCoefficients(f), undefined, min, max);
  const objective = toObjective(f, options);
  const { polynomial } = objective;
  if (polynomial) return minimizePolynomial(polynomial.coefficients, polynomial, min, max);
  const { minimizers, fx, evaluations, outcome } = searchMinimum(objective, [min, max], options?.maxEvaluations);
  const reason = "f was only sampled, and samples prove nothing about the points between them.";
  return { x: minimizers[0], fx, minimizers, certified: false, reason, evaluations, outcome };
}
