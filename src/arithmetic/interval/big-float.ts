// Floating point on BigInt, to any number of bits. Every result is rounded in the direction that the caller names.
import type { Dyadic } from "../dyadic.js";
import { bitLength } from "../exact.js";
import { binarySize, timesPowerOfTwo } from "./rounding.js";

/** The number m·2^e. An infinite e makes it ±∞. */
export type BigFloat = Dyadic;
/** 1 rounds up, and −1 down. */
export type Direction = 1 | -1;

/** Past 2^±this, numbers overflow and underflow. Sums of such exponents are still exact in a double. */
export const EXPONENT_LIMIT = 1e15;

export const ZERO: BigFloat = { m: 0n, e: 0 };
export const ONE: BigFloat = { m: 1n, e: 0 };
export const INFINITY: BigFloat = { m: 1n, e: Infinity };

export const negate = ({ m, e }: BigFloat): BigFloat => ({ m: -m, e });

export function signOf({ m }: BigFloat): number {
  if (m === 0n) return 0;
  return m > 0n ? 1 : -1;
}

/** The number of binary digits of m, or one more. */
function digits(m: bigint): number {
  const size = binarySize(Number(m));
  return size === Infinity ? bitLength(m) : size;
}

/** A k with 2^(k−2) ≤ |a| < 2^k. */
export const sizeOf = ({ m, e }: BigFloat): number => digits(m) + e;

/** m·2^by, rounded to a whole number. */
export function shift(m: bigint, by: number, direction: Direction): bigint {
  return direction < 0 || by >= 0 ? m << BigInt(by) : -(-m << BigInt(by));
}

export function round(m: bigint, e: number, bits: number, direction: Direction): BigFloat {
  if (m === 0n) return ZERO;
  const length = digits(m);
  if (Math.abs(length + e) > EXPONENT_LIMIT + 2) {
    const unit = m > 0n ? 1n : -1n;
    const isOutwards = m > 0n === direction > 0;
    if (e > 0) return { m: unit, e: isOutwards ? Infinity : EXPONENT_LIMIT };
    return isOutwards ? { m: unit, e: -EXPONENT_LIMIT } : ZERO;
  }
  return length > bits ? { m: shift(m, bits - length, direction), e: e + length - bits } : { m, e };
}

export function compare(a: BigFloat, b: BigFloat): number {
  const sign = signOf(a);
  if (sign !== signOf(b) || sign === 0) return sign - signOf(b);
  if (a.e === b.e) return signOf({ m: a.m - b.m, e: 0 });
  const gap = sizeOf(a) - sizeOf(b);
  if (Math.abs(gap) > 2) return sign * gap;
  const e = Math.min(a.e, b.e);
  return signOf({ m: (a.m << BigInt(a.e - e)) - (b.m << BigInt(b.e - e)), e });
}

export const least = (a: BigFloat, b: BigFloat): BigFloat => (compare(a, b) <= 0 ? a : b);
export const greatest = (a: BigFloat, b: BigFloat): BigFloat => (compare(a, b) >= 0 ? a : b);

export function add(a: BigFloat, b: BigFloat, bits: number, direction: Direction): BigFloat {
  if (a.m === 0n || b.e === Infinity) return b;
  if (b.m === 0n || a.e === Infinity) return a;
  if (a.e < b.e) return add(b, a, bits, direction);
  const lastPlace = a.e - b.e > 2 * bits ? sizeOf(a) - bits - 4 : -Infinity;
  if (lastPlace > -Infinity && sizeOf(b) < lastPlace) {
    // Aligning b could take any number of bits, and all that it can do is tip the rounding.
    return signOf(b) === direction ? add(a, { m: BigInt(direction), e: lastPlace }, bits + 4, direction) : a;
  }
  return round((a.m << BigInt(a.e - b.e)) + b.m, b.e, bits, direction);
}

/** As for doubles, 0 × ∞ is 0. */
export const multiply = (a: BigFloat, b: BigFloat, bits: number, direction: Direction): BigFloat =>
  round(a.m * b.m, a.e + b.e, bits, direction);

/** 1/a, for a positive or negative a. */
export function invert(a: BigFloat, bits: number, direction: Direction): BigFloat {
  if (a.e === Infinity) return ZERO;
  const places = bits + digits(a.m);
  const one = 1n << BigInt(places);
  const quotient = one / a.m;
  const fallsShort = signOf(a) === direction && quotient * a.m !== one;
  return round(fallsShort ? quotient + BigInt(direction) : quotient, -places - a.e, bits, direction);
}

export function squareRoot(a: BigFloat, bits: number, direction: Direction): BigFloat {
  if (a.m === 0n || a.e === Infinity) return a;
  const places = 2 * bits + Math.abs(a.e % 2);
  const n = a.m << BigInt(places);
  // Newton's steps fall from any start above the root, and stop at its whole part.
  const dropped = Math.max(0, (digits(n) >> 1) - 40);
  let root = BigInt(Math.ceil(1.000001 * Math.sqrt(Number(n >> BigInt(2 * dropped)))) + 1) << BigInt(dropped);
  for (let next = (root + n / root) >> 1n; next < root; next = (root + n / root) >> 1n) root = next;
  return round(direction > 0 && root * root !== n ? root + 1n : root, (a.e - places) / 2, bits, direction);
}

export function floor(a: BigFloat): BigFloat {
  if (a.e >= 0) return a;
  if (sizeOf(a) < 0) return a.m < 0n ? negate(ONE) : ZERO;
  return { m: shift(a.m, a.e, -1), e: 0 };
}

export function fromDouble(x: number): BigFloat {
  if (!Number.isFinite(x)) return x > 0 ? INFINITY : negate(INFINITY);
  if (Number.isSafeInteger(x)) return { m: BigInt(x), e: 0 };
  const e = binarySize(x) - 53;
  return { m: BigInt(timesPowerOfTwo(x, -e)), e };
}

export function toDouble(a: BigFloat, direction: Direction): number {
  if (a.m <= 0n) return a.m === 0n ? 0 : -toDouble(negate(a), direction > 0 ? -1 : 1);
  const size = bitLength(a.m) + a.e;
  if (size > 1024) return direction > 0 ? Infinity : Number.MAX_VALUE;
  if (size < -1074) return direction > 0 ? Number.MIN_VALUE : 0;
  const e = Math.max(size - 53, -1074);
  return timesPowerOfTwo(Number(shift(a.m, a.e - e, direction)), e);
}

/** The double nearest to a. */
export function toNearestDouble(a: BigFloat): number {
  const [down, up] = [toDouble(a, -1), toDouble(a, 1)];
  if (!Number.isFinite(up - down)) return a.m > 0n ? up : down;
  const twiceMiddle = add(fromDouble(down), fromDouble(up), 64, 1);
  return compare({ m: a.m, e: a.e + 1 }, twiceMiddle) > 0 ? up : down;
}
