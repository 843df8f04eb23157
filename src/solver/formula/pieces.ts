// The interval is cut into boxes, anchors and flanks. A box is a closed interval, on which interval arithmetic bounds f.
// An anchor is one point where that fails: a kink, a jump, a hole, a pole or a flat spot. A flank runs from an anchor
// or from infinity, which it leaves out, to an ordinary point.
import { accuracy, type Arithmetic } from "../../arithmetic/interval/arithmetic.js";
import type { BigInterval } from "../../arithmetic/interval/big-elementary.js";
import type { Interval } from "../../arithmetic/interval/interval.js";
import { powerOfTwo } from "../../arithmetic/interval/rounding.js";
import { Sums, type Sum } from "./asymptotic.js";
import { TooCoarse } from "./effort.js";
import type { Evaluator } from "./evaluator.js";
import type { Problem } from "./problem.js";

interface Placed {
  /** How many cuts made this piece. */
  depth: number;
  /** No value of f on the piece is lower. */
  floor: number;
}

export interface Box<I = unknown> extends Placed {
  kind: "box";
  evaluator: Evaluator<I>;
  x: I;
  /** The order of the Taylor form to use, if more than 2. */
  order?: number;
}

export interface Anchor {
  kind: "anchor";
  /** The point, to nearly all bits. */
  x: BigInterval;
  /** f at the point, if it is defined there. */
  value: BigInterval | undefined;
  /** How many of its flanks are not known to lie where f is undefined. */
  sides: number;
}

export interface Flank extends Placed {
  kind: "flank";
  /** Absent for a tail, which comes from infinity. */
  anchor: Anchor | undefined;
  /** 1 if the flank lies to the right of its anchor, or comes from −∞. */
  side: 1 | -1;
  /** Its other end: one number, which belongs to it. */
  end: BigInterval;
  /** How many longer flanks of this anchor were left undecided. */
  attempts: number;
  /** Whether f is known to tend to +∞, though it may first fall a long way. */
  endsHigh?: boolean;
}

export type Piece = Box | Flank | Anchor;

/** Cuts fall off the middle, since a round number may well be the very point where f has a kink or a hole. */
const CUT = 0.4927183650421;

/** Where an interval spans many orders of magnitude, the cut halves the number of orders. */
function cutOfDoubles({ lo, hi }: Interval): number {
  if (-lo > hi) return -cutOfDoubles({ lo: -hi, hi: -lo });
  const near = lo > 0 ? lo : 1;
  if (hi > 1000 * near) return 2 * CUT * Math.sqrt(near) * Math.sqrt(hi);
  return lo * (1 - CUT) + hi * CUT;
}

/** A point strictly inside x, and a double if possible. There is none if x is as narrow as its bits allow. */
export function cutPoint<I>(A: Arithmetic<I>, x: I): I | undefined {
  const sharedBits = accuracy(A, x);
  if (sharedBits > A.bits - 6) return undefined;
  const { lo, hi } = A.toDoubles(x);
  if (sharedBits <= 47 && hi - lo > 1e-300) return A.from(cutOfDoubles({ lo, hi }));
  if (A.bits === 53) return undefined;
  return A.middle(A.add(A.lower(x), A.multiply(A.from(CUT), A.subtract(A.upper(x), A.lower(x)))));
}

/** The box between two points, in doubles if both are doubles. */
export function boxBetween(problem: Problem, a: BigInterval, b: BigInterval, { depth, floor }: Placed): Box {
  const { big, quick, precise } = problem;
  const x = big.hull(a, b);
  const isDouble = (end: BigInterval) => quick.A.spread(big.toDoubles(end)) === -Infinity;
  if (isDouble(a) && isDouble(b)) return { kind: "box", evaluator: quick, x: big.toDoubles(x), depth, floor };
  return { kind: "box", evaluator: precise, x, depth, floor };
}

export function halves<I>(problem: Problem, { evaluator, x, depth, floor }: Box<I>, cut: I, order: number): Box[] {
  const { A } = evaluator;
  return [A.lower(x), A.upper(x)].map((end) => {
    if (A.bits === 53) return { kind: "box", evaluator, x: A.hull(end, cut), depth: depth + 1, floor, order };
    return { ...boxBetween(problem, A.toBig(end), A.toBig(cut), { depth: depth + 1, floor }), order };
  });
}

export function anchorAt(problem: Problem, x: BigInterval): Anchor {
  const enclosure = problem.evaluateCarefully(x);
  if (enclosure && !enclosure.isContinuous) throw new TooCoarse();
  return { kind: "anchor", x, value: enclosure?.jet[0], sides: 0 };
}

/** The point at about this distance from an anchor: a double, if there is one near enough. */
function pointBeside({ big }: Problem, { x }: Anchor, offset: BigInterval): BigInterval {
  const exact = big.middle(big.add(x, offset));
  return big.size(offset) > Math.max(big.size(x) - 44, -1000) ? big.from(big.toNumber(exact)) : exact;
}

/** What lies between an anchor and an ordinary point: a flank, and a box too if that would be long. */
export function piecesBeside(problem: Problem, anchor: Anchor, end: BigInterval, placed: Placed): Piece[] {
  const { big } = problem;
  const offset = big.subtract(end, anchor.x);
  const side = big.sign(offset) as 1 | -1 | 0;
  if (side === 0) return [];
  anchor.sides++;
  // A flank starts with no floor, so that a wrong zero at its anchor cannot rule it out unexamined.
  const flank: Flank = { kind: "flank", anchor, side, end, attempts: 0, depth: placed.depth, floor: -Infinity };
  const reach = CUT * Math.max(0.7, 1e-6 * Math.abs(big.toNumber(anchor.x)));
  if (big.isBelow(big.abs(offset), big.from(1.05 * reach))) return [flank];
  const nearer = pointBeside(problem, anchor, big.from(side * reach));
  return [{ ...flank, end: nearer }, boxBetween(problem, nearer, end, placed)];
}

/**
 * A shorter flank and the box that is cut from it, or nothing if the flank is as short as is any use. The cuts start to
 * grow only after `shortCuts` more attempts.
 */
export function shorten(problem: Problem, flank: Flank, shortCuts = 0): Piece[] | undefined {
  const { big } = problem;
  const { anchor, attempts, floor } = flank;
  // The second attempt only takes more terms. After that the cuts grow, to cross the range of doubles in a few steps.
  if (attempts === 0) return [{ ...flank, attempts: 1 }];
  const pace = Math.max(Math.min(attempts, 2), attempts - shortCuts);
  const ratio = big.from(CUT * powerOfTwo(-Math.min(400, Math.floor((pace * pace * pace) / 8))));
  const offset = anchor && big.multiply(big.subtract(flank.end, anchor.x), ratio);
  const end = offset ? pointBeside(problem, anchor, offset) : big.from(big.toNumber(flank.end) / big.toNumber(ratio));
  const isTooNear = offset && big.size(offset) < Math.max(-1000, big.size(anchor.x) - big.bits + 100);
  if (isTooNear || big.size(end) > 1024) return undefined;
  const depth = flank.depth + 1;
  return [{ ...flank, end, attempts: attempts + 1, depth }, boxBetween(problem, end, flank.end, { depth, floor })];
}

/** How many terms each attempt on a flank takes. Far along, more terms no longer help, and only cost time. */
const TERMS = [3, 7, 10, 13, 16, 8, 6];

/** The sums in X, which is |x| on a tail and otherwise 1/|x − anchor|, and x as one of them. */
export function sumsOn(problem: Problem, { anchor, side, end, attempts }: Flank): { S: Sums; x: Sum } {
  const { big, effort } = problem;
  const start = big.lower(anchor ? big.invert(big.abs(big.subtract(end, anchor.x))) : big.abs(end));
  const S = new Sums(big, start, TERMS[attempts] ?? 5, effort.spend);
  if (!anchor) return { S, x: S.term(big.from(-side), S.logs(0)) };
  return { S, x: [...S.term(anchor.x), ...S.term(big.from(side), S.inverse(S.logs(0)))] };
}

/** The flank with both of its ends, rounded outwards. */
export function spanOf({ big }: Problem, { anchor, side, end }: Flank): Interval {
  return big.toDoubles(big.hull(end, anchor?.x ?? big.from(-side * Infinity)));
}

/** Where a flank leads, for a message. */
export function describe({ big }: Problem, { anchor, side }: Flank): string {
  if (!anchor) return `as x → ${side > 0 ? "−∞" : "∞"}`;
  return `as x → ${big.toNumber(anchor.x)} from the ${side > 0 ? "right" : "left"}`;
}
