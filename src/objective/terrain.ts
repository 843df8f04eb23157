import { downhill, goldenSection, solve } from "../arithmetic/solve.js";
import { hiddenNoise, roughness, slopeNearby, slopeOf } from "./differences.js";
import { accurateRise, accurateValue, derivativeOf } from "./evaluate.js";
import type { Objective } from "./objective.js";
import type { Polynomial } from "./polynomial.js";

/** Careful answers about f near given points. Nothing here looks at f as a whole. */
export interface Terrain {
  /** f′, from values within `room` of x if it is not known. */
  slope(x: number, room: number): number;
  /** f(b) − f(a). */
  difference(a: number, b: number): number;
  /** f(b) − f(a), or 0 if the two heights cannot be told apart. */
  rise(a: number, b: number): number;
  /** The highest point between a and b if `sense` is 1, and the lowest if it is −1. f must turn there at most once. */
  turningPoint(a: number, b: number, sense: number): number;
  /** The minimiser of the well that x is in, to full precision. It is within about `radius` of x. */
  bottom(x: number, radius: number): number;
  /** Whether f varies so little within `radius` of x that its rounding shows. */
  isShallow(x: number, radius: number): boolean;
}

/** Where doubles cannot decide, exact arithmetic does. So heights tie only if they agree to about 30 digits. */
function polynomialTerrain(p: Polynomial): Terrain {
  const first = derivativeOf(p);
  const second = derivativeOf(first);
  const slope = (x: number) => accurateValue(first, x);
  const curvature = (x: number) => accurateValue(second, x);
  const difference = (a: number, b: number) => accurateRise(p, a, b);
  // A turning point is seldom a double, so its height is known only as well as its place.
  const doubt = (x: number) => 4 * Number.EPSILON * Math.abs(x * slope(x));
  return {
    slope,
    difference,
    rise(a, b) {
      const rise = difference(a, b);
      return Math.abs(rise) > doubt(a) + doubt(b) ? rise : 0;
    },
    turningPoint: (a, b, sense) =>
      solve((x) => -sense * slope(x), Math.min(a, b), Math.max(a, b), { slope: (x) => -sense * curvature(x) }),
    bottom: (x, radius) => downhill(slope, x, radius, curvature),
    isShallow: () => false,
  };
}

function sampledTerrain(objective: Objective): Terrain {
  const { value: f } = objective;
  const slope = slopeOf(objective);
  /** The error in f near x. The smoother side is taken, as f may jump on the other. */
  const noise = (x: number, distance: number) => {
    const step = 1e-9 * distance + 1e-14 * Math.abs(x);
    return Math.min(roughness(f, x, step), roughness(f, x, -step));
  };
  const difference = (a: number, b: number) => f(b) - f(a);
  const rise = (a: number, b: number) => {
    const [from, to] = [f(a), f(b)];
    const excess = Math.abs(to - from) - 8 * Number.EPSILON * (Math.abs(from) + Math.abs(to));
    if (!Number.isFinite(excess)) return to - from || 0;
    return excess > 0 && excess > noise(a, Math.abs(b - a)) + noise(b, Math.abs(b - a)) ? to - from : 0;
  };
  /** A zero of the slope is the more precise, but at a kink or a jump the values know better. */
  const better = (bySlope: number, a: number, b: number, sense: number) => {
    const byValue = goldenSection((x) => -sense * f(x), a, b);
    return sense * rise(bySlope, byValue) > 4 * hiddenNoise(f, bySlope) ? byValue : bySlope;
  };
  const slopeNear = (x: number, room: number) => objective.derivative?.(x) ?? (slopeNearby(f, x, room) || 0);
  return {
    slope: slopeNear,
    difference,
    rise,
    turningPoint(a, b, sense) {
      const bySlope = solve((x) => -sense * slopeNear(x, 64 * Math.abs(b - a)), Math.min(a, b), Math.max(a, b));
      const turn = better(bySlope, a, b, sense);
      if (sense * rise(a, turn) >= 0) return turn;
      // Worse than where it began, so f jumps the wrong way, and turns on the near side of the jump.
      for (let i = 0; i < 64; i++) {
        const middle = a / 2 + b / 2;
        if (sense * difference(a, middle) >= 0) a = middle;
        else b = middle;
      }
      return a;
    },
    bottom: (x, radius) => better(downhill(slope, x, radius), x - radius, x + radius, -1),
    isShallow: (x, radius) =>
      Math.abs(difference(x, x + radius)) < 1e6 * (Number.EPSILON * Math.abs(f(x)) + noise(x, 1e6 * radius)),
  };
}

export function terrainOf(objective: Objective): Terrain {
  return objective.polynomial ? polynomialTerrain(objective.polynomial) : sampledTerrain(objective);
}
