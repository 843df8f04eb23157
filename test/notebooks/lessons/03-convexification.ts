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

export const attempts = [
  // As the solution prints it.
  ["3.2", 24.6639, /Correct/],
  ["3.2", 25, /A smaller number/],
  ["3.2", 23.6711, /lost again/],
  ["3.2", NaN, /one finite number/],
  ["3.2", [24.5455, 24.6639], /one finite number/],
  ["3.4", 0.9681, /Correct/],
  ["3.4", 0.8983, /no well there/],
];
