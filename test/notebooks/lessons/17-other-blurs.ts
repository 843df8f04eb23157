import type { Fault } from "../spoil.js";
import { altering, alteringMu } from "./altering.js";

export const contents = ["Proposition F"];

export const faults: Fault[] = [
  {
    caughtBy: "Proposition F: the bell's",
    name: "followValley",
    fault: "ends a little beside the well",
    spoil: altering(({ x }) => ({ x: x + 1e-4 })),
  },
  {
    caughtBy: "The series",
    name: "steklov",
    fault: "has the wrong sign in dtx",
    spoil: alteringMu("dtx", (dtx) => -dtx),
  },
  {
    caughtBy: "Proposition F: the Gaussian",
    name: "the bell",
    fault: "has the wrong moments",
    misprint: ["(n - 1) * bell(n - 2)", "n * bell(n - 2)"],
  },
];
