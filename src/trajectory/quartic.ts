import { derivativeOf } from "../objective/evaluate.js";
import { polishRoot } from "../landscape/roots.js";
import { solve } from "../arithmetic/solve.js";
import { type FunctionInput, polynomial } from "../objective/objective.js";
import { depress } from "../quartic/depress.js";
import { convexifyingStart } from "../quartic/lemmas.js";
import { toTrajectory, type Trajectory } from "./trajectory.js";

const STEPS = 48;

/**
 * Algorithm 2, for any quartic that is bounded below. It always reaches a global minimiser (Theorem 3). A convex
 * quartic starts at t0 = 0, so its path is one point. Of a symmetric quartic's two valleys it takes the left.
 *
 * @example quarticTrajectory("x^4 - 8x^3 - 18x^2 + 56x").t0 // √21
 */
export function quarticTrajectory(f: FunctionInput): Trajectory {
  const { a2, a1, shift } = depress(f);
  const { t0, x0 } = convexifyingStart(f);
  const side = a1 < 0 ? 1 : -1;
  const path = [{ x: x0, t: t0 }];
  // By Lemma 11, z = x − shift keeps its sign and moves outwards, and it cannot pass this bound.
  const bound = side * 2 * (Math.sqrt(Math.abs(a2)) + Math.cbrt(Math.abs(a1)));
  for (let step = 1, z = -Math.cbrt(a1 / 4), t = t0; t > 0; step++) {
    // The steps are shortest near t0, where the valley bends most.
    const next = t0 * Math.sin((Math.PI / 2) * (1 - step / STEPS));
    const predicted = z - ((next - t) * 4 * t * z) / (6 * z * z + 2 * t * t + a2);
    const b2 = a2 + 2 * next * next;
    z = solve((u) => side * (4 * u ** 3 + 2 * b2 * u + a1), z, bound, {
      slope: (u) => side * (12 * u * u + 2 * b2),
      guess: side * (predicted - z) > 0 && side * (bound - predicted) > 0 ? predicted : bound,
    });
    t = next;
    path.push({ x: shift + z, t });
  }
  const end = path[path.length - 1];
  end.x = polishRoot(derivativeOf(polynomial(f)), end.x);
  return toTrajectory(f, "quartic", { outcome: "reached", path, folds: [] });
}
