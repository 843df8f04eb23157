import { norm, solve } from "../arithmetic/solve.js";
import type { Derivatives, Point, Station, Valley } from "./valley.js";

/**
 * The unit vector along (μtx, −μxx), on which μx stays zero. Its sign comes from this
 * formula, never from the last step, so a hop to the next valley shows as a U-turn.
 */
export function tangent(
  { dxx, dtx }: Derivatives,
  aspect: number,
): { u: number; v: number } {
  const length = norm(aspect * dxx, dtx);
  return { u: dtx / length, v: (-aspect * dxx) / length };
}

/** The predictor: a straight step along the tangent (u, v). */
export function predict({ x, t, u, v, aspect }: Station, step: number): Point {
  return { x: x + aspect * u * step, t: t + v * step };
}

/**
 * The corrector: Newton's method on μx = 0, at right angles to the tangent. It gives
 * up if it strays by more than a small share of the step, or does not settle.
 */
export function correct(
  valley: Valley,
  { x, t }: Point,
  step: number,
  aspect: number,
): Station | undefined {
  const rounding = (Number.EPSILON * Math.abs(x)) / aspect;
  const tolerance = step * Math.min(1e-6, (1e-3 * step) / t) + rounding;
  let allowed = 0.075 * step;
  for (let i = 1; ; i++) {
    const here = valley.at(x, t, step);
    const { dx, dxx, dtx } = here;
    const { u, v } = tangent(here, aspect);
    const distance = dx / norm(aspect * dxx, dtx);
    if (!(Math.abs(distance) <= allowed + rounding)) return undefined;
    x += aspect * v * distance;
    t -= u * distance;
    if (Math.abs(distance) < tolerance || i === 4) {
      return { x, t, u, v, dxx, dtx, aspect, step };
    }
    allowed = Math.max(Math.abs(distance) / 8, 1e-4 * step);
  }
}

/**
 * How hard a step was: at most 1 if the tangent turned by less than 0.15 rad and the
 * gradient (μxx, μtx) neither halved nor doubled. That vanishes where valleys cross.
 */
function strain(from: Station, to: Station): number {
  const turn = norm(to.u - from.u, to.v - from.v);
  const steepness = ({ dxx, dtx }: Station) => norm(from.aspect * dxx, dtx);
  return Math.max(turn / 0.15, Math.abs(Math.log2(steepness(to) / steepness(from))));
}

/** The step to try after one that succeeded. */
function nextStep(from: Station, to: Station): number {
  const growth = Math.min(2, 0.7 / strain(from, to));
  if (from.v * to.v <= 0 || Math.abs(to.v) >= Math.abs(from.v)) return growth * to.step;
  // μxx nears zero. A long step could pass two folds at once, and show neither.
  const share = Math.abs(to.v) > 0.01 ? 0.5 : 1.5;
  const stepsToFold = to.v / (from.v - to.v);
  return Math.max(
    Math.min(growth, share * stepsToFold) * to.step,
    4 * shortestStep(to),
  );
}

/** Below this length a step would be decided by rounding. */
export function shortestStep({ x, t, aspect }: Station): number {
  return Math.max(1e-6 * t, (4e-14 * Math.abs(x)) / aspect);
}

/**
 * One step along the valley: predict, correct, and halve the step until the path is
 * nearly straight. There is none at a corner, where no step is short enough.
 */
export function advance(valley: Valley, here: Station): Station | undefined {
  for (let step = here.step; step >= shortestStep(here); step /= 2) {
    const next = correct(valley, predict(here, step), step, here.aspect);
    if (next && strain(here, next) <= 1) {
      next.step = nextStep(here, next);
      return next;
    }
  }
  return undefined;
}

/** The point between two stations where μxx = 0, so that t turns back. */
export function locateFold(valley: Valley, from: Station, to: Station): Point {
  const length = norm((to.x - from.x) / from.aspect, to.t - from.t);
  const sharp: Valley = { at: (x, t) => valley.at(x, t, 0) };
  const after = (s: number) =>
    correct(sharp, predict(from, s), length, from.aspect) ?? to;
  const convexity = (s: number) => {
    const { x, t } = after(s);
    return Math.sign(to.dxx) * sharp.at(x, t, 0).dxx;
  };
  const { x, t } = after(solve(convexity, 0, length, { tolerance: 1e-11 * length }));
  return { x, t };
}
