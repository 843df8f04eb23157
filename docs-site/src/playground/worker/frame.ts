// Chooses the part of the plane that the pictures show.
import { max, quantile, range } from "d3-array";
import { criticalPoints, type Formula, type Polynomial } from "steklov";
import type { Answer, Spot } from "../types";
import { attempt } from "./attempt";

export type Interval = [number, number];

export interface Frame {
  x: Interval;
  y: Interval;
  bounds: Interval;
  f(x: number): number;
  /** The place in the unit square of the point (x, f(x)). */
  onGraph(x: number): Spot;
}

/** With more critical points than this in sight, the wells could not be told apart. */
const MOST_LANDMARKS = 19;

export const evenly = ([a, b]: Interval, steps: number): number[] =>
  range(steps + 1).map((i) => a * (1 - i / steps) + b * (i / steps));

export const fraction = ([a, b]: Interval, value: number): number => (value - a) / (b - a);

/** The critical points. A polynomial with only one shows its shape at its inflections. */
function bends(text: string, polynomial?: Polynomial): number[] {
  const points = criticalPoints(text);
  return points.length === 1 && polynomial && polynomial.degree > 2 ? criticalPoints(polynomial.derivative()) : points;
}

/** The minimisers, the critical points nearest to them, and the bounds. */
function landmarks(text: string, { polynomial, value }: Formula, { minimizers }: Answer, bounds: Interval): Interval {
  const found = bounds.every(Number.isFinite) ? [] : attempt(() => bends(text, polynomial));
  const distance = (x: number): number => Math.abs(x - minimizers[0]);
  const nearest = (found instanceof Error ? [] : found)
    .filter((x) => bounds[0] <= x && x <= bounds[1])
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MOST_LANDMARKS);
  // A pole at the only bound would fill the picture.
  const ends = bounds.filter((x) => Number.isFinite(x) && (bounds.every(Number.isFinite) || Number.isFinite(value(x))));
  const points = [minimizers[0], minimizers.at(-1)!, ...nearest, ...ends];
  return [Math.min(...points), Math.max(...points)];
}

export function frameOf(text: string, formula: Formula, answer: Answer, bounds: Interval): Frame {
  const f = (x: number): number => (bounds[0] <= x && x <= bounds[1] ? formula.value(x) : NaN);
  const [first, last] = landmarks(text, formula, answer, bounds);
  const rises = (interval: Interval): number[] =>
    evenly(interval, 400)
      .map((x) => f(x) - answer.fx)
      .filter(Number.isFinite);
  // One well, or a plateau, has no width of its own.
  const hasRelief = last > first && rises([first, last]).some((rise) => rise > 0);
  const span = hasRelief ? last - first : Math.max(4, last - first, 1e-3 * Math.abs(first));

  // A pole must not flatten the rest, so the highest samples may leave the frame.
  const inner = rises(hasRelief ? [first, last] : [first - span / 3, last + span / 3]);
  // Nor must the steep walls of a lone well, as in x^300, or a pole at a bound.
  const walls =
    hasRelief && [first, last].map(f).every(Number.isFinite) ? Infinity : 10 * (quantile(inner, 0.5) || Infinity);
  const hills = Math.min(max(inner) ?? 0, 4 * (quantile(inner, 0.75) || Infinity), walls);
  const headroom = bounds.every(Number.isFinite) ? 1.1 : 1.7;
  // Where f is flat, or rounding hides every rise, any height will do.
  const height = hills > 0 ? Math.max(headroom * hills, 1e-11 * Math.abs(answer.fx)) : Math.abs(answer.fx) || 1;

  /** Goes out from a landmark until f leaves by the top, and a little further. */
  const edge = (from: number, direction: number): number => {
    // The landmark itself is left out, as it may be a hole.
    const outwards = evenly([from, from + 0.6 * direction * span], 200).slice(1);
    return (outwards.find((x) => !(f(x) - answer.fx <= height)) ?? outwards.at(-1)!) + 0.04 * direction * span;
  };
  const x: Interval = [edge(first, -1), edge(last, 1)];
  const y: Interval = [answer.fx - 0.08 * height, answer.fx + height];
  return { x, y, bounds, f, onGraph: (at) => [fraction(x, at), fraction(y, f(at))] };
}
