import { quote, SteklovError } from "../error.js";
import { differentiate, type ExactPolynomial, exactFromDoubles, ratioToNumber } from "../arithmetic/exact.js";

/** The highest degree that the solver takes. */
export const MAX_DEGREE = 200;

/** Horner's rule, for coefficients with the highest power first. */
export function horner(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let i = 0; i < coefficients.length; i++) sum = sum * x + coefficients[i];
  return sum;
}

/** Refuses what is no list of finite numbers, and drops leading zeros. */
export function checkCoefficients(list: readonly number[]): readonly number[] {
  if (list.length === 0) throw new SteklovError("empty", "The list of coefficients [] is empty.");
  for (let i = 0; i < list.length; i++) {
    if (Number.isFinite(list[i])) continue;
    const code = Number.isNaN(list[i]) ? "not-a-number" : "invalid-input";
    throw new SteklovError(code, `The coefficient at index ${i} is ${quote(list[i])}, not a finite number.`);
  }
  let first = 0;
  while (list[first] === 0 && first < list.length - 1) first++;
  const degree = list.length - 1 - first;
  if (degree > MAX_DEGREE) throw new SteklovError("limit", `The degree ${degree} is past the limit of ${MAX_DEGREE}.`);
  return first === 0 ? list : list.slice(first);
}

/** A polynomial in one variable. It is accepted wherever f is, and displays itself in a notebook. */
export class Polynomial {
  /** Highest power first, each the double nearest to the exact coefficient. */
  readonly coefficients: readonly number[];
  private readonly given?: ExactPolynomial;

  /** Exact coefficients must come without leading zeros. */
  constructor(source: readonly number[] | ExactPolynomial) {
    if ("numerators" in source) {
      this.coefficients = source.numerators.map((numerator) => ratioToNumber(numerator, source.denominator));
      // Not enumerable, because JSON cannot hold a BigInt.
      Object.defineProperty(this, "given", { value: source, enumerable: false });
    } else this.coefficients = [...checkCoefficients(source)];
  }

  get degree(): number {
    return this.coefficients.length - 1;
  }

  value(x: number): number {
    return horner(this.coefficients, x);
  }

  derivative(): Polynomial {
    const { degree, given } = this;
    if (degree === 0) return new Polynomial([0]);
    if (!given) return new Polynomial(this.coefficients.slice(0, -1).map((a, i) => a * (degree - i)));
    return new Polynomial({ ...given, numerators: differentiate(given.numerators) });
  }

  /** The coefficients exactly as they were given. */
  exact(): ExactPolynomial {
    return this.given ?? exactFromDoubles(this.coefficients);
  }
}
