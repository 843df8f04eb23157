import { findTurn } from "./model.js";
import { FAINT, MAX_DEPTH, sizeNear } from "./refine.js";
import { rounding, type Sample, type Sampler, unbounded } from "./samples.js";

/** A run of samples that are all as low as the best, as far as rounding can tell. */
export type Well = Sample[];

const spacing = ({ x, left, right }: Sample) => Math.max(x - (left?.x ?? x), (right?.x ?? x) - x);

/** Whether the cuts went on to the last digit here, as they do at a kink, a jump or a pole. */
const isSingular = (sample: Sample) =>
  sample.depth > MAX_DEPTH - 10 || (sample.depth > 10 && spacing(sample) <= 4 * rounding(sample.x));

/** The smallest step from a sample that is worth taking. */
const tick = (sample: Sample) =>
  Math.max(Number.EPSILON * Math.abs(sample.x), (isSingular(sample) ? 1 : Number.EPSILON) * spacing(sample));

/** The least change of f next to a sample. It shows rounding that f's value hides, as in 1 − sin x near 0. */
function grain(sampler: Sampler, sample: Sample): number {
  const changes = [-1, 1].map((side) => {
    let change = 0;
    for (let k = 0; k < 10 && change === 0; k++)
      change = sampler.peek(sample.x + side * 8 ** k * tick(sample)) - sample.y;
    return Number.isNaN(change) ? Infinity : Math.abs(change);
  });
  return Math.min(...changes);
}

/** The wells that tie for the minimum, ascending. */
export function tiedWells(sampler: Sampler, samples: Sample[], relief: number, noise: number): Well[] {
  const { best } = sampler;
  const blur = rounding(best.y) + 1e-17 * Math.min(relief, 1) + 10 * noise;
  let bestGrain: number | undefined;
  const isTied = (sample: Sample) => {
    const { y, left, right } = sample;
    if (y - best.y <= blur + (sampler.bridgeNear(sample.x)?.doubt ?? 0)) return true;
    if (
      (y - best.y > FAINT * sizeNear(best.y, relief) && !isSingular(sample)) ||
      (left && left.y <= y) ||
      (right && right.y < y)
    )
      return false;
    bestGrain ??= grain(sampler, best);
    return y - best.y <= 8 * Math.max(bestGrain, grain(sampler, sample));
  };
  const wells: Well[] = [];
  let barrier = Infinity;
  for (const sample of samples) {
    if (isTied(sample)) {
      const last = wells.at(-1)?.at(-1);
      const isApart =
        !last || (barrier > Math.max(last.y, sample.y) + 2 * blur && sample.x - last.x > 4096 * tick(last));
      if (isApart) wells.push([]);
      wells.at(-1)!.push(sample);
      barrier = -Infinity;
    } else barrier = Math.max(barrier, sample.y);
  }
  return wells;
}

/** At a cusp the falls over equal ratios of distance shrink. At a pole, even that of a logarithm, they do not. */
export function refusePole(sampler: Sampler, relief: number): void {
  const { x, y, left, right } = sampler.best;
  if (!left || !right || !isSingular(sampler.best)) return;
  const step = spacing(sampler.best);
  for (const side of [-1, 1]) {
    const [near, middle, far] = [32, 32 ** 2, 32 ** 3].map((steps) => sampler.peek(x + side * steps * step));
    const fall = middle - near;
    if (fall > 1e3 * rounding(y) + FAINT * FAINT * relief && fall > 0.95 * (far - middle) && near - y > 0.5 * fall) {
      throw unbounded(`it falls without end near x = ${Math.abs(x) < 8 * step ? 0 : Number(x.toPrecision(14))}`);
    }
  }
}

/** One point for a well, as exact as the derivative, or a short decimal that is no worse, can make it. */
export function pinpoint(sampler: Sampler, well: Well): Sample {
  const low = well.reduce((least, { y }) => Math.min(least, y), Infinity);
  const bottom = well.filter(({ y }) => y === low);
  const middle = bottom[0].x / 2 + bottom.at(-1)!.x / 2;
  let point =
    bottom.find(({ x }) => sampler.bounds.includes(x)) ??
    bottom.reduce((p, q) => (Math.abs(p.x - middle) < Math.abs(q.x - middle) ? p : q));
  const bridge = sampler.bridgeNear(point.x);
  if (bridge) return { ...point, x: bridge.hole };
  const tryAt = (x: number | undefined, slack: number) => {
    const y = x === undefined || x === point.x ? NaN : sampler.peek(x);
    if (y <= point.y + slack) point = sampler.sample(x!, y);
  };
  const [a, b] = [well[0].left ?? well[0], well.at(-1)!.right ?? well.at(-1)!];
  const { derivative } = sampler.objective;
  if (derivative && b.x - a.x > 16 * tick(point)) {
    // Values cannot place a smooth minimum beyond half their digits, and may be a little off where the slope is right.
    const slack = rounding(low) + Math.min(1e-6 * (Math.min(a.y, b.y) - low), 1e-13 * Math.max(1, Math.abs(low)));
    tryAt(
      findTurn((x) => sampler.peek(x, derivative), a.x, b.x),
      slack,
    );
  }
  const reach = (derivative ? 1e-13 : 1e-9) * Math.abs(point.x);
  const short = Number(point.x.toPrecision(6));
  const isNearZero = Math.abs(point.x) <= 1e-6 * (b.x - a.x) || (a.x < 0 && b.x > 0);
  if (isNearZero) tryAt(0, 0);
  else if (Math.abs(short - point.x) <= reach) tryAt(short, 0);
  return point;
}
