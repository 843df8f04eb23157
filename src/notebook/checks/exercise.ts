import { describe } from "../display/format.js";
import { display } from "../display/host.js";
import { verdictBundle } from "../display/verdict.js";
import { EXERCISE_MIME, type ExerciseReport } from "../protocol.js";
import { type CheckerSpec, judge, type Verdict } from "./judge.js";
import { describeRules, forbiddenCallIn } from "./rules.js";
import { revive, unveil } from "./samples.js";

/** The answer. With any other field, it is checked by those, and not by the exercise's {@link checker}. */
export interface ExerciseSpec extends CheckerSpec {
  answer: unknown;
}

const checkers = new Map<string, CheckerSpec>();

/**
 * Says how an exercise is checked, in a cell of its own above the student's. It shows nothing.
 * @example
 * checker("2.1", {
 *   generate: (random) => [random.uniform(-5, 5), random.uniform(0.1, 3)],
 *   expected: (x, t) => windowMean((s) => s * s, x, t),
 *   without: ["windowMean"],
 *   hint: "Integrate s² from x − t to x + t.",
 * });
 */
export function checker(id: string, spec: CheckerSpec): void {
  checkers.set(String(id), spec?.results ? (revive(spec) as CheckerSpec) : spec);
}

const LOOKS = {
  correct: { look: "good", subject: "Correct." },
  wrong: { look: "bad", subject: "Not right yet." },
  unanswered: { look: "open", subject: "Not answered yet." },
} as const;

const NO_CHECKER: Verdict = {
  status: "unanswered",
  message:
    "The cell that checks this exercise has not run. Run the cells above, the folded ones too, and then this one.",
};

function verdictOn(answer: unknown, spec: CheckerSpec): Verdict {
  const { status, message } = judge(answer, spec);
  if (status === "unanswered") return { status, message };
  const forbidden = forbiddenCallIn(answer, spec);
  if (forbidden) return { status: "wrong", message: `Your function calls ${forbidden}, but ${describeRules(spec)}.` };
  return { status, message };
}

function advice(status: Verdict["status"], spec: CheckerSpec): string {
  const rules = describeRules(spec);
  if (status === "correct") return rules && `When it is marked, ${rules}.`;
  const hint = spec.veiledHint ? unveil(spec.veiledHint) : spec.hint;
  return status === "wrong" && hint ? `Hint: ${hint}` : "";
}

/**
 * Tells a student whether an answer is correct, wrong or still missing. It never throws.
 * @example exercise("2.1", { answer: (x: number, t: number) => TODO });
 */
export function exercise(id: string, call: ExerciseSpec): void {
  let verdict: Verdict;
  let lastLine = "";
  try {
    const spec = Object.keys(call).some((key) => key !== "answer") ? call : checkers.get(String(id));
    verdict = spec ? verdictOn(call.answer, spec) : NO_CHECKER;
    if (spec) lastLine = advice(verdict.status, spec);
  } catch (error) {
    verdict = { status: "wrong", message: `The exercise itself is faulty. ${describe(error)}` };
  }
  const { status } = verdict;
  const details = [verdict.message, lastLine].filter(Boolean);
  const report: ExerciseReport = { id: String(id), status, message: details.join(" ") || LOOKS[status].subject };
  const bundle = verdictBundle({ kind: "exercise", status, heading: `Exercise ${id}.`, details, ...LOOKS[status] });
  display({ ...bundle, [EXERCISE_MIME]: report });
}
