// The slope of a product such as x⁵⁰⁰(1 − x)⁷⁰⁰ is a difference of terms that change by many orders of magnitude across a
// box, and may all underflow. The relative slope f′/f is a plain sum over the factors: here, 500/x − 700/(1 − x).
import { divide } from "../../arithmetic/interval/arithmetic.js";
import type { Enclosure, Evaluator } from "./evaluator.js";
import type { Box } from "./pieces.js";
import type { Program, Step } from "./program.js";

/** Most boxes are decided by their slope before they have been cut so often. */
const LEAST_DEPTH = 5;
const FACTOR_COST = 200;

/** Encloses u′/u over the evaluator's last box, or gives nothing if u may be zero there. */
function relativeSlope<I>(evaluator: Evaluator<I>, u: Step): I | undefined {
  const { A } = evaluator;
  const [first, second] = u.operands;
  evaluator.effort.spend(FACTOR_COST);
  const ofPower = (exponent: I) => {
    const ofBase = relativeSlope(evaluator, first);
    return ofBase && A.multiply(exponent, ofBase);
  };
  switch (u.op) {
    case "negate":
      return relativeSlope(evaluator, first);
    case "multiply":
      return ofProduct(evaluator, u);
    case "wholePower":
      return ofPower(A.from(u.n));
    case "power":
      return ofPower(evaluator.jetOf(second)[0]);
    case "exp":
      return evaluator.jetOf(first)[1] ?? A.zero;
    default: {
      const [value, slope = A.zero] = evaluator.jetOf(u);
      return A.sign(value) === 0 ? undefined : divide(A, slope, value);
    }
  }
}

/** A product of thousands of factors nests to the left, too deeply for recursion. */
function ofProduct<I>(evaluator: Evaluator<I>, u: Step): I | undefined {
  const { A } = evaluator;
  let sum = A.zero;
  for (; u.op === "multiply"; u = u.operands[0]) {
    const term = relativeSlope(evaluator, u.operands[1]);
    if (!term) return undefined;
    sum = A.add(sum, term);
  }
  const last = relativeSlope(evaluator, u);
  return last && A.add(sum, last);
}

/** What is left of a step without its sign and the constants added to it. */
function varyingPart(step: Step): Step {
  while (step.op === "add" || step.op === "subtract" || step.op === "negate") {
    const varying = step.operands.filter(({ isConstant }) => !isConstant);
    if (varying.length !== 1) break;
    [step] = varying;
  }
  return step;
}

/** Whether the factors of f show that f′ has no zero in a box. `whole` must be the evaluator's last enclosure. */
export function isMonotonicProduct<I>(program: Program, { evaluator, depth }: Box<I>, whole: Enclosure<I>): boolean {
  if (depth < LEAST_DEPTH || whole.snag) return false;
  const product = varyingPart(program[program.length - 1]);
  if (product.op === "add" || product.op === "subtract") return false;
  const slope = relativeSlope(evaluator, product);
  return slope !== undefined && evaluator.A.sign(slope) !== 0;
}
