import type { Fault } from "../spoil.js";
import { altering, alteringMu } from "./altering.js";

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
  {
    caughtBy: "Lemma 9",
    name: "steklov",
    fault: "adds 0.001 to dx",
    spoil: alteringMu("dx", (dx) => dx + 0.001),
  },
  {
    caughtBy: "Lemma 10",
    name: "quarticTrajectory",
    fault: "gives its path backwards",
    spoil: altering(({ path }) => ({ path: path.toReversed() })),
  },
  {
    caughtBy: "Theorem 3",
    name: "quarticTrajectory",
    fault: "ends 10⁻⁴ too far to the right",
    spoil: altering(({ x }) => ({ x: x + 1e-4 })),
  },
  {
    caughtBy: "Corollary 1",
    name: "quarticTrajectory",
    fault: "forgets to add the centre back",
    spoil:
      (follow, { depress }) =>
      (f) => ({ ...follow(f), x: follow(f).x - depress(f).shift }),
  },
];
