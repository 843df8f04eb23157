import { adaptiveMean } from "../arithmetic/quadrature.js";
import { type ChordSlope, chordsOf, chordInDoubles } from "./chord.js";
import { curvatureOf, noiseWithin, slopeOf, taylor } from "./differences.js";
import type { Objective, RealFunction } from "./objective.js";
import { Polynomial } from "./polynomial.js";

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

/**
 * The derivatives of the mean from a Taylor polynomial of g, which is f or f′, if the window is so narrow that
 * differences between its ends would cancel.
 */
function narrowWindow(g: RealFunction, isDerivative: boolean, x: number, t: number): ChordSlope | undefined {
  const [left, centre, right] = [g(x - t), g(x), g(x + t)];
  const isBent = Math.abs(left + right - 2 * centre) > 1e-3 * (Math.abs(left) + Math.abs(right));
  if (isBent && Math.abs(t) > 0.01) return undefined;
  const { terms, unit, isSmooth } = taylor(g, x);
  if (!isSmooth || Math.abs(t) >= unit) return undefined;
  const termsOfF = isDerivative ? [0, ...terms.map((term, k) => (term * unit) / (k + 1))] : terms;
  const { slope, byX, byT } = chordInDoubles([...termsOfF].reverse(), 0, t / unit);
  return { slope: slope / unit, byX: byX / unit / unit, byT: byT / unit / unit };
}

/** The mean by quadrature, and its derivatives from the ends of the window unless that is too narrow. */
function sampledMean(objective: Objective): WindowMean {
  const { value: f, derivative } = objective;
  const [slope, curvature] = [slopeOf(objective), curvatureOf(objective)];
  const mean = (g: RealFunction, x: number, t: number) => adaptiveMean(g, x, Math.abs(t), noiseWithin(g, x, t));
  const quotient = (g: RealFunction, x: number, t: number) => (g(x + t) - g(x - t)) / (x + t - (x - t));
  const isPoint = (x: number, t: number) => x - t === x + t;
  const dx: Part = (x, t) => {
    if (isPoint(x, t)) return slope(x);
    const local = narrowWindow(f, false, x, t);
    if (!local) return quotient(f, x, t);
    return derivative ? mean(derivative, x, t) : local.slope;
  };
  // A known derivative saves one order of differencing.
  const narrow = (x: number, t: number) => narrowWindow(derivative ?? f, derivative !== undefined, x, t);
  return {
    value: (x, t) => (isPoint(x, t) ? f(x) : mean(f, x, t)),
    dx,
    dxx: (x, t) => (isPoint(x, t) ? curvature(x) : (narrow(x, t)?.byX ?? quotient(slope, x, t))),
    dtx: (x, t) => (isPoint(x, t) ? 0 : (narrow(x, t)?.byT ?? ((slope(x + t) + slope(x - t)) / 2 - dx(x, t)) / t)),
  };
}

export function windowMean(objective: Objective): WindowMean {
  return objective.polynomial ? polynomialMean(objective.polynomial) : sampledMean(objective);
}
