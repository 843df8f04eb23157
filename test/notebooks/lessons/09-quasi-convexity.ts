import type { Fault } from "../spoil.js";

export const contents = ["Definition 3", "Definition 4", "Theorem 2", "Lemma 7", "Proposition 4"];

export const faults: Fault[] = [
  {
    caughtBy: "Lemma 7",
    name: "isQuasiConvex",
    fault: "tests for convexity",
    spoil:
      (_, { depress }) =>
      (f) =>
        depress(f).a2 >= 0,
  },
  {
    caughtBy: "Proposition 4",
    name: "quasiConvexThreshold",
    fault: "is 1% too high",
    spoil: (threshold) => (f) => 1.01 * threshold(f),
  },
];
