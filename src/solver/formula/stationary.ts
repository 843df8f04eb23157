// Every critical point of a formula. The pieces are those of the branch and bound, but none is dropped for its height.
import { accuracy } from "../../arithmetic/interval/arithmetic.js";
import type { BigInterval } from "../../arithmetic/interval/big-elementary.js";
import { above, below } from "../../arithmetic/interval/rounding.js";
import { SteklovError } from "../../error.js";
import type { Expression } from "../../objective/formula/expression.js";
import { divideBox } from "./divide.js";
import { Effort, TooCoarse, Unproved } from "./effort.js";
import { firstPieces } from "./ends.js";
import type { Enclosure } from "./evaluator.js";
import { expand, partsOf } from "./expansion.js";
import { isMonotonicProduct } from "./factors.js";
import type { Jet } from "./jets.js";
import { MonotonicStretches } from "./monotonic.js";
import { type Bracket, closeIn } from "./newton.js";
import { type Anchor, type Box, cutPoint, describe, type Flank, type Piece, shorten, sumsOn } from "./pieces.js";
import { type Problem, withEnoughBits } from "./problem.js";
import { type Program, toProgram } from "./program.js";
import { Queue } from "./queue.js";
import { isKnownTo, RESULT_BITS } from "./settle.js";
import { slopeProgram } from "./slope.js";
import { encloseBox, survey } from "./taylor.js";

/** What f does on one side of an anchor. */
interface Approach {
  /** Its limit, if that is finite. */
  limit: BigInterval | undefined;
  slopeSign: number;
  slopeVanishes: boolean;
}

type Found<I = unknown> = Bracket<I> & { isOnEdge: boolean };

/** Up to this many points are each found to the last bit. More are left as doubles found them, to 12 digits. */
const MOST_POLISHED = 300;

/** No box is dropped here for its height, so a cut that overshoots leaves one across which f changes by vast factors. */
const SHORT_CUTS = 32;

class Census {
  private readonly queue = new Queue();
  private readonly brackets: Found[] = [];
  private readonly approaches = new Map<Anchor, Approach[]>();
  private slope?: Program;

  private readonly monotonic: MonotonicStretches;

  constructor(private readonly problem: Problem) {
    this.monotonic = new MonotonicStretches(problem);
  }

  run(): number[] {
    const { problem, queue } = this;
    const { pieces, ends } = firstPieces(problem);
    this.admit(pieces);
    // A critical point that only rounds to a bound, as π does to Math.PI, counts as within it.
    for (const { inwards } of ends) {
      const x = inwards > 0 ? { lo: below(problem.min), hi: problem.min } : { lo: problem.max, hi: above(problem.max) };
      const isSmooth = x.lo * x.hi > 0 && !problem.quick.enclose(x, 1)?.snag;
      if (isSmooth) queue.push({ kind: "box", evaluator: problem.quick, x, depth: 0, floor: -Infinity });
    }
    for (let piece = queue.pop(); piece; piece = queue.pop()) {
      if (piece.kind === "box") this.visitBox(piece);
      else this.visitFlank(piece);
    }
    const anchors = [...this.approaches].filter(([anchor, sides]) => this.isCritical(anchor, sides));
    const points = [
      ...this.brackets.flatMap((bracket) => this.place(bracket)),
      ...anchors.map(([{ x }]) => problem.big.toNumber(x)),
    ];
    return [...new Set(points)].filter((x) => problem.min <= x && x <= problem.max).sort((a, b) => a - b);
  }

  private admit(pieces: Piece[]): void {
    for (const piece of pieces) {
      if (piece.kind === "anchor") this.approaches.set(piece, []);
      else this.queue.push(piece);
    }
  }

  private visitBox<I>(box: Box<I>): void {
    if (this.monotonic.cover(box)) return;
    const whole = encloseBox(box);
    if (!whole || this.decides(box, whole, whole.jet) || isMonotonicProduct(this.problem.program, box, whole)) return;
    const centre = cutPoint(box.evaluator.A, box.x);
    const found = centre && survey(box, whole, centre);
    if (found && this.decides(box, whole, found.jet)) return;
    const pieces = divideBox(this.problem, box, whole, found && { centre, found, isPlain: false });
    if (pieces === "speck")
      throw new Unproved(`f′ could not be told from zero near x = ${box.evaluator.A.toNumber(box.x)}.`);
    if (pieces === "blurred") throw new TooCoarse();
    if (pieces !== "level") this.admit(pieces);
    // The slope may only be too small for these bits to show.
    else this.problem.evaluateCarefully(box.evaluator.A.toBig(centre!));
  }

  private decides<I>({ evaluator, x }: Box<I>, { snag, isContinuous }: Enclosure<I>, jet: Jet<I>): boolean {
    const { A } = evaluator;
    const [value, slope = A.zero, bend = A.zero] = jet;
    // A kink between two slopes of one sign is no turn.
    if (isContinuous && (A.sign(slope) !== 0 || A.size(slope) === -Infinity)) return true;
    if (snag || A.sign(bend) === 0) return false;
    const bracket = closeIn({ evaluator, x, value, bend }, () => false);
    if (bracket)
      this.brackets.push({
        ...bracket,
        isOnEdge: !A.isBelow(A.lower(x), bracket.x) || !A.isBelow(bracket.x, A.upper(x)),
      });
    return true;
  }

  /** The zero in a bracket, if it has one. One that reaches the edge of its box may be empty, or be found twice. */
  private place<I>({ evaluator: { A }, x, value, bend, isOnEdge }: Found<I>): number[] {
    const { big, precise } = this.problem;
    if (this.brackets.length > MOST_POLISHED && !isOnEdge && isKnownTo(A, x, RESULT_BITS)) return [A.toNumber(x)];
    const bracket = { evaluator: precise, x: A.toBig(x), value: A.toBig(value), bend: A.toBig(bend) };
    const narrowed = closeIn(bracket, (next) => !isOnEdge && accuracy(big, next.x) >= 72);
    if (narrowed && !isKnownTo(big, narrowed.x, RESULT_BITS)) throw new TooCoarse();
    return narrowed ? [big.toNumber(narrowed.x)] : [];
  }

  private visitFlank(flank: Flank): void {
    if (this.decidesFlank(flank)) return;
    const pieces = shorten(this.problem, flank, SHORT_CUTS);
    if (!pieces) throw new Unproved(`They may go on for ever ${describe(this.problem, flank)}.`);
    this.admit(pieces);
  }

  /** A flank is done with once f′ is shown to keep one sign on it. */
  private decidesFlank(flank: Flank): boolean {
    const { problem } = this;
    const { S, x } = sumsOn(problem, flank);
    const sum = expand(problem, S, x);
    if (typeof sum === "string") return sum === "undefined";
    this.slope ??= slopeProgram(problem.program);
    const slope = expand(problem, S, x, this.slope);
    const slopeSign = typeof slope === "string" ? undefined : S.sign(slope);
    if (typeof slope === "string" || slopeSign === undefined) return false;
    if (!flank.anchor) return true;
    const { large, constant } = partsOf(S, sum);
    if (large.length === 0 && constant?.varies) return false;
    const limit = large.length > 0 ? undefined : (constant?.coefficient ?? problem.big.zero);
    const slopeVanishes = partsOf(S, slope).small.length === slope.length;
    this.approaches.get(flank.anchor)!.push({ limit, slopeSign, slopeVanishes });
    return true;
  }

  /** Whether f is continuous at an anchor, or can be made so, and either turns there or levels off. */
  private isCritical({ value }: Anchor, sides: Approach[]): boolean {
    const { big } = this.problem;
    const height = value ?? (sides.length === 2 ? sides[0].limit : undefined);
    if (!height || sides.length === 0) return false;
    if (!sides.every(({ limit, slopeSign }) => limit && big.intersect(limit, height) && slopeSign !== 0)) return false;
    const turns = sides.length === 2 && sides[0].slopeSign !== sides[1].slopeSign;
    return turns || sides.every(({ slopeVanishes }) => slopeVanishes);
  }
}

/** The points of an interval where a formula has zero slope, or turns at a kink. */
export function stationaryPoints(tree: Expression, bounds: readonly [number, number]): number[] {
  try {
    return withEnoughBits(toProgram(tree), bounds, new Effort(), (problem) => new Census(problem).run());
  } catch (error) {
    if (!(error instanceof Unproved)) throw error;
    throw new SteklovError("limit", `The critical points cannot all be listed. ${error.message} Give narrower bounds.`);
  }
}
