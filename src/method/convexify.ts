import { downhill } from "../arithmetic/solve.js";
import { horner } from "../objective/polynomial.js";

function derivative(p: readonly number[]): number[] {
  return p.slice(0, -1).map((a, i) => a * (p.length - 1 - i));
}

/** The radius beyond which the leading term outweighs all the others together. */
function cauchyRadius([leading, ...rest]: readonly number[]): number {
  const sizes = rest.map((a) => Math.abs(a / leading));
  const least = Math.max(0, ...sizes.map((size, k) => size ** (1 / (k + 1))));
  if (least === 0 || least === Infinity) return least;
  const shortfall = (z: number) => 1 - sizes.reduceRight((sum, a) => (sum + a) / z, 0);
  return downhill(shortfall, least, least);
}

/**
 * Theorem 1 for a polynomial f, from its coefficients alone: a t from which μ(·, t) is
 * convex. f′ rises outside [−b, b], and inside it stays within M of f′(0). Beyond ±B
 * it is further off than that, and a window with t ≥ B always has an end there.
 */
export function convexifyingBound(f: readonly number[]): number {
  const terms = derivative(f).slice(0, -1).map(Math.abs); // of f′(x) − f′(0)
  const b = cauchyRadius(derivative(derivative(f)));
  const M = horner([...terms, 0], b);
  const B = cauchyRadius([...terms, M]);
  return B;
}

/**
 * The same for φ: a t with f″ + t ≥ 0. At |x| = r, f″ is at least g(r), which counts
 * every term that can be negative against it. g falls, and then rises for good.
 */
export function quadraticBound(f: readonly number[]): number {
  const g = derivative(derivative(f)).map((a, i, { length }) => {
    if (i === 0 || i === length - 1) return a;
    return i % 2 === 0 ? Math.min(a, 0) : -Math.abs(a);
  });
  return Math.max(0, -horner(g, cauchyRadius(derivative(g))));
}
