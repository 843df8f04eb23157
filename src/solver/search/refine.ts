import { lookForHole } from "./holes.js";
import { findTurn, fitModel } from "./model.js";
import { link, rounding, type Sample, type Sampler } from "./samples.js";
import { remoteness } from "./survey.js";

/**
 * A gap is given up when it lies this many model errors above the best value. The first cuts are wary, since a tiny
 * misfit may be the rim of a narrow well. After them a valley, which may hold a cusp, needs more room than a slope.
 */
const SAFETY = { wary: 1e8, valley: 1e4, slope: 300 };
const WARY_DEPTH = 4;
/** Away from 0 the doubles run out long before this. */
export const MAX_DEPTH = 110;
/** After so many cuts that lead nowhere, the hopeless gaps are dropped. */
const CROWD = 2000;
/** Differences below this share of f's size may be rounding errors inside f. */
export const FAINT = 1e-6;

/** Where the survey saw only the walls of a vast bowl, its relief says nothing of the detail at the bottom. */
export const sizeNear = (y: number, relief: number): number => Math.min(relief, Math.max(1, Math.abs(y)));

interface Verdict {
  /** Where to cut the gap. Without it the gap is settled. */
  cut?: number;
  /** The model's error, where f does not look smooth at the scale of the gap. */
  misfit?: number;
  /** The model's minimum, and a value that f is not below there. */
  turn?: { x: number; floor: number };
}

/** A gap is settled when it is too high to hold the minimum, or when its model matches f and turns at most once. */
function judge(sampler: Sampler, gap: Sample, relief: number): Verdict {
  const end = gap.right!;
  const best = sampler.best.y;
  const [low, high] = [Math.min(gap.y, end.y), Math.max(gap.y, end.y)];
  const cut = gap.x + (end.x - gap.x) * (0.45 + 0.1 * sampler.jitter());
  const toleranceAt = (y: number) => 1e-11 * sizeNear(y, relief) + 2 * rounding(y);
  const tied = best + toleranceAt(best);
  if (gap.depth >= MAX_DEPTH) return {};
  const isWary = gap.depth < WARY_DEPTH;
  // A plateau at the best value says nothing of a dent in it, so only more samples can.
  if (isWary && high <= best + 2 * rounding(best)) return { cut };
  if (low === Infinity) return {};

  const { sag, wobble, error, slope } = fitModel(gap);
  const rise = high - low;
  const shape = Math.max(Math.abs(sag), rise / 4);
  const beyond = ((gap.y < end.y ? gap.left : end.right)?.y ?? Infinity) - low;
  const isValley = beyond >= 0;
  // A jump is never matched, but only its lower side matters.
  if (gap.depth > 2 * WARY_DEPTH && SAFETY.slope * Math.abs(beyond) < Math.min(rise, low - tied)) return {};
  // On a flat background even the faintest dip stands out, however high it lies.
  if (isWary && isValley && error > shape + 100 * rounding(low)) return { cut };

  const usualSafety = isValley ? SAFETY.valley : SAFETY.slope;
  const safety = isWary ? SAFETY.wary : usualSafety;
  const dip = 4 * sag > rise ? sag * (1 - rise / (4 * sag)) ** 2 : 0;
  const floor = low - dip - 2 * wobble - rounding(Math.abs(low) + rise);
  // A wall such as exp(x²) is far from any polynomial, but its logarithm is not.
  const isWall = () => !isValley && safety * fitModel(gap, (y) => Math.log(y - best)).error < 1;
  if (floor - safety * error > tied || isWall()) return {};

  // The minimum lies between the floor and the best value, and needs most accuracy where that is nearest to 0.
  const tolerance = toleranceAt(Math.min(Math.max(floor, 0), best));
  const isMatched = error + rounding(high) / 4 <= tolerance && error <= 1e-6 * shape + 2 * rounding(low);
  const hasOneTurn = wobble <= 0.2 * shape + 2 * rounding(low);
  const t = findTurn(slope, 0, 1);
  const turn =
    t === undefined ? undefined : { x: gap.x + t * (end.x - gap.x), floor: floor - safety * error - tolerance };
  if (isMatched && hasOneTurn) return { turn };
  return { cut, turn, misfit: error > 0.01 * Math.abs(sag) ? error : undefined };
}

/**
 * Given each round's misfits, returns the size of the noise in f, or 0. The misfit at a kink shrinks from round to round,
 * and that of a ripple ends when it is resolved. One that is faint and does neither comes from rounding inside f.
 */
function noiseDetector(): (misfits: number[], best: number, relief: number) => number {
  const medians: number[] = [];
  let count = 0;
  return (misfits, best, relief) => {
    const faint = FAINT * sizeNear(best, relief);
    const small = misfits.filter((misfit) => misfit <= Math.max(faint, 1e-13 * relief)).sort((p, q) => p - q);
    const median = small[small.length >> 1];
    const hasStalled = median > 0.7 * (medians.at(-6) ?? Infinity);
    medians.push(median);
    count = hasStalled ? count + small.length : 0;
    return count > (median <= faint ? CROWD : 10 * CROWD) ? Math.min(small.at(-1)!, 100 * median) : 0;
  };
}

/**
 * Cuts gaps until all are settled, then samples the models' minima. `relief` is how much f varies among its lowest
 * samples. Returns the size of the noise that was found in f, and the relief in the end.
 */
export function refine(sampler: Sampler, samples: Sample[], relief: number): { noise: number; relief: number } {
  const turns = new Map<Sample, Verdict["turn"]>();
  const isInside = (gap: Sample, x = NaN) => x > gap.x && x < gap.right!.x;
  const isRemote = (gap: Sample) =>
    !sampler.bounds.every(Number.isFinite) &&
    remoteness(gap.x, sampler.bounds) > 1000 &&
    Math.min(gap.y, gap.right!.y) - sampler.best.y > relief / 2;
  const hear = noiseDetector();
  let noise = 0;
  let isCrowded = false;
  const surveyed = sampler.best.y;

  let open = new Set(samples);
  for (let round = 1; open.size > 0; round++) {
    if (round % WARY_DEPTH === 0 && round > WARY_DEPTH) lookForHole(sampler);
    // Of a likelihood the survey may see only the foot, hundreds of decades below the peak.
    if (relief < FAINT * (surveyed - sampler.best.y)) relief = surveyed - sampler.best.y;
    let cuts: { gap: Sample; x: number; misfit: number }[] = [];
    for (const gap of open) {
      const { cut, misfit = Infinity, turn } = gap.right ? judge(sampler, gap, relief) : {};
      if (turn || turns.has(gap)) turns.set(gap, turn);
      if (isInside(gap, cut)) cuts.push({ gap, x: cut!, misfit });
    }
    // Cutting never resolves noise, nor oscillations that go on to infinity.
    const misfits = cuts.map(({ misfit }) => misfit);
    noise = Math.max(noise, hear(misfits, sampler.best.y, relief));
    isCrowded ||= cuts.length > CROWD;
    cuts = cuts.filter(({ gap, misfit }) => misfit > noise && !(isCrowded && isRemote(gap)));

    open = new Set();
    // Lowest first, in case the evaluations run out.
    for (const { gap, x } of cuts.sort((p, q) => p.gap.y - q.gap.y)) {
      const sample = link(gap, sampler.sample(x), gap.right);
      gap.depth++;
      sample.depth = gap.depth;
      // The gaps on either side are judged again, as a model can match a few samples by chance.
      for (const neighbour of [gap.left ?? gap, gap, sample, sample.right!]) open.add(neighbour);
    }
  }
  for (const [gap, turn] of turns) {
    const y = turn && turn.floor <= sampler.best.y && isInside(gap, turn.x) ? sampler.peek(turn.x) : NaN;
    if (!Number.isNaN(y)) link(gap, sampler.sample(turn!.x, y), gap.right);
  }
  return { noise, relief };
}
