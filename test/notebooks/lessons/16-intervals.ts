import type { Fault } from "../spoil.js";

export const contents = ["Lemma D", "Theorem E"];

export const faults: Fault[] = [
  {
    caughtBy: "Lemma D",
    name: "maximize",
    fault: "reports a maximum that is 0.01 too high",
    spoil: (maximize) => (f, options) => ({ ...maximize(f, options), fx: maximize(f, options).fx + 0.01 }),
  },
  {
    caughtBy: "Theorem E",
    name: "minimize",
    fault: "only samples a formula",
    spoil: (minimize, library) => (f, options) => minimize(library.parseFormula(f).value, options),
  },
];
