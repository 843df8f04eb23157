import { quote, SteklovError } from "../../../src/error.js";
import { accurateValue, derivativeOf, type LazyPolynomial } from "../../../src/objective/evaluate.js";
import { solve } from "../../../src/arithmetic/solve.js";

/** Twice Fujiwara's bound, so that every root is well inside it. */
function rootBound(coefficients: readonly number[]): number {
  const logLeading = Math.log(Math.abs(coefficients[0]));
  let exponent = -Infinity;
  for (let i = 1; i < coefficients.length; i++) {
    exponent = Math.max(exponent, (Math.log(Math.abs(coefficients[i])) - logLeading) / i);
  }
  if (exponent < 700) return 4 * Math.exp(exponent) || 1;
  throw new SteklovError("out-of-range", `The coefficients ${quote(coefficients)} span more than doubles can hold.`);
}

/** The root between `below` and `above`, where p is monotone: in doubles, unless their rounding would blur it. */
function rootBetween(p: LazyPolynomial, below: number, above: number, guess?: number): number {
  const { coefficients } = p;
  const last = { slope: NaN, noise: NaN };
  // One pass of Horner's rule gives p, p′ and the size of the rounding, within which p counts as zero.
  const quick = (x: number) => {
    let value = 0;
    let slope = 0;
    let size = 0;
    for (let i = 0; i < coefficients.length; i++) {
      slope = slope * x + value;
      value = value * x + coefficients[i];
      size = size * Math.abs(x) + Math.abs(coefficients[i]);
    }
    last.slope = slope;
    last.noise = Number.EPSILON * size;
    return Math.abs(value) < last.noise ? 0 : value;
  };
  const root = solve(quick, below, above, { slope: () => last.slope, guess });
  const room = Math.min(Math.abs(root - below), Math.abs(root - above));
  if (last.noise < 1e-6 * room * Math.abs(last.slope)) return root;
  const slope = derivativeOf(p);
  return solve((x) => accurateValue(p, x), below, above, { slope: (x) => accurateValue(slope, x), guess: root });
}

/** Where the derivative of p changes sign, ascending. */
export function turningPoints(p: LazyPolynomial): number[] {
  return p.coefficients.length < 3 ? [] : signChanges(derivativeOf(p, p.coefficients.length - 1));
}

/** Where p changes sign, ascending. Between its turning points p is monotone, so each piece holds at most one. */
export function signChanges(p: LazyPolynomial, turns: readonly number[] = turningPoints(p)): number[] {
  const degree = p.coefficients.length - 1;
  if (degree < 1) return [];
  const [bound, finalSign] = [rootBound(p.coefficients), Math.sign(p.coefficients[0])];
  const gap = (turns[turns.length - 1] - turns[0]) / degree;
  const roots: number[] = [];
  let [from, sign] = [-bound, degree % 2 === 0 ? finalSign : -finalSign];
  for (const to of [...turns, bound]) {
    const nextSign = to === bound ? finalSign : Math.sign(accurateValue(p, to));
    if (nextSign === -sign) {
      // An outermost root is most often close to the turning points, and far from the bound.
      const guess = !gap ? undefined : from === -bound ? to - gap : to === bound ? from + gap : undefined;
      roots.push(sign < 0 ? rootBetween(p, from, to, guess) : rootBetween(p, to, from, guess));
    }
    from = to;
    sign = nextSign || sign;
  }
  return roots;
}

/** The least value of a polynomial that is bounded below. */
export function leastValue(p: LazyPolynomial, turns: readonly number[] = turningPoints(p)): number {
  if (p.coefficients.length === 0) return 0;
  return Math.min(...[0, ...turns].map((x) => accurateValue(p, x)));
}

/** A root of p to full precision: Newton's method on exact residuals, for as long as they fall. */
export function polishRoot(p: LazyPolynomial, x: number): number {
  const slope = derivativeOf(p);
  let residual = accurateValue(p, x);
  for (let i = 0; i < 50; i++) {
    const next = x - residual / accurateValue(slope, x);
    if (next === x || !Number.isFinite(next)) break;
    const nextResidual = accurateValue(p, next);
    if (Math.abs(nextResidual) >= Math.abs(residual)) break;
    [x, residual] = [next, nextResidual];
  }
  return x + 0; // never −0
}
