import { derivativeOf, type LazyPolynomial, recentre } from "../objective/evaluate.js";
import {
  type DerivativeOption,
  type FunctionInput,
  type Objective,
  type RealFunction,
  toObjective,
} from "../objective/objective.js";
import { horner, Polynomial } from "../objective/polynomial.js";
import { curvatureOf, slopeOf, taylor, type Taylor } from "./differences.js";
import { adaptiveMean } from "../arithmetic/quadrature.js";
import { checked, type Regularization } from "./regularization.js";

/**
 * The coefficients of μ(·, t) = Σ f⁽²ᵏ⁾ t²ᵏ/(2k+1)! for a polynomial f. The sum is finite and does not cancel as
 * t → 0. Term k is multiplied by `weight(k)`; the weight 2k/t gives ∂μ/∂t.
 */
export function steklovSeries(f: readonly number[], t: number, weight: (k: number) => number = () => 1): number[] {
  const mu = f.map(() => 0);
  for (let i = 0; i < f.length; i++) {
    let term = f[i];
    for (let k = 0, power = f.length - 1 - i; power >= 0; k++, power -= 2) {
      mu[i + 2 * k] += weight(k) * term;
      term *= ((power * (power - 1)) / ((2 * k + 2) * (2 * k + 3))) * t * t;
    }
  }
  return mu;
}

/** μ of a polynomial. Averaging commutes with d/dx, so μx is the Steklov function of f′, and μxx that of f″. */
export function steklovBySeries(p: Polynomial): Regularization {
  const slope = derivativeOf(p);
  const curvature = derivativeOf(slope);
  const powerOfT = (k: number) => 2 * k;
  return {
    value: (x, t) => horner(steklovSeries(p.coefficients, t), x),
    dx: (x, t) => horner(steklovSeries(slope.coefficients, t), x),
    dxx: (x, t) => horner(steklovSeries(curvature.coefficients, t), x),
    dtx: (x, t) => (t === 0 ? 0 : horner(steklovSeries(slope.coefficients, t, powerOfT), x) / t),
  };
}

/** The Taylor polynomial of g at x, if the window is so narrow that differences between its ends would cancel. */
function narrowWindow(g: RealFunction, x: number, t: number): Taylor | undefined {
  const [left, centre, right] = [g(x - t), g(x), g(x + t)];
  const isBent = Math.abs(left + right - 2 * centre) > 1e-3 * (Math.abs(left) + Math.abs(right));
  const local = isBent && Math.abs(t) > 0.01 ? undefined : taylor(g, x);
  return local?.isSmooth && Math.abs(t) < local.unit ? local : undefined;
}

/** The series again, for a Taylor polynomial: ∂ᵐ/∂xᵐ of its mean over the window or, with `byT`, the ∂/∂t of that. */
function taylorMean({ terms, unit }: Taylor, t: number, m: number, byT: boolean = false): number {
  let g: LazyPolynomial = new Polynomial([...terms].reverse());
  for (let i = 0; i < m; i++) g = derivativeOf(g, unit);
  return horner(steklovSeries(g.coefficients, t / unit, byT ? (k) => (2 * k) / t : undefined), 0);
}

/** μ of any function: its mean by quadrature, and Lemma 1 for its derivatives unless the window is too narrow. */
export function steklovByQuadrature(objective: Objective): Regularization {
  const { value: f, derivative } = objective;
  const [slope, curvature] = [slopeOf(objective), curvatureOf(objective)];
  const quotient = (g: RealFunction, x: number, t: number) => (g(x + t) - g(x - t)) / (x + t - (x - t));
  const isPoint = (x: number, t: number) => x - t === x + t;
  const dx = (x: number, t: number) => {
    if (isPoint(x, t)) return slope(x);
    const local = narrowWindow(f, x, t);
    if (!local) return quotient(f, x, t);
    return derivative ? adaptiveMean(derivative, x, t) : taylorMean(local, t, 1);
  };
  // A known derivative saves one order of differencing.
  const [g, order] = derivative ? [derivative, 1] : [f, 2];
  return {
    value: (x, t) => (isPoint(x, t) ? f(x) : adaptiveMean(f, x, t)),
    dx,
    dxx: (x, t) => {
      if (isPoint(x, t)) return curvature(x);
      const local = narrowWindow(g, x, t);
      return local ? taylorMean(local, t, order) : quotient(slope, x, t);
    },
    dtx: (x, t) => {
      if (isPoint(x, t)) return 0;
      const local = narrowWindow(g, x, t);
      return local ? taylorMean(local, t, order - 1, true) : ((slope(x + t) + slope(x - t)) / 2 - dx(x, t)) / t;
    },
  };
}

/**
 * The Steklov function μ(x, t), the mean of f over [x − t, x + t] (Definition 1), with its derivatives (Lemma 1).
 * It is even in t, and at t = 0 it gives the limits f, f′, f″ and 0 (Proposition 2).
 *
 * @example steklov("x^2").value(0, 3) // 3
 */
export function steklov(f: FunctionInput, options: DerivativeOption = {}): Regularization {
  const objective = toObjective(f, options);
  if (!objective.polynomial) return checked(steklovByQuadrature(objective));
  const { origin, centred } = recentre(objective.polynomial);
  const [near, far] = [steklovBySeries(centred), steklovBySeries(objective.polynomial)];
  const part = (name: keyof Regularization) => (x: number, t: number) =>
    Math.abs(x - origin) < Math.abs(x) ? near[name](x - origin, t) : far[name](x, t);
  return checked({ value: part("value"), dx: part("dx"), dxx: part("dxx"), dtx: part("dtx") });
}
