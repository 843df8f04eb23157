import type { Fault } from "../spoil.js";

export const contents = [];

export const faults: Fault[] = [
  {
    caughtBy: "minimize finds",
    name: "minimize",
    fault: "looks only to the right of 0",
    spoil: (minimize) => (f) => minimize(f, { bounds: [0, 100] }),
  },
];

export const attempts = [
  ["1.1", 4.9132, /Not right/],
  ["1.4", { t0: 6, x0: 0 }, /ends in the deepest well/],
  ["1.4", { t0: 1, x0: 2 }, /at least 5/],
];
