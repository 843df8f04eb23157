import type { Fault } from "../spoil.js";

export const contents = ["Lemma 4"];

export const faults: Fault[] = [
  {
    caughtBy: "Lemma 4: x* is on the side",
    name: "minimizerSign",
    fault: "is reversed",
    spoil: (sign) => (f) => -sign(f),
  },
  {
    caughtBy: "Lemma 4: the bound",
    name: "minimizerBound",
    fault: "is 1% too low",
    spoil: (bound) => (f) => 0.99 * bound(f),
  },
  {
    caughtBy: "Lemma 4: x* is alone",
    name: "minimizerBound",
    fault: "is √(−a₂/2), which only x* must exceed",
    spoil: (bound) => (f) => Math.sqrt(3) * bound(f),
  },
  {
    caughtBy: "Lemma 4: g(s + z)",
    name: "the centre",
    fault: "has the wrong sign",
    misprint: ["exact`-${b3} / 4`", "exact`${b3} / 4`"],
  },
];

export const attempts = [
  ["6.2", (_b3, _b2, b1) => -Math.sign(b1), /Not right/],
  ["6.5", { a3: 1, a1: 2 }, /It runs from/],
  ["6.5", { a3: -1, a1: 3 }, /Correct/],
];
