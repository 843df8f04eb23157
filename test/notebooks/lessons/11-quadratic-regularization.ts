import type { Fault } from "../spoil.js";
import { altering } from "./altering.js";

export const contents = ["Algorithm 3", "Figure 2"];

export const faults: Fault[] = [
  {
    caughtBy: "Algorithm 3: it ends",
    name: "quadraticTrajectory",
    fault: "is handed the global minimiser",
    spoil: (quadraticTrajectory, library) => (f, options) =>
      Object.assign(quadraticTrajectory(f, options), { x: library.minimize(f).x }),
  },
  {
    caughtBy: "Algorithm 3: from t",
    name: "quadraticConvexFrom",
    fault: "is 1% too high",
    spoil: (quadraticConvexFrom) => (f) => 1.01 * quadraticConvexFrom(f),
  },
  {
    caughtBy: "Algorithm 3: the library's",
    name: "quadraticTrajectory",
    fault: "starts at the origin",
    spoil: altering(() => ({ x0: 0 })),
  },
  {
    caughtBy: "For a monic quartic, μ",
    name: "depress",
    fault: "puts the centre on the wrong side",
    spoil: altering(({ shift }) => ({ shift: -shift })),
  },
  {
    caughtBy: "For a monic quartic, the chord's",
    name: "the spring",
    fault: "is tied to the origin",
    misprint: ["(${x} + ${a3}/4)", "${x}"],
  },
];
