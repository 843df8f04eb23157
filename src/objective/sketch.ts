import { evenlySpaced, leastBy } from "../arithmetic/solve.js";
import { SteklovError } from "../error.js";
import { probe } from "./differences.js";
import type { Objective } from "./objective.js";

export interface Sample {
  x: number;
  y: number;
}

/** The broken line through samples of f: a rough model, which costs no further calls. */
export class Sketch {
  /** The x of the lowest sample. */
  readonly lowest: number;
  /** How far from `lowest` f is worth a look: twice as far as it has hills. */
  readonly radius: number;
  /** How many hills the samples show. */
  readonly hills: number;
  private readonly xs: number[];
  /** Above the lowest sample. */
  private readonly heights: number[];
  /** The integral of the heights from `lowest` to each sample. */
  private readonly areas: number[];

  constructor(
    private readonly f: Objective,
    samples: Sample[],
  ) {
    const sorted = samples.sort((a, b) => a.x - b.x).filter(({ x }, i) => x !== samples[i - 1]?.x);
    const bottom = leastBy(sorted, ({ y }) => y);
    this.lowest = bottom.x;
    this.xs = sorted.map(({ x }) => x);
    this.heights = sorted.map(({ y }) => y - bottom.y);
    const { xs, heights } = this;
    const areas = xs.map(() => 0);
    const between = (i: number, j: number) => ((xs[j] - xs[i]) * (heights[i] + heights[j])) / 2;
    const start = sorted.indexOf(bottom);
    for (let i = start + 1; i < xs.length; i++) areas[i] = areas[i - 1] + between(i - 1, i);
    for (let i = start - 1; i >= 0; i--) areas[i] = areas[i + 1] + between(i + 1, i);
    this.areas = areas;
    const noise = 64 * Number.EPSILON * Math.abs(bottom.y);
    this.hills = heights.filter((y, i) => y - noise > Math.max(heights[i - 1], heights[i + 1])).length;
    this.radius = 2 * this.farthestDescent(start, noise) || this.plainRadius(noise);
    if (f.derivative) this.refuseHiddenWells(bottom.y);
  }

  /** The greatest distance at which f falls on the way out from the lowest sample. */
  private farthestDescent(start: number, noise: number): number {
    const { xs, heights } = this;
    const distances: number[] = [];
    for (const side of [-1, 1]) {
      for (let i = start + side; i >= 0 && i < xs.length; i += side) {
        if (heights[i] < heights[i - side] * (1 - 1e-12) - noise) distances.push(Math.abs(xs[i] - this.lowest));
      }
    }
    distances.sort((a, b) => a - b);
    const farthest = distances.at(-1) ?? 0;
    // The hills of x²(2 + sin x) never end. Then the nearest few must do.
    const isEndless = farthest > 1e13 && distances[0] < 1e-9 * farthest && distances.length > 16;
    return isEndless ? 8 * distances[0] : farthest;
  }

  /** For an f with a single well: 1, unless f has hardly risen by then. */
  private plainRadius(noise: number): number {
    let radius = Math.max(1, 1e-9 * Math.abs(this.lowest));
    const riseAt = (distance: number) =>
      Math.max(this.height(this.lowest - distance), this.height(this.lowest + distance));
    while (radius < 1e100 && !(riseAt(radius) > 1e6 * noise)) radius *= 2;
    // Differences of f need more digits than that, but an f that rises slowly may never give them.
    for (let i = 0; i < 12 && riseAt(radius) < 1e11 * noise; i++) radius *= 2;
    return radius;
  }

  /** Refuses an f whose values are level where its derivative shows wells, as under a huge constant term. */
  private refuseHiddenWells(least: number): void {
    const level = this.xs.filter((_, i) => this.heights[i] === 0 && least !== 0);
    const slopes = level.map((x) => probe(this.f.derivative!, x));
    if (!slopes.some((slope, i) => slopes[i - 1] > 1e-9 && slope < -1e-9)) return;
    throw new SteklovError(
      "out-of-range",
      `The wells of f are lost in the rounding of its values, which are near ${least}.`,
    );
  }

  /** The index of the gap that holds x, or of the nearest one. */
  private gapOf(x: number): number {
    let [low, high] = [0, this.xs.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.xs[middle] <= x) low = middle;
      else high = middle;
    }
    return low;
  }

  /** The height of the broken line above the lowest sample. */
  height(x: number): number {
    const { xs, heights } = this;
    const i = this.gapOf(x);
    if (x === xs[i]) return heights[i];
    const height = heights[i] + (heights[i + 1] - heights[i]) * ((x - xs[i]) / (xs[i + 1] - xs[i]));
    return Number.isNaN(height) ? Infinity : height;
  }

  /** The mean height over [x − t, x + t]. */
  mean(x: number, t: number): number {
    if (t <= 1e-9 * Math.abs(x - this.lowest) || x - t === x + t) return this.height(x);
    const areaTo = (z: number) => {
      const i = this.gapOf(z) + Number(z < this.lowest);
      return this.areas[i] + ((z - this.xs[i]) * (this.heights[i] + this.height(z))) / 2;
    };
    const mean = (areaTo(x + t) - areaTo(x - t)) / (2 * t);
    return Number.isNaN(mean) ? Infinity : mean;
  }

  /** The centres, ascending, of the windows that reach into the radius and have a sample at their middle or an end. */
  centres(t: number): number[] {
    const all = this.xs.flatMap((x) => [x - t, x, x + t]);
    const near = all.filter((x) => Number.isFinite(x) && Math.abs(x - this.lowest) <= this.radius + t);
    return [...new Set(near)].sort((a, b) => a - b);
  }

  /** The slopes of f between new, evenly spaced samples, where they are finite, and where each was taken. */
  slopes(from: number, to: number, gaps: number): { points: number[]; slopes: number[] } {
    const grid = evenlySpaced(from, to, gaps);
    const values = grid.map((x) => probe(this.f.value, x));
    const slopeAfter = (i: number) => (values[i + 1] - values[i]) / (grid[i + 1] - grid[i]);
    const finite = [...grid.keys()].filter((i) => Number.isFinite(slopeAfter(i)));
    return { points: finite.map((i) => (grid[i] + grid[i + 1]) / 2), slopes: finite.map(slopeAfter) };
  }

  /** t, or less if f overflows on both sides within t of the lowest sample. */
  finiteWithin(t: number): number {
    const isFinite = (x: number) => probe(this.f.value, x) < 1e305;
    while (t > 1e-300 && !isFinite(this.lowest - t) && !isFinite(this.lowest + t)) t /= 1.25;
    return t;
  }
}

/** Half the longest distance to a later point with no greater slope. There μxx ≤ 0. */
export function longestConcaveWindow(points: readonly number[], slopes: readonly number[]): number {
  const leastAfter = [...slopes];
  for (let j = slopes.length - 2; j >= 0; j--) {
    leastAfter[j] = Math.min(slopes[j], leastAfter[j + 1]);
  }
  let longest = 0;
  for (let i = 0, j = 0; i < slopes.length; i++) {
    while (j + 1 < slopes.length && leastAfter[j + 1] <= slopes[i]) j++;
    longest = Math.max(longest, points[j] - points[i]);
  }
  return longest / 2;
}
