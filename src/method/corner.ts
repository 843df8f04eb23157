import { evenlySpaced, floorDownhill, solve } from "../arithmetic/solve.js";
import { predict, shortestStep, tangent } from "./step.js";
import type { Move, Point, Position, Station, Valley } from "./valley.js";

/** The last step, to the minimiser of f itself. */
export function land(valley: Valley, here: Position): Move {
  const end = (x: number) => [{ x: x + 0, t: 0 }]; // never −0
  const span = here.aspect * here.t;
  if (valley.bottom && valley.window) {
    return { points: end(valley.bottom(here.x, span)), outcome: "reached" };
  }
  const slope = (x: number) => valley.at(x, 0, 0).dx;
  if (!Number.isFinite(slope(here.x))) {
    // A difference quotient is 0/0 at t = 0. Being even in t, it ends on a parabola.
    const { x } = predict(here, here.calm > 30 ? here.t / 2 : 0);
    return { points: end(x), outcome: "reached" };
  }
  const x =
    valley.bottom?.(here.x, 1e-6 * span) ?? floorDownhill(slope, here.x, 1e-6 * span);
  if (x === undefined) return { points: [], outcome: "lost" };
  // At a stationary inflection of f the valley only touches t = 0, and turns back.
  const expected = Math.abs(slope(here.x) / here.dxx);
  if (Math.abs(x - here.x) > span / 64 + 1000 * expected)
    return { points: end(here.x), outcome: "fold" };
  const isHilltop =
    x === here.x && slope(x - span / 64) > 0 && slope(x + span / 64) < 0;
  return { points: end(x), outcome: isHilltop ? "fold" : "reached" };
}

/** How far to look. Corners in a row, as along a jump of f, look ever further. */
export function reachOf(here: Station): number {
  const further = Math.min(2 * (here.corner?.reach ?? 0), here.t / 8);
  return Math.max(16 * shortestStep(here), further);
}

/** The station at `to`, whose tangent is trusted only if it points away from `from`. */
export function resume(
  valley: Valley,
  from: Point,
  to: Point,
  aspect: number,
  corner: NonNullable<Station["corner"]>,
): Station {
  const here = valley.at(to.x, to.t, corner.reach);
  const { dxx, dtx } = here;
  const ahead = tangent(here, aspect);
  const angle = Math.atan2(to.t - from.t, (to.x - from.x) / aspect);
  const went = { u: Math.cos(angle), v: Math.sin(angle) };
  const isTrusted = ahead.u * went.u + ahead.v * went.v > 0.9;
  const [{ u, v }, step] = isTrusted ? [ahead, corner.reach] : [went, 0];
  return { x: to.x, t: to.t, u, v, dxx, dtx, aspect, step, corner };
}

/** Angles from the way back, crowded near it as a kink can turn a path right round. */
const NEAR = [1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.03];
const ANGLES = [
  ...NEAR,
  ...evenlySpaced(0.1, 2 * Math.PI - 0.1, 31),
  ...NEAR.map((angle) => 2 * Math.PI - angle).reverse(),
];

/** Where valleys leave a circle: going anticlockwise, μx turns positive there. */
function exits(valley: Valley, here: Station, radius: number): Point[] {
  const back = Math.atan2(-here.v, -here.u);
  const pointAt = (angle: number) =>
    predict({ ...here, u: Math.cos(back + angle), v: Math.sin(back + angle) }, radius);
  const dx = (angle: number) => {
    const { x, t } = pointAt(angle);
    return valley.at(x, t, radius / 100).dx;
  };
  const values = ANGLES.map(dx);
  return ANGLES.slice(1).flatMap((angle, i) =>
    values[i] < 0 && values[i + 1] >= 0
      ? [pointAt(solve(dx, ANGLES[i], angle, { tolerance: 1e-10 }))]
      : [],
  );
}

/** Turns a corner of any regularisation, by the sign of μx on a small circle. */
export function turnByCircle(valley: Valley, here: Position, t0: number): Move {
  // A window this narrow is lost in the rounding of x.
  if (here.t < 1e-13 * Math.abs(here.x) && here.t < 1e-6 * t0)
    return land(valley, here);
  // At a kink that is a minimiser of f, the valley of φ goes straight down.
  const near = 1e-5 * here.aspect * here.t;
  const slope = (offset: number) => valley.at(here.x + offset, 0, 0).dx;
  if (valley.bottom && slope(-near) < 0 && slope(near) > 0) return land(valley, here);
  let wasFork = false;
  for (let reach = reachOf(here); reach < here.t / 2; reach *= 4) {
    const found = exits(valley, here, reach);
    if (found.length === 1) {
      const next = resume(valley, here, found[0], here.aspect, { reach });
      return { points: found, next };
    }
    // Rounding can fake a fork, but hardly on two circles. μxx vanishes at a real one.
    const isFork = found.length === 2 && here.calm < 2;
    if (isFork && wasFork) {
      const concavity = (s: number) => {
        const { x, t } = predict(here, s);
        return -Math.sign(here.dxx) * valley.at(x, t, 0).dxx;
      };
      const s = concavity(reach) > 0 ? solve(concavity, 0, reach) : 0;
      return { points: [predict(here, s)], outcome: "tie" };
    }
    wasFork = isFork;
  }
  // Near t = 0, rounding may be all that is left of μx.
  return here.t < 0.01 * t0 ? land(valley, here) : { points: [], outcome: "lost" };
}
