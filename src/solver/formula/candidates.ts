import type { BigInterval } from "../../arithmetic/interval/big-elementary.js";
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
  private fineCeiling?: BigInterval;
  best?: Sighting;
  candidates: Candidate[] = [];

  /** Takes note of a value that f takes at x, or without x, comes as close to as one likes. */
  note<I>({ A }: Evaluator<I>, value: I, x?: I): void {
    const rounded = A.toDoubles(value);
    if (x !== undefined && (!this.best || rounded.hi < this.best.value.hi)) {
      this.best = { x: A.bits === 53 ? A.toDoubles(x).lo : A.toNumber(x), value: rounded };
    }
    if (rounded.hi > this.ceiling) return;
    this.ceiling = rounded.hi;
    const top = A.upper(value);
    if (A.bits > 53 && (!this.fineCeiling || A.isBelow(top, this.fineCeiling as I))) this.fineCeiling = A.toBig(top);
  }

  /** Whether every number of `value` is above a value that f is known to take or approach. */
  rulesOut<I>({ A }: Evaluator<I>, value: I): boolean {
    if (A.toDoubles(value).lo > this.ceiling) return true;
    return A.bits > 53 && this.fineCeiling !== undefined && A.isBelow(this.fineCeiling as I, value);
  }

  survivors(): Candidate[] {
    return this.candidates.filter(({ evaluator, value }) => !this.rulesOut(evaluator, value));
  }
}
