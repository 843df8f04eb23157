import type { Fault } from "../spoil.js";
import { altering } from "./altering.js";

export const contents = ["Figure 3", "Figure 4", "Figure 5", "Table 1"];

export const faults: Fault[] = [
  {
    caughtBy: "Table 1",
    name: "steklovTrajectory",
    fault: "goes through folds unasked",
    spoil: (steklovTrajectory) => (f, options) => steklovTrajectory(f, { ...options, throughFolds: true }),
  },
  {
    caughtBy: "Algorithm 1",
    name: "steklovTrajectory",
    fault: "reports a fold as a success",
    spoil: altering(() => ({ outcome: "reached" })),
  },
];
