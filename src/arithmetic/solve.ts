import { SteklovError } from "../error.js";

export type RealFunction = (x: number) => number;

/** Enough halvings or doublings to cross the whole range of doubles. */
const MAX_HALVINGS = 2200;

interface SolveOptions {
  /** The derivative of g. Without it, secants stand in. */
  slope?: RealFunction;
  guess?: number;
  /** A step this short is the last. The default is full precision. */
  tolerance?: number;
}

/**
 * A zero of g between `below`, where g ≤ 0, and `above`, where g ≥ 0; either may be the larger. This is Newton's
 * method, with bisection whenever a step would leave the bracket or gain too little, so it cannot diverge.
 */
export function solve(g: RealFunction, below: number, above: number, options: SolveOptions = {}): number {
  const { slope, tolerance = 0 } = options;
  // Trying 0 first finds a zero there exactly, which no relative tolerance would.
  let x = options.guess ?? (below < 0 !== above < 0 ? 0 : below / 2 + above / 2);
  let lastX = NaN;
  let lastY = NaN;
  let lastStep = Infinity;
  let earlierStep = Infinity;
  for (let i = 0; i < 2 * MAX_HALVINGS; i++) {
    const y = g(x);
    if (y === 0) break;
    if (y < 0) below = x;
    else above = x;
    const gradient = slope ? slope(x) : (y - lastY) / (x - lastX);
    let next = Number.isFinite(gradient) ? x - y / gradient : NaN;
    const isInside = (next > Math.min(below, above) && next < Math.max(below, above)) || (slope && next === x);
    if (!isInside || Math.abs(next - x) > earlierStep / 2) next = below / 2 + above / 2;
    earlierStep = lastStep;
    lastStep = Math.abs(next - x);
    if (lastStep <= tolerance || next === below || next === above) return next;
    lastX = x;
    lastY = y;
    x = next;
  }
  return x;
}

/**
 * The first zero of `slope` that lies downhill from x. The steps start at `step` and grow slowly, so that they seldom
 * pass a whole well.
 */
export function downhill(slope: RealFunction, x: number, step: number, curvature?: RealFunction): number {
  const floor = floorDownhill(slope, x, step, curvature);
  if (floor !== undefined) return floor;
  throw new SteklovError("unbounded", `There is no valley downhill from x = ${x}: the ground falls without end.`);
}

/** As {@link downhill}, but undefined if the ground falls without end. */
export function floorDownhill(
  slope: RealFunction,
  x: number,
  step: number,
  curvature?: RealFunction,
): number | undefined {
  const side = -Math.sign(slope(x));
  if (side === 0) return x;
  const least = Math.max(step / 64, Number.EPSILON * Math.abs(x), 1e-300);
  for (step = Math.max(step, least); Number.isFinite(x + side * step); step *= 1.5) {
    const next = x + side * step;
    const ahead = side * slope(next);
    if (ahead >= 0) return solve(slope, Math.min(x, next), Math.max(x, next), { slope: curvature });
    x = next;
    // Where the ground is levelling out, Newton's method tells how near the floor may be.
    const toFloor = curvature ? -ahead / curvature(x) : NaN;
    if (toFloor > 0) step = Math.min(step, Math.max(0.75 * toFloor, least, Number.EPSILON * Math.abs(x)));
  }
  return undefined;
}

/** √(a² + b²). Math.hypot is many times slower, so it is kept for squares that leave the range of doubles. */
export function norm(a: number, b: number): number {
  const square = a * a + b * b;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(a, b);
}

/** A local minimiser of g between a and b, by golden-section search. */
export function goldenSection(g: RealFunction, a: number, b: number, steps: number = 75): number {
  const ratio = (3 - Math.sqrt(5)) / 2;
  let x = a + ratio * (b - a);
  let least = g(x);
  for (let i = 0; i < steps; i++) {
    const probe = Math.abs(b - x) > Math.abs(x - a) ? x + ratio * (b - x) : x + ratio * (a - x);
    const value = g(probe);
    const isTowardsB = (probe - x) * Math.sign(b - a) > 0;
    if (value < least) [a, b, x, least] = isTowardsB ? [x, b, probe, value] : [a, x, probe, value];
    else if (isTowardsB) b = probe;
    else a = probe;
  }
  return x;
}

/** `steps` + 1 evenly spaced numbers from a to b. */
export function evenlySpaced(a: number, b: number, steps: number): number[] {
  const points = [];
  for (let i = 0; i < steps; i++) points.push(a + (b - a) * (i / steps));
  return [...points, b];
}

/** The items' first with the least key. */
export function leastBy<Item>(items: readonly Item[], key: (item: Item) => number): Item {
  const keys = items.map(key);
  return items[keys.reduce((best, value, i) => (value < keys[best] ? i : best), 0)];
}
