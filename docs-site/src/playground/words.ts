import type { Goal } from "./types";

/** What the page calls things, for each goal. */
export const WORDS = {
  minimum: {
    verb: "Minimise",
    point: "minimiser",
    best: "lowest",
    better: "lower",
    sinks: "sinks",
    sunk: "sunk",
    below: "below",
  },
  maximum: {
    verb: "Maximise",
    point: "maximiser",
    best: "highest",
    better: "higher",
    sinks: "rises",
    sunk: "risen",
    below: "above",
  },
} satisfies Record<Goal, Record<string, string>>;

export const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** A function of a variable named f is called g. */
export const functionName = (variable: string): string => (variable === "f" ? "g" : "f");
