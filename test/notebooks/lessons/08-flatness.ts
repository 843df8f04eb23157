import type { Fault } from "../spoil.js";
import { alteringMu } from "./altering.js";

export const contents = ["Lemma 6"];

export const faults: Fault[] = [
  {
    caughtBy: "Lemma 6: μx and",
    name: "flatPoint",
    fault: "is 0.1% too high",
    spoil: (flatPoint) => (f) => flatPoint(f) && { ...flatPoint(f), t: 1.001 * flatPoint(f).t },
  },
  {
    caughtBy: "Lemma 6: μx and",
    name: "steklov",
    fault: "adds 0.001 to dxx",
    spoil: alteringMu("dxx", (dxx) => dxx + 0.001),
  },
  {
    caughtBy: "Lemma 6: there is no other",
    name: "flatPoint",
    fault: "finds one in case (a) too",
    spoil: (flatPoint) => (f) => flatPoint(f) ?? { x: 0, t: 0 },
  },
  {
    caughtBy: "Lemma 6: f and f′",
    name: "the quartic",
    fault: "has the wrong tilt",
    misprint: ["+ 8 ${x}^3 x", "- 8 ${x}^3 x"],
  },
];
