import { quote, SteklovError } from "../error.js";
import { translate } from "./evaluate.js";
import { checkBoundedBelow } from "./polynomial.js";
import { ratioToNumber } from "../arithmetic/exact.js";
import { type FunctionInput, polynomial } from "./objective.js";

/** f(x) = scale·(z⁴ + a2 z² + a1 z + a0), where x = z + shift. */
export interface DepressedQuartic {
  a2: number;
  a1: number;
  a0: number;
  shift: number;
  scale: number;
}

/**
 * The monic depressed form of a quartic that is bounded below. Moving the origin to
 * −b₃/(4b₄) removes the cubic term. The arithmetic is exact, so a1 is zero just when f
 * is symmetric.
 *
 * @example depress("x^4 - 8x^3 - 18x^2 + 56x")
 * // { a2: -42, a1: -80, a0: -8, shift: 2, scale: 1 }
 */
export function depress(f: FunctionInput): DepressedQuartic {
  const p = polynomial(f);
  if (p.degree !== 4)
    throw new SteklovError("not-a-quartic", `${quote(p.coefficients)} has degree ${p.degree}, not 4.`);
  checkBoundedBelow(p);
  const [b4, b3] = p.exact().numerators;
  const [leading, , ...rest] = translate(p, -b3, 4n * b4).exact().numerators;
  const [a2, a1, a0] = rest.map((numerator) => ratioToNumber(numerator, leading));
  if (!Number.isFinite(a2 + a1)) {
    throw new SteklovError("out-of-range", `The monic form of ${quote(p.coefficients)} is past the range of doubles.`);
  }
  return { a2, a1, a0, shift: ratioToNumber(-b3, 4n * b4), scale: p.coefficients[0] };
}
