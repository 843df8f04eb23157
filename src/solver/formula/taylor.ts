// Interval arithmetic forgets that two appearances of x are the same number, and so overestimates in proportion to
// the width of a box. Taylor's theorem about a point of the box makes that a power of the width.
import { accuracy, type Arithmetic } from "../../arithmetic/interval/arithmetic.js";
import type { Enclosure } from "./evaluator.js";
import type { Jet } from "./jets.js";
import type { Box } from "./pieces.js";

/**
 * Encloses f over a box by Taylor's theorem. `terms` are the coefficients of f at a
 * centre, except the last, which is enclosed over the whole box. `offset` is the box
 * less the centre.
 */
export function taylorForm<I>(A: Arithmetic<I>, terms: Jet<I>, offset: I): I {
  let sum = terms[0];
  let [odd, even] = [offset, A.square(offset)];
  const square = even;
  for (let k = 1; k < terms.length; k++) {
    sum = A.add(sum, A.multiply(terms[k], k % 2 === 1 ? odd : even));
    if (k % 2 === 0 && k + 1 < terms.length) {
      [odd, even] = [A.multiply(even, offset), A.multiply(even, square)];
    }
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
export function survey<I>(box: Box<I>, whole: Enclosure<I>, centre: I): Survey<I> {
  const { evaluator, x } = box;
  const { A } = evaluator;
  const order = whole.snag ? 1 : (box.order ?? 2);
  const atCentre = evaluator.enclose(centre, Math.max(1, order - 1));
  if (!atCentre?.isContinuous || !whole.isContinuous || (atCentre.snag && order > 1))
    return { jet: whole.jet, atCentre };

  const overBox = order > 2 ? evaluator.enclose(x, order)!.jet : whole.jet;
  const offset = A.subtract(x, centre);
  let terms: I[] = [];
  for (let k = 0; k <= order; k++) terms.push((k < order ? atCentre.jet[k] : overBox[k]) ?? A.zero);
  const jet = [...whole.jet];
  for (let k = 0; k < Math.min(order, jet.length); k++) {
    // The coefficients of f⁽ᵏ⁾/k! come from those before them by differentiating and dividing by k.
    if (k > 0) terms = terms.slice(1).map((term, j) => A.multiply(term, A.from((j + 1) / k)));
    jet[k] = A.intersect(jet[k], taylorForm(A, terms, offset)) ?? jet[k];
  }
  return { jet, atCentre };
}
