import { accurateRise, type LazyPolynomial } from "../objective/evaluate.js";
import { sample, withDips } from "../landscape/sampling.js";
import { evenlySpaced, leastBy, reach, solve } from "../arithmetic/solve.js";
import type { Regularization } from "../regularize/regularization.js";

/** The first of the points at which the polynomial is lowest. */
export function lowestOf(p: LazyPolynomial, points: readonly number[]): number {
  return points.reduce((best, x) => (accurateRise(p, best, x) < 0 ? x : best));
}

/** The lowest local minimiser of a regularised function at t, sought around and between the given landmarks. */
export function lowestValley(regularized: Regularization, t: number, landmarks: readonly number[]): number {
  const slope = (x: number) => regularized.dx(x, t);
  const marks = [...landmarks].sort((a, b) => a - b);
  const [first, last] = [marks[0], marks[marks.length - 1]];
  const step = (last - first + 1e-6 * Math.abs(first)) / 64 || 1e-6;
  marks.unshift(reach((x) => slope(x) <= 0, first, -step));
  marks.push(reach((x) => slope(x) >= 0, last, step));
  const perGap = Math.max(4, Math.ceil(512 / marks.length));
  const grid = marks.slice(1).flatMap((to, i) => evenlySpaced(marks[i], to, perGap));
  const samples = withDips(slope, sample(slope, grid));
  const valleys = samples.flatMap(({ x, y }, i) => {
    if (y < 0 || (i > 0 && samples[i - 1].y >= 0)) return [];
    return [y === 0 ? x : solve(slope, samples[i - 1].x, x)];
  });
  return valleys.length === 1 ? valleys[0] : leastBy(valleys, (x) => regularized.value(x, t));
}
