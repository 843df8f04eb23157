import { norm } from "../arithmetic/solve.js";
import { chordsOf } from "../objective/chord.js";
import { type End, endsOf } from "../objective/ends.js";
import type { Objective } from "../objective/objective.js";
import type { Polynomial } from "../objective/polynomial.js";
import { terrainOf } from "../objective/terrain.js";
import { turnCorner } from "./chords.js";
import type { Derivatives, Valley } from "./valley.js";

/**
 * The coefficients of μ(·, t) = Σ f⁽²ᵏ⁾ t²ᵏ/(2k+1)! for a polynomial f, highest power
 * first. The sum is finite, and does not cancel as t → 0.
 */
export function steklovSeries(f: readonly number[], t: number): number[] {
  const mu = f.map(() => 0);
  for (let i = 0; i < f.length; i++) {
    let term = f[i];
    for (let k = 0, power = f.length - 1 - i; power >= 0; k++, power -= 2) {
      mu[i + 2 * k] += term;
      term *= ((power * (power - 1)) / ((2 * k + 2) * (2 * k + 3))) * t * t;
    }
  }
  return mu;
}

/** Lemma 1: the derivatives of μ, from f and f′ at the two ends of the window. */
export function steklovFromEnds(t: number, left: End, right: End): Derivatives {
  const dx = (right.value - left.value) / (2 * t);
  const dxx = (right.slope - left.slope) / (2 * t);
  const dtx = ((right.slope + left.slope) / 2 - dx) / t;
  return { dx, dxx, dtx };
}

/** μ for the follower, which calls f only at the ends of the window. */
function sampledValley(f: Objective): Valley {
  const ends = endsOf(f);
  return {
    // A narrow well can lie at the bottom of any parabola.
    patience: 1e12,
    // A formula's calls are cheap, so it can afford short steps.
    stride: f.secondDerivative ? 1 / 64 : 1 / 4,
    at: (x, t, step) => steklovFromEnds(t, ...ends(x, t, step)),
  };
}

/** The same for a polynomial: μx is the slope of the chord over the window. */
function polynomialValley(f: Polynomial): Valley {
  const chord = chordsOf(f);
  return {
    patience: 30,
    at(x, t, step) {
      const { slope, byX, byT } = chord(x, t, ({ byX, byT }, error) => {
        const gradient = norm(byX, byT);
        const blur = (error.slope + (error.byX + error.byT) * t) / gradient;
        return (
          blur < (step === 0 ? 1e-10 * t : step * Math.min(1e-3, (0.1 * step) / t))
        );
      });
      return { dx: slope, dxx: byX, dtx: byT };
    },
  };
}

/** The valley of μ, with the means to turn its corners and to land. */
export function steklovValley(f: Objective): Valley {
  const mu = f.polynomial ? polynomialValley(f.polynomial) : sampledValley(f);
  const terrain = terrainOf(f);
  mu.window = { turnCorner: (here) => turnCorner(terrain, mu, here) };
  mu.bottom = terrain.bottom;
  return mu;
}
