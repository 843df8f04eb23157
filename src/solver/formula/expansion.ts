// Runs a program on asymptotic sums, to learn what f does on the way to a point or to infinity.
import { wholePower } from "../../arithmetic/interval/arithmetic.js";
import type { BigInterval } from "../../arithmetic/interval/big-elementary.js";
import type { BigIntervals } from "../../arithmetic/interval/big-intervals.js";
import type { Sum, Sums, Term } from "./asymptotic.js";
import { logSeries, powerSeries, SMOOTH_SERIES, wholePowerSeries } from "./coefficients.js";
import { TooCoarse } from "./effort.js";
import type { Problem } from "./problem.js";
import type { Program, Step } from "./program.js";

/** f is defined for no X, or the sums could not show that it is defined for all. */
export type Failure = "undefined" | "undecided";
type Series = (A: BigIntervals, u: BigInterval, order: number) => BigInterval[];

/** Rough nanoseconds for sorting and copying the terms of one step. The arithmetic on them counts itself. */
const STEP_COST = 10_000;

/** The sum that describes the last step of a program, given the one for x. */
export function expand(problem: Problem, S: Sums, x: Sum, program: Program = problem.program): Sum | Failure {
  problem.effort.countEvaluation();
  const expander = new Expander(problem, S);
  const sums: Sum[] = [];
  for (const step of program) {
    problem.effort.spend(STEP_COST);
    const operands = step.operands.map(({ id }) => sums[id]);
    const sum = step.op === "x" ? x : expander.apply(step, operands);
    if (typeof sum === "string") return sum;
    sums[step.id] = sum;
  }
  return sums.at(-1)!;
}

/** The terms of a sum that grow, its constant term, and those that vanish. */
export function partsOf(S: Sums, u: Sum): { large: Sum; constant: Term | undefined; small: Sum } {
  const orders = u.map(({ scale }) => S.compare(scale, S.unit));
  const large = u.filter((_, k) => orders[k] > 0);
  return { large, constant: u[orders.indexOf(0)], small: u.filter((_, k) => orders[k] < 0) };
}

class Expander {
  private readonly A: BigIntervals;

  constructor(
    private readonly problem: Problem,
    private readonly S: Sums,
  ) {
    this.A = S.A;
  }

  apply(step: Step, [u, v, gap]: Sum[]): Sum | Failure {
    const { A, S } = this;
    switch (step.op) {
      case "x":
      case "number":
        return S.term(A.decimal(step.text));
      case "pi":
        return S.term(A.pi());
      case "add":
        return S.add(u, v);
      case "subtract":
        return u === v ? [] : S.subtract(u, v);
      case "multiply":
        return S.multiply(u, v);
      case "negate":
        return S.negate(u);
      case "wholePower":
        return this.wholePower(u, step.n);
      case "sqrt":
        return this.power(u, undefined, () => 0);
      case "power":
        return A.isZero(S.range(v)) ? S.term(A.one) : this.power(u, S.range(v), () => this.problem.parity(step));
      case "exp":
        return this.exp(u);
      case "log":
        return this.log(u);
      case "sin":
      case "cos":
        return this.smooth(step.op, u);
      case "atan":
      case "asinh":
        return this.inverseFunction(step.op, u);
      case "abs":
        return this.max(u, S.negate(u), u);
      case "max":
        return this.max(u, v, gap);
      case "sign": {
        const sign = S.sign(u);
        return sign === undefined ? this.anywhereIn(A.hull(A.from(-1), A.one)) : S.term(A.from(sign));
      }
      case "floor":
        return this.floor(u);
    }
  }

  private anywhereIn(range: BigInterval): Sum {
    return this.S.term(range, this.S.unit, true);
  }

  /** Taylor's theorem for φ(centre + small), with Lagrange's remainder as the last term. */
  private taylor(series: Series, centre: BigInterval, small: Sum): Sum {
    const { A, S } = this;
    if (small.length === 0) return S.term(series(A, centre, 0)[0]);
    const order = S.length;
    const remainder = series(S.rough, A.add(centre, A.hull(A.zero, S.range(small))), order).at(order);
    let sum = remainder ? this.anywhereIn(remainder) : [];
    for (const coefficient of series(A, centre, order - 1).reverse()) {
      sum = S.add(S.term(coefficient), S.multiply(small, sum));
    }
    return sum;
  }

  /** A function that is smooth everywhere. Unless its argument settles down, only its range is known. */
  private smooth(op: keyof typeof SMOOTH_SERIES, u: Sum): Sum {
    const { A, S } = this;
    const series: Series = SMOOTH_SERIES[op];
    const { large, constant, small } = partsOf(S, u);
    if (large.length > 0 || constant?.varies) return this.anywhereIn(series(A, S.range(u), 0)[0]);
    return this.taylor(series, constant?.coefficient ?? A.zero, small);
  }

  /** u as its first term times 1 + small. */
  private relativeRest([{ coefficient, scale }, ...rest]: Sum): Sum {
    return this.S.timesTerm(rest, {
      coefficient: this.A.invert(coefficient),
      scale: this.S.inverse(scale),
      varies: false,
    });
  }

  /** (c·scale·(1 + small))^p, from the series of the pth power. */
  private raise(u: Sum, p: BigInterval, series: Series): Sum | Failure {
    const { A, S } = this;
    const small = this.relativeRest(u);
    const { coefficient, scale, varies } = u[0];
    const lead = { coefficient: series(A, coefficient, 0)[0], scale: S.raise(scale, p), varies };
    return S.timesTerm(this.taylor(series, A.one, small), lead);
  }

  private wholePower(u: Sum, n: number): Sum | Failure {
    const { A, S } = this;
    if (n === 0) return S.term(A.one);
    if (u.length === 0) return n > 0 ? u : "undefined";
    if (n < 0 && !this.keepsSign(u)) return "undecided";
    if (n === 2 && u.length > 1) return S.multiply(u, u);
    if (n > 0 && A.sign(u[0].coefficient) === 0) {
      const { coefficient, scale, varies } = S.collapse(u);
      return S.term(wholePower(A, coefficient, n), S.raise(scale, A.from(n)), varies);
    }
    return this.raise(u, A.from(n), (B, centre, order) => wholePowerSeries(B, centre, n, order));
  }

  /** Whether u is shown to keep the sign of its first term, in a way that lets that term be taken out. */
  private keepsSign(u: Sum): boolean {
    const { A, S } = this;
    return S.sign(u) !== undefined && A.sign(A.add(A.one, S.range(this.relativeRest(u)))) > 0;
  }

  private power(u: Sum, p: BigInterval | undefined, parity: () => number): Sum | Failure {
    const { A, S } = this;
    const exponent = p ?? A.from(0.5);
    const series: Series = (B, centre, order) => powerSeries(B, centre, p, order);
    if (u.length === 0) return A.sign(exponent) > 0 ? u : "undefined";
    if (!this.keepsSign(u)) {
      const { coefficient, scale } = S.collapse(u);
      const isDefined = A.sign(exponent) > 0 && A.sign(A.lower(coefficient)) >= 0;
      return isDefined ? S.term(series(A, coefficient, 0)[0], S.raise(scale, exponent), true) : "undecided";
    }
    if (S.sign(u) === 1) return this.raise(u, exponent, series);
    if (parity() === 0) return "undefined";
    const size = this.raise(S.negate(u), exponent, series);
    return parity() > 0 || typeof size === "string" ? size : S.negate(size);
  }

  /** The terms that grow become a scale. */
  private exp(u: Sum): Sum {
    const { A, S } = this;
    const { large } = partsOf(S, u);
    if (large.some(({ coefficient, varies }) => !varies && A.sign(coefficient) === 0)) throw new TooCoarse();
    const growth = large.filter(({ scale }) => S.compare(scale, S.logs(1)) > 0);
    const powers: BigInterval[] = [];
    for (const { coefficient, scale } of large.slice(growth.length)) {
      // e^(p log X) is X^p, and so on down. Something like e^√(log X) is no scale.
      const depth = scale.powers.length - 1;
      if (S.compare(scale, S.logs(depth)) !== 0) return this.smooth("exp", u);
      while (powers.length < depth - 1) powers.push(A.zero);
      powers.push(coefficient);
    }
    if (large.some(({ varies }) => varies)) return this.smooth("exp", u);
    const scale = { growth, powers };
    return S.timesTerm(this.smooth("exp", u.slice(large.length)), { coefficient: A.one, scale, varies: false });
  }

  private log(u: Sum): Sum | Failure {
    const { A, S } = this;
    const sign = S.sign(u);
    if (sign === 0 || sign === -1) return "undefined";
    if (!this.keepsSign(u)) return "undecided";
    const { coefficient, scale, varies } = u[0];
    const ofScale = S.logarithm(scale);
    if (!ofScale) return "undecided";

    const ofRest = this.taylor(logSeries, A.one, this.relativeRest(u));
    // The constant comes last, so that it is taken for zero only if it is negligible beside the rest.
    return S.add(S.add(ofScale, ofRest), S.term(A.log(coefficient), S.unit, varies));
  }

  /** For a large positive u, atan u = π/2 − atan(1/u) and asinh u = log(u + √(u² + 1)). Both are odd. */
  private inverseFunction(op: "atan" | "asinh", u: Sum): Sum | Failure {
    const { A, S } = this;
    if (partsOf(S, u).large.length === 0 || !this.keepsSign(u)) return this.smooth(op, u);
    const oriented = (sum: Sum) => (S.sign(u) === 1 ? sum : S.negate(sum));
    const size = oriented(u);
    const inner =
      op === "atan"
        ? this.wholePower(size, -1)
        : this.power(S.add(S.multiply(u, u), S.term(A.one)), undefined, () => 0);
    if (typeof inner === "string") return inner;
    if (op === "atan") return oriented(S.subtract(S.term(A.multiply(A.pi(), A.from(0.5))), this.smooth(op, inner)));
    const logarithm = this.log(S.add(size, inner));
    return typeof logarithm === "string" ? logarithm : oriented(logarithm);
  }

  private max(u: Sum, v: Sum, gap: Sum): Sum {
    const { A, S } = this;
    const sign = S.sign(gap);
    if (sign !== undefined) return sign > 0 ? u : v;
    // Either may be the larger, so both are measured on the larger of their scales.
    const { scale } = [...u, ...v].reduce((p, q) => (S.compare(p.scale, q.scale) >= 0 ? p : q));
    const measure = (sum: Sum) =>
      S.range(S.timesTerm(sum, { coefficient: A.one, scale: S.inverse(scale), varies: false }));
    const isAbs = gap === u;
    return S.term(isAbs ? A.abs(measure(u)) : A.max(measure(u), measure(v)), scale, true);
  }

  private floor(u: Sum): Sum {
    const { A, S } = this;
    const { large, constant } = partsOf(S, u);
    if (large.length > 0) return S.subtract(u, this.anywhereIn(A.hull(A.zero, A.one)));
    const nearest = A.floor(A.add(A.middle(constant?.coefficient ?? A.zero), A.from(0.5)));
    const offset = S.subtract(u, S.term(nearest));
    const sign = A.isBelow(A.abs(S.range(offset)), A.one) ? S.sign(offset) : undefined;
    if (sign !== undefined) return S.term(sign < 0 ? A.subtract(nearest, A.one) : nearest);
    const range = A.floor(S.range(u));
    return S.term(range, S.unit, A.spread(range) > -Infinity);
  }
}
