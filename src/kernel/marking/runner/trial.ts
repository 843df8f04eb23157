// One answer, tried on the master's checker.
import { loadChecker, solveCases, toKey } from "./checker.js";
import { createCellRequire, describe, describeRules, isForbidden, judge, type Watch } from "./library.js";
import type { AnswerKey, Outcome, TrialJob } from "./messages.js";
import { evaluate } from "./realm.js";

const MAX_MESSAGE_LENGTH = 2000;

/** Does the master's part, and throws if that fails. `run` then does the hand-in's. */
export async function prepareTrial(job: TrialJob): Promise<{ key?: AnswerKey; run: () => Promise<Outcome> }> {
  const spec = { ...(await loadChecker(job.checker, job)), seed: job.seed };
  const { inputs, results } = solveCases(spec, job.key);

  let isExempt = false;
  let forbidden: string | undefined;
  // The call goes ahead, since an error could be caught.
  const watch: Watch = (name, value, isLibrary) => {
    if (typeof value !== "function" || !isForbidden(name, isLibrary, spec)) return value;
    const note = <T>(result: () => T): T => {
      if (!isExempt) forbidden ??= name;
      return result();
    };
    return new Proxy(value, {
      apply: (target, self, args) => note(() => Reflect.apply(target, self, args)),
      construct: (target, args) => note(() => Reflect.construct(target, args)),
    });
  };

  async function verdict(): Promise<Outcome> {
    const require = createCellRequire(job, watch);
    const { given, errors } = await evaluate(job.answer, {
      require,
      watch,
      onStep: (step) => {
        isExempt = step.isExempt;
      },
    });
    isExempt = false;
    const { status, message } = judge(given?.value, { ...spec, expected: undefined, results }, inputs);
    if (status !== "correct" && errors.length > 0)
      return { status: "error", message: `Your code stops with ${describe(errors[0])}` };
    if (status === "unanswered") return { status, message: "" };
    if (forbidden)
      return { status: "forbidden", message: `Your answer calls ${forbidden}, but ${describeRules(spec)}.` };
    return { status, message, hint: status === "wrong" ? spec.hint : undefined };
  }

  async function run(): Promise<Outcome> {
    const outcome = await verdict().catch((error): Outcome => ({
      status: "error",
      message: `Your answer leads to ${describe(error)}`,
    }));
    return { ...outcome, message: outcome.message.slice(0, MAX_MESSAGE_LENGTH) };
  }

  return { key: job.key ? undefined : toKey({ inputs, results }), run };
}
