// Turns what the proof found into a result or a refusal.
import { SteklovError } from "../../error.js";
import type { Formula } from "../../objective/formula/formula.js";
import type { Goal, Minimum } from "../result.js";
import { inWordsOf } from "../wording.js";
import { findUndefinedStretch } from "./domain.js";
import { Effort } from "./effort.js";
import { bestFound } from "./fallback.js";
import { type Program, toProgram } from "./program.js";
import { type Attained, type Open, prove } from "./prove.js";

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
  if (!best) throw new SteklovError("limit", `No point was found at which f has a value. ${open.reason}`);
  const { minimizers, fx, outcome } = best;
  const evaluations = effort.evaluations + best.evaluations;
  if (open.mayBeUnbounded && fx < -1e50) {
    const evidence = `it is ${goal.sign * fx} at x = ${minimizers[0]}, and still ${goal.moves}`;
    throw new SteklovError("unbounded", `f seems unbounded ${goal.side}: ${evidence}.`);
  }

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
  if (found.kind === "unattained") {
    const cause = `it ${goal.moves} towards ${goal.sign * found.limit + 0} ${found.where}, and never gets there`;
    throw new SteklovError("no-minimum", `f attains no ${goal.extreme}: ${cause}.`);
  }
  if (found.kind === "nowhere defined") {
    const [min, max] = bounds;
    const place = min === max ? `at x = ${min}` : `at every x from ${min} to ${max}`;
    throw new SteklovError("not-a-number", `f is undefined (NaN) ${place}.`);
  }
  const result =
    found.kind === "open"
      ? unprovedResult(formula, program, bounds, goal, found, effort)
      : attainedResult(found, goal, effort.evaluations);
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
