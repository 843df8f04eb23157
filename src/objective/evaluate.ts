import { type Dyadic, evaluate, fromNumber, subtract, toNumber } from "../arithmetic/dyadic.js";
import { differentiate, type ExactPolynomial, taylorShift, toDyadic } from "../arithmetic/exact.js";
import { horner, Polynomial } from "./polynomial.js";

/** A polynomial in doubles, whose exact coefficients are worked out only if doubles cannot decide something. */
export type LazyPolynomial = Pick<Polynomial, "coefficients" | "exact">;

export function lazyPolynomial(coefficients: readonly number[], makeExact: () => ExactPolynomial): LazyPolynomial {
  let exact: ExactPolynomial | undefined;
  return {
    coefficients,
    exact() {
      exact ??= makeExact();
      return exact;
    },
  };
}

/** p′ / divisor. Dividing by the degree keeps a long chain of derivatives from overflowing. */
export function derivativeOf(p: LazyPolynomial, divisor: number = 1): LazyPolynomial {
  const degree = p.coefficients.length - 1;
  const coefficients: number[] = [];
  for (let i = 0; i < degree; i++) coefficients.push(p.coefficients[i] * ((degree - i) / divisor));
  return lazyPolynomial(coefficients, () => {
    const { numerators, denominator } = p.exact();
    return { numerators: differentiate(numerators), denominator: denominator * BigInt(divisor) };
  });
}

/** A bound on the error of Horner's rule at x, the rounding of the coefficients included. */
export function roundingBound(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let i = 0; i < coefficients.length; i++) sum = sum * Math.abs(x) + Math.abs(coefficients[i]);
  return 2 * coefficients.length * Number.EPSILON * sum;
}

const numeratorAt = (p: LazyPolynomial, x: number): Dyadic => evaluate(p.exact().numerators, fromNumber(x));

/** p(x) with the right sign and a right leading digit, however much cancels. */
export function accurateValue(p: LazyPolynomial, x: number): number {
  const value = horner(p.coefficients, x);
  if (Math.abs(value) >= 16 * roundingBound(p.coefficients, x)) return value;
  return toNumber(numeratorAt(p, x), p.exact().denominator);
}

/** p(b) − p(a) with the right sign. */
export function accurateRise(p: LazyPolynomial, a: number, b: number): number {
  const rise = horner(p.coefficients, b) - horner(p.coefficients, a);
  if (Math.abs(rise) > roundingBound(p.coefficients, a) + roundingBound(p.coefficients, b)) return rise;
  return toNumber(subtract(numeratorAt(p, b), numeratorAt(p, a)), p.exact().denominator);
}

/** The polynomial z ↦ p(z + top/bottom), exactly, for a positive `bottom`. */
export function translate(p: LazyPolynomial, top: bigint, bottom: bigint): Polynomial {
  const { numerators, denominator } = p.exact();
  const degree = numerators.length - 1;
  const scaled = numerators.map((a, i) => a * bottom ** BigInt(i));
  return new Polynomial({
    numerators: taylorShift(scaled, top).map((a, i) => a * bottom ** BigInt(degree - i)),
    denominator: denominator * bottom ** BigInt(degree),
  });
}

/** Powers of x cancel badly when the roots huddle far from 0. Then `centred` is p in z = x − origin, an origin among them. */
export function recentre(p: Polynomial): { origin: number; centred: Polynomial } {
  const [n, [a0, a1, a2]] = [p.degree, p.coefficients];
  const mean = -a1 / a0 / n;
  const variance = n > 2 ? (n - 1) * mean ** 2 - (2 * a2) / a0 / n : 0;
  if (n < 2 || !Number.isFinite(mean) || !(mean ** 2 > 4 * Math.abs(variance))) return { origin: 0, centred: p };
  const { numerator, shift } = toDyadic(mean);
  return { origin: mean, centred: translate(p, numerator, 1n << BigInt(shift)) };
}

/** p + t x²/2, exactly, for a p of degree 2 or more. */
export function plusSquare(p: Polynomial, t: number): Polynomial {
  const { numerators, denominator } = p.exact();
  const { numerator, shift } = toDyadic(t);
  const widen = (a: bigint) => a << BigInt(shift + 1);
  const sums = numerators.map(widen);
  sums[p.degree - 2] += numerator * denominator;
  return new Polynomial({ numerators: sums, denominator: widen(denominator) });
}
