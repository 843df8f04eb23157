import { SteklovError } from "../../error.js";
import { link, OutOfEvaluations, rounding, type Sample, type Sampler, unbounded } from "./samples.js";

/** The least number of gaps on an interval. */
const GAPS = 84;
/** Towards infinity the survey goes at least to the first, and no further than the second. */
export const REACH = 1e15;
const HORIZON = 1e100;
/** The number of outermost samples that show what f does far out. They span about six decades. */
const TAIL = 40;

/** The distance from the nearest place where wells are likely: the origin, and the end of a half-line. */
export function remoteness(x: number, [a, b]: readonly [number, number]): number {
  return Math.min(Math.abs(x), b === Infinity ? x - a : Infinity, a === -Infinity ? b - x : Infinity);
}

/** Points from `start` (left out) to `end`, close near the origin and ever wider apart away from it. */
function march(start: number, end: number, { bounds, jitter }: Sampler): number[] {
  const points: number[] = [];
  const horizon = Math.min(HORIZON + 1e10 * Math.abs(start), Number.MAX_VALUE);
  const last = Number.isFinite(end) ? end : Math.sign(end) * horizon;
  for (let x = start; x !== last; points.push(x)) {
    const distance = remoteness(x, bounds);
    const natural = distance < 1e4 ? 0.02 * Math.hypot(15, distance) : Math.min(0.4, distance / 5e5) * distance;
    const step = Math.max(Math.min(natural, bounds[1] / GAPS - bounds[0] / GAPS), rounding(x));
    const next = x + Math.sign(last - x) * step * (0.85 + 0.3 * jitter());
    x = Math.abs(last - x) < 1.5 * step ? last : next;
  }
  return points;
}

/** Where the survey looks: a first point, and from there outwards to each bound. */
export function surveyPoints(sampler: Sampler): { start: number; down: number[]; up: number[] } {
  const [a, b] = sampler.bounds;
  // Not 0 itself, where functions such as sin(x)/x have no value.
  const start = a < 0 && b > 0 ? Math.min(0.0137, b / 977) : Math.min(Math.max(a, 0), b);
  return { start, down: march(start, a, sampler), up: march(start, b, sampler) };
}

const lowest = (samples: Sample[]) => samples.reduce((low, { y }) => Math.min(low, y), Infinity);
const median = (samples: Sample[]) => samples.map(({ y }) => y).sort((p, q) => p - q)[samples.length >> 1];

/** Whether f goes below the best value on its way from a point where it has a value to one where it has none. */
function fallsBetween(sampler: Sampler, good: number, bad: number): boolean {
  for (let i = 0; i < 40; i++) {
    const x = good / 2 + bad / 2;
    const y = sampler.peek(x);
    if (!(y > -Infinity)) bad = x;
    else if (y < sampler.best.y) return true;
    else good = x;
  }
  return false;
}

/** Samples one side, outwards. Towards infinity it goes on while f is falling, and refuses an f that never stops. */
function explore(sampler: Sampler, points: number[], isInfinite: boolean): Sample[] {
  const side: Sample[] = [];
  let lowestAt = 0;
  for (const x of points) {
    const isFar = isInfinite && remoteness(x, sampler.bounds) > REACH;
    const isLevel = () => side.every(({ y }) => y - sampler.best.y <= 2 * rounding(y) && y < Infinity);
    if (isFar && side.length - lowestAt > TAIL && !isLevel()) return side;
    // Where f has risen far out, NaN and -Infinity are taken for an overflow, as in x² − log(1 + eˣ) at 710.
    const last = side.at(-1)?.y ?? -Infinity;
    const hasRisen = isInfinite && side.length > 30 && last >= side[side.length - 30].y && last > sampler.best.y;
    const y = hasRisen && (last > 1e100 || remoteness(x, sampler.bounds) > 100) ? sampler.peek(x) : undefined;
    if (y !== undefined && !(y > -Infinity)) {
      if (!fallsBetween(sampler, side.at(-1)!.x, x)) return side;
      sampler.sample(x); // Refuses, with the cause.
    }
    side.push(sampler.sample(x, y));
    if (side.at(-1)!.y < side[lowestAt].y - rounding(side.at(-1)!.y)) lowestAt = side.length - 1;
  }
  const record = side[lowestAt];
  if (!isInfinite || record !== sampler.best || side.length - lowestAt > TAIL) return side;
  // The falls over equal numbers of decades shrink quickly only if f has a limit.
  const [near, middle, far] = [0.5, 0.75, 1].map((part) => lowest(side.slice(0, part * side.length)));
  const evidence = `it is still falling at x = ${record.x.toPrecision(3)}, where it is ${record.y}`;
  if (middle - far > 0.5 * (near - middle)) throw unbounded(evidence);
  throw new SteklovError("no-minimum", `f attains no minimum: ${evidence}.`);
}

/** Refuses an f such as sin x, whose wells far out are as deep as any, so that no search could compare them all. */
function refuseEndlessWells(side: Sample[], best: number, typical: number): void {
  const tail = side.slice(-TAIL);
  const wells = tail.filter(({ y, left, right }) => left && right && Math.min(left.y, right.y) - y > 4 * rounding(y));
  if (wells.length < 5 || lowest(wells) - best > 0.1 * (typical - best)) return;
  const far = tail.at(-1)!.x.toPrecision(3);
  throw new SteklovError("no-minimum", `f does not rise far out: its wells go on to x = ${far}. Give bounds.`);
}

/** Ever closer to each finite bound. The likelihood of a rare event underflows everywhere but there. */
function besideBounds(sampler: Sampler, samples: Sample[]): Sample[] {
  const added: Sample[] = [];
  for (const [end, next] of [samples.slice(0, 2), samples.slice(-2).reverse()]) {
    if (!next || !sampler.bounds.includes(end.x)) continue;
    const least = Math.max(1e-15 * Math.abs(next.x - end.x), rounding(end.x));
    for (let step = (next.x - end.x) / 3; Math.abs(step) > least; step /= 2) added.push(sampler.sample(end.x + step));
  }
  return added;
}

/** The first samples, ascending and linked. */
export function survey(sampler: Sampler): Sample[] {
  const { bounds } = sampler;
  const [a, b] = bounds;
  const { start, down, up } = surveyPoints(sampler);
  const all = [...[...down].reverse(), start, ...up];
  const needed = all.filter((x) => Number.isFinite(b - a) || remoteness(x, bounds) <= REACH);
  if (needed.length > sampler.limit) {
    for (let i = 0; i < sampler.limit; i++)
      sampler.sample(needed[Math.floor(((i + 0.5) * needed.length) / sampler.limit)]);
    throw new OutOfEvaluations();
  }
  const centre = sampler.sample(start);
  const [left, right] = [explore(sampler, down, a === -Infinity), explore(sampler, up, b === Infinity)];
  const samples = [...[...left].reverse(), centre, ...right];
  if (samples.every(({ y }) => y === centre.y)) samples.push(...besideBounds(sampler, samples));
  samples.sort((p, q) => p.x - q.x).forEach((sample, i) => link(samples[i - 1], sample, samples[i + 1]));
  if (a === -Infinity) refuseEndlessWells(left, sampler.best.y, median(samples));
  if (b === Infinity) refuseEndlessWells(right, sampler.best.y, median(samples));
  return samples;
}
