import { smoothDerivatives } from "../objective/differences.js";
import type { Objective } from "../objective/objective.js";
import { terrainOf } from "../objective/terrain.js";
import type { Valley } from "./valley.js";

/** The derivatives of the quadratic regularisation φ(x, t) = f(x) + t x²/2. */
export function quadraticValley(f: Objective): Valley {
  const derivativesOfF = smoothDerivatives(f);
  return {
    patience: f.polynomial ? 30 : 1e6,
    bottom: terrainOf(f).bottom,
    at(x, t) {
      const { slope, curvature } = derivativesOfF(x);
      return { dx: slope + t * x, dxx: curvature + t, dtx: x };
    },
  };
}
