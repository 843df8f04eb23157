export interface Minimum {
  /** The least of the minimisers. */
  x: number;
  /** The minimum value. */
  fx: number;
  /** Every global minimiser, ascending. */
  minimizers: number[];
  /** True when the result is proved. A callback's never is. */
  certified: boolean;
  /** `[low, high]`, proved to hold the minimum. Present whenever the result is certified. */
  enclosure?: [number, number];
  /** Why the result is not certified. */
  reason?: string;
  /** A point of a stretch on which a formula is undefined, if it has one. It was minimised where it is defined. */
  undefinedAt?: number;
  /** What the numbers leave unsaid, in sentences: an undefined stretch, or a hole that is a minimiser. */
  note?: string;
  /** How often f or its derivatives were evaluated, at a point or over an interval. */
  evaluations: number;
  /**
   * Why the work ended. With "constant", every point is a minimiser and one stands for all. With "evaluation-limit",
   * the evaluations or the work ran out, and the result is only the lowest point seen.
   */
  outcome: "converged" | "constant" | "evaluation-limit";
}

/** A maximum is found as the minimum of `sign`·f. Messages speak of f itself, in these words. */
export interface Goal {
  sign: 1 | -1;
  extreme: "minimum" | "maximum";
  verb: "minimise" | "maximise";
  side: "below" | "above";
  moves: "falls" | "rises";
}

export const LEAST: Goal = { sign: 1, extreme: "minimum", verb: "minimise", side: "below", moves: "falls" };
export const GREATEST: Goal = { sign: -1, extreme: "maximum", verb: "maximise", side: "above", moves: "rises" };
