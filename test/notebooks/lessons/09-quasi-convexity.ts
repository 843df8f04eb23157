import type { Fault } from "../spoil.js";

export const contents = ["Definition 3", "Definition 4", "Theorem 2", "Lemma 7", "Proposition 4"];

export const faults: Fault[] = [
  {
    caughtBy: "Lemma 7: Δ ≤ 0",
    name: "isQuasiConvex",
    fault: "tests for convexity",
    spoil:
      (_, { depress }) =>
      (f) =>
        depress(f).a2 >= 0,
  },
  {
    caughtBy: "Proposition 4: the second well",
    name: "quasiConvexThreshold",
    fault: "is 1% too high",
    spoil: (threshold) => (f) => 1.01 * threshold(f),
  },
  {
    caughtBy: "Proposition 4: the threshold is",
    name: "quasiConvexThreshold",
    fault: "is 10⁻⁶ too high",
    spoil: (threshold) => (f) => threshold(f) + 1e-6,
  },
  {
    caughtBy: "Lemma 7: Δ is",
    name: "discriminant",
    fault: "has the right sign and the wrong size",
    spoil: (discriminant) => (f) => discriminant(f) / 16,
  },
  {
    caughtBy: "Lemma 7: crest",
    name: "Δ",
    fault: "has 4 for 8",
    misprint: ["(8 ${a2}^3", "(4 ${a2}^3"],
  },
  {
    caughtBy: "Theorem 2",
    name: "fallsThenRises",
    fault: "allows no level stretch on the way down",
    misprint: ["heights[i] <= heights[i - 1]", "heights[i] < heights[i - 1]"],
  },
];
