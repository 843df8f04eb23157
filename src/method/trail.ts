import type { Move, Point, Start, TrajectoryOutcome, Walk } from "./valley.js";

const MAX_POINTS = 200_000;

/** The record of a walk. It notices each fold, and whether the walk must end. */
export class Trail {
  outcome?: TrajectoryOutcome;
  private readonly path: Point[];
  private readonly folds: Point[] = [];

  constructor(private readonly start: Start) {
    this.path = [{ x: start.x0, t: start.t0 }];
  }

  /** Adds a point, on the way to which t changed at the rate v. */
  add(point: Point, v: number): void {
    if (this.outcome) return;
    const wasFalling = this.folds.length % 2 === 0;
    if (wasFalling ? v > 1e-13 : v < -1e-13) {
      this.folds.push(this.path[this.path.length - 1]);
      if (!this.start.throughFolds) this.outcome = "fold";
      else if (this.isLooping()) this.outcome = "lost";
      if (this.outcome) return;
    }
    this.path.push(point);
    if (point.t > 1e6 * this.start.t0) this.outcome = "lost";
    if (this.path.length >= MAX_POINTS) this.outcome = "step-limit";
  }

  /** Adds points that come without a tangent. */
  addMove({ points, outcome }: Move): void {
    for (const point of points) {
      const rise = point.t - this.path[this.path.length - 1].t;
      const rounding = 2e-7 * point.t + 4 * Number.EPSILON * Math.abs(point.x);
      this.add(point, Math.abs(rise) > rounding ? Math.sign(rise) : 0);
    }
    if (outcome === "fold" && !this.outcome) this.folds.push(...this.path.slice(-1));
    this.outcome ??= outcome;
  }

  /** Whether the last few folds repeat the few before them. */
  private isLooping(): boolean {
    const { folds } = this;
    const isSame = (a: Point, b: Point) =>
      Math.abs(a.x - b.x) + Math.abs(a.t - b.t) < 1e-6 * a.t;
    const last = folds.length - 1;
    for (let period = 2; 2 * period <= folds.length; period += 2) {
      let k = 0;
      while (k < period && isSame(folds[last - k], folds[last - k - period])) k++;
      if (k === period) return true;
    }
    return false;
  }

  toWalk(outcome: TrajectoryOutcome): Walk {
    const { path, folds, start } = this;
    const { x, t } = path[path.length - 1];
    return { outcome, x, t, t0: start.t0, x0: start.x0, path, folds };
  }
}
