import { levelWith, lookAhead } from "../objective/ends.js";
import type { Terrain } from "../objective/terrain.js";
import { land, reachOf, resume } from "./corner.js";
import { shortestStep } from "./step.js";
import type { Move, Point, Position, Valley } from "./valley.js";

// On the valley of μ the window [l, r] is a level chord: f(l) = f(r). Its ends climb or
// sink together, and when one passes a turning point of f the other turns back.

/** The points of paths at which both ends stood on minimisers of one height. */
export const tiePoints = new WeakSet<Point>();

/**
 * Turns a corner of the valley of μ: a kink of f, or a place where both ends stand on
 * turning points. Each end looks a little way ahead. The one that can climb or sink
 * less leads, and the other keeps level with it. Two minimisers of one height are
 * noted as a tie, and the right one counts as the higher, as if f were tilted.
 */
export function turnCorner(f: Terrain, mu: Valley, here: Position): Move {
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
  const next = resume(mu, from, to, 1, { reach, heading: { dl, dr } });
  return { points: points.slice(1), next };
}
