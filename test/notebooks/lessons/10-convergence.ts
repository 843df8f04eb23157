import type { Fault } from "../spoil.js";

export const contents = ["Lemma 8", "Lemma 9", "Lemma 10", "Lemma 11", "Theorem 3", "Corollary 1", "Figure 1"];

export const faults: Fault[] = [
  {
    caughtBy: "Lemma 8",
    name: "quarticTrajectory",
    fault: "follows the valley of a slightly steeper tilt",
    spoil: (quarticTrajectory) => (f) => quarticTrajectory(Array.isArray(f) ? f.with(3, 1.001 * f[3]) : f),
  },
  {
    caughtBy: "Lemma 11",
    name: "minimizerSign",
    fault: "is reversed",
    spoil: (minimizerSign) => (f) => -minimizerSign(f),
  },
];
