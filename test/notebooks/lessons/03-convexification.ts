import type { Fault } from "../spoil.js";
import { altering, alteringMu } from "./altering.js";

export const contents = ["Theorem 1", "Definition 2", "Proposition 1"];

export const faults: Fault[] = [
  {
    caughtBy: "Theorem 1: steklovConvexFrom",
    name: "steklovConvexFrom",
    fault: "is 1% too high",
    spoil: (convexFrom) => (f) => 1.01 * convexFrom(f),
  },
  {
    caughtBy: "Theorem 1: μxx",
    name: "steklov",
    fault: "takes t for the whole width of the window",
    spoil: altering((mu) => ({ dxx: (x, t) => mu.dxx(x, t / 2) })),
  },
  {
    caughtBy: "Proposition 1",
    name: "minimize",
    fault: "looks only within 10 of the origin",
    spoil: (minimize) => (f) => minimize(f, { bounds: [-10, 10] }),
  },
  {
    caughtBy: "For 0.06x²",
    name: "steklov",
    fault: "has dxx 0.1% too large",
    spoil: alteringMu("dxx", (dxx) => 1.001 * dxx),
  },
  {
    caughtBy: "For x² + 2 sin",
    name: "steklov",
    fault: "takes a window 1% too wide",
    spoil: altering((mu) => ({ dxx: (x, t) => mu.dxx(x, 1.01 * t) })),
  },
];

export const attempts = [
  // As the solution prints it.
  ["3.2", 24.6639, /Correct/],
  ["3.2", 25, /A smaller number/],
  ["3.2", 23.6711, /lost again/],
  ["3.2", NaN, /one finite number/],
  ["3.2", [24.5455, 24.6639], /one finite number/],
  ["3.4", 0.9681, /Correct/],
  ["3.4", 0.8983, /no well there/],
];
