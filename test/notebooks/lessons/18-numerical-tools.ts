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
  {
    caughtBy: "Newton's method",
    name: "newtonStep",
    fault: "goes only most of the way",
    misprint: ["x - g(x) / slope(x)", "x - (0.99 * g(x)) / slope(x)"],
  },
  {
    caughtBy: "Euler's method",
    name: "rungeKuttaStep",
    fault: "weighs its four slopes alike",
    misprint: ["(k1 + 2 * k2 + 2 * k3 + k4)) / 6", "(k1 + k2 + k3 + k4)) / 4"],
  },
  {
    caughtBy: "Theorem Z",
    name: "Ft",
    fault: "is half its size",
    misprint: ["8 * t * x", "4 * t * x"],
  },
];

export const attempts = [
  ["18.2", (v, { x, t }, h) => ({ x: x + h * v(x, t + h / 2), t: t + h }), /Not right/],
  // As the solution prints it.
  ["18.4", 1.39175, /Correct/],
];
