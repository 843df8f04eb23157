import { evenlySpaced, leastBy } from "../../arithmetic/solve.js";
import { SteklovError } from "../../error.js";
import { roughness, slopeOf } from "../../objective/differences.js";
import type { Objective, RealFunction } from "../../objective/objective.js";
import { findTurn } from "./model.js";
import { rounding, Sampler } from "./samples.js";
import { REACH, remoteness, surveyPoints } from "./survey.js";

/** About so many samples are spread over the interval, and as many again over the stretch where f turns. */
const SAMPLES = 16_384;
/** Enough golden sections to reach the last digit. */
const NARROWING_STEPS = 80;

interface Value {
  x: number;
  y: number;
}

/** A minimiser (`sign` 1) or a maximiser (−1) near `at`, between two samples that are clearly higher or lower. */
interface Turn {
  sign: number;
  left: Value;
  at: Value;
  right: Value;
}

/** The search's own survey, with its gaps divided evenly. */
function finerSurvey(sampler: Sampler): number[] {
  const { start, down, up } = surveyPoints(sampler);
  const [a, b] = sampler.bounds;
  const isNear = (x: number): boolean => Number.isFinite(b - a) || remoteness(x, sampler.bounds) <= REACH;
  const points = [...down.reverse(), start, ...up].filter(isNear);
  const parts = Math.ceil(SAMPLES / points.length);
  return points.flatMap((x, i) => (i > 0 ? evenlySpaced(points[i - 1], x, parts).slice(1) : [x]));
}

/** Points on both sides of a centre, at every scale that doubles can tell from it. */
function zoom(centre: number): number[] {
  const points: number[] = [];
  for (let step = Math.max(1e-13 * Math.abs(centre), 1e-30); step < 1 + Math.abs(centre); step *= 1.1) {
    points.push(centre - step, centre + step);
  }
  return points;
}

/** Where the values turn, by more than their rounding and the `noise`. */
function zigzag(values: Value[], noise: number): Turn[] {
  const isClear = (p: Value, q: Value): boolean =>
    Math.abs(p.y - q.y) > noise + 16 * rounding(Math.min(Math.abs(p.y), Math.abs(q.y)));
  const turns: Turn[] = [];
  let [extreme, direction] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    const change = Math.sign(values[i].y - values[extreme].y);
    if (change === direction) extreme = i;
    else if (isClear(values[i], values[extreme])) {
      let before = extreme;
      while (before > 0 && !isClear(values[before], values[extreme])) before--;
      if (direction !== 0) turns.push({ sign: change, left: values[before], at: values[extreme], right: values[i] });
      [extreme, direction] = [i, change];
    }
  }
  return turns;
}

/** Narrows a turn by values alone. Unlike `goldenSection` it starts from the best sample, so no narrow well is lost. */
function narrow(f: RealFunction, { sign, left, at, right }: Turn): Value {
  for (let step = 0; step < NARROWING_STEPS; step++) {
    const isRightWider = right.x - at.x > at.x - left.x;
    const x = 0.618 * at.x + 0.382 * (isRightWider ? right.x : left.x);
    const probe = { x, y: f(x) };
    if (x === at.x || Number.isNaN(probe.y)) break;
    if (sign * probe.y < sign * at.y) [left, at, right] = isRightWider ? [at, probe, right] : [left, probe, at];
    else if (isRightWider) right = probe;
    else left = probe;
  }
  return at;
}

/** The x of a turn to full precision, or nothing at a pole or a jump, where f keeps its distance however near one gets. */
function place(sampler: Sampler, turn: Turn): number[] {
  const f: RealFunction = (x) => sampler.peek(x);
  const { sign, left, right } = turn;
  const at = narrow(f, turn);
  const riseAt = (x: number): number => sign * (f(x) - at.y);
  const reach = Math.max((right.x - left.x) / 2, 1e-10 * Math.abs(at.x));
  const keepsDistance = (step: number): boolean =>
    riseAt(at.x + step / 1e4) > 0.25 * Math.abs(riseAt(at.x + step)) + 16 * rounding(at.y);
  if (!Number.isFinite(at.y) || keepsDistance(-reach) || keepsDistance(reach)) return [];

  const { derivative } = sampler.objective;
  const slope = slopeOf({ value: f, derivative: derivative && ((x) => sampler.peek(x, derivative)) });
  const level = findTurn((x) => sign * slope(x), left.x, right.x);
  // At a kink the values know better than the slope.
  const isSmooth = level !== undefined && riseAt(level) <= 4 * rounding(at.y) + 1e-9 * riseAt(left.x);
  return [isSmooth ? level : at.x];
}

/** The rounding errors of f near x. */
function noiseNear(f: RealFunction, x: number): number {
  const changes = zoom(x).map((near) => Math.abs(f(near) - f(x)));
  const step = Math.min(...changes.filter((change) => change > 0));
  // Where f cancels to nothing, its values come in steps of the rounding of its terms.
  const cancellation = step < 1e-13 * changes.at(-1)! ? 32 * step : 0;
  return cancellation + 2 * roughness(f, x + 1e-9 * x, 1.234567e-12 * x);
}

/** The local minimisers and maximisers that sampling finds strictly within the bounds, ascending. */
export function turningPoints(objective: Objective, bounds: readonly [number, number]): number[] {
  const sampler = new Sampler(objective, bounds, Infinity);
  const f: RealFunction = (x) => sampler.peek(x);
  let values: Value[] = [];
  const add = (points: number[]): void => {
    const all = [...values, ...points.map((x) => ({ x, y: f(x) }))].filter(({ y }) => !Number.isNaN(y));
    values = all.sort((p, q) => p.x - q.x).filter(({ x }, i) => i === 0 || x > all[i - 1].x);
  };
  const survey = finerSurvey(sampler);
  add(survey);
  // Refuses, with the cause.
  if (values.length === 0) objective.value(survey[survey.length >> 1]);

  const first = zigzag(values, 0);
  if (first.length === 0) return [];
  const [from, to] = [first[0].left.x, first.at(-1)!.right.x];
  if (!Number.isFinite(bounds[1] - bounds[0]) && first.filter(({ at }) => Math.abs(at.x) > REACH / 100).length > 8) {
    throw new SteklovError("limit", `f goes on turning from x = ${from} to ${to}, too often to list. Give bounds.`);
  }
  // One sample's turn may be many, far from the origin or on a small scale.
  const deepest = leastBy(first, ({ at }) => at.y);
  const centre = narrow(f, deepest).x;
  const noise = noiseNear(f, centre);
  add(zoom(centre));
  let turns = zigzag(values, noise);
  for (let round = 0, known = 1; round < 4 && turns.length > known; round++) {
    known = turns.length;
    const [a, b] = [turns[0].left.x, turns.at(-1)!.right.x];
    add(evenlySpaced(a - (b - a) / 2, b + (b - a) / 2, SAMPLES));
    turns = zigzag(values, noise);
  }
  return turns.flatMap((turn) => place(sampler, turn));
}
