import type { Fault } from "../spoil.js";

export const contents = ["Algorithm 3", "Figure 2"];

export const faults: Fault[] = [];
