// What f shows at the two ends of a window, and just ahead of them.
import { solve } from "../arithmetic/solve.js";
import { slopeNearby } from "./differences.js";
import type { Objective } from "./objective.js";
import type { Terrain } from "./terrain.js";

/** f and f′ at one end of the window. */
export type End = { value: number; slope: number };

/**
 * f′ as a function of x and of a step. Where f′ is not known, it is one central difference over about that step, or
 * over a longer one if rounding would drown it. A step of 0 asks for the best that `room` allows.
 */
function slopeWithin({ value: f, derivative }: Objective): (x: number, step: number, room: number) => number {
  if (derivative) return (x) => derivative(x);
  return (x, step, room) => {
    if (step === 0) return slopeNearby(f, x, room);
    for (let h = Math.max(step, 1e-14 * Math.abs(x)); ; h *= 8) {
      const [left, right] = [f(x - h), f(x + h)];
      const isClear = Math.abs(right - left) > 1e-9 * Math.abs(right);
      if (isClear || h > 50 * step) return (right - left) / (x + h - (x - h));
    }
  };
}

/** Whether the two slopes differ by rounding alone, as seen in steps of this length. */
function isSameSlope(left: End, right: End, step: number, isEstimate: boolean): boolean {
  const [gap, size] = [Math.abs(right.slope - left.slope), Math.abs(left.slope)];
  if (gap < (isEstimate && step > 0 ? 1e-9 : 1e-14) * size) return true;
  // Where f hardly changes in a step, its rounding decides where the ends stand.
  const rounding = 64 * Number.EPSILON * Math.abs(left.value);
  return size * step < 1e6 * rounding && gap < Math.min(rounding / step, size / 100) && step > 0;
}

/** The ends x − t and x + t, sharp enough for a step of this length. */
export function endsOf(f: Objective): (x: number, t: number, step: number) => [End, End] {
  const slopeAt = slopeWithin(f);
  return (x, t, step) => {
    const end = (z: number) => ({ value: f.value(z), slope: slopeAt(z, step / 1000, t / 16) });
    const [left, right] = [end(x - t), end(x + t)];
    // Rounding must not make a fold.
    if (isSameSlope(left, right, step, !f.derivative)) right.slope = left.slope;
    return [left, right];
  };
}

/** How far an end can go, within about `reach`, while f climbs (`climb` = 1) or sinks (−1). */
export function lookAhead(
  f: Terrain,
  end: number,
  reach: number,
  climb: number,
  t: number,
): { x: number; isTurn: boolean } {
  const isLevel = (distance: number) => f.rise(end, end + distance) === 0;
  while (Math.abs(reach) < t / 8 && isLevel(reach / 4)) reach *= 2;
  const far = end + reach;
  const rise = climb * f.rise(end, far);
  if (rise < 0 || (rise > 0 && climb * reach * f.slope(far, t / 16) < 0)) {
    const x = f.turningPoint(end, far, climb);
    if (rise < 0 || climb * f.rise(x, far) < 0) return { x, isTurn: true };
  }
  return { x: far, isTurn: false };
}

/** The point between `from` and `to` at which f is as high as at `target`. */
export function levelWith(f: Terrain, target: number, from: number, to: number, climb: number): number {
  if (f.rise(target, to) === 0) return to;
  const tolerance = 1e-10 * Math.abs(to - from);
  return solve((x) => climb * f.difference(target, x), from, to, { tolerance });
}
