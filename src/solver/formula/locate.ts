// Finds where to put an anchor. The proof does not rest on this: an anchor in the wrong place only decides nothing.
import { accuracy, type Arithmetic, divide, meets } from "../../arithmetic/interval/arithmetic.js";
import type { BigInterval } from "../../arithmetic/interval/big-elementary.js";
import type { Evaluator } from "./evaluator.js";
import type { Problem } from "./problem.js";
import type { Program } from "./program.js";

/** The equation "the derivative of this order of the program's value equals `level`". */
export interface Equation<I> {
  program: Program;
  order: number;
  level: I;
}

/** An anchor is placed to all but this many of the working bits. */
const SLACK_BITS = 48;
const MOST_STEPS = 40;
const HIGHEST_ORDER = 24;

/** Whether rounding has left a residual too few bits to steer by. */
const isLost = <I>(A: Arithmetic<I>, u: I): boolean => A.sign(u) === 0 || accuracy(A, u) < 10;

/** The residual u of the equation at x, with u′ and u″. */
function residual<I>(evaluator: Evaluator<I>, { program, order, level }: Equation<I>, x: I): I[] | undefined {
  const { A } = evaluator;
  const enclosure = evaluator.enclose(x, order + 2, program);
  if (!enclosure || enclosure.snag) return undefined;
  const term = (k: number, factor: number) => A.multiply(enclosure.jet[order + k] ?? A.zero, A.from(factor));
  return [A.subtract(term(0, 1), level), term(1, order + 1), term(2, (order + 1) * (order + 2))];
}

/** Schröder's step, which is Newton's times an estimate of the root's multiplicity, and so is quick at any root. */
function schroederStep<I>(A: Arithmetic<I>, [u, slope, bend]: I[]): { step: I; multiplicity: I } | undefined {
  const newton = divide(A, u, slope);
  const multiplicity = A.invert(A.subtract(A.one, A.multiply(newton, divide(A, bend, slope))));
  const step = A.multiply(newton, multiplicity);
  return A.size(step) < Infinity ? { step: A.middle(step), multiplicity } : undefined;
}

/** A cheap look for a root in the box of at least this multiplicity, which gives a point to go on from. */
export function scout<I>(evaluator: Evaluator<I>, equation: Equation<I>, box: I, multiple: number): I | undefined {
  const { A } = evaluator;
  if (A.sign(box) === 0) {
    const [u, slope] = residual(evaluator, equation, A.zero) ?? [A.one];
    if (A.sign(u) === 0 && (multiple === 1 || A.sign(slope) === 0)) return A.zero;
  }
  let x = A.middle(box);
  for (let count = 0; count < 8; count++) {
    const values = residual(evaluator, equation, x);
    if (values && isLost(A, values[0])) return x;
    const move = values && schroederStep(A, values);
    if (!move || A.isBelow(move.multiplicity, A.from(multiple - 0.5))) return undefined;
    x = A.middle(A.subtract(x, move.step));
    if (!meets(A, x, box)) return undefined;
    if (A.size(move.step) < A.spread(box) - 16) return x;
  }
  return undefined;
}

/** The root near a start, as a narrow interval, or as one number if it is a double. It is given up far outside `box`. */
export function locate(
  problem: Problem,
  first: Equation<BigInterval>,
  start: BigInterval,
  box = problem.big.entire,
): BigInterval | undefined {
  const { big: A, precise } = problem;
  const isFarOutside = (x: BigInterval) => !meets(A, x, A.add(box, A.multiply(A.subtract(box, box), A.from(0.001))));
  if (A.size(start) === -Infinity) return start;
  let [x, equation] = [start, first];
  for (let count = 0; count < MOST_STEPS; count++) {
    const values = residual(precise, equation, x);
    if (!values) return undefined;
    const [u, slope] = values;
    const tolerance = A.size(x) - A.bits + SLACK_BITS - 8;
    if (isLost(A, u)) {
      const isPinned = A.size(u) === -Infinity || (A.sign(slope) !== 0 && A.size(u) - A.size(slope) < tolerance);
      if (isPinned) return widened(problem, x);
      // High orders are dear, and past these f is likelier to be level by an identity, where an anchor is no use.
      if (equation.order >= HIGHEST_ORDER || isFarOutside(x)) return undefined;
      // Rounding hides a multiple root early. It is a root of the next derivative too, which still shows it.
      equation = { program: equation.program, order: equation.order + 1, level: A.zero };
      continue;
    }
    const move = schroederStep(A, values);
    if (!move || A.size(move.step) > A.size(start)) return undefined;
    x = A.middle(A.subtract(x, move.step));
    if (A.size(move.step) < tolerance) return widened(problem, x);
  }
  return undefined;
}

function widened({ big: A }: Problem, x: BigInterval): BigInterval {
  const e = A.size(x) - A.bits + SLACK_BITS;
  const around = A.add(x, { low: { m: -1n, e }, high: { m: 1n, e } });
  const double = A.from(A.toNumber(x));
  return meets(A, double, around) ? double : around;
}
