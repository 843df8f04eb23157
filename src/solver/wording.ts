import { SteklovError } from "../error.js";
import type { Goal } from "./result.js";

/** Runs a solver on `goal.sign`·f, which knows only of minima, and rewords its refusals if a maximum was asked for. */
export function inWordsOf<T>(goal: Goal, search: () => T): T {
  try {
    return search();
  } catch (error) {
    if (goal.sign > 0 || !(error instanceof SteklovError)) throw error;
    const place = /x (?:=|goes to) -?(?:Infinity|[\d.]*\d(?:e[+-]?\d+)?)/.exec(error.message)?.[0];
    const where = place ? ` ${place.includes("=") ? "near" : "as"} ${place}` : "";
    if (error.code === "unbounded") {
      throw new SteklovError(error.code, `f is unbounded above: it rises without end${where}.`);
    }
    if (error.code === "out-of-range") {
      throw new SteklovError(error.code, `The maximum is too large for double precision${where}.`);
    }
    if (error.code === "no-minimum") {
      throw new SteklovError(error.code, `f attains no maximum that can be placed${where}. Give bounds.`);
    }
    throw error;
  }
}
