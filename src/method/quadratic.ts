import { smoothDerivatives } from "../objective/differences.js";
import type { Objective } from "../objective/objective.js";
import { terrainOf } from "../objective/terrain.js";
import type { Derivatives, Valley } from "./valley.js";

/** The derivatives of φ(x, t) = f(x) + t x²/2, from f′ and f″ at x. */
export function quadraticDerivatives(
  x: number,
  t: number,
  f: { slope: number; curvature: number },
): Derivatives {
  return { dx: f.slope + t * x, dxx: f.curvature + t, dtx: x };
}

/** The valley of φ. */
export function quadraticValley(f: Objective): Valley {
  const derivativesOfF = smoothDerivatives(f);
  return {
    patience: f.polynomial ? 30 : 1e6,
    bottom: terrainOf(f).bottom,
    at: (x, t) => quadraticDerivatives(x, t, derivativesOfF(x)),
  };
}
