// At a point of 500 bits, the exact value of a polynomial of degree 200 has 100,000. Few of them decide anything, so
// these functions keep a fixed number of bits after the point, and say how many of the last ones may be wrong.
import { type Dyadic, evaluate, magnitude } from "./dyadic.js";
import { bitLength } from "./exact.js";

/** Truncation pays only where it leaves out most of the digits. */
export const isWorthTruncating = (p: readonly bigint[], x: Dyadic, bits: number): boolean => 3 * bits < -x.e * p.length;

/** A Taylor shift to x makes fewer than n² roundings, and magnifies each by less than (1 + |x|)ⁿ. */
export function lostBits(p: readonly bigint[], x: Dyadic): number {
  const growth = Math.max(magnitude(x), 0) + 1;
  return p.length * growth + 2 * Math.ceil(Math.log2(p.length));
}

/** The first `count` Taylor coefficients of 2^bits·p at x, for x.e < 0. Each is off by less than 2^lostBits. */
export function truncatedTaylor(p: readonly bigint[], x: Dyadic, bits: number, count: number): bigint[] {
  const [up, down] = [BigInt(bits), BigInt(-x.e)];
  const quotient = p.map((c) => c << up);
  const coefficients: bigint[] = [];
  while (coefficients.length < count && quotient.length > 0) {
    for (let k = 1; k < quotient.length; k++) quotient[k] += (quotient[k - 1] * x.m) >> down;
    coefficients.push(quotient.pop()!);
  }
  return coefficients;
}

/** A number that is at least p(x), and exceeds it by less than 2^error. */
export function valueAbove(p: readonly bigint[], x: Dyadic, error: number): Dyadic {
  const lost = lostBits(p, x);
  const bits = Math.max(lost + 1 - error, 0);
  if (!isWorthTruncating(p, x, bits)) return evaluate(p, x);
  return { m: truncatedTaylor(p, x, bits, 1)[0] + (1n << BigInt(lost)), e: -bits };
}

/** p(x) with its true sign, and at least `leadingBits` right. */
export function leadingValue(p: readonly bigint[], x: Dyadic, leadingBits: number): Dyadic {
  const lost = lostBits(p, x);
  for (let bits = lost + leadingBits + Math.abs(x.e) + 32; isWorthTruncating(p, x, bits); bits *= 2) {
    const [m] = truncatedTaylor(p, x, bits, 1);
    if (bitLength(m) > lost + leadingBits + 1) return { m, e: -bits };
  }
  return evaluate(p, x);
}
