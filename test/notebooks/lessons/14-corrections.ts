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
];
