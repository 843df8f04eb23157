import { adaptiveMean } from "../arithmetic/quadrature.js";
import { SteklovError } from "../error.js";
import { type ChordSlope, chordsOf, chordInDoubles } from "./chord.js";
import { curvatureOf, noiseWithin, roughness, slopeNearby, slopeOf, taylor } from "./differences.js";
import { type Objective, type RealFunction, valueOrNaN } from "./objective.js";
import { slopeFromInside } from "./one-sided.js";
import { Polynomial } from "./polynomial.js";

/** Under a narrower window, an f such as 1 − cos x can cancel with no sign of it in the values. */
const WIDE = 0.01;

type Part = (x: number, t: number) => number;

/** The mean of f over the window [x − t, x + t] and its derivatives, each to nearly full precision. */
export type WindowMean = Record<"value" | "dx" | "dxx" | "dtx", Part>;

function antiderivative(p: Polynomial): Polynomial {
  const { numerators, denominator } = p.exact();
  const factorial = numerators.reduce((product, _, i) => product * BigInt(i + 1), 1n);
  return new Polynomial({
    numerators: [...numerators.map((a, i) => (a * factorial) / BigInt(numerators.length - i)), 0n],
    denominator: denominator * factorial,
  });
}

/** The mean of p is the slope of a chord of its antiderivative. */
function polynomialMean(p: Polynomial): WindowMean {
  const part = (make: () => Polynomial, name: keyof ChordSlope): Part => {
    let chord: ReturnType<typeof chordsOf> | undefined;
    return (x, t) => {
      chord ??= chordsOf(make());
      return chord(x, t, (result, error) => error[name] <= 1e-11 * Math.abs(result[name]))[name];
    };
  };
  return {
    value: part(() => antiderivative(p), "slope"),
    dx: part(() => p, "slope"),
    dxx: part(() => p, "byX"),
    dtx: part(() => p, "byT"),
  };
}

/** Whether f is clearly bent under the window, as at the edge of its domain, and its noise is far smaller. */
function isClearlyBent(f: RealFunction, x: number, t: number): boolean {
  const [left, right, z, step] = [f(x - t), f(x + t), x + t / 2, t / 20_000];
  const bend = Math.abs(left + right - 2 * valueOrNaN(f, x));
  if (!(bend > 1e-3 * Math.abs(right - left)) || f(z + step) === f(z)) return false;
  return roughness(f, z, step) + Number.EPSILON * Math.abs(f(z)) < 1e-12 * bend;
}

/** Whether a function with these values at x − t, x and x + t bends so much that differences between the ends will do. */
function isWide(t: number, [left, centre, right]: number[]): boolean {
  return Math.abs(t) > WIDE && Math.abs(left + right - 2 * centre) > 1e-3 * (Math.abs(left) + Math.abs(right));
}

/**
 * The derivatives of the mean from a Taylor polynomial of g, which is f or f′, if the window is so narrow that
 * differences between its ends would cancel.
 */
function narrowWindow(g: RealFunction, isDerivative: boolean, x: number, t: number): ChordSlope | undefined {
  const values = [g(x - t), valueOrNaN(g, x), g(x + t)];
  if (isWide(t, values) || !values.every(Number.isFinite)) return undefined;
  const { terms, unit, isSmooth } = taylor(g, x, [Math.abs(t), Math.abs(x)]);
  if (!isSmooth || Math.abs(t) >= unit) return undefined;
  const termsOfF = isDerivative ? [0, ...terms.map((term, k) => (term * unit) / (k + 1))] : terms;
  const { slope, byX, byT } = chordInDoubles([...termsOfF].reverse(), 0, t / unit);
  return { slope: slope / unit, byX: byX / unit / unit, byT: byT / unit / unit };
}

/** f′ at one end of the window, by differences. They leave the window only if its own values do not settle the slope. */
function slopeAtEnd(f: RealFunction, end: number, x: number, t: number): number {
  const inside = slopeFromInside(f, end, x, noiseWithin(f, x, t));
  const atEnd = f(end);
  const scale = Math.abs(inside.slope) + Math.abs((valueOrNaN(f, x) - atEnd) / t || 0);
  const isSettled = inside.error <= 1e-9 * scale || !Number.isFinite(atEnd);
  const slope = isSettled ? inside.slope : slopeNearby(f, end, Math.abs(t) > WIDE ? Math.abs(t) / 2 : Infinity);
  if (Number.isFinite(slope)) return slope;
  throw new SteklovError("not-a-number", `f has no finite slope at x = ${end}, an end of the window.`);
}

/**
 * The mean of g by quadrature. Of a callback nothing is known, but a peak or a singularity is likeliest at 0, and
 * elsewhere is likeliest to be about one unit wide.
 */
function mean(g: RealFunction, x: number, t: number, landmarks?: Objective["landmarks"]): number {
  const [a, b] = [x - Math.abs(t), x + Math.abs(t)];
  const integrand = {
    value: (z: number) => valueOrNaN(g, z),
    refuse: g,
    noise: noiseWithin(g, x, t),
    landmarks: landmarks?.(a, b) ?? (a <= 0 && b >= 0 ? [0] : []),
    panels: landmarks ? 16 : Math.min(Math.max(16, Math.ceil((b - a) / 16)), 4096),
  };
  return adaptiveMean(integrand, a, b);
}

/** The mean by quadrature, and its derivatives from the ends of the window unless that is too narrow. */
function sampledMean(objective: Objective): WindowMean {
  const { value: f, derivative } = objective;
  const [slope, curvature] = [slopeOf(objective), curvatureOf(objective)];
  const slopeNear = (x: number, t: number) => derivative ?? ((end: number) => slopeAtEnd(f, end, x, t));
  const quotient = (g: RealFunction, x: number, t: number) => (g(x + t) - g(x - t)) / (x + t - (x - t));
  const isPoint = (x: number, t: number) => x - t === x + t;
  const dx: Part = (x, t) => {
    if (isPoint(x, t)) return slope(x);
    const local = isClearlyBent(f, x, t) ? undefined : narrowWindow(f, false, x, t);
    if (!local) return quotient(f, x, t);
    return derivative ? mean(derivative, x, t, () => []) : local.slope;
  };
  const narrow = (x: number, t: number) => {
    if (!derivative) return narrowWindow(f, false, x, t);
    // A known derivative saves one order of differencing. It may be straight where f is not.
    const values = [x - t, x, x + t].map((z) => valueOrNaN(f, z));
    return isWide(t, values) ? undefined : narrowWindow(derivative, true, x, t);
  };
  return {
    value: (x, t) => (isPoint(x, t) ? f(x) : mean(f, x, t, objective.landmarks)),
    dx,
    dxx: (x, t) => (isPoint(x, t) ? curvature(x) : (narrow(x, t)?.byX ?? quotient(slopeNear(x, t), x, t))),
    dtx: (x, t) =>
      isPoint(x, t) ? 0 : (narrow(x, t)?.byT ?? ((slopeNear(x, t)(x + t) + slopeNear(x, t)(x - t)) / 2 - dx(x, t)) / t),
  };
}

export function windowMean(objective: Objective): WindowMean {
  return objective.polynomial ? polynomialMean(objective.polynomial) : sampledMean(objective);
}
