// What the marker and its runner, a process that lives for one job, say to each other.
import type { ExerciseReport } from "../../../notebook/protocol.js";

/** One top-level statement, as JavaScript. */
export interface Step {
  code: string;
  declares: string[];
  isHoisted: boolean;
  isExempt: boolean;
}

/** Cells of statements, one of which gives a value. */
export type Script = Step[][];

/** The function to which a script gives its value. */
export const GIVE = "$$give";

export interface Setting {
  /** The master's folder, from which its imports are found. */
  folder: string;
  /** The modules that the master imports, and so a hand-in may. */
  modules: string[];
}

/** Asks what each checker says of itself, and for its sample cases. */
export interface SurveyJob extends Setting {
  kind: "survey";
  /** With a starter, whose answer is then tried. */
  checkers: { checker: Script; starter?: Script }[];
}

export interface Survey {
  /** Why the checker cannot be used. */
  fault?: string;
  points?: number;
  without: readonly string[];
  /** The names in its rules that are neither the library's nor Math's. */
  otherNames: string[];
  isFunction: boolean;
  isAnswered: boolean;
  /** Whether the samples hold every case that another seed draws, so that a table of them would pass. */
  hasNoFreshCases?: boolean;
  /** For a student copy, as code: the fields that are written out. Undefined if the results cannot be. */
  written?: Record<string, string>;
  /** The fields that a student copy must keep as they are. */
  kept: string[];
}

/** A checker's cases and their right results, as code. Finding them is most of a trial's work, so it is done once. */
export interface AnswerKey {
  inputs: string;
  results: string;
}

/** Asks for the verdict on one answer. */
export interface TrialJob extends Setting {
  kind: "trial";
  checker: Script;
  answer: Script;
  seed: number;
  seconds: number;
  /** From an earlier trial with the same checker and seed. */
  key?: AnswerKey;
}

export interface Outcome {
  /** "forbidden" breaks a rule. "error" failed to give an answer, or was stopped. */
  status: ExerciseReport["status"] | "forbidden" | "error";
  message: string;
  hint?: string;
}

/** One line of JSON each. The limits start anew at "started", when the master's part is over. */
export type Reply =
  { started: true; key?: AnswerKey } | { stopped: string } | { fault: string } | { result: Survey[] | Outcome };

/** The runner's standard output is not read, as a hand-in may flood it. */
export const REPLY_FD = 3;
export const MEMORY_MEGABYTES = 512;
