import type { Fault } from "../spoil.js";

export const contents = ["Theorem B", "Lemma C"];

export const faults: Fault[] = [
  {
    caughtBy: "Theorem B: of the critical",
    name: "minimize",
    fault: "returns the leftmost well",
    spoil: (minimize, library) => (f) => ({ ...minimize(f), minimizers: library.criticalPoints(f).slice(0, 1) }),
  },
  {
    caughtBy: "Lemma C: halving tells",
    name: "minimize",
    fault: "reports a minimum that is 0.01 too high",
    spoil: (minimize) => (f) => ({ ...minimize(f), fx: minimize(f).fx + 0.01 }),
  },
];
