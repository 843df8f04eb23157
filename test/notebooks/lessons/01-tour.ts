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
