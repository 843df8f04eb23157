// What the playground and its worker say to each other.

export type Goal = "minimum" | "maximum";

/** What the reader typed. An empty bound is no bound. */
export interface Problem {
  formula: string;
  from: string;
  to: string;
  /** The minimum, unless it is given. */
  goal?: Goal;
}

export type Box = "formula" | "from" | "to";

/** A fault in one of the three boxes, or with no `field`, a function that has no minimum or maximum. */
export interface Refusal {
  message: string;
  field?: Box;
  column?: number;
}

export interface Answer {
  goal: Goal;
  variable: string;
  fx: number;
  /** For a maximum, the minimisers of −f. */
  minimizers: number[];
  certified: boolean;
  evaluations: number;
  outcome: "converged" | "constant" | "evaluation-limit";
  enclosure?: readonly [low: number, high: number];
  reason?: string;
  undefinedAt?: number;
  note?: string;
}

/** A point of a picture, whose frame is the unit square with y upwards. */
export type Spot = [x: number, y: number];

export interface Tick {
  at: number;
  label: string;
}

/** The two ends of a window. The label gives its centre and half-width in f's own units. */
export interface Chord {
  left: Spot;
  right: Spot;
  label: string;
}

export interface Scene {
  goal: Goal;
  variable: string;
  /** The graph of f in the frame. A y that is not finite is a gap. */
  curve: Spot[];
  /** Evenly spaced heights of f from x = −0.5 to 1.5, to average. Absent where the window follows no trajectory. */
  heights?: number[];
  minima: Spot[];
  walls: number[];
  ticks: { x: Tick[]; y: Tick[] };
  chords: Chord[];
}

export type MethodName = "algorithm1" | "algorithm3" | "throughFolds";

export interface MethodResult {
  verdict: "global" | "local" | "fold" | "tie" | "unfinished" | "inapplicable";
  explanation: string;
  /** The path, with the scene's x across and t upwards. */
  picture?: { path: Spot[]; folds: Spot[]; t0: string };
}

/** It arrives in parts, the quickest first. */
export interface Solution {
  refusal?: Refusal;
  /** The formula as it was understood, in plain text and typeset. */
  reading?: string;
  typesetHtml?: string;
  answer?: Answer;
  scene?: Scene;
  methods?: Partial<Record<MethodName, MethodResult>>;
}
