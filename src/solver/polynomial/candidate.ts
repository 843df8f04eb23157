// Finds the point that the certificate then judges. A poor guess here costs time, never correctness.
import { horner } from "../../objective/polynomial.js";

/** Highest power first. */
type Coefficients = readonly number[];

/** A window that usually holds the wells, from the mean and the standard deviation of the roots of f′. */
export function firstWindow(a: Coefficients, min: number, max: number): { l: number; r: number } {
  const n = a.length - 1;
  const mean = -a[1] / (n * a[0]);
  const variance = n > 2 ? (n - 2) * (mean * mean - (2 * a[2]) / (n * (n - 1) * a[0])) : 0;
  // Many complex roots cancel in the variance, but not in their geometric mean.
  const typicalSize = n > 10 ? Math.abs(a[n - 1] / (n * a[0])) ** (1 / (n - 1)) : 0;
  // Evenly spaced roots would end here.
  const evenReach = Math.sqrt(Math.abs((3 * variance * (n - 2)) / n));
  const reach = Math.max(evenReach, 1.1 * typicalSize - Math.abs(mean)) || 1;
  return {
    l: min > -Infinity ? min : Math.min(mean, max) - reach,
    r: max < Infinity ? max : Math.max(mean, min) + reach,
  };
}

/**
 * The lowest point of a grid of n steps on [l, r]. The higher end of the window
 * steps inwards until the ends meet, and the lowest point is never the higher end.
 */
export function coarseWalk(a: Coefficients, l: number, r: number, n: number): number {
  const step = (r - l) / n;
  let fl = horner(a, l);
  let fr = horner(a, r);
  for (let left = n; left > 1; left--) {
    if (fl > fr) {
      l += step;
      fl = horner(a, l);
    } else {
      r -= step;
      fr = horner(a, r);
    }
  }
  return fl > fr ? r : l;
}

const MAX_POLISH_STEPS = 60;

/** Goes downhill from x to a local minimiser in [min, max] by Halley's method on f′, at most `stride` at a time. */
export function polish(a: Coefficients, x: number, stride: number, min: number, max: number, count: Count): number {
  let below = -Infinity;
  let above = Infinity;
  for (let i = 0; i < MAX_POLISH_STEPS; i++) {
    count.evaluations++;
    // The Taylor coefficients at x: f, f′, f″/2 and f‴/6.
    let c0 = a[0] * x + a[1];
    let c1 = a[0];
    let c2 = 0;
    let c3 = 0;
    for (let k = 2; k < a.length; k++) {
      c3 = c3 * x + c2;
      c2 = c2 * x + c1;
      c1 = c1 * x + c0;
      c0 = c0 * x + a[k];
    }
    if (c1 > 0) above = x;
    else below = x;
    const denominator = 4 * c2 * c2 - 3 * c1 * c3;
    let step = (-2 * c1 * c2) / denominator;
    const isHalley = c2 > 0 && denominator > 0 && Math.abs(step) <= stride;
    if (!isHalley) {
      step = c1 > 0 ? -stride : stride;
      stride *= 1.5;
    }
    let next = x + step;
    // Each step triples the digits, so the error after a step of 1e-5 is near rounding.
    const isLast = isHalley && Math.abs(step) <= 1e-5 * Math.abs(x);
    if (!isLast && !(below < next && next < above)) next = (below + above) / 2;
    if (next < min) next = min;
    if (next > max) next = max;
    if (isLast || next === x) return next;
    x = next;
  }
  return x;
}

/** A running total of the points at which f was evaluated. */
export interface Count {
  evaluations: number;
}

/** What either half of the certificate proves. */
export interface ProvedMinimum {
  minimizers: number[];
  fx: number;
  /** The true minimum lies between these two. */
  enclosure: [low: number, high: number];
}
