import { checkBounds } from "./objective/bounds.js";
import { type FunctionInput, toObjective } from "./objective/objective.js";
import type { Polynomial } from "./objective/polynomial.js";
import { slopeOf } from "./objective/differences.js";
import { accurateValue, derivativeOf, recentre, roundingBound } from "./objective/evaluate.js";
import { landscapeOf } from "./landscape/landscape.js";
import { polishRoot, signChanges, turningPoints } from "./landscape/roots.js";
import { sample, sampledTurns, SAMPLES } from "./landscape/sampling.js";
import { evenlySpaced } from "./arithmetic/solve.js";

function stationaryPoints(p: Polynomial): number[] {
  const { origin, centred } = recentre(p);
  const slope = derivativeOf(centred);
  const inflections = turningPoints(slope);
  const turns = signChanges(slope, inflections);
  // f′ may also touch zero, to within rounding, at an inflection that has no turning point on either side.
  const touches = inflections.filter((z, i) => {
    const value = accurateValue(slope, z);
    const next = i + 1 < inflections.length ? accurateValue(slope, inflections[i + 1]) : slope.coefficients[0];
    return value * Math.sign(next) >= 0 && Math.abs(value) <= roundingBound(slope.coefficients, z) / 8;
  });
  const exactSlope = derivativeOf(p);
  return [
    ...turns.map((z) => polishRoot(exactSlope, origin + z)),
    ...touches.map((z) => polishRoot(derivativeOf(exactSlope), origin + z)),
  ].sort((a, b) => a - b);
}

/**
 * The points where f′ = 0, ascending, on the line or within `bounds`. For a polynomial they are all found, stationary
 * inflections included. For any other f they are the local minimisers and maximisers that sampling finds.
 */
export function criticalPoints(f: FunctionInput, bounds?: readonly [number, number]): number[] {
  const objective = toObjective(f);
  if (bounds !== undefined) checkBounds(bounds);
  const [a, b] = bounds ?? [-Infinity, Infinity];
  const isWithin = (x: number) => a <= x && x <= b;
  if (objective.polynomial) return stationaryPoints(objective.polynomial).filter(isWithin);
  if (!Number.isFinite(b - a)) return landscapeOf(objective).turns.filter(isWithin);
  const value = (x: number) => objective.value(Math.min(b, Math.max(a, x)));
  return sampledTurns(value, sample(value, evenlySpaced(a, b, 4 * SAMPLES)), 0, slopeOf({ ...objective, value }));
}
