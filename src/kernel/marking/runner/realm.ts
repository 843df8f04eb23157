// Runs a script among globals of its own, so that what a hand-in redefines, even in Math, never reaches the checker.
import { createContext, runInContext } from "node:vm";
import { ignore, type Watch } from "./library.js";
import { GIVE, type Script, type Step } from "./messages.js";

export interface Evaluation {
  /** What the script gave, if it came so far. */
  given?: { value: unknown };
  /** What its statements threw. The rest still ran. */
  errors: unknown[];
}

interface Options {
  require: (name: string) => unknown;
  watch?: Watch;
  onStep?: (step: Step) => void;
}

const silentStream = { write: () => true };
const GLOBALS = {
  console: Object.fromEntries(Object.keys(console).map((name) => [name, ignore])),
  process: { stdout: silentStream, stderr: silentStream, env: {}, hrtime: process.hrtime },
  ...{ setTimeout, clearTimeout, setInterval, clearInterval, setImmediate, queueMicrotask },
  ...{ atob, btoa, Buffer, performance, structuredClone, TextDecoder, TextEncoder, URL },
};

/** As on the kernel, a cell's variables are its own, and later cells see them. Math is taken past the slow `with`. */
function cellCode(steps: Step[]): string {
  const share = ({ declares }: Step) =>
    declares.map((name) => `$$cell.share("${name}", () => ${name}, ($$value) => ${name} = $$value);`).join("");
  const body = steps.map((step, index) => {
    if (step.isHoisted) return step.code;
    return `try { $$cell.begin(${index}); ${step.code}\n;${share(step)} } catch ($$error) { $$cell.fail($$error); }`;
  });
  const hoisted = steps.filter(({ isHoisted }) => isHoisted).map(share);
  return `(function () { with (arguments[0]) { const { Math } = globalThis; return async ($$cell, ${GIVE}) => {
    "use strict"; ${[...hoisted, ...body].join("\n")}
  } } })`;
}

export async function evaluate(script: Script, { require, watch, onStep }: Options): Promise<Evaluation> {
  const context = createContext({ ...GLOBALS, require });
  runInContext("globalThis.global = globalThis", context);
  const math = runInContext("Math", context);
  for (const name of Object.getOwnPropertyNames(Math)) {
    if (watch && typeof math[name] === "function") math[name] = watch(`Math.${name}`, math[name], false);
  }
  const variables = Object.create(null);
  const evaluation: Evaluation = { errors: [] };
  const fail = (error: unknown) => void evaluation.errors.push(error);
  const share = (name: string, get: () => unknown, set: (value: unknown) => void) =>
    Object.defineProperty(variables, name, { get, set, configurable: true });
  const give = (value: unknown) => {
    evaluation.given = { value };
  };
  for (const steps of script) {
    const begin = (index: number) => onStep?.(steps[index]);
    try {
      await runInContext(cellCode(steps), context)(variables)({ share, begin, fail }, give);
    } catch (error) {
      fail(error);
    }
  }
  return evaluation;
}
