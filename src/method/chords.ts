import { solve } from "../arithmetic/solve.js";
import type { Terrain } from "../objective/terrain.js";
import { land, reachOf, resume } from "./corner.js";
import { shortestStep } from "./step.js";
import type { Move, Point, Station, Valley } from "./valley.js";

// On the valley of μ the window [l, r] is a level chord: f(l) = f(r). Its ends climb or
// sink together, and when one passes a turning point of f the other turns back.

/** The points of paths at which both ends stood on minimisers of one height. */
export const tiePoints = new WeakSet<Point>();

/** How far an end can go, within about `reach`, while f keeps to the sense `climb`. */
function lookAhead(f: Terrain, end: number, reach: number, climb: number, t: number) {
  const isLevel = (distance: number) => f.rise(end, end + distance) === 0;
  while (Math.abs(reach) < t / 8 && isLevel(reach / 4)) reach *= 2;
  const far = end + reach;
  const rise = climb * f.rise(end, far);
  if (rise < 0 || (rise > 0 && climb * reach * f.slope(far, t / 16) < 0)) {
    const x = f.turningPoint(end, far, climb);
    if (rise < 0 || climb * f.rise(x, far) < 0) return { x, isTurn: true };
  }
  return { x: far, isTurn: false };
}

/** The point between `from` and `to` at which f is as high as at `target`. */
function levelWith(
  f: Terrain,
  target: number,
  from: number,
  to: number,
  climb: number,
) {
  if (f.rise(target, to) === 0) return to;
  const tolerance = 1e-10 * Math.abs(to - from);
  return solve((x) => climb * f.difference(target, x), from, to, { tolerance });
}

/**
 * Turns a corner of the valley of μ: a kink of f, or a place where both ends stand on
 * turning points. Each end looks a little way ahead. The one that can climb or sink
 * less leads, and the other keeps level with it. Two minimisers of one height are
 * noted as a tie, and the right one counts as the higher, as if f were tilted.
 */
export function turnCorner(f: Terrain, mu: Valley, here: Station): Move {
  const { x, t } = here;
  if (t < 64 * shortestStep(here) || (here.wasCalm && f.isShallow(x, t)))
    return land(mu, here);
  const reach = reachOf(here);
  let [l, r] = [x - t, x + t];
  let { dl, dr } = here.corner?.heading ?? {
    dl: Math.sign(f.slope(r, t / 16)) || 1,
    dr: Math.sign(f.slope(l, t / 16)) || -1,
  };
  const points: Point[] = [here];
  for (let hasTurned = true; hasTurned;) {
    if (points.length > 64 || l >= r) return { points: [], outcome: "lost" };
    const climb = dl * dr;
    const left = lookAhead(f, l, dl * reach, climb, t);
    const right = lookAhead(f, r, dr * reach, climb, t);
    const rise = f.rise(left.x, right.x);
    const tilt = left.isTurn === right.isTurn ? climb : Number(left.isTurn) - 0.5;
    const isLeftFirst = (climb * rise || tilt) > 0;
    l = isLeftFirst ? left.x : levelWith(f, right.x, l, left.x, climb);
    r = isLeftFirst ? levelWith(f, left.x, r, right.x, climb) : right.x;
    const point = { x: (l + r) / 2, t: (r - l) / 2 };
    points.push(point);
    if (rise === 0 && left.isTurn && right.isTurn && climb < 0) tiePoints.add(point);
    hasTurned = isLeftFirst ? left.isTurn : right.isTurn;
    if (hasTurned && isLeftFirst) dr = -dr;
    if (hasTurned && !isLeftFirst) dl = -dl;
  }
  const [from, to] = points.slice(-2);
  return {
    points: points.slice(1),
    next: resume(mu, from, to, 1, { reach, heading: { dl, dr } }),
  };
}
