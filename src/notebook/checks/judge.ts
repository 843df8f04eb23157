// Whether an answer is right. A notebook's verdicts and those of `steklov mark` both come from here.
import { describe } from "../display/format.js";
import type { ExerciseReport } from "../protocol.js";
import { refuse } from "../refuse.js";
import { type Cases, countCases, drawCases, requireTolerance } from "./cases.js";
import { distance } from "./distance.js";
import type { Rules } from "./rules.js";
import { fitsSeal, type Seal } from "./seal.js";

/* eslint-disable @typescript-eslint/no-explicit-any -- a student's attempt must reach the verdict, whatever its type */

/** Whether {@link TODO} has been used in arithmetic, which leaves only a NaN behind. */
let computedWithTodo = false;

/** Stands for the part of an exercise that the student is to write. It has every type. */
export const TODO: any = Object.assign(() => TODO, {
  [Symbol.toPrimitive](hint: string) {
    computedWithTodo = true;
    return hint === "string" ? "TODO" : NaN;
  },
});

/**
 * How an answer is checked: by one of `expected` and `accept`. With cases, the answer is a function and a case its
 * arguments. These are left untyped, since TypeScript could infer them from `generate` only for the fields after it.
 */
export interface CheckerSpec extends Cases<any[]>, Rules {
  /** The right value; with cases, a function that finds it. A student copy does not hold it. */
  expected?: ((...input: any[]) => unknown) | number | bigint | string | boolean | object;
  /** For a question with many right answers: true, false, or a sentence that says what is wrong. Students can read it. */
  accept?: (result: any, ...input: any[]) => boolean | string;
  /** Shown after a wrong attempt. */
  hint?: string;
  /** The largest |a − b| / max(1, |a|, |b|) that counts as equal; 1e-6 by default. */
  tolerance?: number;
  /** What a right answer earns. By default 1, 2 or 3, as the exercise is routine, moderate or hard. */
  points?: number;
  /** In a student copy, for `expected`: the right result of each case. */
  results?: unknown[];
  /** In a student copy, for `expected`: what recognises the right value without holding it. */
  seal?: Seal;
  /** In a student copy, for `hint`: the same, encoded so that it is not read by accident. */
  veiledHint?: string;
}

export const DEFAULT_TOLERANCE = 1e-6;

export type Verdict = Omit<ExerciseReport, "id">;
const UNANSWERED: Verdict = { status: "unanswered", message: "Replace TODO with your answer and run the cell again." };

/** Whether a value, or a part of it, passes a test. */
function contains(value: unknown, test: (part: unknown) => boolean, depth = 4): boolean {
  const parts = depth > 0 && typeof value === "object" && value !== null ? Object.values(value) : [];
  return test(value) || parts.some((part) => contains(part, test, depth - 1));
}
const isTodo = (value: unknown) => value === TODO;

/** What is wrong with the result of a case, as the end of a sentence; undefined if it is right. */
function faultOf(result: unknown, input: unknown[], index: number, spec: CheckerSpec): string | undefined {
  const { expected, accept, results, seal, tolerance = DEFAULT_TOLERANCE } = spec;
  const given = `our answer is ${describe(result)}`;
  if (accept) {
    const verdict = accept(result, ...input);
    return verdict === true ? undefined : `${given}${verdict ? `. ${verdict}` : ", which does not do what is asked."}`;
  }
  if (seal) return fitsSeal(result, seal, tolerance) ? undefined : `${given}, which is not right.`;
  const right: unknown = typeof expected === "function" ? expected(...input) : (expected ?? results?.[index]);
  if (distance(result, right) <= tolerance) return undefined;
  // One value of a function is a help, but the value that was asked for would be the solution.
  return input.length > 0 ? `${given}, but it should be ${describe(right)}.` : `${given}, which is not right.`;
}

/** A copy of lists and plain objects, so that an answer that changes its arguments cannot change the question. */
export function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy);
  if (typeof value !== "object" || value?.constructor?.name !== "Object") return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copy(part)]));
}

export const hasCases = ({ generate, edgeCases }: CheckerSpec): boolean =>
  generate !== undefined || edgeCases !== undefined;

/** The arguments of each case; for a value, one empty list. It throws if the checker is faulty. */
export function casesOf(spec: CheckerSpec): unknown[][] {
  const ways = [spec.expected, spec.accept, spec.results, spec.seal].filter((way) => way !== undefined);
  if (ways.length !== 1) refuse("It needs one of `expected` and `accept`.");
  requireTolerance(spec.tolerance ?? 0);
  const inputs = hasCases(spec) ? drawCases({ cases: 100, ...spec }) : [[]];
  if (!inputs.every(Array.isArray)) refuse("Each case must be a list of arguments.");
  return inputs;
}

function tryCases(answer: unknown, spec: CheckerSpec, inputs: unknown[][]): Verdict {
  const isFunction = hasCases(spec);
  if (answer === undefined || contains(answer, isTodo)) return UNANSWERED;
  if (computedWithTodo && contains(answer, Number.isNaN)) return UNANSWERED;
  if (isFunction && typeof answer !== "function") {
    return { status: "wrong", message: `Your answer is ${describe(answer)}, but a function is asked for.` };
  }

  let [wrong, returnedSomething] = ["", false];
  for (const [index, input] of inputs.entries()) {
    const you = isFunction ? `For the input (${input.map((part) => describe(part)).join(", ")}), y` : "Y";
    computedWithTodo = false;
    try {
      const result: unknown = isFunction ? (answer as (...input: unknown[]) => unknown)(...input.map(copy)) : answer;
      if (computedWithTodo || contains(result, isTodo)) return UNANSWERED;
      returnedSomething ||= result !== undefined;
      const fault = faultOf(result, input, index, spec);
      if (fault) wrong ||= you + fault;
    } catch (error) {
      if (computedWithTodo) return UNANSWERED;
      return { status: "wrong", message: wrong || `${you}our answer leads to ${describe(error)}` };
    }
    if (wrong && returnedSomething) return { status: "wrong", message: wrong };
  }
  if (!returnedSomething) return UNANSWERED;
  return { status: "correct", message: isFunction ? `Your function is right in ${countCases(inputs.length)}.` : "" };
}

/** It throws only if the checker is faulty. */
export function judge(answer: unknown, spec: CheckerSpec, inputs?: unknown[][]): Verdict {
  try {
    return tryCases(answer, spec, inputs ?? casesOf(spec));
  } finally {
    computedWithTodo = false;
  }
}
