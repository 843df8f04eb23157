import type { Fault } from "../spoil.js";

export const contents = ["Theorem A", "Theorem B"];

export const faults: Fault[] = [];
