import type { Fault } from "../spoil.js";

export const contents = ["Lemma 3"];

export const faults: Fault[] = [
  {
    caughtBy: "Lemma 3",
    name: "compareByCurvature",
    fault: "measures from the origin",
    spoil: () => (_, x1, x2) => Math.sign(Math.abs(x2) - Math.abs(x1)),
  },
];
