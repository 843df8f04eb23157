import { quote } from "../../error.js";
import { abs, gcd, ratioToNumber, toDyadic } from "../../arithmetic/exact.js";
import { refuse } from "../refuse.js";

/** A number stands for the double's exact value, so 0.1 is not 1/10. */
export type RationalInput = Rational | bigint | number;

/** An exact fraction in lowest terms, with a positive denominator. */
export class Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;

  constructor(numerator: bigint, denominator: bigint) {
    if (denominator === 0n) refuse(`The fraction ${numerator}/0 divides by zero.`);
    const divisor = gcd(numerator, denominator) * (denominator < 0n ? -1n : 1n);
    this.numerator = numerator / divisor;
    this.denominator = denominator / divisor;
  }

  plus(other: RationalInput): Rational {
    const { numerator, denominator } = toRational(other);
    return new Rational(this.numerator * denominator + numerator * this.denominator, this.denominator * denominator);
  }

  minus(other: RationalInput): Rational {
    return this.plus(toRational(other).times(-1n));
  }

  times(other: RationalInput): Rational {
    const { numerator, denominator } = toRational(other);
    return new Rational(this.numerator * numerator, this.denominator * denominator);
  }

  over(other: RationalInput): Rational {
    const { numerator, denominator } = toRational(other);
    return new Rational(this.numerator * denominator, this.denominator * numerator);
  }

  power(exponent: RationalInput): Rational {
    const { numerator: n, denominator } = toRational(exponent);
    if (denominator !== 1n || abs(n) > 1000n)
      refuse(`An exact power needs a whole exponent up to 1000, not ${exponent}.`);
    const [top, bottom] = [this.numerator ** abs(n), this.denominator ** abs(n)];
    return n < 0n ? new Rational(bottom, top) : new Rational(top, bottom);
  }

  abs(): Rational {
    return new Rational(abs(this.numerator), this.denominator);
  }

  /** −1, 0 or 1. */
  sign(): number {
    return Math.sign(Number(this.numerator));
  }

  equals(other: RationalInput): boolean {
    return this.minus(other).sign() === 0;
  }

  /** The nearest double. */
  toNumber(): number {
    return ratioToNumber(this.numerator, this.denominator);
  }

  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }
}

function toRational(value: RationalInput): Rational {
  if (value instanceof Rational) return value;
  if (typeof value === "bigint") return new Rational(value, 1n);
  if (!Number.isFinite(value)) refuse(`${quote(value)} is not a rational number.`);
  const { numerator, shift } = toDyadic(value);
  return new Rational(numerator, 1n << BigInt(shift));
}

/** The exact fraction numerator / denominator. */
export const rational = (numerator: RationalInput, denominator: RationalInput = 1n): Rational =>
  toRational(numerator).over(denominator);
