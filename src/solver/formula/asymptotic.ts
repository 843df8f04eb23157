// Sums such as 3X² − X log X + [−1, 1]·e^−X, which describe a function of X all the way from some X₀ to infinity. They
// do what plain intervals cannot: cancel ∞ − ∞, divide 0 by 0, and weigh a power against an exponential.
import { TIE_BITS } from "../../arithmetic/interval/arithmetic.js";
import type { BigInterval } from "../../arithmetic/interval/big-elementary.js";
import { BigIntervals } from "../../arithmetic/interval/big-intervals.js";
import { TooCoarse } from "./effort.js";

/**
 * The positive function e^growth · X^p₀ · (log X)^p₁ · (log log X)^p₂ ⋯, where `powers` lists p₀, p₁, … as far as they
 * are not zero. Every term of `growth` outgrows log X.
 */
export interface Scale {
  growth: Sum;
  powers: readonly BigInterval[];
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
  readonly unit: Scale = { growth: [], powers: [] };
  /** Bounds on the terms that are cut off need few bits. */
  readonly rough: BigIntervals;
  /** The least values of X, log X, log log X, …, as far as they have been needed. */
  private readonly starts: BigInterval[];
  private readonly powersOfStarts = new Map<string, BigInterval>();

  constructor(
    readonly A: BigIntervals,
    start: BigInterval,
    readonly length: number,
    spend: (cost: number) => void,
  ) {
    this.rough = new BigIntervals(64, spend);
    this.starts = [this.rough.lower(this.rough.multiply(start, A.one))];
  }

  /** The scale X, log X or log log X, for a depth of 0, 1 or 2, and so on. */
  logs(depth: number): Scale {
    return { growth: [], powers: [...Array<BigInterval>(depth).fill(this.A.zero), this.A.one] };
  }

  private startOf(depth: number): BigInterval {
    this.starts[depth] ??= this.rough.lower(this.rough.log(this.startOf(depth - 1)));
    return this.starts[depth];
  }

  /** Whether the logarithms down to this depth all exceed 1. The bounds below hold only for those that do. */
  allowsLogs(depth: number): boolean {
    return depth === 0 || (this.allowsLogs(depth - 1) && this.A.isBelow(this.A.one, this.startOf(depth)));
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
    for (let k = 0; k < a.powers.length || k < b.powers.length; k++) {
      const order = this.compareExponents(a.powers[k] ?? this.A.zero, b.powers[k] ?? this.A.zero);
      if (order !== 0) return order;
    }
    return 0;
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
    if (a.powers.length < b.powers.length) return this.times(b, a);
    if (b === this.unit) return a;
    const powers = a.powers.map((p, k) => this.addExponents(p, b.powers[k] ?? this.A.zero));
    while (powers.at(-1) === this.A.zero) powers.pop();
    return { growth: this.combine(a.growth, b.growth), powers };
  }

  /** For a p that is not zero. */
  raise({ growth, powers }: Scale, p: BigInterval): Scale {
    const by = (exponent: BigInterval) => (exponent === this.A.zero ? exponent : this.A.multiply(exponent, p));
    return { growth: growth.map((term) => ({ ...term, coefficient: by(term.coefficient) })), powers: powers.map(by) };
  }

  inverse({ growth, powers }: Scale): Scale {
    return { growth: this.negate(growth), powers: powers.map((p) => (p === this.A.zero ? p : this.A.negate(p))) };
  }

  /** The logarithm of a scale, if X is large enough for all that it needs. */
  logarithm({ growth, powers }: Scale): Sum | undefined {
    if (!this.allowsLogs(powers.length)) return undefined;
    return [...growth, ...powers.flatMap((p, depth) => this.term(p, this.logs(depth + 1)))];
  }

  /** The values of a scale that tends to zero. */
  private rangeOfSmall(scale: Scale): BigInterval {
    const { rough: A } = this;
    const upTo = (top: BigInterval) => A.hull(A.zero, top);
    const depth = scale.powers.findIndex((p) => p !== this.A.zero);
    const [p, next = A.zero, ...deeper] = scale.powers.slice(depth);
    // A deeper logarithm lies between 1 and the one before it.
    const q = deeper.reduce((sum, exponent) => A.add(sum, A.max(exponent, A.zero)), next);
    if (scale.growth.length > 0) {
      const exponent = this.logarithm({
        ...scale,
        powers: scale.powers.length > 1 ? [this.foldedPower(scale)] : scale.powers,
      });
      return exponent ? upTo(A.exp(A.upper(this.range(exponent)))) : A.abs(A.entire);
    }
    if (q === A.zero && p.low.m === p.high.m && p.low.e === p.high.e) return upTo(this.powerOfStart(depth, p));

    const start = this.startOf(depth + 1);
    if (q === A.zero) return upTo(A.exp(A.multiply(p, start)));
    // With L the next logarithm, e^(pL) L^q rises until L = −q/p, and then falls.
    const peak = A.max(start, A.negate(A.multiply(q, A.invert(p))));
    return upTo(A.exp(A.add(A.multiply(p, peak), A.multiply(q, A.log(peak)))));
  }

  /** The same few of these are needed for nearly every term. */
  private powerOfStart(depth: number, p: BigInterval): BigInterval {
    const { rough: A } = this;
    const key = `${depth} ${p.low.m} ${p.low.e}`;
    if (!this.powersOfStarts.has(key)) this.powersOfStarts.set(key, A.exp(A.multiply(p, this.startOf(depth + 1))));
    return this.powersOfStarts.get(key)!;
  }

  /** A power of X that is at least all the powers of a scale together, as each logarithm lies between 1 and X. */
  private foldedPower({ powers: [p, ...others] }: Scale): BigInterval {
    const { A } = this;
    return others.reduce((sum, exponent) => A.add(sum, A.max(exponent, A.zero)), p);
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
