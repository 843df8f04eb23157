import type { Fault } from "../spoil.js";

export const contents = ["Theorem A"];

export const faults: Fault[] = [
  {
    caughtBy: "Theorem A",
    name: "steklovTrajectory",
    fault: "starts from too narrow a window by default",
    spoil: (steklovTrajectory) => (f, options) => steklovTrajectory(f, { t0: 1, ...options }),
  },
];
