import type { Fault } from "../spoil.js";

export const contents = [];

export const faults: Fault[] = [
  {
    caughtBy: "Lemma 3",
    name: "depress",
    fault: "puts the centre on the wrong side",
    spoil: (depress) => (f) => ({ ...depress(f), shift: -depress(f).shift }),
  },
];
