import { norm } from "../arithmetic/solve.js";
import { tangent } from "./step.js";
import type { Point, Position, Start, Station, Valley } from "./valley.js";

/** A path has at least this many points, so that it can be drawn. */
const POINTS = 24;

/** Keeps the steps of a walk in proportion, and tells when it has come down. */
export class Pace {
  /** The length in x that counts as much as t, where their units differ. */
  private span = 0;
  /** Where μxx last changed by a tenth. */
  private calm = { t: 0, dxx: NaN };
  private wasCalm = false;
  /** Where x last moved. Under a window, the start. */
  private moved: Point;
  private stations = 0;
  private corner: Station["corner"];

  constructor(
    private readonly valley: Valley,
    readonly start: Start,
  ) {
    this.moved = { x: start.x0, t: start.t0 };
  }

  firstPosition(): Position {
    const { x0: x, t0: t } = this.start;
    const step = t / 64;
    const here = this.valley.at(x, t, step);
    // How far x would move if the valley went straight on to t = 0.
    const drift = Math.min(Math.abs((t * here.dtx) / here.dxx), Math.abs(x) + t);
    this.span = Math.max(drift || 0, 1e-8 * Math.abs(x)) || 1e-9 * Math.min(1, t);
    const aspect = this.valley.window ? 1 : this.span / t;
    const { dxx, dtx } = here;
    // On a plateau there is no tangent, and the way is straight down.
    const ahead = tangent(here, aspect);
    const [u, v] = [ahead.u || 0, ahead.v || (ahead.u ? 0 : -1)];
    return this.limit({ x, t, u, v, dxx, dtx, aspect, step });
  }

  /** Makes a station ready for its step. */
  limit(station: Station): Position {
    const here = this.valley.window ? station : this.rescale(station);
    const { t0, stride = this.valley.stride ?? 1 / 4 } = this.start;
    const { x, t, u, v, dxx, dtx, aspect, corner } = here;
    if (!(Math.abs(dxx / this.calm.dxx - 1) < 0.1)) this.calm = { t, dxx };
    const calm = this.calm.t / t;
    this.wasCalm ||= calm > 30;
    // Down a plain parabola, and far below t0, the steps may lengthen.
    const ease = Math.max(1, calm / 10, (1e-6 * t0) / t);
    const longest = Math.min(1 / 2, stride * ease) * t;
    const forDrawing = Math.min(Math.max(t0, t), t / Math.abs(u)) / POINTS;
    const step = Math.min(here.step, longest, forDrawing);
    return { x, t, u, v, dxx, dtx, aspect, corner, step, calm, wasCalm: this.wasCalm };
  }

  /** Where x and t have no common unit, x is measured by how far it has come. */
  private rescale(here: Station): Station {
    const { x, t, dxx, dtx, step } = here;
    this.stations++;
    // A few tiny steps do not mean that a corner is behind.
    const isNearCorner = step < 4 * (this.corner?.reach ?? 0);
    this.corner = here.corner ?? (isNearCorner ? this.corner : undefined);
    if (Math.abs(x - this.moved.x) > 1e-9 * Math.abs(x)) this.moved = { x, t };
    this.span = Math.max(this.span, Math.abs(x - this.start.x0));
    const aspect = this.span / t;
    const sideways = (here.u * here.aspect) / aspect;
    const length = norm(sideways, here.v);
    const [u, v] = [sideways / length, here.v / length];
    return { x, t, u, v, dxx, dtx, aspect, step, corner: this.corner };
  }

  /**
   * The span of a valley that has hardly moved says nothing of the scale of x, and may
   * be rounding alone. So where such a walk is stuck, it tries again with a wider one.
   */
  widen(here: Station): boolean {
    const x = Math.abs(here.x);
    const wide = Math.min(Math.max(x, 1), here.t) / 8;
    const hasMoved = this.stations > 20 && x > 0 && this.span > x / 8;
    if (hasMoved || this.span >= wide) return false;
    this.span = Math.min(1000 * this.span, wide);
    here.step = here.t / 64;
    return true;
  }

  /** Over one well μxx settles as t falls, unless the well is flat or sharp. */
  isAtBottom({ calm, t, aspect }: Position): boolean {
    if (aspect > 1e305) return true; // t is nothing beside x
    return calm > (this.valley.patience ?? 1e4) || t < 1e-30 * this.moved.t + 1e-305;
  }
}
