import { differentiate } from "./arithmetic/exact.js";
import { type Bounds, checkBounds } from "./objective/bounds.js";
import { parseFormula } from "./objective/formula/formula.js";
import { type FunctionInput, polynomial, toObjective } from "./objective/objective.js";
import type { Polynomial } from "./objective/polynomial.js";
import { stationaryPoints } from "./solver/formula/stationary.js";
import { realRoots } from "./solver/polynomial/roots.js";
import { turningPoints } from "./solver/search/turns.js";

function rootsOfSlope(p: Polynomial, min: number, max: number): number[] {
  const { numerators, denominator } = p.exact();
  return realRoots({ numerators: differentiate(numerators), denominator }, min, max);
}

/**
 * The points where f′ = 0 or f turns at a kink, ascending, on the line or within `bounds`. For coefficients and for a
 * formula they are all found, stationary inflections included. For a callback they are the turns that sampling finds.
 *
 * @example criticalPoints("x/(1 + x^2)"); // [−1, 1]
 * @throws {@link SteklovError} if a formula has too many to list, as sin x has on the line.
 */
export function criticalPoints(f: FunctionInput, bounds?: Bounds): number[] {
  if (bounds !== undefined) checkBounds(bounds);
  // Adding 0 turns −0 into 0.
  const [min, max] = bounds ? [bounds[0] + 0, bounds[1] + 0] : [-Infinity, Infinity];
  if (typeof f === "function") return turningPoints(toObjective(f), [min, max]);
  if (typeof f !== "string") return rootsOfSlope(polynomial(f), min, max);
  const formula = parseFormula(f);
  return formula.polynomial ? rootsOfSlope(formula.polynomial, min, max) : stationaryPoints(formula.tree, [min, max]);
}
