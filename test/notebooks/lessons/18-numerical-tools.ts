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
