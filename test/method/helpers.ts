import { expect } from "vitest";

/** Closeness relative to `scale`, which is the expected value unless given. */
export function expectNear(actual, expected, tolerance = 1e-13, scale = Math.abs(expected)) {
  expect(Math.abs(actual - expected), `${actual} is not near ${expected}`).toBeLessThanOrEqual(tolerance * scale);
}

export const refusal = (code) => expect.objectContaining({ name: "SteklovError", code });

export const valueOf = (coefficients, x) => coefficients.reduce((sum, a) => sum * x + a, 0);

/** The monic polynomial without a constant term that has these critical points. */
export function withCriticalPoints(points) {
  let slope = [points.length + 1];
  for (const root of points) slope = [...slope, 0].map((a, i) => a - root * (slope[i - 1] ?? 0));
  return [...slope.map((a, i) => a / (slope.length - i)), 0];
}

export const slopeAt = (points, x) => points.reduce((product, root) => product * (x - root), points.length + 1);

export function chebyshev(degree) {
  let [before, last] = [[1], [1, 0]];
  for (let n = 1; n < degree; n++) [before, last] = [last, [...last, 0].map((a, i) => 2 * a - (before[i - 2] ?? 0))];
  return last;
}

export const wavy = (x) => 0.06 * x * x + Math.sin(3 * x);
export const wavySlope = (x) => 0.12 * x + 3 * Math.cos(3 * x);
export const WAVY_MINIMIZER = -0.5167088338786932;

export const grid = (a, b, steps) => Array.from({ length: steps + 1 }, (_, i) => a + ((b - a) * i) / steps);
