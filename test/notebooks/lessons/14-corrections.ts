import type { Fault } from "../spoil.js";
import { altering, alteringMu } from "./altering.js";

export const contents = [];

export const faults: Fault[] = [
  {
    caughtBy: "Lemma 3",
    name: "depress",
    fault: "puts the centre on the wrong side",
    spoil: altering(({ shift }) => ({ shift: -shift })),
  },
  {
    caughtBy: "Lemma 2",
    name: "steklov",
    fault: "gives the integral for the mean",
    spoil: alteringMu("value", (value, _, t) => 2 * t * value),
  },
  {
    caughtBy: "Proposition 3",
    name: "the constant term",
    fault: "is the preprint's",
    misprint: ["constantTerm(true)", "constantTerm(false)"],
  },
  {
    caughtBy: "Lemma 4",
    name: "the side",
    fault: "is that of a₁",
    misprint: ["-Math.sign(a1) * x", "Math.sign(a1) * x"],
  },
];
