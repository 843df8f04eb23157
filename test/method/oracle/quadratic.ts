import { leastBy } from "../../../src/arithmetic/solve.js";
import { derivativeOf, lazyPolynomial } from "../../../src/objective/evaluate.js";
import type { Polynomial } from "../../../src/objective/polynomial.js";
import { polynomialLandscape, wellUnder } from "./landscape.js";
import { polishRoot, signChanges } from "./roots.js";

/** The first fold between x0 and `end`, for a polynomial. On the valley φxx = f″ − f′/x, so it is a root of x f″ − f′. */
function polynomialFold(p: Polynomial, bends: number[], x0: number, end: number): number | undefined {
  if (p.degree === 2) return undefined;
  // The coefficient of xᵏ is k − 1 times that in f′, and the derivative is x f‴.
  const slope = derivativeOf(p);
  const factor = (i: number) => p.degree - 2 - i;
  const convexity = lazyPolynomial(
    slope.coefficients.map((a, i) => a * factor(i)),
    () => ({ ...slope.exact(), numerators: slope.exact().numerators.map((a, i) => a * BigInt(factor(i))) }),
  );
  const roots = signChanges(
    convexity,
    [0, ...bends].sort((a, b) => a - b),
  );
  const folds = roots.filter((x) => Math.min(x0, end) < x && x < Math.max(x0, end));
  return folds.length > 0 ? polishRoot(convexity, leastBy(folds, Math.abs)) : undefined;
}

/** Where Algorithm 3 should end from x0, for a polynomial. Its valley is the graph t = −f′(x)/x. */
export function alongTheGraph(p: Polynomial, x0: number): { outcome: string; x: number } {
  const landscape = polynomialLandscape(p);
  const well = landscape.polish(wellUnder(landscape, x0 - landscape.origin));
  const bends = landscape.polynomial!.bends.map((z) => landscape.origin + z);
  const fold = polynomialFold(p, bends, x0, well);
  return fold === undefined ? { outcome: "reached", x: well } : { outcome: "fold", x: fold };
}
