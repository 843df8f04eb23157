import { type Objective, toObjective } from "../objective/objective.js";
import { followValley } from "./follow.js";
import { quadraticValley } from "./quadratic.js";
import { convexifyingStart } from "./quartic.js";
import { valleyNear } from "./start.js";
import { steklovValley } from "./steklov.js";
import type { Start, Walk } from "./valley.js";

/**
 * Algorithm 1. From a t0 that makes μ(·, t0) convex, it ends at the global minimiser
 * of f, or stops at a fold.
 */
export function algorithm1(f: Objective, start: Start): Walk {
  const mu = steklovValley(f);
  const x0 = valleyNear(mu, start); // Step 1
  return followValley(mu, { ...start, x0 }); // Step 2
}

/**
 * Algorithm 2, for x⁴ + a2 x² + a1 x. It reaches a global minimiser (Theorem 3), and
 * meets no fold on the way.
 */
export function algorithm2(a2: number, a1: number): Walk {
  const f = [1, 0, a2, a1, 0];
  const mu = steklovValley(toObjective(f));
  const { t0, x0 } = convexifyingStart(f); // Step 1, by Lemma 5
  // Rounding must not leave t0 just short of convexifying.
  return followValley(mu, { t0: t0 * (1 + 1e-15), x0 }); // Step 2
}

/**
 * Algorithm 3: the same walk on φ = f + t x²/2. It ends at a local minimiser of f,
 * which is often not the global one, or stops at a fold.
 */
export function algorithm3(f: Objective, start: Start): Walk {
  const phi = quadraticValley(f);
  const x0 = valleyNear(phi, start); // Step 1
  return followValley(phi, { ...start, x0 }); // Step 2
}
