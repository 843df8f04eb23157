import { SteklovError } from "../error.js";
import type { RealFunction } from "./solve.js";

/** The seven-point Gauss–Lobatto rule on [−1, 1]. It samples the ends, so no kink can hide beside one. */
const INNER = Math.sqrt(5 / 11 - (2 / 11) * Math.sqrt(5 / 3));
const OUTER = Math.sqrt(5 / 11 + (2 / 11) * Math.sqrt(5 / 3));
const PAIRS = [
  { node: INNER, weight: (124 + 7 * Math.sqrt(15)) / 700 },
  { node: OUTER, weight: (124 - 7 * Math.sqrt(15)) / 700 },
  { node: 1, weight: 1 / 42 },
];
const MAX_PANELS = 2 ** 19;

/** The mean of g over [x − t, x + t] by one rule, which is exact up to degree 11. */
function ruleMean(g: RealFunction, x: number, t: number): number {
  let mean = (128 / 525) * g(x);
  for (const { node, weight } of PAIRS) mean += weight * (g(x - t * node) + g(x + t * node));
  return mean;
}

/** The mean of g over [x − t, x + t], splitting every panel on which the rule disagrees with itself on the parts. */
export function adaptiveMean(g: RealFunction, x: number, t: number, noise: number): number {
  const size = ruleMean((at) => Math.abs(g(at)), x, t);
  let panels = [{ from: -1, to: 1, integral: Infinity }];
  let [total, spent] = [0, 0];
  const panel = (from: number, to: number) => {
    return { from, to, integral: (to - from) * ruleMean(g, x + (t * (from + to)) / 2, (t * (to - from)) / 2) };
  };
  for (let depth = 0; panels.length > 0; depth++) {
    // Rounding noise in g never settles, but it averages out. So ask for less as the work grows.
    const tolerance = size * Number.EPSILON * (4 + Math.abs(x / t) / 64) * (1 + (spent / 2 ** 12) ** 2);
    if ((spent += panels.length) > MAX_PANELS) {
      throw new SteklovError("limit", `f oscillates too often to be averaged over the window ${x} ± ${t}.`);
    }
    panels = panels.flatMap(({ from, to, integral }) => {
      const cut = from + 0.47 * (to - from); // off centre, so that symmetry cannot fake agreement
      const parts = [panel(from, cut), panel(cut, to)];
      const refined = parts[0].integral + parts[1].integral;
      const isOpen =
        depth < 4 || Math.abs(refined - integral) > tolerance + 1e-14 * Math.abs(refined) + 4 * noise * (to - from);
      if (isOpen && depth < 60) return parts;
      total += refined;
      return [];
    });
  }
  return total / 2;
}
