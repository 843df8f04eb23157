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
  {
    caughtBy: "Theorem B: f is its tangent",
    name: "the quotient",
    fault: "has c² for 2c²",
    misprint: ["+ 2 ${c}^2 +", "+ ${c}^2 +"],
  },
  {
    caughtBy: "Lemma C: B lies",
    name: "halve",
    fault: "reads the right edge downwards",
    misprint: ["right.unshift(", "right.push("],
  },
  {
    caughtBy: "Lemma C: rounding",
    name: "halve",
    fault: "rounds to single precision",
    misprint: ["(row[k] + next) / 2", "Math.fround((row[k] + next) / 2)"],
  },
];
