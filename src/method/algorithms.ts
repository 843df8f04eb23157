import { downhill } from "../arithmetic/solve.js";
import { quote, SteklovError } from "../error.js";
import {
  type FunctionInput,
  type Objective,
  toObjective,
} from "../objective/objective.js";
import { type Terrain, terrainOf } from "../objective/terrain.js";
import { turnCorner } from "./chords.js";
import { depress } from "./depress.js";
import { followValley } from "./follow.js";
import { quadraticValley } from "./quadratic.js";
import { convexifyingStart } from "./quartic.js";
import { steklovValley } from "./steklov.js";
import type { Point, Start, Valley, Walk } from "./valley.js";

/** Step 1 ends here: the floor of the valley that lies downhill from x0, at t0. */
export function valleyNear(valley: Valley, { x0, t0 }: Start): number {
  const at = (x: number) => valley.at(x, t0, t0 / 1e6);
  const checked = (x: number, size: number) => {
    if (Number.isFinite(size)) return x + 0; // never −0
    const message = `At x = ${x} and t0 = ${quote(t0)}, f is past the range of doubles.`;
    throw new SteklovError("out-of-range", message);
  };
  const dx = (x: number) => {
    const { dx } = at(x);
    checked(x, Math.sign(dx));
    return dx;
  };
  const first = at(x0);
  const longest = (valley.window ? t0 : Math.abs(x0) || Math.min(1, t0)) / 16;
  const step = Math.min(longest, Math.abs((1.1 * first.dx) / first.dxx) || longest);
  const isRidge = first.dx === 0 && first.dxx < 0;
  const x = downhill(dx, isRidge ? x0 - step / 1024 : x0, step, (x) => at(x).dxx);
  return checked(x, at(x).dxx + at(x).dtx);
}

/** The valley of μ with the means to turn its corners. It adds to `ties` as it goes. */
function withWindow(f: Objective, terrain: Terrain, ties: Point[]): Valley {
  const mu = steklovValley(f);
  mu.window = {
    turnCorner: (here) => turnCorner(terrain, mu, here, ties),
    bottom: ({ x, t }) => terrain.bottom(x, t),
  };
  return mu;
}

/**
 * Algorithm 1. From a t0 that makes μ(·, t0) convex, it ends at the global minimiser
 * of f, or stops at a fold or a tie.
 */
export function algorithm1(f: Objective, start: Start): Walk {
  const terrain = terrainOf(f);
  const ties: Point[] = [];
  const mu = withWindow(f, terrain, ties);
  const x0 = valleyNear(mu, start); // Step 1
  const walk = followValley(mu, { ...start, x0 }); // Step 2
  // Two wells of one height matter only if none is lower, and only walking on tells.
  const whole = () => followValley(mu, { ...start, x0, throughFolds: true });
  return ties.length === 0 ? walk : cutAtTie(terrain, walk, [...ties], whole);
}

/** The walk up to the first of its ties that is as low as the end of the valley. */
function cutAtTie(f: Terrain, walk: Walk, ties: Point[], whole: () => Walk): Walk {
  const end = walk.outcome === "fold" ? whole() : walk;
  if (end.outcome !== "reached") return walk;
  for (const [i, { x, t }] of walk.path.entries()) {
    if (!ties.some((tie) => tie.x === x && tie.t === t)) continue;
    if (f.rise(end.x, f.bottom(x - t, 1e-9 * t)) > 0) continue;
    const path = walk.path.slice(0, i + 1);
    const folds = walk.folds.filter((fold) => path.slice(0, -1).includes(fold));
    return { ...walk, outcome: "tie", x, t, path, folds };
  }
  return walk;
}

/**
 * Algorithm 2, for a quartic. It always reaches a global minimiser (Theorem 3): of a
 * symmetric quartic's two, the left.
 */
export function algorithm2(f: FunctionInput): Walk {
  const { t0, x0 } = convexifyingStart(f); // Step 1, by Lemma 5
  const { a2, a1, shift } = depress(f);
  // In z, the distance from `shift` against the side of x*, the minimiser is negative.
  const side = a1 < 0 ? -1 : 1;
  const g = toObjective([1, 0, a2, Math.abs(a1), 0]);
  const z0 = -Math.cbrt(Math.abs(a1) / 4);
  const mu = withWindow(g, terrainOf(g), []);
  const inZ = t0 > 0 ? followValley(mu, { t0, x0: z0, throughFolds: true }).path : []; // Step 2
  const path = [
    { x: x0, t: t0 },
    ...inZ.slice(1).map(({ x, t }) => ({ x: shift + side * x, t })),
  ];
  const end = path[path.length - 1];
  end.x = terrainOf(toObjective(f)).bottom(end.x, 1e-15 * Math.abs(shift)) + 0;
  return { outcome: "reached", x: end.x, t: 0, t0, x0: path[0].x, path, folds: [] };
}

/**
 * Algorithm 3: the same walk on φ = f + t x²/2. It ends at a local minimiser of f,
 * which is often not the global one, or stops at a fold.
 */
export function algorithm3(f: Objective, start: Start): Walk {
  const phi = quadraticValley(f);
  const x0 = valleyNear(phi, start); // Step 1
  const walk = followValley(phi, { ...start, x0 }); // Step 2
  // If f′(0) = 0 the valley is the line x = 0, which forks where φxx vanishes.
  if (walk.outcome !== "tie") return walk;
  return { ...walk, outcome: "fold", folds: [...walk.folds, ...walk.path.slice(-1)] };
}
