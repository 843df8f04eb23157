import type { Fault } from "../spoil.js";

export const contents = ["Theorem 1", "Definition 2", "Proposition 1"];

export const faults: Fault[] = [
  {
    caughtBy: "Theorem 1",
    name: "steklovConvexFrom",
    fault: "is 1% too high",
    spoil: (convexFrom) => (f) => 1.01 * convexFrom(f),
  },
];
