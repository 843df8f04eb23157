import type { Objective } from "../objective/objective.js";
import { terrainOf } from "../objective/terrain.js";
import { algorithm1 } from "./algorithms.js";
import { tiePoints } from "./chords.js";
import type { Start, Walk } from "./valley.js";

/**
 * Algorithm 1, cut short where both ends of the window stood on global minimisers.
 * Two wells of one height matter only if none is lower, and only walking on can tell.
 */
export function walkToTie(f: Objective, start: Start): Walk {
  const walk = algorithm1(f, start);
  const ties = walk.path.filter((point) => tiePoints.has(point));
  if (ties.length === 0) return walk;
  const end =
    walk.outcome === "fold" ? algorithm1(f, { ...start, throughFolds: true }) : walk;
  const { rise, bottom } = terrainOf(f);
  const tie = ties.find(({ x, t }) => rise(end.x, bottom(x - t, 1e-9 * t)) <= 0);
  if (!tie || end.outcome !== "reached") return walk;
  const before = walk.path.slice(0, walk.path.indexOf(tie));
  const folds = walk.folds.filter((fold) => before.includes(fold));
  return { ...walk, ...tie, outcome: "tie", path: [...before, tie], folds };
}
