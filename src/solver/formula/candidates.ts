import { type BigFloat, compare } from "../../arithmetic/interval/big-float.js";
import type { Interval } from "../../arithmetic/interval/interval.js";
import type { Evaluator } from "./evaluator.js";
import type { Box, Flank } from "./pieces.js";

/** A place where the minimum may be, with enclosures of the place and of the value there. */
export type Candidate<I = unknown> = { evaluator: Evaluator<I>; x: I; value: I } & (
  | { kind: "point" }
  /** Holds the one local minimiser of a box on which f is convex. `bend` holds f″/2. */
  | { kind: "well"; bend: I }
  /** The value that f falls to along a flank, and does not reach there. */
  | { kind: "limit"; flank: Flank }
  /** f is constant on all of x. With a `box`, it only seems to be. */
  | { kind: "plateau"; box?: Box<I> }
);

/** A point where f was evaluated. Such points are ranked by the top of the enclosure, so rounding never flatters one. */
export interface Sighting {
  x: number;
  value: Interval;
}

/** The least upper bound known on the minimum, and the candidates that it has not ruled out. */
export class Standings {
  ceiling = Infinity;
  /** The same with more bits, once a BigInt value has been seen. */
  private fineCeiling?: BigFloat;
  best?: Sighting;
  candidates: Candidate[] = [];

  /** Takes note of a value that f takes at x, or without x, comes as close to as one likes. */
  note<I>({ A }: Evaluator<I>, value: I, x?: I): void {
    const rounded = A.toDoubles(value);
    const isFinerRecord = rounded.hi <= this.ceiling && A.bits > 53 && this.lowerFineCeiling(A.toBig(value).high);
    if (x !== undefined && (!this.best || rounded.hi < this.best.value.hi || isFinerRecord)) {
      this.best = { x: A.bits === 53 ? A.toDoubles(x).lo : A.toNumber(x), value: rounded };
    }
    this.ceiling = Math.min(this.ceiling, rounded.hi);
  }

  /** Tells whether the top of a value was lower than the ceiling. */
  private lowerFineCeiling(top: BigFloat): boolean {
    if (this.fineCeiling && compare(top, this.fineCeiling) >= 0) return false;
    this.fineCeiling = top;
    return true;
  }

  /** Whether every number of `value` is above a value that f is known to take or approach. */
  rulesOut<I>({ A }: Evaluator<I>, value: I): boolean {
    const { lo } = A.toDoubles(value);
    if (lo > this.ceiling) return true;
    if (!this.fineCeiling || (A.bits === 53 && lo < this.ceiling)) return false;
    return compare(this.fineCeiling, A.toBig(value).low) < 0;
  }

  survivors(): Candidate[] {
    return this.candidates.filter(({ evaluator, value }) => !this.rulesOut(evaluator, value));
  }
}
