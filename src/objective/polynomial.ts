import { isList, quote, SteklovError } from "../error.js";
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

/** Coefficients with the highest power first, in an array or a typed array. BigInts are taken exactly. */
export type Coefficients = readonly (number | bigint)[] | (ArrayBufferView & ArrayLike<number | bigint>);

/** Whether f is a plain array of doubles, which needs no conversion. */
export function isListOfDoubles(f: unknown): f is readonly number[] {
  if (!Array.isArray(f)) return false;
  for (let i = 0; i < f.length; i++) if (typeof f[i] !== "number") return false;
  return true;
}

/** A list that holds BigInts, which doubles might round. */
function exactFromMixed(list: readonly (number | bigint)[]): ExactPolynomial {
  const doubles = list.map((a) => (typeof a === "bigint" ? 0 : a));
  checkCoefficients(list.map((a) => (typeof a === "bigint" ? Math.sign(Number(a)) : a)));
  const { numerators, denominator } = exactFromDoubles(doubles);
  return { numerators: list.map((a, i) => (typeof a === "bigint" ? a * denominator : numerators[i])), denominator };
}

/** A copy with a positive denominator and no leading zeros. Refuses what is no exact polynomial. */
function checkExact(source: ExactPolynomial): ExactPolynomial {
  if (typeof source !== "object" || source === null || !("numerators" in source)) {
    const hint = typeof source === "string" ? " To read a formula, call polynomial(formula)." : "";
    throw new SteklovError(
      "invalid-input",
      `A Polynomial is made from coefficients, not from ${quote(source)}.${hint}`,
    );
  }
  const { denominator } = source;
  const numerators = isList(source.numerators) ? Array.from(source.numerators) : [];
  if (numerators.length === 0 || numerators.some((a) => typeof a !== "bigint")) {
    throw new SteklovError("invalid-input", `numerators is ${quote(source.numerators)}, not a list of BigInts.`);
  }
  if (typeof denominator !== "bigint" || denominator === 0n) {
    throw new SteklovError("invalid-input", `denominator is ${quote(denominator)}, not a BigInt other than 0n.`);
  }
  while (numerators[0] === 0n && numerators.length > 1) numerators.shift();
  if (denominator > 0n) return { numerators, denominator };
  return { numerators: numerators.map((a) => -a), denominator: -denominator };
}

/** A polynomial in one variable. It is accepted wherever f is, and displays itself in a notebook. */
export class Polynomial {
  /** Highest power first, each the double nearest to the exact coefficient. */
  readonly coefficients: readonly number[];
  private readonly given?: ExactPolynomial;

  constructor(source: Coefficients | ExactPolynomial) {
    const list = isList(source) ? Array.from(source as ArrayLike<number | bigint>) : undefined;
    if (list && !list.some((a) => typeof a === "bigint")) {
      this.coefficients = checkCoefficients(list as number[]);
      return;
    }
    const exact = checkExact(list ? exactFromMixed(list) : (source as ExactPolynomial));
    this.coefficients = exact.numerators.map((numerator) => ratioToNumber(numerator, exact.denominator));
    // Not enumerable, because JSON cannot hold a BigInt.
    Object.defineProperty(this, "given", { value: exact, enumerable: false });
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

/** Refuses a polynomial that has no minimum. */
export function checkBoundedBelow(p: Polynomial): void {
  const { degree, coefficients } = p;
  if (degree === 0 || (degree % 2 === 0 && (coefficients[0] > 0 || p.exact().numerators[0] > 0n))) return;
  const cause = degree % 2 === 1 ? `its degree ${degree} is odd` : `it leads with ${quote(coefficients[0])}`;
  throw new SteklovError("unbounded", `The polynomial ${quote(coefficients)} is unbounded below: ${cause}.`);
}
