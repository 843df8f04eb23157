import type { Fault } from "../spoil.js";

export const contents = [];

export const faults: Fault[] = [];
