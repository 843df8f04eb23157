import { toNumber } from "../arithmetic/dyadic.js";
import { toDyadic } from "../arithmetic/exact.js";
import { lazyPolynomial, type LazyPolynomial, recentre } from "./evaluate.js";
import type { Polynomial } from "./polynomial.js";

/** The slope (p(x + t) − p(x − t))/2t of a chord of p, with its derivatives by x and by t. */
export interface ChordSlope {
  slope: number;
  byX: number;
  byT: number;
}

/** Horner's rule for p(x ± t) = even ± t·odd. It never divides by t, so nothing cancels as t → 0. */
export function chordInDoubles(coefficients: readonly number[], x: number, t: number): ChordSlope {
  const square = t * t;
  let even = 0;
  let odd = 0;
  let evenByX = 0;
  let oddByX = 0;
  let oddByT = 0;
  for (let i = 0; i < coefficients.length; i++) {
    const lastEvenByX = evenByX;
    const lastEven = even;
    oddByT = oddByT * x + oddByX;
    evenByX = evenByX * x + even + square * oddByX;
    oddByX = oddByX * x + odd + lastEvenByX;
    even = even * x + square * odd + coefficients[i];
    odd = odd * x + lastEven;
  }
  return { slope: odd, byX: oddByX, byT: oddByT * t };
}

/** The same rule in whole numbers, after x and t are scaled by a power of two. */
function exactly(p: LazyPolynomial, at: number, halfWidth: number): ChordSlope {
  const { numerators, denominator } = p.exact();
  const parts = [toDyadic(at), toDyadic(halfWidth)];
  const shift = Math.max(parts[0].shift, parts[1].shift);
  const [x, t] = parts.map((part) => part.numerator << BigInt(shift - part.shift));
  const square = t * t;
  let [even, odd, evenByX, oddByX, oddByT] = [0n, 0n, 0n, 0n, 0n];
  numerators.forEach((a, i) => {
    oddByT = oddByT * x + oddByX;
    [evenByX, oddByX] = [evenByX * x + even + square * oddByX, oddByX * x + odd + evenByX];
    [even, odd] = [even * x + square * odd + (a << BigInt(shift * i)), odd * x + even];
  });
  const round = (m: bigint, order: number) => toNumber({ m, e: -shift * (numerators.length - 1 - order) }, denominator);
  return { slope: round(odd, 1), byX: round(oddByX, 2), byT: round(oddByT * t, 2) };
}

/** Whether a result in doubles will do, given an estimate of its errors. */
export type Accuracy = (result: ChordSlope, error: ChordSlope) => boolean;

/** The chords of p: in doubles where those are accurate enough, and otherwise exact. */
export function chordsOf(p: Polynomial): (x: number, t: number, isEnough: Accuracy) => ChordSlope {
  const { origin, centred } = recentre(p);
  const prepare = (q: Polynomial, origin: number) => ({
    origin,
    coefficients: q.coefficients,
    errors: q.coefficients.map((a) => 2 * Number.EPSILON * Math.abs(a)),
  });
  const lazy = lazyPolynomial(p.coefficients, () => p.exact());
  const near = prepare(centred, origin);
  const far = origin === 0 ? near : prepare(p, 0);
  return (x, t, isEnough) => {
    const form = Math.abs(x - origin) < Math.abs(x) ? near : far;
    const result = chordInDoubles(form.coefficients, x - form.origin, t);
    const error = chordInDoubles(form.errors, Math.abs(x - form.origin), Math.abs(t));
    return isEnough(result, error) || !Number.isFinite(x + t) ? result : exactly(lazy, x, t);
  };
}
