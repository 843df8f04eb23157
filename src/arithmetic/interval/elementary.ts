// JavaScript promises no accuracy for Math.exp, Math.log or Math.sin. These series use only +, −, × and ÷, and each
// comes with a bound on its error, counted in units u = 2⁻⁵³ of one rounding.
import { addIntervals, hull, type Interval, invert, negate, point } from "./interval.js";
import { above, below, binarySize, timesPowerOfTwo } from "./rounding.js";

const U = Number.EPSILON / 2;

/** Math.PI is the double just under π. */
export const PI: Interval = { lo: Math.PI, hi: above(Math.PI) };
const HALF_PI: Interval = { lo: PI.lo / 2, hi: PI.hi / 2 };

// Each constant is a sum of parts. All but the last are short, so that their multiples by k are exact.
const [LN2_HEAD, LN2_TAIL] = [0.6931471803691238, 1.9082149292705877e-10];
const [HALF_PI_HEAD, HALF_PI_MIDDLE, HALF_PI_TAIL] = [1.570796012878418, 3.139164164167596e-7, 6.223372171896613e-14];
/** Up to here the number of quarter turns has at most 31 bits. */
const LARGEST_ANGLE = 3e9;

const factorial = (n: number): number => (n === 0 ? 1 : n * factorial(n - 1));
const coefficients = (length: number, term: (k: number) => number) => Float64Array.from({ length }, (_, k) => term(k));
const EXP = coefficients(15, (k) => 1 / factorial(k));
const SIN = coefficients(9, (k) => 1 / factorial(2 * k + 1));
const COS = coefficients(10, (k) => 1 / factorial(2 * k));
const ATANH = coefficients(12, (k) => 1 / (2 * k + 1));

function sumSeries(series: Float64Array, z: number): number {
  let sum = 0;
  for (let k = series.length - 1; k >= 0; k--) sum = sum * z + series[k];
  return sum;
}

const around = (y: number, error: number): Interval => ({ lo: below(y - error), hi: above(y + error) });

/** Encloses e^x, as 2^k e^r with |r| < 0.35. */
function encloseExp(x: number): Interval {
  if (x === 0) return point(1);
  if (x > 709.78) return { lo: 1.79e308, hi: Infinity };
  if (x < -708) return { lo: 0, hi: 3.4e-308 };
  const k = Math.round(x / Math.LN2);
  const r = x - k * LN2_HEAD - k * LN2_TAIL;
  const y = sumSeries(EXP, r);
  // Rounding costs under 5u of y, and the terms past r¹⁴/14! under u/100.
  const { lo, hi } = around(y, 6 * U * y);
  return { lo: timesPowerOfTwo(lo, k), hi: timesPowerOfTwo(hi, k) };
}

/** Encloses log x, as k log 2 + 2 atanh z with x = 2^k (1 + z)/(1 − z) and |z| < 0.172. */
function encloseLog(x: number): Interval {
  if (x === 1) return point(0);
  if (x === 0) return { lo: -Infinity, hi: -744 };
  if (x === Infinity) return { lo: 709, hi: Infinity };
  let k = binarySize(x);
  if (timesPowerOfTwo(x, -k) < Math.SQRT1_2) k--;
  const m = timesPowerOfTwo(x, -k);
  const z = (m - 1) / (m + 1);
  const logM = 2 * z * sumSeries(ATANH, z * z);
  const y = k * LN2_HEAD + (k * LN2_TAIL + logM);
  // Rounding costs 2u in z, under 2u in the series, and u in each of the last three steps. The rest is under u/100.
  return around(y, U * (7 * Math.abs(logM) + 2 * Math.abs(y)));
}

/** Encloses atan x by Euler's series, whose terms have one sign and at least halve. */
function encloseAtan(x: number): Interval {
  if (x === 0) return point(0);
  if (x < 0) return negate(encloseAtan(-x));
  if (x > 1) {
    const { lo, hi } = invert(point(x));
    return addIntervals(HALF_PI, negate(hull(encloseAtan(lo), encloseAtan(Math.min(hi, 1)))));
  }
  const ratio = (x * x) / (1 + x * x);
  let sum = 1;
  for (let k = 60; k > 0; k--) sum = 1 + ((2 * k) / (2 * k + 1)) * ratio * sum;
  const y = (x / (1 + x * x)) * sum;
  // Rounding costs under 7u in the sum and 4u outside it. The terms left out are under u/100.
  return around(y, 12 * U * y);
}

const increasing =
  (enclose: (x: number) => Interval) =>
  ({ lo, hi }: Interval): Interval =>
    lo === hi ? enclose(lo) : { lo: enclose(lo).lo, hi: enclose(hi).hi };

export const exp: (a: Interval) => Interval = increasing(encloseExp);
/** For an interval with no negative numbers. */
export const log: (a: Interval) => Interval = increasing(encloseLog);
export const atan: (a: Interval) => Interval = increasing(encloseAtan);

/** An angle as `turns` quarter turns and a `rest`, with its sine and cosine. `doubt` bounds the error of the rest. */
function readAngle(x: number) {
  const turns = Math.round(x * (2 / Math.PI));
  const rest = x - turns * HALF_PI_HEAD - turns * HALF_PI_MIDDLE - turns * HALF_PI_TAIL;
  const doubt = turns === 0 ? 0 : 3 * U * Math.abs(rest) + 1e-28 * Math.abs(turns);
  const sine = rest * sumSeries(SIN, -rest * rest);
  const cosine = sumSeries(COS, -rest * rest);
  const [isOdd, sign] = [(turns & 1) === 1, turns & 2 ? -1 : 1];
  const sin = sign * (isOdd ? cosine : sine);
  const cos = sign * (isOdd ? -sine : cosine);
  return { turns, rest, doubt, sin, cos };
}

/** With |rest| < 0.79, rounding costs under 4u of either series, and the terms left out under u/100. */
function spanning(a: number, b: number, doubtA: number, doubtB: number, hasTrough: boolean, hasPeak: boolean) {
  const errorA = 5 * U * Math.abs(a) + doubtA;
  const errorB = 5 * U * Math.abs(b) + doubtB;
  const lo = hasTrough ? -1 : Math.max(-1, below(Math.min(a - errorA, b - errorB)));
  const hi = hasPeak ? 1 : Math.min(1, above(Math.max(a + errorA, b + errorB)));
  return { lo, hi };
}

const WAVE: Interval = { lo: -1, hi: 1 };

/** The sine and the cosine. Each lies between its values at the ends, unless a peak or a trough comes between. */
export function sinCos({ lo, hi }: Interval): [Interval, Interval] {
  if (lo === 0 && hi === 0) return [point(0), point(1)];
  if (hi - lo > 7 || lo < -LARGEST_ANGLE || hi > LARGEST_ANGLE) return [WAVE, WAVE];
  const a = readAngle(lo);
  const b = lo === hi ? a : readAngle(hi);
  const first = a.rest > a.doubt ? a.turns + 1 : a.turns;
  const last = b.rest < -b.doubt ? b.turns - 1 : b.turns;
  const passes = (quarter: number) => first + ((quarter - first) & 3) <= last;
  return [
    spanning(a.sin, b.sin, a.doubt, b.doubt, passes(3), passes(1)),
    spanning(a.cos, b.cos, a.doubt, b.doubt, passes(2), passes(0)),
  ];
}
