// An independent route to what Algorithm 1 should find. It lists every turning point of f first, and walks between
// them leg by leg, so it shares no step with the follower.
import { type FunctionInput, toObjective } from "../../../src/objective/objective.js";
import { walkChords } from "./chords.js";
import { landscapeOf } from "./landscape.js";
import type { Point, Walk } from "./path.js";

/** The walk along the level chords from a point of the valley. */
export function throughTurningPoints(f: FunctionInput, start: Point, throughFolds: boolean): Walk & Point {
  const landscape = landscapeOf(toObjective(f));
  const { outcome, path, folds } = walkChords(landscape, { x: start.x - landscape.origin, t: start.t }, throughFolds);
  const place = ({ x, t }: Point): Point => ({ x: t === 0 ? landscape.polish(x) : landscape.origin + x, t });
  return { outcome, ...place(path[path.length - 1]), path: path.map(place), folds: folds.map(place) };
}
