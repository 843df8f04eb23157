import { land, turnByCircle } from "./corner.js";
import { Pace } from "./pace.js";
import { advance, locateFold } from "./step.js";
import { Trail } from "./trail.js";
import type { Move, Position, Start, Valley, Walk } from "./valley.js";

/**
 * Step 2 of every algorithm: follows the valley μx = 0 from (x0, t0) by arclength,
 * knowing only μx, μxx and μtx where it stands.
 */
export function followValley(valley: Valley, start: Start): Walk {
  const trail = new Trail(start); // the path and its folds
  const pace = new Pace(valley, start); // how long a step may be
  let here = pace.firstPosition();
  while (!trail.outcome) {
    const next = pace.isAtBottom(here) ? undefined : advance(valley, here);
    if (next) {
      // v is the rate of change of t. It has the sign of −μxx.
      if (here.v * next.v < 0) trail.add(locateFold(valley, here, next), here.v);
      trail.add({ x: next.x, t: next.t }, next.v);
      here = pace.limit(next);
    } else {
      const move = withoutStep(valley, here, pace);
      trail.addMove(move);
      if (!move.outcome) here = pace.limit(move.next);
    }
  }
  return trail.toWalk(trail.outcome);
}

/** What to do where no step can be taken: at the bottom, a kink or a crossing. */
function withoutStep(valley: Valley, here: Position, pace: Pace): Move {
  if (pace.isAtBottom(here)) return land(valley, here);
  if (valley.window) return valley.window.turnCorner(here);
  if (pace.widen(here)) return { points: [], next: here };
  return turnByCircle(valley, here, pace.start.t0);
}
