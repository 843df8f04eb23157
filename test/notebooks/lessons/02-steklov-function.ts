import type { Fault } from "../spoil.js";
import { altering, alteringMu } from "./altering.js";

export const contents = ["Definition 1", "Lemma 1", "Proposition 2"];

export const faults: Fault[] = [
  {
    caughtBy: "Lemma 1",
    name: "steklov",
    fault: "has the wrong sign in dtx",
    spoil: alteringMu("dtx", (dtx) => -dtx),
  },
  {
    caughtBy: "Definition 1: steklov",
    name: "steklov",
    fault: "takes a window 0.1% too wide",
    spoil: altering((mu) => ({ value: (x, t) => mu.value(x, 1.001 * t) })),
  },
  {
    caughtBy: "Proposition 2",
    name: "steklov",
    fault: "divides by t however small it is",
    spoil: altering((_, g) => ({ dx: (x, t) => (g(x + t) - g(x - t)) / (2 * t) })),
  },
  {
    caughtBy: "Definition 1: the series",
    name: "exactSeries",
    fault: "has (2k)! for (2k + 1)!",
    misprint: ["(j + 2) * (j + 3)", "(j + 1) * (j + 2)"],
  },
];

export const attempts = [
  ["2.2", (x, t) => (t === 0 ? Math.exp(x) : (Math.exp(x + t) - Math.exp(x - t)) / (2 * t)), /Not right/],
  // Right by a lucky rounding only.
  ["2.4", 1e-7, /the error reaches/],
  ["2.4", 1e-3, /the error reaches/],
];
