// Sums such as 3X² − X log X + [−1, 1]·e^−X, which describe a function of X all the way from some X₀ to infinity. They
// do what plain intervals cannot: cancel ∞ − ∞, divide 0 by 0, and weigh a power against an exponential.
import { TIE_BITS, wholePower } from "../../arithmetic/interval/arithmetic.js";
import type { BigInterval } from "../../arithmetic/interval/big-elementary.js";
import { BigIntervals } from "../../arithmetic/interval/big-intervals.js";
import { TooCoarse } from "./effort.js";

/** The positive function e^growth · X^power · (log X)^logs. Every term of `growth` outgrows log X. */
export interface Scale {
  growth: Sum;
  power: BigInterval;
  logs: BigInterval;
}

export interface Term {
  coefficient: BigInterval;
  scale: Scale;
  /** Whether the coefficient moves about in its interval as X does. If not, it is one number. */
  varies: boolean;
}

/** Terms in order, each vanishing beside the one before. Only the last may vary. With no terms, the sum is zero. */
export type Sum = readonly Term[];

/** The algebra of sums of at most `length` terms, for X ≥ start. */
export class Sums {
  readonly unit: Scale;
  readonly log: Scale;
  /** Bounds on the terms that are cut off need few bits. */
  private readonly rough: BigIntervals;
  private readonly logStart: BigInterval;
  /** The bounds on scales with log X in them hold only where it exceeds 1. */
  readonly allowsLogs: boolean;

  constructor(
    readonly A: BigIntervals,
    private readonly start: BigInterval,
    readonly length: number,
    spend: (cost: number) => void,
  ) {
    this.unit = { growth: [], power: A.zero, logs: A.zero };
    this.log = { ...this.unit, logs: A.one };
    this.rough = new BigIntervals(64, spend);
    this.logStart = this.rough.log(start);
    this.allowsLogs = A.isBelow(A.one, this.logStart);
  }

  term(coefficient: BigInterval, scale: Scale = this.unit, varies = false): Sum {
    return this.A.size(coefficient) === -Infinity ? [] : [{ coefficient, scale, varies }];
  }

  /** Positive if a outgrows b, negative if it vanishes beside b, and zero if they are the same. */
  compare(a: Scale, b: Scale): number {
    if (a.growth !== b.growth && a.growth.length + b.growth.length > 0) {
      const [lead] = this.combine(a.growth, this.negate(b.growth));
      if (lead) return this.signOfExponent(lead.coefficient);
    }
    return this.compareExponents(a.power, b.power) || this.compareExponents(a.logs, b.logs);
  }

  private compareExponents(p: BigInterval, q: BigInterval): number {
    if (p === q) return 0;
    if (this.A.isBelow(p, q)) return -1;
    return this.A.isBelow(q, p) ? 1 : this.signOfExponent(this.A.subtract(p, q));
  }

  private signOfExponent(p: BigInterval): number {
    const sign = this.A.sign(p);
    if (sign === 0 && !this.A.isZero(p)) throw new TooCoarse();
    return sign;
  }

  private addExponents(p: BigInterval, q: BigInterval): BigInterval {
    const { A } = this;
    if (p === A.zero || q === A.zero) return p === A.zero ? q : p;
    const sum = A.add(p, q);
    return A.isZero(sum) ? A.zero : sum;
  }

  /** The sum of two exponents of e, from which nothing may be cut off. */
  private combine(a: Sum, b: Sum): Sum {
    if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
    return this.merge(a, b).filter(({ coefficient }) => !this.A.isZero(coefficient));
  }

  times(a: Scale, b: Scale): Scale {
    const growth = this.combine(a.growth, b.growth);
    return { growth, power: this.addExponents(a.power, b.power), logs: this.addExponents(a.logs, b.logs) };
  }

  raise({ growth, power, logs }: Scale, p: BigInterval): Scale {
    const { A } = this;
    const by = (exponent: BigInterval) => (exponent === A.zero ? exponent : A.multiply(exponent, p));
    const raised = growth.map((term) => ({ ...term, coefficient: by(term.coefficient) }));
    return { growth: raised, power: by(power), logs: by(logs) };
  }

  inverse({ growth, power, logs }: Scale): Scale {
    const minus = (exponent: BigInterval) => (exponent === this.A.zero ? exponent : this.A.negate(exponent));
    return { growth: this.negate(growth), power: minus(power), logs: minus(logs) };
  }

  /** The logarithm of a scale. log log X is no scale, but lies between 0 and ¾ √(log X), as X > e. */
  logarithm({ growth, power, logs }: Scale): Sum {
    const { A } = this;
    const slowest = A.multiply(logs, A.hull(A.zero, A.from(0.75)));
    return [...growth, ...this.term(power, this.log), ...this.term(slowest, this.raise(this.log, A.from(0.5)), true)];
  }

  /** The values of a scale that tends to zero. */
  private rangeOfSmall(scale: Scale): BigInterval {
    const { rough: A } = this;
    const { growth, power, logs } = scale;
    const upTo = (top: BigInterval) => A.hull(A.zero, top);
    if (growth.length > 0 && A.sign(power) !== 0 && !this.allowsLogs) return A.abs(A.entire);
    if (growth.length > 0) return upTo(A.exp(A.upper(this.range(this.logarithm(scale)))));
    const { lo, hi } = A.toDoubles(power);
    const hasLogs = A.sign(logs) !== 0;
    if (!hasLogs && lo === hi && Number.isSafeInteger(lo)) return upTo(wholePower(A, this.start, lo));
    if (!hasLogs) return upTo(A.exp(A.multiply(power, this.logStart)));
    // With L = log X, the scale e^(power·L) L^logs rises until L = −logs/power, and then falls.
    const peak = A.sign(logs) > 0 ? A.max(this.logStart, A.negate(A.multiply(logs, A.invert(power)))) : this.logStart;
    return upTo(A.exp(A.add(A.multiply(power, peak), A.multiply(logs, A.log(peak)))));
  }

  /** Two terms as one that varies, on the scale of the first. */
  private absorb(large: Term, small: Term): Term {
    const ratio = this.rangeOfSmall(this.times(small.scale, this.inverse(large.scale)));
    const coefficient = this.A.add(large.coefficient, this.A.multiply(small.coefficient, ratio));
    return { coefficient, scale: large.scale, varies: true };
  }

  /** At most `length` terms, of which the last takes in all the rest. */
  private cut(sum: Sum, length: number): Sum {
    if (sum.length <= length) return sum;
    const rest = sum.slice(length - 1).reduceRight((small, large) => this.absorb(large, small));
    return [...sum.slice(0, length - 1), rest];
  }

  /** A sum that is not empty, as one term. */
  collapse(sum: Sum): Term {
    return this.cut(sum, 1)[0];
  }

  /** An interval that holds the sum for every X. */
  range(sum: Sum): BigInterval {
    const { A } = this;
    if (sum.length === 0) return A.zero;
    const { coefficient, scale } = this.collapse(sum);
    const order = this.compare(scale, this.unit);
    if (order === 0) return coefficient;
    return A.multiply(
      coefficient,
      order < 0 ? this.rangeOfSmall(scale) : A.invert(this.rangeOfSmall(this.inverse(scale))),
    );
  }

  /** The sign that the sum has for every X, if that can be shown. */
  sign(sum: Sum): number | undefined {
    if (sum.length === 0) return 0;
    if (!sum[0].varies && this.A.sign(sum[0].coefficient) === 0) throw new TooCoarse();
    return this.A.sign(this.collapse(sum).coefficient) || undefined;
  }

  private merge(a: Sum, b: Sum): Term[] {
    const merged: Term[] = [];
    let [i, j] = [0, 0];
    while (i < a.length && j < b.length) {
      const order = this.compare(a[i].scale, b[j].scale);
      if (order === 0) {
        const coefficient = this.A.add(a[i].coefficient, b[j].coefficient);
        merged.push({ coefficient, scale: a[i].scale, varies: a[i].varies || b[j].varies });
      } else merged.push(order > 0 ? a[i] : b[j]);
      if (order >= 0) i++;
      if (order <= 0) j++;
    }
    return [...merged, ...a.slice(i), ...b.slice(j)];
  }

  /** Drops each coefficient that cannot be told from zero, both as a number and beside the next one that is kept. */
  private withoutZeros(sum: Sum): Sum {
    const { A } = this;
    const kept: Term[] = [];
    for (let k = sum.length - 1; k >= 0; k--) {
      const { coefficient, varies } = sum[k];
      const limit = kept.length > 0 ? Math.min(0, A.size(kept[0].coefficient)) : 0;
      const isNoise = !varies && A.isZero(coefficient) && A.size(coefficient) < limit - TIE_BITS;
      if (!isNoise && A.size(coefficient) > -Infinity) kept.unshift(sum[k]);
    }
    return kept;
  }

  private shorten(sum: Sum): Sum {
    const firstToVary = sum.findIndex(({ varies }) => varies);
    return this.cut(sum, firstToVary < 0 ? this.length : Math.min(this.length, firstToVary + 1));
  }

  add(a: Sum, b: Sum): Sum {
    return this.shorten(this.withoutZeros(this.merge(a, b)));
  }

  negate(sum: Sum): Sum {
    return sum.map((term) => ({ ...term, coefficient: this.A.negate(term.coefficient) }));
  }

  subtract(a: Sum, b: Sum): Sum {
    return this.add(a, this.negate(b));
  }

  timesTerm(sum: Sum, { coefficient, scale, varies }: Term): Sum {
    return sum.map((term) => ({
      coefficient: this.A.multiply(term.coefficient, coefficient),
      scale: this.times(term.scale, scale),
      varies: term.varies || varies,
    }));
  }

  multiply(a: Sum, b: Sum): Sum {
    if (a.length > b.length) return this.multiply(b, a);
    let product: Sum = [];
    let factor = b;
    for (const [i, term] of a.entries()) {
      // The later a term of a, the fewer of its products can be among those that are kept.
      factor = this.cut(factor, term.varies ? 1 : Math.max(1, this.length - i));
      product = this.merge(product, this.timesTerm(factor, term));
    }
    return this.shorten(this.withoutZeros(product));
  }
}
