// The first pieces of the interval, which depend on what f does at its ends.
import { meets } from "../../arithmetic/interval/arithmetic.js";
import type { BigInterval } from "../../arithmetic/interval/big-elementary.js";
import { point } from "../../arithmetic/interval/interval.js";
import { above, below } from "../../arithmetic/interval/rounding.js";
import type { Evaluator } from "./evaluator.js";
import type { Jet } from "./jets.js";
import { locate } from "./locate.js";
import { type Anchor, anchorAt, boxBetween, cutPoint, type Piece, piecesBeside } from "./pieces.js";
import type { Problem } from "./problem.js";
import { type Step, stepsFor } from "./program.js";

/** A bound at which f is smooth. */
export interface SmoothEnd<I = unknown> {
  evaluator: Evaluator<I>;
  x: I;
  jet: Jet<I>;
  /** 1 for the lower bound, and −1 for the upper. */
  inwards: 1 | -1;
}

const hasEdge = ({ op, n, isConstant }: Step): boolean =>
  !isConstant && (op === "log" || op === "sqrt" || op === "power" || n < 0);

/** Whether a bound can stand for a root: as its decimal, if that is short, or else as the double nearest to it. */
function standsFor({ big }: Problem, bound: number, root: BigInterval): boolean {
  if (Number(bound.toPrecision(12)) !== bound) return big.toNumber(root) === bound;
  return big.sign(root) === Math.sign(bound) && meets(big, big.abs(root), big.decimal(`${Math.abs(bound)}`));
}

/** A bound such as 0.3 or π/2 is rounded. If the exact number is a pole, a hole or an edge of the domain, it was meant. */
function edgeMeantBy(problem: Problem, bound: number): Anchor | undefined {
  if (bound === 0 || !problem.program.some(hasEdge)) return undefined;
  const enclosure = problem.quick.enclose({ lo: below(bound), hi: above(bound) }, 1);
  if (!enclosure?.snag || enclosure.isContinuous || enclosure.snag.kind === "jump") return undefined;
  const { big } = problem;
  const { operand, level } = enclosure.snag;
  const equation = { program: stepsFor(operand), order: 0, level: big.fromDoubles(level) };
  const root = locate(problem, equation, big.from(bound));
  return root && standsFor(problem, bound, root) ? anchorAt(problem, root) : undefined;
}

/** Gives nothing for a bound that lies where f is undefined all round. */
function readEnd(problem: Problem, bound: number, inwards: 1 | -1): SmoothEnd | Anchor | undefined {
  const edge = edgeMeantBy(problem, bound);
  if (edge) return edge;
  const quick = problem.quick.enclose(point(bound), 1);
  if (!quick) return undefined;
  if (!quick.snag) return { evaluator: problem.quick, x: point(bound), jet: quick.jet, inwards };
  const x = problem.big.from(bound);
  const precise = problem.precise.enclose(x, 1);
  if (!precise) return undefined;
  return precise.snag ? anchorAt(problem, x) : { evaluator: problem.precise, x, jet: precise.jet, inwards };
}

/** Where a tail starts, given the other bound and measured outwards. */
const tailStart = (other: number): number => Math.min(Number.MAX_VALUE, 4.1372 + 2.0713 * Math.max(0, other));

export function firstPieces(problem: Problem): { pieces: Piece[]; ends: SmoothEnd[] } {
  const { min, max } = problem;
  const placed = { depth: 0, floor: -Infinity };
  const pieces: Piece[] = [];
  const ends: SmoothEnd[] = [];
  if (min === max) return { pieces: [anchorAt(problem, problem.big.from(min))], ends };

  const lo = min === -Infinity ? -tailStart(-max) : min;
  const hi = max === Infinity ? tailStart(min) : max;
  const [left, right] = ([1, -1] as const).map((side) => {
    const [bound, start] = side > 0 ? [min, lo] : [max, hi];
    if (bound !== start) {
      pieces.push({ kind: "flank", anchor: undefined, side, end: problem.big.from(start), attempts: 0, ...placed });
      return undefined;
    }
    const end = readEnd(problem, bound, side);
    if (end && "kind" in end) return end;
    if (end) ends.push(end);
    return undefined;
  });
  if (!left && !right)
    return { pieces: [...pieces, { kind: "box", evaluator: problem.quick, x: { lo, hi }, ...placed }], ends };

  const { big } = problem;
  const cut = cutPoint(big, big.hull(left?.x ?? big.from(lo), right?.x ?? big.from(hi)))!;
  const towardsCut = (anchor: Anchor | undefined, end: BigInterval): Piece[] =>
    anchor ? [anchor, ...piecesBeside(problem, anchor, cut, placed)] : [boxBetween(problem, end, cut, placed)];
  return { pieces: [...pieces, ...towardsCut(left, big.from(lo)), ...towardsCut(right, big.from(hi))], ends };
}
