// Turns what the proof found into a result or a refusal.
import { DOUBLES } from "../../arithmetic/interval/doubles.js";
import { SteklovError } from "../../error.js";
import type { Formula } from "../../objective/formula/formula.js";
import type { Goal, Minimum } from "../result.js";
import { inWordsOf } from "../wording.js";
import { findUndefinedStretch } from "./domain.js";
import { Effort } from "./effort.js";
import { bestFound, valueAt } from "./fallback.js";
import { type Program, toProgram } from "./program.js";
import { type Attained, type Open, prove, type Unattained } from "./prove.js";

type Bounds = readonly [number, number];

function attainedResult(found: Attained, goal: Goal, evaluations: number): Minimum {
  const { minimizers, fx, enclosure, holes, plateaus, isConstant, isProved } = found;
  const outcome = isConstant ? "constant" : "converged";
  const result: Minimum = { x: minimizers[0], fx, minimizers, certified: false, evaluations, outcome };
  if (!isProved) {
    result.reason = "f seems constant on a whole stretch, by an identity that interval arithmetic cannot prove.";
  } else if (plateaus.length > 0 && !isConstant) {
    const [{ lo, hi }] = plateaus;
    const stretch = `from ${Number(lo.toPrecision(12))} to ${Number(hi.toPrecision(12))}`;
    result.reason = `f stays at its ${goal.extreme} ${stretch}, so not every ${goal.verb}r can be listed. One point stands for each such stretch.`;
  } else {
    result.certified = true;
    result.enclosure = [enclosure.lo + 0, enclosure.hi + 0];
  }
  if (holes.length > 0 && !isConstant)
    result.note = `f is undefined at x = ${holes.join(", ")}, and its limit there is used.`;
  return result;
}

/** On the open side of a jump there is no lowest point, but there is a lowest double. On a tail there is neither. */
function besideJump({ limit, where, nearest }: Unattained, program: Program, goal: Goal, evaluations: number): Minimum {
  const cause = `it ${goal.moves} towards ${goal.sign * limit + 0} ${where}, and never gets there`;
  const reason = `f attains no ${goal.extreme}: ${cause}.`;
  if (nearest.length === 0) throw new SteklovError("no-minimum", reason);
  const value = valueAt(program, nearest[0], new Effort(), true);
  const fx = value ? DOUBLES.toNumber(value) : limit;
  return { x: nearest[0], fx, minimizers: nearest, certified: false, reason, evaluations, outcome: "converged" };
}

function unprovedResult(
  formula: Formula,
  program: Program,
  bounds: Bounds,
  goal: Goal,
  open: Open,
  effort: Effort,
): Minimum {
  // To sampling, a point where f is undefined is a wall.
  const value = (x: number) => {
    const y = goal.sign * formula.value(x);
    return Number.isNaN(y) ? Infinity : y;
  };
  const derivative = (x: number) => goal.sign * formula.derivative(x);
  const left = effort.maxEvaluations - effort.evaluations;
  const best = inWordsOf(goal, () => bestFound(program, { value, derivative }, bounds, open, left));
  if (!best || best.fx === Infinity) {
    throw new SteklovError("limit", `No point was found at which f has a finite value. ${open.reason}`);
  }
  const { minimizers, fx, outcome } = best;
  const evaluations = effort.evaluations + best.evaluations;
  return { x: minimizers[0], fx, minimizers, certified: false, reason: open.reason, evaluations, outcome };
}

/** The global minimum of `goal.sign` times a formula, proved if that can be done with bounded effort. */
export function minimizeFormula(formula: Formula, bounds: Bounds, goal: Goal, maxEvaluations?: number): Minimum {
  const program = toProgram(goal.sign > 0 ? formula.tree : { kind: "negate", operand: formula.tree });
  const effort = new Effort(maxEvaluations);
  const found = prove(program, bounds, effort);
  if (found.kind === "unbounded") {
    throw new SteklovError("unbounded", `f is unbounded ${goal.side}: it ${goal.moves} without end ${found.where}.`);
  }
  if (found.kind === "nowhere defined") {
    const [min, max] = bounds;
    const place = min === max ? `at x = ${min}` : `at every x from ${min} to ${max}`;
    throw new SteklovError("not-a-number", `f is undefined (NaN) ${place}.`);
  }
  let result: Minimum;
  if (found.kind === "attained") result = attainedResult(found, goal, effort.evaluations);
  else if (found.kind === "unattained") result = besideJump(found, program, goal, effort.evaluations);
  else result = unprovedResult(formula, program, bounds, goal, found, effort);
  if (!Number.isFinite(result.fx)) {
    const answer = `x = ${result.x} and f = ${goal.sign * result.fx}`;
    throw new SteklovError(
      "out-of-range",
      `The ${goal.extreme} is too large for double precision, which gives ${answer}.`,
    );
  }
  const undefinedAt = findUndefinedStretch(program, ...bounds);
  if (undefinedAt === undefined) return result;
  const note = `f is undefined on a stretch around x = ${undefinedAt}, and was ${goal.verb}d where it is defined.`;
  return { ...result, undefinedAt, note: result.note ? `${note} ${result.note}` : note };
}
