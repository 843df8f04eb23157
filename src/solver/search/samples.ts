import { SteklovError } from "../../error.js";
import { seededRandom } from "../../objective/random.js";
import type { Objective, RealFunction } from "../../objective/objective.js";

/** A value of f, linked to its neighbours. It also stands for the gap between it and the next sample. */
export interface Sample {
  x: number;
  y: number;
  left?: Sample;
  right?: Sample;
  /** How many times a gap of the first survey was cut to make this one. */
  depth: number;
}

/** A stretch around a hole, on which f is read at the nearer end. Its limit at the hole may be `doubt` lower. */
interface Bridge {
  hole: number;
  from: number;
  to: number;
  doubt: number;
}

/** Ends the search from wherever the evaluations run out. */
export class OutOfEvaluations extends Error {}

/** Starts the search again, now that f is known to have no value at this point. */
export class FoundHole extends Error {
  constructor(readonly x: number) {
    super();
  }
}

const isNaNRefusal = (error: unknown): boolean => error instanceof SteklovError && error.code === "not-a-number";

/** How far a computed value near y may be off. */
export const rounding = (y: number): number => 4 * Number.EPSILON * Math.abs(y) + 1e-310;

export const unbounded = (evidence: string): SteklovError =>
  new SteklovError("unbounded", `f is unbounded below: ${evidence}.`);

export function link(left: Sample | undefined, sample: Sample, right: Sample | undefined): Sample {
  if (left) left.right = sample;
  if (right) right.left = sample;
  return Object.assign(sample, { left, right });
}

/** Makes every call of f and of its derivative, counts them, and remembers the lowest value. */
export class Sampler {
  evaluations = 0;
  readonly bridges: Bridge[] = [];
  best: Sample = { x: NaN, y: Infinity, depth: 0 };
  /** Spaces the samples irregularly, so that no oscillation of f keeps in step with them. Every search has the same seed. */
  readonly jitter: () => number = seededRandom(1);

  constructor(
    readonly objective: Objective,
    readonly bounds: readonly [number, number],
    readonly limit: number,
  ) {}

  private call(f: RealFunction, x: number): number {
    if (this.evaluations >= this.limit) throw new OutOfEvaluations();
    this.evaluations++;
    const bridge = this.bridges.find(({ from, to }) => from <= x && x <= to);
    if (!bridge) return f(x);
    const isLeft = x < bridge.hole || bridge.to === bridge.hole;
    return f(isLeft ? bridge.from : bridge.to);
  }

  /** The bridge that x is on, or so near to that noise may have moved it off. */
  bridgeNear(x: number): Bridge | undefined {
    return this.bridges.find(({ hole, from, to }) => 2 * from - hole <= x && x <= 2 * to - hole);
  }

  /** For a point that the search needs. */
  valueAt(x: number): number {
    try {
      return this.call(this.objective.value, x);
    } catch (error) {
      if (isNaNRefusal(error) && this.bounds.includes(x)) throw new FoundHole(x);
      throw error;
    }
  }

  /** For a point that the search can do without: NaN is returned, not refused, as it is outside the bounds. */
  peek(x: number, f = this.objective.value): number {
    try {
      return x >= this.bounds[0] && x <= this.bounds[1] ? this.call(f, x) : NaN;
    } catch (error) {
      if (isNaNRefusal(error)) return NaN;
      throw error;
    }
  }

  sample(x: number, y = this.valueAt(x)): Sample {
    if (y === -Infinity) throw unbounded(`it is -Infinity at x = ${x}`);
    const sample: Sample = { x, y, left: undefined, right: undefined, depth: 0 };
    if (y < this.best.y || Number.isNaN(this.best.x)) this.best = sample;
    return sample;
  }
}
