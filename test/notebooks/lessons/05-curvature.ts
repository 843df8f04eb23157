import type { Fault } from "../spoil.js";

export const contents = ["Lemma 3"];

export const faults: Fault[] = [
  {
    caughtBy: "Lemma 3: the more curved",
    name: "compareByCurvature",
    fault: "measures from the origin",
    spoil: () => (_, x1, x2) => Math.sign(Math.abs(x2) - Math.abs(x1)),
  },
  {
    caughtBy: "Lemma 3: the identity",
    name: "the identity",
    fault: "has 6 for 12",
    misprint: ["${bendQ}) / 12", "${bendQ}) / 6"],
  },
];

export const attempts = [
  // Its three wells are equally deep.
  ["5.4", [-Math.sqrt(3), -1, 0, 1, Math.sqrt(3)], /heights 0, 0, 0 and curvatures 72, 18, 72/],
  ["5.4", [-0.003, -0.002, 0, 0.002, 0.003], /Correct/],
  ["5.4", [3, 2, 0, -2, -3], /five ascending/],
  ["5.5", (points) => points[0], /Not right/],
];
