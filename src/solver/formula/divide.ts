// What to do with a box that nothing has decided: cut it at an anchor, take more bits, or halve it.
import { accuracy, meets, TIE_BITS } from "../../arithmetic/interval/arithmetic.js";
import type { Enclosure } from "./evaluator.js";
import { type Equation, locate, scout } from "./locate.js";
import { anchorAt, type Box, halves, type Piece, piecesBeside } from "./pieces.js";
import type { Problem } from "./problem.js";
import { stepsFor } from "./program.js";
import { nextOrder, type Survey } from "./taylor.js";

/** An anchor costs hundreds of boxes. Most kinks are ruled out by a few more cuts, but boxes beside a hole are not. */
const DEPTH_FOR_ANCHOR = { edge: 2, jump: 8, kink: 10, flat: 8 };

/** The equation of the point that keeps a box undecided: a snag, or else a multiple root of f′. */
function obstacleIn<I>({ program }: Problem, { evaluator: { A }, depth }: Box<I>, { snag }: Enclosure<I>) {
  if (depth < DEPTH_FOR_ANCHOR[snag?.kind ?? "flat"] || (!snag && depth % 3 !== 2)) return undefined;
  if (!snag) return { program, order: 1, level: A.zero };
  return A.size(snag.level) < Infinity ? { program: stepsFor(snag.operand), order: 0, level: snag.level } : undefined;
}

function cutAtAnchor<I>(problem: Problem, box: Box<I>, equation: Equation<I>): Piece[] | undefined {
  const { A } = box.evaluator;
  const lookIn = (x: I) => scout(box.evaluator, equation, x, equation.order + 1);
  // Steps towards a root on a bound overshoot it, and leave the box.
  const bound = [problem.min, problem.max].map((end) => A.from(end)).find((end) => meets(A, end, box.x));
  const start = lookIn(box.x) ?? (bound && lookIn(bound));
  const root =
    start && locate(problem, { ...equation, level: A.toBig(equation.level) }, A.toBig(start), A.toBig(box.x));
  if (!root) return undefined;
  const { big } = problem;
  const ends = [A.lower(box.x), A.upper(box.x)].map((end) => A.toBig(end));
  const isInside = big.isBelow(ends[0], root) && big.isBelow(root, ends[1]);
  const isBound = (end: number) => big.size(big.subtract(root, big.from(end))) === -Infinity;
  const isAtBound = [problem.min, problem.max].some(isBound) && big.intersect(root, A.toBig(box.x));
  if (!isInside && !isAtBound) return undefined;
  const anchor = anchorAt(problem, root);
  return [anchor, ...ends.flatMap((end) => piecesBeside(problem, anchor, end, box))];
}

/** Whether rounding, and not the width of the box, is what blurs f, so that halving it would gain nothing. */
function isBlurred<I>({ evaluator: { A } }: Box<I>, whole: Enclosure<I>, { jet, atCentre }: Survey<I>): boolean {
  if (!atCentre) return false;
  if (atCentre.snag) return A.bits === 53 || !atCentre.isContinuous;
  const [value, slope = A.zero] = atCentre.jet;
  // More bits cure an overflow of doubles, but not one of BigInt, whose range they do not widen.
  if (A.spread(value) === Infinity) return A.bits === 53;
  if (whole.snag) return A.bits === 53 && (whole.snag.isBlurred || A.spread(value) > A.spread(jet[0]) - 3);
  // A slope that has underflowed at the centre may yet be plain elsewhere in the box.
  const isLost = A.sign(slope) === 0 && A.spread(slope) > (A.bits === 53 ? -1000 : -1e14);
  return isLost || A.spread(slope) >= A.spread(jet[1] ?? A.zero) - 3;
}

/**
 * The pieces that replace a box, which is to be cut at `centre` if it has one. A box is "level" if f seems constant on
 * it, though by an identity that intervals cannot prove, a "speck" if it is too narrow to matter, and "blurred" if even
 * BigInt has too few bits.
 */
export function divideBox<I>(
  problem: Problem,
  box: Box<I>,
  whole: Enclosure<I>,
  cut: { centre: I; found: Survey<I>; isPlain: boolean } | undefined,
): Piece[] | "level" | "speck" | "blurred" {
  const { A } = box.evaluator;
  const isQuick = A.bits === 53;
  if (!isQuick && whole.isContinuous && accuracy(A, box.x) > TIE_BITS + 20) return "speck";
  const blurred = !cut || ((!cut.isPlain || whole.snag?.isBlurred === true) && isBlurred(box, whole, cut.found));
  const isLevel = blurred && !isQuick && !whole.snag && cut !== undefined && seemsLevel(box, cut.centre);
  // A needle could still stand beside the centre, until the enclosure of the whole box is narrow.
  if (isLevel && A.spread(cut.found.jet[0]) < Math.max(0, A.size(cut.found.jet[0])) - 16) return "level";
  const equation = blurred && !whole.snag ? undefined : obstacleIn(problem, box, whole);
  const pieces = equation && cutAtAnchor(problem, box, equation);
  if (pieces) return pieces;
  if (!blurred || isLevel) return halves(problem, box, cut!.centre, nextOrder(box, whole, cut!.found));
  return isQuick ? [{ ...box, evaluator: problem.precise, x: A.toBig(box.x) }] : "blurred";
}

function seemsLevel<I>({ evaluator }: Box<I>, centre: I): boolean {
  const jet = evaluator.enclose(centre, 3)?.jet;
  return jet !== undefined && jet.slice(1).every((term) => evaluator.A.isZero(term));
}
