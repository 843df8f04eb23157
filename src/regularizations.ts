import { solve } from "./arithmetic/solve.js";
import { quote, SteklovError } from "./error.js";
import { walkToTie } from "./method/ties.js";
import { convexifyingBound } from "./method/convexify.js";
import { steklovSeries } from "./method/steklov.js";
import type { Start, Walk } from "./method/valley.js";
import { minimize } from "./minimize.js";
import { recentre } from "./objective/evaluate.js";
import { type DerivativeOption, type FunctionInput, polynomial, toObjective } from "./objective/objective.js";
import { checkBoundedBelow, Polynomial } from "./objective/polynomial.js";
import { longestConcaveWindow } from "./objective/sketch.js";
import { windowMean } from "./objective/window.js";
import { checkOptions } from "./options.js";
import { realRoots } from "./solver/polynomial/roots.js";
import { differentiate } from "./arithmetic/exact.js";

/** A family of smoothed copies of f, which is f itself at t = 0. */
export interface Regularization {
  value(x: number, t: number): number;
  /** ∂/∂x. A valley is a curve on which it is zero. */
  dx(x: number, t: number): number;
  /** ∂²/∂x². A valley folds where it is zero. */
  dxx(x: number, t: number): number;
  /** ∂²/∂t∂x. */
  dtx(x: number, t: number): number;
}

/** For each μ made here, by its `dx`: the walk that knows f, and so can compare its heights at a tie. */
export const knownWalks = new WeakMap<object, Regularization & { walk: (start: Start) => Walk }>();

/** The same functions, refusing arguments that are not finite and results that overflow has made meaningless. */
function checked({ value, dx, dxx, dtx }: Regularization): Regularization {
  const check = (part: Regularization["value"]) => (x: number, t: number) => {
    if (!Number.isFinite(x) || !Number.isFinite(t)) {
      throw new SteklovError("invalid-input", `x and t must be finite numbers, not ${quote(x)} and ${quote(t)}.`);
    }
    const result = part(x, t);
    if (!Number.isNaN(result)) return result + 0; // never −0
    throw new SteklovError("out-of-range", `At x = ${x}, t = ${t} the values of f are past the range of doubles.`);
  };
  return { value: check(value), dx: check(dx), dxx: check(dxx), dtx: check(dtx) };
}

/**
 * The Steklov function μ(x, t), the mean of f over [x − t, x + t] (Definition 1), with its derivatives (Lemma 1).
 * It is even in t, and at t = 0 it gives the limits f, f′, f″ and 0 (Proposition 2).
 *
 * @example steklov("x^2").value(0, 3) // 3
 */
export function steklov(f: FunctionInput, options?: DerivativeOption): Regularization {
  checkOptions(options, ["derivative"]);
  const objective = toObjective(f, options);
  const mu = checked(windowMean(objective));
  knownWalks.set(mu.dx, { ...mu, walk: (start) => walkToTie(objective, start) });
  return mu;
}

/**
 * The quadratic regularisation φ(x, t) = f(x) + t x²/2, with its derivatives.
 *
 * @example quadratic("x^4").dxx(1, 3) // 15
 */
export function quadratic(f: FunctionInput, options?: DerivativeOption): Regularization {
  const mu = steklov(f, options); // at t = 0 it is f, f′ and f″
  return checked({
    value: (x, t) => mu.value(x, 0) + (t * x * x) / 2,
    dx: (x, t) => mu.dx(x, 0) + t * x,
    dxx: (x, t) => mu.dxx(x, 0) + t,
    dtx: (x) => x,
  });
}

/** f″ of a polynomial that is bounded below, without rounding. */
function curvatureOf(p: Polynomial): Polynomial {
  checkBoundedBelow(p);
  const { numerators, denominator } = p.exact();
  return new Polynomial({ numerators: [0n, ...differentiate(differentiate(numerators))], denominator });
}

/** The least t from which φ(·, t) = f + t x²/2 is convex, for a polynomial: −min f″, or 0 if f is convex already. */
export function quadraticConvexFrom(f: FunctionInput): number {
  return Math.max(0, -minimize(curvatureOf(polynomial(f))).fx);
}

/** The least t from which the Steklov function μ(·, t) of a polynomial is convex; 0 if f is convex already. */
export function steklovConvexFrom(f: FunctionInput): number {
  const p = polynomial(f);
  if (quadraticConvexFrom(p) === 0) return 0;
  const { centred } = recentre(p);
  const [slope, curvature] = [centred.derivative(), curvatureOf(centred)];
  // Convexity can come and go as t grows, but not above this lower bound.
  const inflections = realRoots(curvature.exact());
  const slopes = inflections.map((x) => slope.value(x));
  const concave = longestConcaveWindow(inflections, slopes);
  const leastCurvature = (t: number) => minimize(steklovSeries(curvature.coefficients, t)).fx;
  return solve(leastCurvature, concave, convexifyingBound(centred.coefficients));
}
