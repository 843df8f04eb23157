import { requireFinite } from "../error.js";
import { downhill } from "../arithmetic/solve.js";
import { depress } from "../objective/depress.js";
import type { FunctionInput } from "../objective/objective.js";
import type { Point } from "./valley.js";

/**
 * Lemma 3 (Curvature). The sign of f(x1) − f(x2) at two critical points of a quartic,
 * from f″ alone: the point of greater curvature is the lower. At points that are not
 * critical the answer means nothing.
 */
export function compareByCurvature(f: FunctionInput, x1: number, x2: number): number {
  requireFinite({ x1, x2 });
  const { a2, shift } = depress(f);
  const curvature = (x: number) => 12 * (x - shift) ** 2 + 2 * a2;
  return Math.sign(curvature(x2) - curvature(x1));
}

/**
 * Lemma 4 (Sign). The sign of x* − shift for the global minimiser x*: that of −a1.
 * It is 0 when f is symmetric.
 */
export function minimizerSign(f: FunctionInput): number {
  const { a1 } = depress(f);
  return a1 === 0 ? 0 : -Math.sign(a1);
}

/**
 * Lemma 4. A lower bound on |x* − shift|: √(−a2/6), where f″ vanishes, or 0 when f is
 * convex.
 */
export function minimizerBound(f: FunctionInput): number {
  const { a2 } = depress(f);
  return Math.sqrt(Math.max(0, -a2 / 6));
}

/**
 * Lemma 5. The least t0 at which μ(·, t0) is convex, and its minimiser x0.
 * A convex quartic has t0 = 0, and x0 is the one zero of f′.
 */
export function convexifyingStart(f: FunctionInput): { t0: number; x0: number } {
  const { a2, a1, shift } = depress(f);
  const z0 = -Math.cbrt(a1 / 4);
  if (a2 < 0) return { t0: Math.sqrt(-a2 / 2), x0: shift + z0 };
  const slope = (z: number) => 4 * z ** 3 + 2 * a2 * z + a1;
  return { t0: 0, x0: shift + downhill(slope, 0, Math.abs(z0)) };
}

/** Lemma 6 (Flatness). The one point with t ≥ 0 at which μx = μxx = 0, if any. */
export function flatPoint(f: FunctionInput): Point | undefined {
  const { a2, a1, shift } = depress(f);
  const excess = 3 * Math.cbrt(a1) ** 2 + 2 * a2;
  if (excess > 0) return undefined;
  return { x: shift + Math.cbrt(a1) / 2, t: Math.sqrt(Math.abs(excess)) / 2 };
}

/** Lemma 7. The discriminant Δ = −16(8a2³ + 27a1²) of f′, for the depressed form. */
export function discriminant(f: FunctionInput): number {
  const { a2, a1 } = depress(f);
  return 0 - 16 * (8 * a2 ** 3 + 27 * a1 ** 2);
}

/** Lemma 7 (Quasi-convexity). Whether the quartic has a single well: Δ ≤ 0. */
export function isQuasiConvex(f: FunctionInput): boolean {
  const { a2, a1 } = depress(f);
  // Δ has the same sign at every scale of x. A power of two near the size of x
  // keeps the cube in range, exactly.
  const unit = 2 ** Math.round(Math.log2(Math.abs(a2) || 1) / 2);
  return 8 * (a2 / unit / unit) ** 3 + 27 * (a1 / unit / unit / unit) ** 2 >= 0;
}

/** Proposition 4. The least t from which μ(·, t) is quasi-convex. */
export function quasiConvexThreshold(f: FunctionInput): number {
  const { a2, a1 } = depress(f);
  return Math.sqrt(Math.max(0, -(3 * Math.cbrt(a1) ** 2 + 2 * a2))) / 2;
}
