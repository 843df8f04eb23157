// A callback may have no value at an end of the interval or at a round number, as x·log x and sin(x)/x have none at 0.
// Beside such a hole its values are often rounding noise, so the last one that can be trusted stands for the limit.
import { SteklovError } from "../../error.js";
import { roughness } from "../../objective/differences.js";
import { FoundHole, rounding, type Sampler, unbounded } from "./samples.js";

/** Each step towards a hole divides the distance by this. A power of two would hide rounding errors. */
const STRIDE = 7.3;
/** After so many steps the approach goes on only while f is falling. */
const STEPS = 32;
/** A NaN met within so few steps is a second fault, and no part of the hole. */
const LEAST_STEPS = 6;

/** Towards a limit the falls shrink. At a pole, even that of a logarithm, they do not. */
function refuseEndlessFall(falls: number[], y: number, hole: number): void {
  const last = falls.slice(-5);
  if (last.length < 5 || !last.every((fall) => fall > 100 * rounding(y))) return;
  // The very last steps are uneven where the doubles run out.
  const ratio = Math.min(last[1] / last[0], last[2] / last[1]);
  if (ratio > 0.999) throw unbounded(`it falls without end near x = ${hole}`);
  if (ratio > 0.95) throw new SteklovError("no-minimum", `f attains no minimum: it is still falling near x = ${hole}.`);
}

/** The point nearest to a hole, on its `side`, at which f can be trusted, and how much lower the limit may be. */
function approach(sampler: Sampler, hole: number, side: -1 | 1): { x: number; doubt: number } {
  const room = Math.abs(sampler.bounds[side > 0 ? 1 : 0] - hole);
  if (room === 0) return { x: hole, doubt: 0 };
  const first = Math.min(room, Math.max(1, Math.abs(hole))) / STRIDE;
  const grain = Math.max(2 * Number.EPSILON * Math.abs(hole), 1e-300);
  const falls: number[] = [];
  let x = hole + side * first;
  let y = sampler.valueAt(x);
  for (let distance = first / STRIDE; distance > 4 * grain; distance /= STRIDE) {
    const nextX = hole + side * distance;
    const nextY = falls.length < LEAST_STEPS ? sampler.valueAt(nextX) : sampler.peek(nextX);
    if (!Number.isFinite(nextY)) break;
    const fall = y - nextY;
    const largestFall = Math.max(...falls.map(Math.abs), Math.abs(fall));
    // A step that x can take exactly keeps the points evenly spaced.
    const step = nextX + side * Math.max(distance / 1000, grain) - nextX;
    const noise = roughness((near) => sampler.peek(near), nextX, step);
    // Roughness that is not faint is f's own, as in sin(1/x).
    const isFaint = noise < 1e-5 * Math.abs(y) + 1e-3 * largestFall;
    if (isFaint && noise > 0.1 * Math.abs(fall) + 16 * rounding(y)) break;
    [x, y] = [nextX, nextY];
    falls.push(fall);
    const hasSettled = Math.abs(fall) <= rounding(y) + 1e-30 * largestFall && largestFall > rounding(y);
    if (hasSettled || (falls.length >= STEPS && fall <= rounding(y))) break;
  }
  refuseEndlessFall(falls, y, hole);
  return { x, doubt: Math.max(0, falls.at(-1) ?? 0) };
}

/** From now on, f is level from a hole to the nearest point on each side at which it can be trusted. */
export function bridge(sampler: Sampler, hole: number): void {
  const [a, b] = sampler.bounds;
  if (a === b) throw new SteklovError("not-a-number", `f is NaN at x = ${a}, the only point within the bounds.`);
  const [left, right] = [approach(sampler, hole, -1), approach(sampler, hole, 1)];
  sampler.bridges.push({ hole, from: left.x, to: right.x, doubt: Math.max(left.doubt, right.doubt) });
}

/** Where the lowest sample is hard to place, it may be noise beside a hole at a round number. */
export function lookForHole(sampler: Sampler): void {
  const [a, b] = sampler.bounds;
  const { x } = sampler.best;
  const round = Math.abs(x) < 0.01 * Math.min(1, b - a) ? 0 : Number(x.toPrecision(2));
  if (a < round && round < b && Number.isNaN(sampler.peek(round))) throw new FoundHole(round);
}
