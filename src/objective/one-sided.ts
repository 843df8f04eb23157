import { GROWTH, interpolate } from "./differences.js";
import type { RealFunction } from "./objective.js";

/** The number of steps that one extrapolation uses. */
const DEPTH = 7;

/** A slope, with an estimate of its error. */
export interface Estimate {
  slope: number;
  error: number;
}

/**
 * f′ at `end`, from values between it and `other` alone. Difference quotients are extrapolated to a step of 0, and the
 * step grows until truncation error, or a kink, outweighs the rounding and `noise` of f. The slope is infinite where
 * the quotients grow without bound as the step shrinks, as for √x at 0.
 */
export function slopeFromInside(f: RealFunction, end: number, other: number, noise: number): Estimate {
  const [value, width] = [f(end), other - end];
  const steps: number[] = [];
  const quotients: number[] = [];
  let best: Estimate = { slope: NaN, error: Infinity };
  let last = { slope: NaN, change: NaN };
  for (let share = Math.max(1e-30, 1e-14 * Math.abs(end / width)); share < 1; share *= GROWTH) {
    const x = end + share * width;
    const quotient = (f(x) - value) / (x - end);
    if (!Number.isFinite(quotient)) break;
    steps.push((x - end) / width);
    quotients.push(quotient);
    const nodes = steps.slice(-DEPTH);
    const uncertainty = noise + Number.EPSILON * (Math.abs(value) + Math.abs(end * quotient));
    const rounding = uncertainty / Math.abs(nodes[0] * width) + Number.EPSILON * Math.abs(quotient);

    const [slope] = interpolate(nodes, quotients.slice(-DEPTH));
    const change = Math.abs(slope - last.slope);
    const error = change + last.change + rounding; // two changes in a row, as one may be small by chance
    if (error > 1e3 * best.error) return best;
    if (error < best.error) best = { slope, error };
    last = { slope, change };
  }
  // Noise also spoils the estimates, but does not move the quotients one way over four decades of steps.
  const run = quotients.slice(-16);
  const isSteady = run.length === 16 && run.slice(1).every((q, i) => Math.sign(run[0]) * (run[i] - q) > 0);
  const isSingular = isSteady && best.error > 1e-3 * Math.abs(best.slope) && Math.abs(run[0]) > Math.abs(best.slope);
  return isSingular ? { slope: Infinity * run[0], error: 0 } : best;
}
