import katex from "katex";
import {
  type Formula,
  maximize,
  minimize,
  parseFormula,
  quadraticTrajectory,
  SteklovError,
  steklovTrajectory,
  type Trajectory,
} from "steklov";
// Not through steklov/notebook, which would bring Plot and a DOM along.
import { formulaToLatex, variableToLatex } from "../../../../dist/esm/notebook/display/formula.js";
import type { Answer, Goal, Problem, Refusal, Solution } from "../types";
import { functionName } from "../words";
import { attempt } from "./attempt";
import { type Frame, frameOf, type Interval } from "./frame";
import { inapplicable, judge } from "./methods";
import { sceneOf } from "./scene";

/** Past this, laying out the typeset formula would hold up the page. */
const MAX_TYPESET_LENGTH = 4000;

function parseBound(text: string, missing: number): number {
  if (text.trim() === "") return missing;
  const infinity = /^\s*([-−+]?)\s*(∞|inf|infinity|\\infty)\s*$/i.exec(text);
  if (infinity) return /[-−]/.test(infinity[1]) ? -Infinity : Infinity;
  const { tree, value } = parseFormula(text);
  if (!JSON.stringify(tree).includes('"kind":"variable"') && !Number.isNaN(value(0))) return value(0);
  throw new SteklovError("bounds", "A bound is a number, such as -3 or 2pi.");
}

function typeset(text: string, { variable }: Formula): string | undefined {
  const latex = `${functionName(variable)}(${variableToLatex(variable)}) = ${formulaToLatex(text)}`;
  if (latex.length > MAX_TYPESET_LENGTH) return undefined;
  // Inline mathematics can break after each term. A short formula has room for large fractions.
  const style = latex.length < 200 ? "\\displaystyle " : "";
  const html = attempt(() => katex.renderToString(style + latex, { strict: false }));
  return html instanceof Error ? undefined : html;
}

function noneApplies(reason: string): Solution["methods"] {
  const result = inapplicable(reason);
  return { algorithm1: result, algorithm3: result, throughFolds: result };
}

function* followValleys(text: string, formula: Formula, answer: Answer, frame: Frame): Generator<Solution> {
  const judged = (trajectory: Trajectory | Error) => judge(trajectory, formula, answer, frame);
  const arrives = (walk: Trajectory | Error): walk is Trajectory => ["global", "tie"].includes(judged(walk).verdict);
  const walkFrom = (t0?: number) => attempt(() => steklovTrajectory(text, { t0, throughFolds: true }));

  const walk = walkFrom();
  // The picture's window comes in from the top, so it may have to start wider than the method needs.
  const fullWidth = (frame.x[1] - frame.x[0]) / 2;
  const walks = arrives(walk) && walk.t0 < fullWidth ? [walkFrom(fullWidth), walk] : [walk];
  let methods: Solution["methods"] = { throughFolds: judged(walk) };
  yield { scene: sceneOf(frame, answer, walks.find(arrives)), methods };
  methods = { ...methods, algorithm1: judged(attempt(() => steklovTrajectory(text))) };
  yield { methods };
  yield { methods: { ...methods, algorithm3: judged(attempt(() => quadraticTrajectory(text))) } };
}

const lowered = (digits: string): string => [...digits].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[+digit]).join("");

function answerOf(text: string, formula: Formula, goal: Goal, bounds: Interval): Answer {
  const variable = formula.variable.replace(/_(\d+)$/, (_, digits: string) => lowered(digits));
  if (goal === "minimum") return { ...minimize(text, { bounds }), goal, variable };
  const { maximizers, ...result } = maximize(text, { bounds });
  return { ...result, minimizers: maximizers, goal, variable };
}

/** The pictures and the methods, for the minimum of the formula that is given. */
function* illustrate(text: string, formula: Formula, answer: Answer, bounds: Interval): Generator<Solution> {
  const frame = frameOf(text, formula, answer, bounds);
  if (bounds.some(Number.isFinite)) {
    yield { scene: sceneOf(frame, answer), methods: noneApplies("It works on the whole line, and takes no bounds.") };
  } else if (answer.outcome === "constant") {
    yield { scene: sceneOf(frame, answer), methods: noneApplies("A constant has no valley to follow.") };
  } else if (answer.undefinedAt !== undefined) {
    yield { scene: sceneOf(frame, answer), methods: noneApplies("It needs f to be defined on the whole line.") };
  } else yield* followValleys(text, formula, answer, frame);
}

/** Yields the solution part by part, the quickest first. */
export function* solve(problem: Problem): Generator<Solution> {
  const { formula: text, goal = "minimum" } = problem;
  let field: Refusal["field"] = "formula";
  try {
    const formula = parseFormula(text);
    yield { reading: formula.reading, typesetHtml: typeset(text, formula) };
    field = "from";
    const from = parseBound(problem.from, -Infinity);
    field = "to";
    const to = parseBound(problem.to, Infinity);
    field = undefined;

    const answer = answerOf(text, formula, goal, [from, to]);
    yield { answer };
    if (goal === "minimum") yield* illustrate(text, formula, answer, [from, to]);
    else {
      const negated = `f(${formula.variable}) = -(${formula.reading})`;
      yield* illustrate(negated, parseFormula(negated), { ...answer, fx: -answer.fx }, [from, to]);
    }
  } catch (error) {
    const { code, message, column } = error as SteklovError;
    if (code === "bounds") field ??= "to";
    yield { refusal: { message, field, column: field && column } };
    if (["unbounded", "no-minimum", "not-a-number"].includes(code)) {
      yield {
        methods: noneApplies(
          `It needs a coercive ${goal === "minimum" ? "f" : "−f"}: defined on the whole line, and rising without end both ways.`,
        ),
      };
    }
  }
}
