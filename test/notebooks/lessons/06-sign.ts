import type { Fault } from "../spoil.js";

export const contents = ["Lemma 4"];

export const faults: Fault[] = [
  { caughtBy: "Lemma 4", name: "minimizerSign", fault: "is reversed", spoil: (sign) => (f) => -sign(f) },
  { caughtBy: "Lemma 4", name: "minimizerBound", fault: "is 1% too low", spoil: (bound) => (f) => 0.99 * bound(f) },
];
