import type { Arithmetic } from "../../arithmetic/interval/arithmetic.js";
import { binarySize } from "../../arithmetic/interval/rounding.js";
import { logSeries, powerSeries, SMOOTH_SERIES, wholePowerSeries } from "./coefficients.js";
import type { Effort } from "./effort.js";
import { addJets, compose, type Jet, multiplyJets, negateJet, subtractJets } from "./jets.js";
import type { Program, Step } from "./program.js";

/** Where a step may fail to be smooth: where `operand` equals `level`. */
export interface Snag<I> {
  operand: Step;
  level: I;
  /** A kink is continuous, a jump is defined, and at an edge the step may be undefined. */
  kind: "kink" | "jump" | "edge";
  /** Whether rounding alone may be to blame. */
  isBlurred?: boolean;
}

/** What a formula does on an interval. */
export interface Enclosure<I> {
  /** Holds f wherever f is defined. Its slope is right only if f is continuous, and the rest only if f is smooth. */
  jet: Jet<I>;
  /** The first step that may not be smooth. Without one, f is smooth on the interval and a little beyond it. */
  snag: Snag<I> | undefined;
  /** Whether f is defined throughout, and no worse than kinked. */
  isContinuous: boolean;
  /** Whether a logarithm or an even root may have a negative argument. */
  mayLeaveDomain: boolean;
  /** The ranges that it was given. */
  ranges: Ranges<I> | undefined;
}

/** Enclosures of some steps that are known to be tighter than plain interval arithmetic would give. */
export type Ranges<I> = Map<Step, I>;

/** The sign of (−1)^p for the exponent of a "power" step, or 0 if negative numbers have no such power. */
export type Parity = (step: Step) => number;

/** Rough costs in nanoseconds: of a run and what is done with its result, of one term of a step, and of a kept step. */
const RUN_COST = 3000;
const TERM_COST = 110;
const LOOK_UP_COST = 25;

/** Runs a program on jets of intervals. */
export class Evaluator<I = unknown> {
  /** The jet of each step, from the last run. Those of constants are kept. */
  private readonly jets: Jet<I>[] = [];
  private readonly isKnown: boolean[] = [];
  /** The values of the steps in the last run of order 0, as far as it got. */
  valuesAtPoint: I[] = [];
  private snag: Snag<I> | undefined;
  private isContinuous = true;
  private mayLeaveDomain = false;

  constructor(
    readonly A: Arithmetic<I>,
    private readonly program: Program,
    private readonly parity: Parity,
    readonly effort: Effort,
  ) {}

  /**
   * Encloses f and its derivatives over x, or gives nothing if f is defined nowhere there. Order 0 takes x for one
   * exact point, at which whatever cannot be told from zero is zero.
   */
  enclose(x: I, order: number, program: Program = this.program, ranges?: Ranges<I>): Enclosure<I> | undefined {
    this.effort.countEvaluation();
    return this.run(x, order, program, ranges);
  }

  /** The same, but not counted as an evaluation of f: for constants. */
  run(x: I, order: number, program: Program = this.program, ranges?: Ranges<I>): Enclosure<I> | undefined {
    this.effort.spend(RUN_COST);
    this.snag = undefined;
    if (order === 0) this.valuesAtPoint = [];
    this.isContinuous = true;
    this.mayLeaveDomain = false;
    let jet: Jet<I> | undefined;
    for (const step of program) {
      const isKnown = this.isKnown[step.id];
      jet = isKnown ? this.jets[step.id] : this.apply(step, x, order);
      if (!jet) return undefined;
      if (order === 0) this.valuesAtPoint.push(jet[0]);
      if (ranges?.has(step)) jet = this.within(jet, ranges.get(step)!);
      this.jets[step.id] = jet;
      this.effort.spend(isKnown ? LOOK_UP_COST : TERM_COST * jet.length * this.difficulty(step));
      this.isKnown[step.id] ||= step.isConstant && !this.snag;
    }
    return { jet: jet!, snag: this.snag, isContinuous: this.isContinuous, mayLeaveDomain: this.mayLeaveDomain, ranges };
  }

  /** The jet that a step had in the last run. */
  jetOf(step: Step): Jet<I> {
    return this.jets[step.id];
  }

  private within([value, ...rest]: Jet<I>, range: I): Jet<I> {
    return this.A.size(range) === -Infinity ? [range] : [this.A.intersect(value, range) ?? value, ...rest];
  }

  /** How many products go into each term of a step. Functions of a function are what make high orders dear. */
  private difficulty({ op, operands, n }: Step): number {
    if (operands.length === 0 || op === "add" || op === "subtract" || op === "negate") return 1;
    const { length } = this.jets[operands[0].id];
    if (op === "multiply") return 1 + Math.min(length, this.jets[operands[1].id].length) / 3;
    const squarings = Math.max(0, binarySize(n) - 2);
    return 1 + (length * length) / 8 + squarings;
  }

  private apply(step: Step, x: I, order: number): Jet<I> | undefined {
    const { A, jets } = this;
    const { op, operands } = step;
    if (op === "x") return order === 0 ? [x] : [x, A.one];
    if (op === "number") return [A.decimal(step.text)];
    if (op === "pi") return [A.pi()];
    const u = jets[operands[0].id];
    const depth = u.length === 1 ? 0 : order;
    switch (op) {
      case "add":
        return addJets(A, u, jets[operands[1].id]);
      case "subtract":
        return u === jets[operands[1].id] ? [A.zero] : subtractJets(A, u, jets[operands[1].id]);
      case "multiply":
        return this.multiply(u, jets[operands[1].id], order);
      case "negate":
        return negateJet(A, u);
      case "wholePower":
        if (step.n < 0 && this.signOf(operands[0], "edge") === 0) return undefined;
        return compose(A, wholePowerSeries(A, u[0], step.n, depth), u, order);
      case "sqrt":
      case "power":
        return this.power(step, depth);
      case "log": {
        const inside = this.positivePart(operands[0]);
        return inside && A.size(inside) > -Infinity ? compose(A, logSeries(A, inside, depth), u, order) : undefined;
      }
      case "abs":
        return this.choose(operands[0], u, negateJet(A, u), A.abs(u[0]));
      case "max": {
        const v = jets[operands[1].id];
        return this.choose(operands[2], u, v, A.max(u[0], v[0]));
      }
      case "sign": {
        const sign = this.signOf(operands[0], "jump");
        return sign === undefined ? this.rough(this.signs(u[0]), u) : [A.from(sign)];
      }
      case "floor":
        return this.floor(operands[0]);
      default:
        return compose(A, SMOOTH_SERIES[op](A, u[0], depth), u, order);
    }
  }

  /** The sign that a step has throughout. If it has none, that is noted as a snag. */
  private signOf(operand: Step, kind: Snag<I>["kind"], level: I = this.A.zero): number | undefined {
    const { A } = this;
    const u = this.jets[operand.id];
    const offset = level === A.zero ? u[0] : A.subtract(u[0], level);
    const sign = A.sign(offset);
    if (sign !== 0 || (u.length === 1 && A.isZero(offset))) return sign;
    this.snag ??= { operand, level, kind };
    this.isContinuous &&= kind === "kink";
    return undefined;
  }

  /** A jet with a value, and nothing known of its slope. */
  private rough(value: I, u: Jet<I>): Jet<I> {
    return u.length === 1 ? [value] : [value, this.A.entire];
  }

  private signs(u: I): I {
    const { A } = this;
    return A.hull(A.from(A.sign(A.lower(u))), A.from(A.sign(A.upper(u))));
  }

  /** A zero factor makes a constant, as floor(x)·x is between 0 and 1. */
  private multiply(u: Jet<I>, v: Jet<I>, order: number): Jet<I> {
    const { A } = this;
    if (u.length === 1 && A.sign(u[0]) === 0 && A.size(u[0]) === -Infinity) return u;
    if (v.length === 1 && A.sign(v[0]) === 0 && A.size(v[0]) === -Infinity) return v;
    return multiplyJets(A, u, v, order);
  }

  /** The values of a step that are not negative, if it has any. */
  private positivePart(operand: Step): I | undefined {
    const { A } = this;
    const [value] = this.jets[operand.id];
    const sign = this.signOf(operand, "edge");
    if (sign === 0) return A.zero;
    if (sign !== undefined) return sign > 0 ? value : undefined;
    this.mayLeaveDomain ||= A.sign(A.lower(value)) < 0;
    return A.max(value, A.zero);
  }

  /** `positive` where the gap is positive, and `negative` elsewhere. At the kink the slope lies between theirs. */
  private choose(gap: Step, positive: Jet<I>, negative: Jet<I>, value: I): Jet<I> {
    const { A } = this;
    const sign = this.signOf(gap, "kink");
    if (positive === negative) return positive;
    if (sign === 1 || sign === -1) return sign > 0 ? positive : negative;
    if (positive.length === 1 && negative.length === 1) return [value];
    // The gap is zero throughout, so the two are one function, and there is no kink.
    if (sign === 0) return positive;
    return [value, A.hull(positive[1] ?? A.zero, negative[1] ?? A.zero)];
  }

  private floor(operand: Step): Jet<I> {
    const { A } = this;
    const u = this.jets[operand.id];
    const top = A.floor(A.upper(u[0]));
    return this.signOf(operand, "jump", top) === undefined ? this.rough(A.floor(u[0]), u) : [top];
  }

  private power(step: Step, order: number): Jet<I> | undefined {
    const { A } = this;
    const [base, exponent] = step.operands;
    const u = this.jets[base.id];
    const p = step.op === "sqrt" ? undefined : this.jets[exponent.id][0];
    const sign = A.sign(u[0]);
    if (sign > 0) return compose(A, powerSeries(A, u[0], p, order), u, order);
    const parity = p ? this.parity(step) : 0;
    const mirrored = (jet: Jet<I>) => (parity > 0 ? jet : negateJet(A, jet));
    if (sign < 0) {
      if (parity === 0) return undefined;
      return mirrored(compose(A, powerSeries(A, A.negate(u[0]), p, order), negateJet(A, u), order));
    }
    if (p && A.isZero(p)) return [A.one];
    if (this.signOf(base, "edge") === 0) return !p || A.sign(p) > 0 ? [A.zero] : undefined;
    const raise = (v: I) => powerSeries(A, v, p, 0);
    if (parity === 0) return this.rough(raise(this.positivePart(base)!)[0], u);
    const [right] = raise(A.max(u[0], A.zero));
    const [left] = mirrored(raise(A.max(A.negate(u[0]), A.zero)));
    return this.rough(A.hull(left, right), u);
  }
}
