import { SteklovError } from "../error.js";
import type { RealFunction } from "./solve.js";

/** The seven-point Gauss–Lobatto rule on [0, 1]. It samples the ends, so no kink can hide beside one. */
const INNER = Math.sqrt(5 / 11 - (2 / 11) * Math.sqrt(5 / 3));
const OUTER = Math.sqrt(5 / 11 + (2 / 11) * Math.sqrt(5 / 3));
const NODES = [-1, -OUTER, -INNER, 0, INNER, OUTER, 1].map((node) => (1 + node) / 2);
const OUTER_WEIGHTS = [1 / 42, (124 - 7 * Math.sqrt(15)) / 700, (124 + 7 * Math.sqrt(15)) / 700];
const WEIGHTS = [...OUTER_WEIGHTS, 128 / 525, ...[...OUTER_WEIGHTS].reverse()];

const MAX_PANELS = 2 ** 19;
/** Enough for |x|^−0.9, whose integral gathers very slowly towards 0. */
const MAX_DEPTH = 600;

/** A piece of the interval, with its shares of the mean of g and of the mean of |g|. */
interface Panel {
  from: number;
  to: number;
  share: number;
  size: number;
}

export interface Integrand {
  /** NaN or infinite where there is no value. */
  value: RealFunction;
  /** Throws the refusal of a point without a value. */
  refuse(x: number): unknown;
  /** The error in its values, beyond their last digit. */
  noise: number;
  /** Places where it may have a narrow peak or a singularity. */
  landmarks: number[];
  /** How many panels to begin with. */
  panels: number;
}

/** The rule on one panel, exact up to degree 11. A lone point without a value, as 0 is for log|x|, counts for nothing. */
function measure(g: Integrand, from: number, to: number, width: number): Panel {
  let [share, size] = [0, 0];
  for (let i = 0; i < NODES.length; i++) {
    const x = i === NODES.length - 1 ? to : from + (to - from) * NODES[i];
    let y = g.value(x);
    if (!Number.isFinite(y)) {
      const nudge = Math.max((to - from) / 64, 2 * Number.EPSILON * Math.abs(x));
      const beside = x - from < to - x ? Math.min(to, x + nudge) : Math.max(from, x - nudge);
      if (Number.isFinite(g.value(beside))) y = 0;
      else if (Number.isNaN(y)) g.refuse(x);
    }
    share += WEIGHTS[i] * y;
    size += WEIGHTS[i] * Math.abs(y);
  }
  return { from, to, share: share * ((to - from) / width), size: size * ((to - from) / width) };
}

/** The first cuts: uneven ones, and ever closer ones on the way to each landmark, so that no scale is skipped. */
function firstCuts(a: number, b: number, { landmarks, panels }: Integrand): number[] {
  const cuts = Array.from({ length: panels - 1 }, (_, i) => a + ((b - a) * (i + 1 + 0.3 * Math.sin(i * i))) / panels);
  for (const centre of landmarks) {
    cuts.push(centre);
    const least = Math.max(1e-13 * Math.abs(centre), 1e-10 * Math.min(1, b - a));
    for (let distance = (b - a) / 32; distance > least; distance /= 8) cuts.push(centre - distance, centre + distance);
  }
  return [a, ...new Set(cuts.filter((x) => a < x && x < b).sort((p, q) => p - q)), b];
}

/**
 * The mean of g over [a, b], which it never leaves. It splits every panel on which the rule disagrees with itself on
 * the parts, and refuses a mean that does not settle.
 */
export function adaptiveMean(g: Integrand, a: number, b: number): number {
  const refusal = (cause: string) => new SteklovError("limit", `f cannot be averaged over [${a}, ${b}]: ${cause}.`);
  const cuts = firstCuts(a, b, g);
  let panels = cuts.slice(1).map((to, i) => measure(g, cuts[i], to, b - a));
  const precision = Number.EPSILON * (4 + Math.abs(a + b) / (b - a) / 64);
  const settled = { share: 0, size: 0 };
  let spent = 0;
  for (let depth = 0; panels.length > 0; depth++) {
    const size = panels.reduce((sum, panel) => sum + panel.size, settled.size);
    if (size === Infinity) return panels.reduce((sum, panel) => sum + panel.share, 0);
    // Rounding noise in g never settles, but it averages out. So ask for less as the work grows.
    const tolerance = size * precision * (1 + (spent / 2 ** 12) ** 2);
    spent += panels.length;
    if (spent > MAX_PANELS) throw refusal("it oscillates too often");
    panels = panels.flatMap((panel) => {
      const { from, to } = panel;
      const cut = from + 0.47 * (to - from); // off centre, so that symmetry cannot fake agreement
      const isLast = depth === MAX_DEPTH || to - from < 8 * Number.EPSILON * Math.abs(cut);
      const parts = isLast ? [panel] : [measure(g, from, cut, b - a), measure(g, cut, to, b - a)];
      if (isLast && panel.size > (1e-10 + 1000 * precision) * size) {
        throw refusal(`near x = ${cut} its integral diverges, or converges too slowly`);
      }
      const share = parts.reduce((sum, part) => sum + part.share, 0);
      const allowed = tolerance + 1e-14 * Math.abs(share) + (4 * g.noise * (to - from)) / (b - a);
      if (!(Math.abs(share - panel.share) <= allowed)) return parts;
      settled.share += share;
      settled.size += panel.size;
      return [];
    });
  }
  return settled.share;
}
