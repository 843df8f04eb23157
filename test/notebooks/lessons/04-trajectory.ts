import type { Fault } from "../spoil.js";
import { altering, alteringMu } from "./altering.js";

export const contents = ["Algorithm 1", "Lemma 2"];

export const faults: Fault[] = [
  {
    caughtBy: "Lemma 2: the start",
    name: "steklovTrajectory",
    fault: "ends 10⁻⁶ too far to the right",
    spoil: altering(({ x }) => ({ x: x + 1e-6 })),
  },
  {
    caughtBy: "Algorithm 1: the trajectory",
    name: "steklovTrajectory",
    fault: "draws a straight path to the right end",
    spoil: altering(({ path, x, x0, t0 }) => ({ path: path.map(({ t }) => ({ x: x + ((x0 - x) * t) / t0, t })) })),
  },
  {
    caughtBy: "Algorithm 1: the full",
    name: "steklov",
    fault: "has dtx 0.1% too large",
    spoil: alteringMu("dtx", (dtx) => 1.001 * dtx),
  },
  {
    caughtBy: "Lemma 2: the mean",
    name: "the window of f",
    fault: "is not scaled",
    misprint: ["exact`${alpha} ${s}`", "s"],
  },
];

export const attempts = [
  ["4.4", (a1) => a1 / 12, /Not right/],
  ["4.5", [-5, -3, 0, 2, 3], /ours, moved or mirrored/],
  ["4.5", [-4, -1, 0, 2, 5], /Its outcome is "reached"/],
  ["4.5", [-5, -3, 0, 3, 4], /Correct/],
];
