import { examples } from "../../../src/objective/examples";
import type { Problem } from "./types";

export interface Preset {
  label: string;
  problem: Problem;
  /** Whether the home page offers it too. */
  featured: boolean;
}

const preset = (label: string, formula: string, featured = false, [from, to] = ["", ""]): Preset => ({
  label,
  problem: { formula, from, to },
  featured,
});

export const PAPER_PRESETS = [
  preset("Quartic", examples.quartic, true),
  preset("Degree 6", examples.degree6, true),
  preset("Degree 10", examples.degree10),
  preset("Degree 20", examples.degree20),
  preset("Wavy", examples.wavy, true),
  preset("Quasi-convex", examples.quasiConvex),
  preset("Symmetric", examples.symmetric),
  preset("Asymmetric", examples.asymmetric),
];

export const FURTHER_PRESETS: Preset[] = [
  preset("A fold", "x^6 - 12x^4 - x^3 + 38x^2 + 5x", true),
  preset("A tie", "(x + 1)^2 (x - 2)^2", true),
  preset("On an interval", "sin(x) + sin(10x/3)", false, ["2.7", "7.5"]),
  preset("Undefined in part", "x - log(x)"),
  {
    label: "A maximum",
    problem: { formula: "dose^2 exp(-dose)", from: "0", to: "", goal: "maximum" },
    featured: false,
  },
];
