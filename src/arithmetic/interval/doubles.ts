import type { Arithmetic } from "./arithmetic.js";
import { fromDouble } from "./big-float.js";
import { atan, exp, log, PI, sinCos } from "./elementary.js";
import {
  absolute,
  addIntervals,
  ENTIRE,
  hull,
  type Interval,
  invert,
  multiplyIntervals,
  negate,
  point,
  square,
} from "./interval.js";
import { above, addDown, addUp, below, binarySize, rootDown, rootUp } from "./rounding.js";

/** A numeral of at most 15 digits is the double that it rounds to, if that is a multiple of 1/1024 with as few. */
function decimal(text: string): Interval {
  const x = Number(text);
  const isExact = text.length <= 15 && (Number.isSafeInteger(x) || (x < 1e5 && Number.isInteger(1024 * x)));
  const hasUnderflowed = x === 0 && /^[0.]*[1-9]/.test(text);
  return isExact && !hasUnderflowed ? point(x) : { lo: Math.max(0, below(x)), hi: above(x) };
}

/** A short decimal if the interval holds one, so that an answer of 2 is not given as 2.0000000000000004. */
function toNumber({ lo, hi }: Interval): number {
  if (lo === hi) return lo + 0;
  const middle = lo / 2 + hi / 2;
  const short = Number(middle.toPrecision(10));
  return lo <= short && short <= hi ? short : middle;
}

/** Those of positive numbers are at the even places, and those of negative numbers between. */
const reciprocals: Interval[] = [];

/** Intervals of doubles: quick, and good to about 15 digits. */
export const DOUBLES: Arithmetic<Interval> = {
  bits: 53,
  zero: point(0),
  one: point(1),
  entire: ENTIRE,
  pi: () => PI,
  from: point,
  reciprocal(k) {
    const slot = k < 0 ? 1 - 2 * k : 2 * k;
    reciprocals[slot] ??= invert(point(k));
    return reciprocals[slot];
  },
  decimal,
  toNumber,
  toDoubles: (a) => a,
  toBig: ({ lo, hi }) => ({ low: fromDouble(lo), high: fromDouble(hi) }),

  add: addIntervals,
  subtract: (a, b) => ({ lo: addDown(a.lo, -b.hi), hi: addUp(a.hi, -b.lo) }),
  multiply: multiplyIntervals,
  negate,
  invert,
  square,
  abs: absolute,
  max: (a, b) => ({ lo: Math.max(a.lo, b.lo), hi: Math.max(a.hi, b.hi) }),
  floor: ({ lo, hi }) => ({ lo: Math.floor(lo), hi: Math.floor(hi) }),
  sqrt: ({ lo, hi }) => ({ lo: rootDown(lo), hi: rootUp(hi) }),
  log,
  exp,
  sinCos,
  atan,

  hull,
  intersect(a, b) {
    const lo = Math.max(a.lo, b.lo);
    const hi = Math.min(a.hi, b.hi);
    return lo <= hi ? { lo, hi } : undefined;
  },
  lower: ({ lo }) => ({ lo, hi: Math.max(lo, -Number.MAX_VALUE) }),
  upper: ({ hi }) => ({ lo: Math.min(hi, Number.MAX_VALUE), hi }),
  middle: ({ lo, hi }) => point(Math.min(hi, Math.max(lo, lo / 2 + hi / 2))),

  sign: ({ lo, hi }) => Number(lo > 0) - Number(hi < 0),
  isBelow: (a, b) => a.hi < b.lo,
  isZero: ({ lo, hi }) => lo === 0 && hi === 0,
  size: ({ lo, hi }) => binarySize(Math.max(-lo, hi)),
  spread: ({ lo, hi }) => binarySize(hi - lo),
};
