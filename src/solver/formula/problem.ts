import { accuracy, TIE_BITS } from "../../arithmetic/interval/arithmetic.js";
import type { BigInterval } from "../../arithmetic/interval/big-elementary.js";
import { BigIntervals } from "../../arithmetic/interval/big-intervals.js";
import { DOUBLES } from "../../arithmetic/interval/doubles.js";
import type { Interval } from "../../arithmetic/interval/interval.js";
import { binarySize } from "../../arithmetic/interval/rounding.js";
import { type Effort, TooCoarse, Unproved } from "./effort.js";
import { type Enclosure, Evaluator } from "./evaluator.js";
import { type Program, type Step, stepsFor } from "./program.js";

/** The 200 bits that decide a tie, and room for cancellation. */
const LEAST_BITS = 320;
const MOST_BITS = 6000;
/** A negative number has a real power p/q if q is odd, and under this. */
const LARGEST_ROOT = 1000;

/** The steps whose size can cost digits: all but those that are only factors, since a product loses none. */
function losableSteps(program: Program): Set<number> {
  const operands = program.flatMap((step) => (step.op === "multiply" ? [] : step.operands));
  return new Set([...operands.map(({ id }) => id), program.length - 1]);
}

/** A formula on an interval, with an evaluator in doubles and another, made when first needed, in BigInt. */
export class Problem {
  readonly quick: Evaluator<Interval>;
  private slow?: { big: BigIntervals; evaluator: Evaluator<BigInterval> };
  private parities?: Map<Step, number>;
  private losable?: Set<number>;

  constructor(
    readonly program: Program,
    readonly min: number,
    readonly max: number,
    readonly effort: Effort,
    private readonly leastBits = 0,
  ) {
    this.quick = new Evaluator(DOUBLES, program, this.parity, effort);
  }

  private get precision() {
    if (this.slow) return this.slow;
    const big = new BigIntervals(
      Math.min(MOST_BITS, Math.max(this.leastBits, LEAST_BITS + this.typedBits())),
      this.effort.spend,
    );
    this.slow = { big, evaluator: new Evaluator(big, this.program, this.parity, this.effort) };
    return this.slow;
  }

  get big(): BigIntervals {
    return this.precision.big;
  }

  get precise(): Evaluator<BigInterval> {
    return this.precision.evaluator;
  }

  /** The bits that the longest, largest or smallest number needs, so that 1e-100 is not lost beside 1. */
  private typedBits(): number {
    let most = 0;
    for (const end of [this.min, this.max]) if (end !== 0 && Math.abs(end) < 1) most = Math.max(most, -binarySize(end));
    for (const { text } of this.program) {
      const [digits, exponent = 0] = text.split(/e/i);
      most = Math.max(most, Math.ceil(3.33 * (digits.length + Math.abs(Number(exponent)))));
    }
    return Math.min(2400, Math.max(0, most - 32));
  }

  /**
   * Evaluates f at a point where something is about to be taken for zero, or for a tie. If a step there is as small as
   * e⁻³⁰⁰, say, adding it to 1 may be all that lost it, so bits enough to keep it are asked for.
   */
  evaluateCarefully(x: BigInterval): Enclosure<BigInterval> | undefined {
    const { big, precise } = this;
    const enclosure = precise.enclose(x, 0);
    // A wrong zero does most harm where it leaves f undefined. Elsewhere the range of doubles is enough.
    const reach = enclosure ? 1100 : MOST_BITS - LEAST_BITS;
    this.losable ??= losableSteps(this.program);
    const values = precise.valuesAtPoint.filter((_, id) => this.losable!.has(id));
    const sizes = values.map((value) => (accuracy(big, value) > 30 ? Math.abs(big.size(value)) : 0));
    const extreme = sizes.reduce((most, size) => (size < reach ? Math.max(most, size) : most), 0);
    if (extreme + TIE_BITS + 40 > big.bits) throw new TooCoarse(extreme + LEAST_BITS);
    return enclosure;
  }

  /** The value of a constant step. */
  private constant(step: Step): BigInterval | undefined {
    return new Evaluator(this.big, stepsFor(step), this.parity, this.effort).run(this.big.zero, 0)?.jet[0];
  }

  readonly parity = (step: Step): number => {
    this.parities ??= new Map();
    if (!this.parities.has(step)) this.parities.set(step, this.findParity(this.constant(step.operands[1])));
    return this.parities.get(step)!;
  };

  private findParity(p: BigInterval | undefined): number {
    if (!p) return 0;
    const A = this.big;
    if (A.spread(p) > -220) throw new TooCoarse();
    const nearest = (a: BigInterval) => A.floor(A.add(A.middle(a), A.from(0.5)));
    const isWhole = (a: BigInterval) => A.isZero(A.subtract(a, nearest(a)));
    const fraction = A.toDoubles(A.subtract(p, nearest(p))).lo;
    for (let q = 1; q < LARGEST_ROOT; q += 2) {
      if (Math.abs(q * fraction - Math.round(q * fraction)) > 1e-9) continue;
      const numerator = A.multiply(p, A.from(q));
      if (isWhole(numerator)) return isWhole(A.multiply(numerator, A.from(0.5))) ? 1 : -1;
    }
    return 0;
  }
}

/** Runs a task, and runs it again with more bits for as long as it finds them too few. */
export function withEnoughBits<T>(
  program: Program,
  [min, max]: readonly [number, number],
  effort: Effort,
  task: (problem: Problem) => T,
): T {
  for (let bits = 0; ;) {
    const problem = new Problem(program, min, max, effort, bits);
    try {
      return task(problem);
    } catch (error) {
      if (!(error instanceof TooCoarse)) throw error;
      if (problem.big.bits === MOST_BITS) throw new Unproved(`Rounding hides f even at ${MOST_BITS} bits.`);
      bits = error.bits ?? 2 * problem.big.bits;
    }
  }
}
