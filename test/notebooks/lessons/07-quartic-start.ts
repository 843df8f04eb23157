import type { Fault } from "../spoil.js";
import { alteringMu } from "./altering.js";

export const contents = ["Proposition 3", "Lemma 5", "Algorithm 2"];

export const faults: Fault[] = [
  {
    caughtBy: "Lemma 5",
    name: "convexifyingStart",
    fault: "has t₀ 0.1% too high",
    spoil: (start) => (f) => ({ ...start(f), t0: 1.001 * start(f).t0 }),
  },
  {
    caughtBy: "Algorithm 2",
    name: "quarticTrajectory",
    fault: "ends where it starts",
    spoil: (follow) => (f) => Object.assign(follow(f), { x: follow(f).x0 }),
  },
  {
    caughtBy: "Proposition 3: the formula",
    name: "steklov",
    fault: "leaves out t⁴/5",
    spoil: alteringMu("value", (value, _, t) => value - t ** 4 / 5),
  },
  {
    caughtBy: "Proposition 3: μ, μx",
    name: "the formula for μ",
    fault: "has the preprint's constant term",
    misprint: ["${a2} ${t}^2/3", "${t}^2/3"],
  },
];

export const attempts = [
  ["7.5", 0.1, /misses by only/],
  ["7.5", 0, /between 0 and 1/],
  ["7.5", 1e-6, /Correct/],
];
