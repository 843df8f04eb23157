import type { Fault } from "../spoil.js";

export const contents = ["Lemma 8", "Lemma 9", "Lemma 10", "Lemma 11", "Theorem 3", "Corollary 1", "Figure 1"];

export const faults: Fault[] = [];
