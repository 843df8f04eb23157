// Interval arithmetic forgets that two appearances of x are the same number, and so overestimates in proportion to
// the width of a box. Taylor's theorem about a point of the box makes that a power of the width.
import { accuracy, type Arithmetic } from "../../arithmetic/interval/arithmetic.js";
import type { Enclosure, Ranges } from "./evaluator.js";
import { type Jet, times } from "./jets.js";
import { type Box, cutPoint } from "./pieces.js";
import { type Program, stepsFor } from "./program.js";

/**
 * Encloses f over a box by Taylor's theorem. `terms` are the coefficients of f at a
 * centre, except the last, which is enclosed over the whole box. `offset` is the box
 * less the centre.
 */
export function taylorForm<I>(A: Arithmetic<I>, terms: Jet<I>, offset: I): I {
  const square = A.square(offset);
  let sum = terms[0];
  // Even powers come from the square, so that they are never negative.
  let evenPower = A.one;
  for (let k = 1; k < terms.length; k++) {
    if (k % 2 === 0) evenPower = times(A, evenPower, square);
    const power = k % 2 === 0 ? evenPower : times(A, evenPower, offset);
    sum = A.add(sum, A.multiply(terms[k], power));
  }
  return sum;
}

const HIGHEST_ORDER = 16;

/**
 * The order for the halves of a box. A high one repays its cost only where terms cancel, which shows twice: in bits lost
 * at the centre, and in a plain enclosure of the slope that is far wider than the slope itself.
 */
export function nextOrder<I>(
  { evaluator: { A }, depth }: Box<I>,
  whole: Enclosure<I>,
  { atCentre }: Survey<I>,
): number {
  const slope = atCentre?.jet[1];
  if (!slope || depth < 4) return 2;
  const lost = A.bits - accuracy(A, slope) - 4;
  const excess = A.spread(whole.jet[1]) - A.size(slope);
  return Math.min(HIGHEST_ORDER, 2 + Math.floor(Math.max(0, Math.min(lost, excess) || 0) / 2));
}

export interface Survey<I> {
  /** f, f′ and f″/2 over the box, as far as f has them. */
  jet: Jet<I>;
  /** f at the centre, if it is defined there. */
  atCentre: Enclosure<I> | undefined;
}

/** Tightens the plain enclosure of a box, which is `whole`. */
export function survey<I>(box: Box<I>, whole: Enclosure<I>, centre: I, program?: Program): Survey<I> {
  const { evaluator, x } = box;
  const { A } = evaluator;
  const order = whole.snag ? 1 : (box.order ?? 2);
  const atCentre = evaluator.enclose(centre, Math.max(1, order - 1), program);
  if (!atCentre?.isContinuous || !whole.isContinuous || (atCentre.snag && order > 1))
    return { jet: whole.jet, atCentre };

  const overBox = order > 2 ? evaluator.enclose(x, order, program, whole.ranges)!.jet : whole.jet;
  const offset = A.subtract(x, centre);
  let terms = new Array<I>(order + 1);
  for (let k = 0; k <= order; k++) terms[k] = (k < order ? atCentre.jet[k] : overBox[k]) ?? A.zero;
  const jet = whole.jet.slice();
  for (let k = 0; k < Math.min(order, jet.length); k++) {
    if (k > 0) terms = differentiated(A, terms, k);
    jet[k] = A.intersect(jet[k], taylorForm(A, terms, offset)) ?? jet[k];
  }
  return { jet, atCentre };
}

/** Beyond this depth, a snag is suspected of being only an overestimate. */
const DEPTH_FOR_DOUBT = 5;

/**
 * Encloses f over a box. Overestimates can make a step seem to reach a zero or a kink that it only comes near, as
 * x² − 2x + 1.000001 does, so a snag is put to the test of Taylor's form.
 */
export function encloseBox<I>(box: Box<I>): Enclosure<I> | undefined {
  const { evaluator, x, depth } = box;
  const { A } = evaluator;
  let whole = evaluator.enclose(x, 2);
  const centre = whole?.snag && depth > DEPTH_FOR_DOUBT && cutPoint(A, x);
  if (!centre) return whole;
  const ranges: Ranges<I> = new Map();
  while (whole?.snag && !whole.snag.operand.isConstant && !ranges.has(whole.snag.operand)) {
    const { operand, level } = whole.snag;
    const program = stepsFor(operand);
    const plain = evaluator.enclose(x, 2, program, ranges)!;
    // A step that is linear here is seldom overestimated.
    if (plain.jet.length === 2 && A.sign(plain.jet[1]) !== 0) break;
    const { jet, atCentre } = survey({ ...box, order: Math.max(4, box.order ?? 0) }, plain, centre, program);
    const [range] = jet;
    whole.snag.isBlurred = atCentre && A.spread(atCentre.jet[0]) > A.spread(range) - 3;
    if (A.sign(A.subtract(range, level)) === 0 && A.size(range) > -Infinity) break;
    whole = evaluator.enclose(x, 2, undefined, ranges.set(operand, range));
  }
  return whole;
}

/** The coefficients of f⁽ᵏ⁾/k!, from those of the derivative before it. For k = 1 or 2 each factor is exact. */
function differentiated<I>(A: Arithmetic<I>, terms: Jet<I>, k: number): I[] {
  const next = new Array<I>(terms.length - 1);
  for (let j = 1; j < terms.length; j++) next[j - 1] = j === k ? terms[j] : A.multiply(terms[j], A.from(j / k));
  return next;
}
