import { isList, quote, SteklovError } from "../error.js";

/** An interval [a, b], as an array or a typed array. */
export type Bounds = ArrayLike<number>;

/** Refuses what is not an interval [a, b] with a ≤ b. Either end may be infinite. */
export function checkBounds(bounds: unknown): void {
  if (isList(bounds) && bounds.length === 2) {
    const a = bounds[0];
    const b = bounds[1];
    if (typeof a === "number" && typeof b === "number") {
      if (a <= b && a < Infinity && b > -Infinity) return;
      if (a > b)
        throw new SteklovError("bounds", `The bounds ${quote(bounds)} are reversed: the lower one comes first.`);
    }
  }
  throw new SteklovError("bounds", `The bounds ${quote(bounds)} are not two numbers that enclose a point.`);
}
