import type { Fault } from "../spoil.js";

export const contents = ["Lemma 6"];

export const faults: Fault[] = [
  {
    caughtBy: "Lemma 6",
    name: "flatPoint",
    fault: "is 0.1% too high",
    spoil: (flatPoint) => (f) => flatPoint(f) && { ...flatPoint(f), t: 1.001 * flatPoint(f).t },
  },
  {
    caughtBy: "Lemma 6",
    name: "steklov",
    fault: "adds 0.001 to dxx",
    spoil:
      (steklov) =>
      (...f) => {
        const mu = steklov(...f);
        return { ...mu, dxx: (x, t) => mu.dxx(x, t) + 0.001 };
      },
  },
];
