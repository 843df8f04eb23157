import type { Fault } from "../spoil.js";

export const contents = ["Theorem Z"];

export const faults: Fault[] = [
  {
    caughtBy: "Bisection",
    name: "bisect",
    fault: "stops at twelve decimals",
    spoil:
      (bisect) =>
      (...input) =>
        +bisect(...input).toFixed(12),
  },
  {
    caughtBy: "rungeKutta",
    name: "rungeKutta",
    fault: "reads each slope a little late",
    spoil:
      (rungeKutta) =>
      (v, ...rest) =>
        rungeKutta((x, t) => v(x, t + 1e-5), ...rest),
  },
];

export const attempts = [
  ["18.2", (v, { x, t }, h) => ({ x: x + h * v(x, t + h / 2), t: t + h }), /Not right/],
  // As the solution prints it.
  ["18.4", 1.39175, /Correct/],
];
