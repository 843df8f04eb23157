import type { BigInterval } from "./big-elementary.js";
import type { Interval } from "./interval.js";

/** Values that agree to this many bits count as equal. */
export const TIE_BITS = 200;

/** Interval arithmetic on intervals of some kind I, so that one proof runs in doubles and in BigInt alike. */
export interface Arithmetic<I = unknown> {
  /** The length of a significand. */
  readonly bits: number;
  readonly zero: I;
  readonly one: I;
  /** The whole line. */
  readonly entire: I;
  pi(): I;
  /** A double, exactly. */
  from(x: number): I;
  /** 1/k for a small whole k. These are kept, as series need the same few again and again. */
  reciprocal(k: number): I;
  /** A decimal numeral such as "1.5e-3", which need not be a binary fraction. */
  decimal(text: string): I;
  /** The double that best stands for a narrow interval. */
  toNumber(a: I): number;
  toDoubles(a: I): Interval;
  toBig(a: I): BigInterval;

  add(a: I, b: I): I;
  subtract(a: I, b: I): I;
  multiply(a: I, b: I): I;
  negate(a: I): I;
  /** The reciprocals of all but zero. */
  invert(a: I): I;
  square(a: I): I;
  abs(a: I): I;
  max(a: I, b: I): I;
  floor(a: I): I;
  /** For an interval with no negative numbers, as is `log`. */
  sqrt(a: I): I;
  log(a: I): I;
  exp(a: I): I;
  sinCos(a: I): [I, I];
  atan(a: I): I;

  hull(a: I, b: I): I;
  intersect(a: I, b: I): I | undefined;
  /** The lower end as an interval of one number. If it is −∞, all the numbers under some very low one. */
  lower(a: I): I;
  upper(a: I): I;
  /** One number near the middle of a bounded interval. */
  middle(a: I): I;

  /** 1 or −1 if every number of the interval has that sign, and otherwise 0. */
  sign(a: I): number;
  /** Whether every number of a is less than every number of b. */
  isBelow(a: I, b: I): boolean;
  /** Whether the interval is zero: exactly in doubles, and to {@link TIE_BITS} places in BigInt. */
  isZero(a: I): boolean;
  /** A k with 2^(k−2) ≤ max |a| < 2^k. */
  size(a: I): number;
  /** The same for the width of the interval. */
  spread(a: I): number;
}

/** About how many leading bits the numbers of an interval share. Its relative width is under 2^(2 − this). */
export function accuracy<I>(A: Arithmetic<I>, a: I): number {
  const spread = A.spread(a);
  return Number.isFinite(spread) ? A.size(a) - spread : -spread;
}

export const meets = <I>(A: Arithmetic<I>, a: I, b: I): boolean => !A.isBelow(a, b) && !A.isBelow(b, a);

export const divide = <I>(A: Arithmetic<I>, a: I, b: I): I => A.multiply(a, A.invert(b));

/** a^n for a whole n, by squaring. */
export function wholePower<I>(A: Arithmetic<I>, a: I, n: number): I {
  if (n < 0) return A.invert(wholePower(A, a, -n));
  if (n < 2) return n === 0 ? A.one : a;
  if (n % 2 === 0) return wholePower(A, A.square(a), n / 2);
  const odd = (b: I) => A.multiply(b, wholePower(A, b, n - 1));
  // An odd power increases. Across zero, its ends are tighter than the product.
  const crossesZero = A.sign(a) === 0 && A.sign(A.lower(a)) < 0 && A.sign(A.upper(a)) > 0;
  return crossesZero ? A.hull(odd(A.lower(a)), odd(A.upper(a))) : odd(a);
}
