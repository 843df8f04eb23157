import { chordsOf } from "./chord.js";
import type { Objective, RealFunction } from "./objective.js";

/** No power of two, so that the rounding errors of successive steps are unrelated. */
export const GROWTH = 1.9;
/** The number of steps that one extrapolation uses. */
const DEPTH = 5;

/** f(x + unit·v) − f(x) ≈ Σ terms[k]·vᵏ, to within rounding, for |v| ≤ 1. */
export interface Taylor {
  terms: number[];
  unit: number;
  /** False at a kink or in heavy noise, where the terms are only the best guess. */
  isSmooth: boolean;
}

/** f at a point that the caller did not ask about, and which may lie outside its domain, where it may throw. */
export function probe(f: RealFunction, x: number): number {
  try {
    return f(x);
  } catch {
    return NaN;
  }
}

/** The largest fourth difference of f just right of x. Over a step too fine to show f itself, that is its noise. */
export function roughness(f: RealFunction, x: number, step: number): number {
  const values = [];
  for (let i = 1; i <= 14; i++) values.push(probe(f, x + i * step));
  let largest = 0;
  for (let i = 4; i < values.length; i++) {
    const difference = values[i] - 4 * values[i - 1] + 6 * values[i - 2] - 4 * values[i - 3] + values[i - 4];
    if (Number.isFinite(difference)) largest = Math.max(largest, Math.abs(difference));
  }
  return largest;
}

/** The error of a small f that is a difference of terms near 1, like eˣ − 1 − x, which its size does not reveal. */
export function hiddenNoise(f: RealFunction, x: number): number {
  const noise = roughness(f, x, 1.234567e-7 * Math.max(1, 1e-6 * Math.abs(x)));
  return noise > 1e-19 && noise < 1e-11 ? noise / 4 : 0;
}

/** The coefficients, lowest power first, of the polynomial that takes the given values at the nodes. */
export function interpolate(nodes: readonly number[], values: number[]): number[] {
  const n = nodes.length;
  for (let k = 1; k < n; k++) {
    for (let i = n - 1; i >= k; i--) values[i] = (values[i] - values[i - 1]) / (nodes[i] - nodes[i - k]);
  }
  for (let k = n - 2; k >= 0; k--) for (let i = k; i < n - 1; i++) values[i] -= nodes[k] * values[i + 1];
  return values;
}

/** The odd and even parts of f(x + h) − f(x), with their size and its rounding. */
type Difference = Record<"h" | "odd" | "even" | "variation" | "rounding", number>;

/** The differences for an h near `size` that makes x ± h exact. */
function centralDifference(f: RealFunction, x: number, centre: number, size: number): Difference {
  const h = Math.abs(x) + size - Math.abs(x);
  const left = probe(f, x - h) - centre;
  const right = probe(f, x + h) - centre;
  const variation = Math.max(Math.abs(left), Math.abs(right));
  const rounding = Number.EPSILON * (Math.abs(centre) + variation * (1 + Math.abs(x) / h)) + 1e-300;
  return { h, odd: (right - left) / 2, even: (right + left) / 2, variation, rounding };
}

/** Whether the square term outweighs all the others, so that a longer step would gain nothing. */
const isSquareDominant = ({ odd, even }: Difference, centre: number, noise: number): boolean =>
  Math.abs(even) > Math.abs(centre) + Math.abs(odd) + noise / Number.EPSILON;

/** A short step on which f still looks like a parabola, found in long strides up from the resolution of x. */
function firstStep(f: RealFunction, x: number, centre: number, noise: number): number {
  let last = centralDifference(f, x, centre, Math.max(2 ** -50 * Math.abs(x), 1e-40));
  const least = last.h;
  while (last.h < 1e20 * Math.max(1, Math.abs(x)) && !isSquareDominant(last, centre, noise)) {
    const next = centralDifference(f, x, centre, 20 * last.h);
    const ratio = last.h / next.h;
    const change = Math.abs(last.odd - next.odd * ratio) + Math.abs(last.even - next.even * ratio * ratio);
    if (!(change <= 1e-9 * last.variation + 10 * (last.rounding + noise))) break;
    last = next;
  }
  return Math.max(least, last.h / 100);
}

/**
 * The Taylor polynomial of f at x, from values alone. Central differences are polynomials in h², so Richardson's
 * extrapolation gives their terms. The step h grows until truncation error, or a kink, outweighs rounding. So no
 * scale is assumed, and `unit` tells how far from x the function is smooth. `edges` are distances at which the domain
 * of f may end. A step passes one only if the terms are not yet accurate.
 */
export function taylor(f: RealFunction, x: number, edges: number[] = []): Taylor {
  const [centre, noise] = [f(x), hiddenNoise(f, x)];
  const stencil: Difference[] = [];
  let best = { odd: [0], even: [0], unit: 0, score: Infinity, isSmooth: false };

  let last = { slope: NaN, bend: NaN, change: NaN, score: NaN };
  for (let level = 0, size = firstStep(f, x, centre, noise); level < 60; level++, size *= GROWTH) {
    if (edges.some((edge) => size >= edge && size < GROWTH * edge)) {
      const bend = Math.abs(best.even[0]) + Math.abs(best.odd[1]);
      const tolerance = last.score > best.score ? 1e-7 : 1e-11;
      if (best.isSmooth && best.score * best.unit * best.unit < tolerance * bend) break;
    }
    const step = centralDifference(f, x, centre, size);
    if (
      !Number.isFinite(step.variation) ||
      (best.score < Infinity && level > DEPTH && isSquareDominant(stencil[0], centre, noise))
    )
      break;
    if (stencil.push(step) > DEPTH) stencil.shift();
    const { h: unit, variation, rounding } = stencil[0];
    const squares = stencil.map(({ h }) => (h / unit) * (h / unit));
    const odd = interpolate(
      squares,
      stencil.map(({ h, odd }) => odd * (unit / h)),
    );
    const even = interpolate(
      squares,
      stencil.map(({ even }, i) => even / squares[i]),
    );
    const change = Math.abs(odd[0] - last.slope * unit) + Math.abs(even[0] - last.bend * unit * unit);
    const error = change + last.change; // two changes in a row, as one may be small by chance
    const score = (error + rounding + noise) / unit / unit;
    const isRough = error > 1e-5 * variation + 100 * (rounding + noise);
    if (score > 1e3 * best.score || (isRough && unit > 10 * Math.max(1, Math.abs(x)))) break;
    if (level === 0) best = { odd, even, unit, score: Infinity, isSmooth: false };
    const isUsable = !isRough || error < 0.01 * variation;
    if (isUsable && score < 0.7 * best.score) best = { odd, even, unit, score, isSmooth: !isRough };
    last = { slope: odd[0] / unit, bend: even[0] / unit / unit, change, score };
  }
  const terms = [0, ...best.odd.flatMap((term, k) => [term, best.even[k]])];
  return { terms, unit: best.unit || Number.MIN_VALUE, isSmooth: best.isSmooth };
}

/** f′ at x from values within `room` of it, or NaN if f has them on one side at most. */
export function slopeNearby(f: RealFunction, x: number, room: number): number {
  const { terms, unit } = taylor((z) => (Math.abs(z - x) <= room + 1e-13 * Math.abs(x) ? f(z) : NaN), x);
  return unit > Number.MIN_VALUE ? terms[1] / unit : NaN;
}

/** The first or second derivative of f at x. At a kink, the first is the mean of the two slopes. */
export function differentiate(f: RealFunction, x: number, order: 1 | 2): number {
  const { terms, unit } = taylor(f, x);

  return order === 1 ? terms[1] / unit : (2 * terms[2]) / unit / unit;
}

/** f′: exact where it is known, and otherwise by differences. */
export function slopeOf({ value, derivative }: Objective): RealFunction {
  return derivative ?? ((x) => differentiate(value, x, 1));
}

/** f″: exact where it is known, and otherwise by differences of f′ or of f. */
export function curvatureOf({ value, derivative, secondDerivative }: Objective): RealFunction {
  return secondDerivative ?? ((x) => (derivative ? differentiate(derivative, x, 1) : differentiate(value, x, 2)));
}

/** f′ and f″ together, each as accurately as it can be had. */
export function smoothDerivatives(objective: Objective): (x: number) => { slope: number; curvature: number } {
  const { polynomial, derivative, value } = objective;
  if (polynomial) {
    const chord = chordsOf(polynomial);
    return (x) => {
      // An error in f′ matters only as far as it moves a zero of f′.
      const { slope, byX } = chord(x, 0, (result, error) => {
        const allowed = 1e-6 * Math.abs(result.slope) + 1e-11 * Math.abs(x * result.byX);
        return error.slope <= allowed;
      });
      return { slope, curvature: byX };
    };
  }
  if (derivative) {
    const curvature = curvatureOf(objective);
    return (x) => ({ slope: derivative(x), curvature: curvature(x) });
  }
  return (x) => {
    const { terms, unit } = taylor(value, x);
    return { slope: terms[1] / unit, curvature: (2 * terms[2]) / unit / unit };
  };
}

/** {@link hiddenNoise}, or 0 if it would have to call f outside the window [x − t, x + t]. */
export function noiseWithin(f: RealFunction, x: number, t: number): number {
  return hiddenNoise((z) => (Math.abs(z - x) < Math.abs(t) ? f(z) : NaN), x);
}
