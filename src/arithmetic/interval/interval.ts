import { addDown, addUp, invertDown, invertUp, multiplyDown, multiplyUp } from "./rounding.js";

/**
 * The real numbers from `lo` to `hi`; either end may be infinite. An operation on intervals rounds outwards, so that
 * its result holds the exact result for every choice of numbers from its operands.
 */
export interface Interval {
  readonly lo: number;
  readonly hi: number;
}

export const ENTIRE: Interval = { lo: -Infinity, hi: Infinity };

export const point = (x: number): Interval => ({ lo: x, hi: x });

export const negate = (a: Interval): Interval => ({ lo: -a.hi, hi: -a.lo });

/** The least sum comes from the two lower ends, and the greatest from the upper. */
export function addIntervals(a: Interval, b: Interval): Interval {
  return { lo: addDown(a.lo, b.lo), hi: addUp(a.hi, b.hi) };
}

/** The extremes are among the four products of ends, and the signs say which. */
export function multiplyIntervals(a: Interval, b: Interval): Interval {
  if (a.lo >= 0) {
    const lo = multiplyDown(b.lo >= 0 ? a.lo : a.hi, b.lo);
    const hi = multiplyUp(b.hi >= 0 ? a.hi : a.lo, b.hi);
    return { lo, hi };
  }
  if (a.hi <= 0) {
    const lo = multiplyDown(b.hi >= 0 ? a.lo : a.hi, b.hi);
    const hi = multiplyUp(b.lo >= 0 ? a.hi : a.lo, b.lo);
    return { lo, hi };
  }
  if (b.lo >= 0 || b.hi <= 0) return multiplyIntervals(b, a);
  const lo = Math.min(multiplyDown(a.lo, b.hi), multiplyDown(a.hi, b.lo));
  const hi = Math.max(multiplyUp(a.lo, b.lo), multiplyUp(a.hi, b.hi));
  return { lo, hi };
}

/** The reciprocals of all but zero. */
export function invert({ lo, hi }: Interval): Interval {
  if (lo > 0 || hi < 0) return { lo: invertDown(hi), hi: invertUp(lo) };
  if (lo === 0 && hi > 0) return { lo: invertDown(hi), hi: Infinity };
  if (hi === 0 && lo < 0) return { lo: -Infinity, hi: invertUp(lo) };
  return ENTIRE;
}

export function absolute(a: Interval): Interval {
  if (a.lo >= 0) return a;
  return a.hi <= 0 ? negate(a) : { lo: 0, hi: Math.max(-a.lo, a.hi) };
}

/** Tighter than a × a, which lets the two factors differ: [−1, 1] × [−1, 1] is [−1, 1], but no square is negative. */
export function square(a: Interval): Interval {
  const { lo, hi } = absolute(a);
  return { lo: multiplyDown(lo, lo), hi: multiplyUp(hi, hi) };
}

export const hull = (a: Interval, b: Interval): Interval => ({ lo: Math.min(a.lo, b.lo), hi: Math.max(a.hi, b.hi) });
