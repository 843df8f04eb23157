import type { Fault } from "../spoil.js";

export const contents = ["Algorithm 3", "Figure 2"];

export const faults: Fault[] = [
  {
    caughtBy: "Algorithm 3",
    name: "quadraticTrajectory",
    fault: "is handed the global minimiser",
    spoil: (quadraticTrajectory, library) => (f, options) =>
      Object.assign(quadraticTrajectory(f, options), { x: library.minimize(f).x }),
  },
  {
    caughtBy: "Algorithm 3",
    name: "quadraticConvexFrom",
    fault: "is 1% too high",
    spoil: (quadraticConvexFrom) => (f) => 1.01 * quadraticConvexFrom(f),
  },
];
