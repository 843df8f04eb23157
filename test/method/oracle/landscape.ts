import { quote, SteklovError } from "../../../src/error.js";
import type { Objective, RealFunction } from "../../../src/objective/objective.js";
import { checkBoundedBelow, horner, type Polynomial } from "../../../src/objective/polynomial.js";
import { roughness, slopeOf } from "../../../src/objective/differences.js";
import { accurateRise, accurateValue, derivativeOf, recentre, roundingBound } from "../../../src/objective/evaluate.js";
import { leastValue, polishRoot, signChanges, turningPoints } from "./roots.js";
import { type Sample, sampledTurns, survey } from "./sampling.js";

/** What a trajectory needs to know of f, in the coordinate z = x − origin and up to an added constant. */
export interface Landscape {
  origin: number;
  value: RealFunction;
  slope: RealFunction;
  /** Whether `slope` is a formula, and so cheap enough for Newton's method. */
  hasDerivative: boolean;
  /** Ascending: a local minimiser first and last, and maximisers between. None for a constant. */
  turns: number[];
  /** f(b) − f(a) at two turning points, with the right sign, or 0 if their heights cannot be told apart. */
  rise(a: number, b: number): number;
  /** How far `value` may be off. */
  rounding: RealFunction;
  /** A turning point as an x, to full precision. */
  polish: RealFunction;
  /** For a polynomial, its coefficients in z, the turning points of f′ and of f″, and the least f″. */
  polynomial?: { coefficients: readonly number[]; inflections: number[]; bends: number[]; leastCurvature: number };
  /** An interval that holds every turning point. */
  range: [number, number];
}

/** The local minimiser that lies downhill from z. A constant has none, and gives z. */
export function wellUnder({ turns }: Landscape, z: number): number {
  const piece = turns.filter((turn) => turn < z).length;
  return turns[piece - (piece % 2)] ?? z;
}

/** f(b) − f(a), or 0 where rounding could account for it. */
export function clearRise(value: RealFunction, rounding: RealFunction, a: number, b: number): number {
  const rise = value(b) - value(a);
  return Math.abs(rise) > rounding(a) + rounding(b) ? rise : 0;
}

/** The rise between two turning points of p that doubles cannot order: exact, at the doubles nearest to them. */
function exactRiseOf(p: Polynomial): Landscape["rise"] {
  const slope = derivativeOf(p);
  const known = new Map<number, { x: number; doubt: number }>();
  const polished = (z: number) => {
    if (known.has(z)) return known.get(z)!;
    const x = polishRoot(slope, z);
    return known.set(z, { x, doubt: 4 * Number.EPSILON * Math.abs(x * accurateValue(slope, x)) }).get(z)!;
  };
  return (a, b) => {
    const [from, to] = [polished(a), polished(b)];
    const rise = accurateRise(p, from.x, to.x);
    return Math.abs(rise) > from.doubt + to.doubt ? rise : 0;
  };
}

export function polynomialLandscape(p: Polynomial): Landscape {
  checkBoundedBelow(p);
  const { origin, centred } = recentre(p);
  // A large constant term would only drown the differences between heights.
  const coefficients = [...centred.coefficients.slice(0, -1), 0];
  const slope = derivativeOf(centred);
  const curvature = derivativeOf(slope);
  const bends = turningPoints(curvature);
  const inflections = signChanges(curvature, bends);
  const turns = signChanges(slope, inflections);
  const value = (z: number) => horner(coefficients, z);
  const rounding = (z: number) => roundingBound(coefficients, z);
  const exactRise = exactRiseOf(centred);
  if (!turns.every((z) => Number.isFinite(rounding(z)))) {
    throw new SteklovError("out-of-range", `The wells of ${quote(p.coefficients)} are deeper than doubles can hold.`);
  }
  return {
    origin,
    value,
    slope: (z) => horner(slope.coefficients, z),
    hasDerivative: true,
    turns,
    rise: (a, b) => clearRise(value, rounding, a, b) || exactRise(a, b),
    rounding,
    polish: (z) => polishRoot(derivativeOf(p), origin + z),
    polynomial: { coefficients, inflections, bends, leastCurvature: leastValue(curvature, bends) },
    range: [turns[0] ?? 0, turns.at(-1) ?? 0],
  };
}

/** Refuses an f whose values show one well where its derivative shows more, as under a huge constant term. */
function checkWellsShow({ value, derivative }: Objective, samples: Sample[], x: number): void {
  const lowest = value(x);
  const slopes = samples.filter(({ y }) => y === lowest && y !== 0).map((level) => derivative!(level.x));
  if (!slopes.some((slope, i) => slopes[i - 1] > 1e-9 && slope < -1e-9)) return;
  throw new SteklovError(
    "out-of-range",
    `The wells of f are lost in the rounding of its values, which are near ${lowest}.`,
  );
}

export function landscapeOf(objective: Objective): Landscape {
  if (objective.polynomial) return polynomialLandscape(objective.polynomial);
  const { value } = objective;
  const slope = slopeOf(objective);
  const { samples, noise, range } = survey(value);
  const turns = sampledTurns(value, samples, noise, slope);
  if (objective.derivative && turns.length === 1) checkWellsShow(objective, samples, turns[0]);
  const rounding = (x: number) =>
    noise + 8 * Number.EPSILON * Math.abs(value(x)) + roughness(value, x, 1e-12 * (Math.abs(x) + range[1] - range[0]));
  // Where f falls away beyond the outermost wells, the hilltop before it is no part of the landscape.
  if (turns.length > 1 && value(turns[0]) > value(turns[1])) turns.shift();
  if (turns.length % 2 === 0) turns.pop();
  return {
    origin: 0,
    value,
    slope,
    hasDerivative: objective.derivative !== undefined,
    turns,
    rise: (a, b) => clearRise(value, rounding, a, b),
    rounding,
    polish: (x) => x + 0,
    range,
  };
}
