import type { Fault } from "../spoil.js";
import { altering } from "./altering.js";

export const contents = ["Theorem A"];

export const faults: Fault[] = [
  {
    caughtBy: "Theorem A: the level chords",
    name: "steklovTrajectory",
    fault: "starts from too narrow a window by default",
    spoil: (steklovTrajectory) => (f, options) => steklovTrajectory(f, { t0: 1, ...options }),
  },
  {
    caughtBy: "Theorem A: the level chords",
    name: "steklovTrajectory",
    fault: "gives only the end of its walk",
    spoil: altering(({ path }) => ({ path: path.slice(-1) })),
  },
  {
    caughtBy: "Theorem A: the walk misses",
    name: "steklovTrajectory",
    fault: "ends at NaN after a fold",
    spoil: altering(({ x, folds }) => ({ x: folds.length > 0 ? NaN : x })),
  },
];
