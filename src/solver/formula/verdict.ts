import type { Arithmetic } from "../../arithmetic/interval/arithmetic.js";

export type Verdict = "no minimiser" | "constant" | "convex" | "undecided";

/**
 * What enclosures of f′ and f″ say of a box. Either is absent if f may not have it.
 * The bounds of the whole interval are candidates anyway, and do not count here.
 */
export function verdictOn<I>(A: Arithmetic<I>, slope?: I, curvature?: I): Verdict {
  if (slope === undefined) return "undecided";
  // f is monotonic, so from every point of the box it falls to one side.
  if (A.sign(slope) !== 0) return "no minimiser";
  if (curvature === undefined) return "undecided";
  // Where f′ is zero, f has a local maximum.
  if (A.sign(curvature) < 0) return "no minimiser";
  // f′ has at most one zero, which Newton's method will find.
  if (A.sign(curvature) > 0) return "convex";
  const isExactlyZero = A.size(slope) === -Infinity;
  return isExactlyZero ? "constant" : "undecided";
}
