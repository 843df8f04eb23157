import { type Landscape, polynomialLandscape } from "../landscape/landscape.js";
import { leastValue } from "../landscape/roots.js";
import { SAMPLES } from "../landscape/sampling.js";
import { evenlySpaced, reach, solve } from "../arithmetic/solve.js";
import { type FunctionInput, polynomial } from "../objective/objective.js";
import { Polynomial } from "../objective/polynomial.js";
import { steklovSeries } from "./steklov.js";

/** Half the longest distance from a point to a later one at which the slope is no greater. There μxx ≤ 0. */
function longestConcaveWindow(points: readonly number[], slopes: readonly number[]): number {
  const leastAfter = [...slopes];
  for (let j = slopes.length - 2; j >= 0; j--) leastAfter[j] = Math.min(slopes[j], leastAfter[j + 1]);
  let longest = 0;
  for (let i = 0, j = 0; i < slopes.length; i++) {
    while (j + 1 < slopes.length && leastAfter[j + 1] <= slopes[i]) j++;
    longest = Math.max(longest, points[j] - points[i]);
  }
  return longest / 2;
}

/** Theorem 1: half the length of an interval outside which f′ is monotone and beyond all its values inside. */
function convexifyingBound({ slope }: Landscape, inflections: number[]): number {
  if (inflections.length === 0) return 0;
  const [first, last, slopes] = [inflections[0], inflections[inflections.length - 1], inflections.map(slope)];
  const [least, greatest, step] = [Math.min(...slopes), Math.max(...slopes), (last - first) / 16];
  const [left, right] = [reach((x) => slope(x) <= least, first, -step), reach((x) => slope(x) >= greatest, last, step)];
  return (right - left) / 2;
}

/** A t that makes μ(·, t) convex, with room to spare: proved for a polynomial, and otherwise judged from samples. */
export function convexifyingT(landscape: Landscape): number {
  const { origin, value, turns, range, polynomial } = landscape;
  if (polynomial) return convexifyingBound(landscape, polynomial.inflections) || Math.abs(origin + range[0]) || 1;
  const width = range[1] - range[0];
  const points = evenlySpaced(range[0] - width, range[1] + width, Math.max(4 * SAMPLES, 64 * turns.length));
  const values = points.map(value);
  const rises = values.slice(1).map((y, i) => y - values[i] || 0);
  // Where no t convexifies f, a window that holds all the wells is the best start there is.
  const spread = turns[turns.length - 1] - turns[0] || 0;
  return Math.max(1.1 * longestConcaveWindow(points, rises), spread, width / 16);
}

/** The least t from which the Steklov function μ(·, t) of a polynomial is convex; 0 if f is convex already. */
export function steklovConvexFrom(f: FunctionInput): number {
  const landscape = polynomialLandscape(polynomial(f));
  const { coefficients, inflections } = landscape.polynomial!;
  if (inflections.length === 0) return 0;
  // Convexity can come and go as t grows, but not above this lower bound.
  const concave = longestConcaveWindow(inflections, inflections.map(landscape.slope));
  const curvature = new Polynomial(coefficients).derivative().derivative().coefficients;
  const margin = (t: number) => leastValue(new Polynomial(steklovSeries(curvature, t)));
  return solve(margin, concave, convexifyingBound(landscape, inflections));
}

/** The least t from which φ(·, t) = f + t x²/2 is convex, for a polynomial: −min f″, or 0 if f is convex already. */
export function quadraticConvexFrom(f: FunctionInput): number {
  return Math.max(0, -polynomialLandscape(polynomial(f)).polynomial!.leastCurvature);
}
