import { SteklovError } from "../../../src/error.js";
import type { RealFunction } from "../../../src/objective/objective.js";
import { hiddenNoise, roughness } from "../../../src/objective/differences.js";
import { evenlySpaced, goldenSection, leastBy, solve } from "../../../src/arithmetic/solve.js";

export const SAMPLES = 4096;

/** Beyond this distance from the origin, a function that still falls is taken to fall for ever. */
const FAR = 2 ** 90;

export interface Sample {
  x: number;
  y: number;
}

export function sample(f: RealFunction, grid: readonly number[]): Sample[] {
  return [...new Set(grid)].sort((a, b) => a - b).map((x) => ({ x, y: f(x) }));
}

/** Samples on both sides of a centre, at distances that grow by `ratio`. They end before overflow can make a NaN of ∞ − ∞. */
function sampleAround(f: RealFunction, centre: number, from: number, to: number, ratio: number): Sample[] {
  const [left, right] = [-1, 1].map((side) => {
    const samples: Sample[] = [];
    for (let offset = from; offset < to; offset *= ratio) {
      samples.push({ x: centre + side * offset, y: f(centre + side * offset) });
      if (Math.abs(samples[samples.length - 1].y) > 1e250) break;
    }
    return samples;
  });
  return [...left.reverse(), { x: centre, y: f(centre) }, ...right];
}

/** The indices at which the samples turn, by more than `noise` and their own rounding. */
function zigzag(samples: readonly Sample[], noise: number, rounding: number = 64 * Number.EPSILON): number[] {
  const turns = [];
  let [extreme, direction] = [0, 0];
  for (let i = 1; i < samples.length; i++) {
    const [y, before] = [samples[i].y, samples[extreme].y];
    const isClear = Math.abs(y - before) > noise + rounding * Math.min(Math.abs(y), Math.abs(before));
    if (direction * (y - before) > 0) extreme = i;
    else if (isClear) {
      if (direction !== 0) turns.push(extreme);
      [extreme, direction] = [i, Math.sign(y - before)];
    }
  }
  return turns;
}

/** Samples around the lowest point that sampling can find. Refuses an f that does not rise again far away. */
function sampleAroundLowest(f: RealFunction): { samples: Sample[]; lowest: Sample } {
  let lowest = { x: 0, y: f(0) };
  let samples: Sample[] = [];
  for (let round = 0, isSettled = false; round < 20 && !isSettled; round++) {
    samples = sampleAround(f, lowest.x, Math.max(1e-32, 1e-13 * Math.abs(lowest.x)), 1024 * FAR, 1.2);
    const next = leastBy([lowest, ...samples], ({ y }) => y);
    [isSettled, lowest] = [next === lowest, next];
    if (lowest.y < -1e250 || Math.abs(lowest.x) > FAR) {
      const isLevelling = f(lowest.x / 1e6) - lowest.y < 1e-6 * (f(0) - lowest.y);
      const message = `f has no minimum that sampling can find: it keeps falling, to ${lowest.y} at x = ${lowest.x}.`;
      throw new SteklovError(isLevelling ? "no-minimum" : "unbounded", message);
    }
  }
  return { samples, lowest };
}

/** How far beyond `radius` from the centre f still has a few bends. Endless ripples are left to the even grid. */
function lastBend(f: RealFunction, centre: number, radius: number): number {
  const samples = sampleAround(f, centre, radius, 1e6 * radius, 1.01);
  const slopes = samples.slice(1).map(({ x, y }, i) => ({ x, y: (y - samples[i].y) / (x - samples[i].x) }));
  const bends = zigzag(slopes, 0, 1e-6).map((i) => Math.abs(slopes[i].x - centre));
  return bends.length > 64 ? 0 : Math.max(0, ...bends.filter((distance) => distance > 1.1 * radius));
}

/** Samples of f that show all its wells, as far as sampling can tell, and the noise in them. */
export function survey(f: RealFunction): { samples: Sample[]; noise: number; range: [number, number] } {
  const { samples: wide, lowest } = sampleAroundLowest(f);
  if (wide.every(({ y }) => y === lowest.y)) return { samples: wide, noise: 0, range: [-1, 1] };
  const turns = zigzag(wide, 0).map((i) => wide[i].x);
  if (turns.length === 0 || wide[0].y === lowest.y || turns.some((x) => Math.abs(x) > FAR / 1e6)) {
    throw new SteklovError("no-minimum", `f does not keep rising on both sides of its low point x = ${lowest.x}.`);
  }
  let radius = 2 * Math.max(...turns.map((x) => Math.abs(x - lowest.x)), turns.length === 1 ? 0.5 : 0);
  // Where f cancels to nothing, its values come in steps of the rounding of its terms.
  const quantum = Math.min(...wide.map(({ y }) => y - lowest.y).filter((rise) => rise > 0));
  const isRounding = quantum < 1e-13 * (f(lowest.x + Math.max(1, Math.abs(lowest.x))) - lowest.y);
  const step = Math.max(1e-7 * radius, 1e-14 * Math.abs(lowest.x));
  const noise =
    2 * roughness(f, lowest.x + 1000 * step, step) + hiddenNoise(f, lowest.x) + (isRounding ? 32 * quantum : 0);
  const standsOut = (x: number) => f(x) - lowest.y > 1e6 * (noise + Number.EPSILON * Math.abs(lowest.y));
  for (let i = 0; i < 60 && !standsOut(lowest.x - radius) && !standsOut(lowest.x + radius); i++) radius *= 2;
  radius = Math.max(radius, 2 * lastBend(f, lowest.x, radius));
  for (let round = 0, count = SAMPLES; ; round++) {
    const range: [number, number] = [lowest.x - radius, lowest.x + radius];
    const near = wide.map(({ x }) => x).filter((x) => Math.abs(x - lowest.x) < radius);
    const samples = sample(f, [...evenlySpaced(...range, count), ...near]);
    const found = zigzag(samples, noise);
    const isAtEdge = found.some((i) => Math.abs(samples[i].x - lowest.x) > 0.7 * radius);
    if (round < 8 && found.length > count / 16 && count < 16 * SAMPLES) count *= 4;
    else if (round < 8 && isAtEdge && found.length < count / 32) radius *= 2;
    else return { samples, noise, range };
  }
}

/** Where the samples of f turn, each refined to a sign change of `slope` where there is one. */
export function sampledTurns(f: RealFunction, samples: Sample[], noise: number, slope?: RealFunction): number[] {
  const turns = zigzag(samples, noise).map((i) => {
    const sign = samples[i].y < samples[i - 1].y ? 1 : -1;
    const clearOfNoise = (side: number) => {
      let j = i + side;
      while (samples[j + side] && Math.abs(samples[j].y - samples[i].y) <= noise + 1e-14 * Math.abs(samples[i].y))
        j += side;
      return samples[j].x;
    };
    const [a, b] = [clearOfNoise(-1), clearOfNoise(1)];
    const rough = goldenSection((x) => sign * f(x), a, b);
    const fine = slope ? solve((x) => sign * slope(x), a, b, { guess: rough }) : rough;
    // At a kink or a jump the values know better than the slope.
    return sign * (f(fine) - f(rough)) <= noise + 8 * Number.EPSILON * Math.abs(f(rough)) ? fine : rough;
  });
  return turns.sort((a, b) => a - b);
}

/** The samples of g and, wherever |g| dips between them, the bottom of the dip: two close zeros may hide there. */
export function withDips(g: RealFunction, samples: readonly Sample[]): Sample[] {
  const dips: Sample[] = [];
  samples.forEach(({ y }, i) => {
    const before = samples[Math.max(0, i - 1)];
    const after = samples[Math.min(samples.length - 1, i + 1)];
    // A dip that reaches zero has a neighbour at least twice as far from it.
    if (!(Math.min(before.y / y, after.y / y) >= 1 && Math.max(before.y / y, after.y / y) >= 1.5) || y === 0) return;
    const bottom = goldenSection((x) => Math.sign(y) * g(x), before.x, after.x, 32);
    dips.push({ x: bottom, y: g(bottom) });
  });
  return [...samples, ...dips].sort((a, b) => a.x - b.x);
}
