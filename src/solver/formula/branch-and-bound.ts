// Cuts the interval until every piece is either shown to hold no global minimiser, or has become a candidate.
import type { Standings } from "./candidates.js";
import { divideBox } from "./divide.js";
import { TooCoarse, Unproved } from "./effort.js";
import { firstPieces } from "./ends.js";
import type { Enclosure, Evaluator } from "./evaluator.js";
import { expand, partsOf } from "./expansion.js";
import { isMonotonicProduct } from "./factors.js";
import type { Jet } from "./jets.js";
import { isMonotonic, MonotonicStretches } from "./monotonic.js";
import { closeIn } from "./newton.js";
import { type Box, cutPoint, describe, type Flank, type Piece, shorten, spanOf, sumsOn } from "./pieces.js";
import type { Problem } from "./problem.js";
import { Queue } from "./queue.js";
import { encloseBox, survey } from "./taylor.js";
import { type Verdict, verdictOn } from "./verdict.js";

export class BranchAndBound {
  private readonly queue = new Queue();
  private readonly monotonic: MonotonicStretches;
  /** The floors of pieces that need more bits, unless something lower turns up. */
  private readonly blurred: number[] = [];
  /** Flanks that became too short to go on with. */
  readonly stuck: Flank[] = [];
  /** Whether some piece was seen on which f is not constant at its lowest value. */
  varies = false;
  /** A flank on which f falls without end. It ends the work. */
  abyss?: Flank;

  constructor(
    private readonly problem: Problem,
    private readonly standings: Standings,
  ) {
    this.monotonic = new MonotonicStretches(problem);
  }

  run(): void {
    const { problem, standings, queue } = this;
    const { pieces, ends } = firstPieces(problem);
    for (const { evaluator, x, jet, inwards } of ends) {
      const { A } = evaluator;
      standings.note(evaluator, jet[0], x);
      const fallsInwards = A.sign(jet[1] ?? A.zero) === -inwards;
      if (!fallsInwards) standings.candidates.push({ kind: "point", evaluator, x, value: jet[0] });
    }
    this.admit(pieces);
    do {
      for (let piece = queue.pop(); piece && !this.abyss; piece = queue.pop()) {
        if (piece.floor > standings.ceiling || (piece.kind === "box" && this.monotonic.cover(piece)))
          this.varies = true;
        else if (piece.kind === "box") this.visitBox(piece);
        else this.visitFlank(piece);
      }
    } while (!this.abyss && this.reopenLevelBoxes());
    if (this.abyss) return;
    const obstacle = this.obstacle();
    if (obstacle) throw new Unproved(obstacle);
    if (this.blurred.some((floor) => floor <= standings.ceiling)) throw new TooCoarse();
  }

  /** Why there can be no proof, if a flank is to blame. */
  obstacle(): string | undefined {
    const open = this.stuck.find(({ floor }) => floor <= this.standings.ceiling);
    return open && `f could not be bounded closely enough ${describe(this.problem, open)}.`;
  }

  private admit(pieces: Piece[]): void {
    for (const piece of pieces) {
      if (piece.kind === "flank") {
        // Plain intervals often rule a flank out, at a fraction of the cost of expanding f on it.
        const plain = this.problem.quick.enclose(spanOf(this.problem, piece), 1);
        piece.floor = Math.max(piece.floor, plain?.jet[0].lo ?? -Infinity);
      }
      if (piece.kind !== "anchor") this.queue.push(piece);
      else if (piece.value) this.addPoint(this.problem.precise, piece.x, piece.value);
    }
  }

  private addPoint<I>(evaluator: Evaluator<I>, x: I, value: I): void {
    this.standings.note(evaluator, value, x);
    this.standings.candidates.push({ kind: "point", evaluator, x, value });
  }

  /** A box that only seemed level may hide a dip. Once something lower is known, bounds can rule it out. */
  private reopenLevelBoxes(): boolean {
    const { standings } = this;
    const count = standings.candidates.length;
    standings.candidates = standings.candidates.filter((candidate) => {
      const { evaluator, value } = candidate;
      if (candidate.kind !== "plateau" || !candidate.box || !standings.rulesOut(evaluator, value)) return true;
      this.queue.push(candidate.box);
      return false;
    });
    return standings.candidates.length < count;
  }

  private visitBox<I>(box: Box<I>): void {
    const { problem, standings } = this;
    const { evaluator, x } = box;
    const { A } = evaluator;
    const whole = encloseBox(box);
    if (!whole || this.decides(box, whole, whole.jet)) return;
    if (isMonotonicProduct(problem.program, box, whole)) {
      this.varies = true;
      return;
    }

    const centre = cutPoint(A, x);
    const found = centre && survey(box, whole, centre);
    const height = found?.atCentre?.isContinuous ? found.atCentre.jet[0] : undefined;
    if (height) standings.note(evaluator, height, centre);
    if (found && this.decides(box, whole, found.jet)) return;

    const [range, slope = A.zero] = found?.jet ?? whole.jet;
    box.floor = Math.max(box.floor, A.toDoubles(range).lo);
    // Where the centre is plainly too high, halving will rule the box out, however blurred the slope.
    const isPlain = height !== undefined && A.size(slope) < Infinity && standings.rulesOut(evaluator, height);
    const pieces = divideBox(problem, box, whole, found && { centre, found, isPlain });
    if (pieces === "speck") this.addPoint(evaluator, x, range);
    else if (pieces === "blurred") this.blurred.push(box.floor);
    else if (pieces === "level") standings.candidates.push({ kind: "plateau", evaluator, x, value: height!, box });
    else this.admit(pieces);
  }

  /** Acts on what the enclosures say of a box, and tells whether that has disposed of it. */
  private decides<I>({ evaluator, x }: Box<I>, { snag, isContinuous }: Enclosure<I>, jet: Jet<I>): boolean {
    const { standings } = this;
    const { A } = evaluator;
    const [value, slope = A.zero, bend = A.zero] = jet;
    const isTooHigh = standings.rulesOut(evaluator, value);
    const verdict: Verdict = isTooHigh
      ? "no minimiser"
      : verdictOn(A, isContinuous ? slope : undefined, snag ? undefined : bend);
    if (verdict === "undecided") return false;
    this.varies ||= verdict !== "constant";
    if (verdict === "constant") this.addPlateau(evaluator, x);
    if (verdict === "convex") {
      const well = closeIn({ evaluator, x, value, bend }, (narrowed, tried, height) => {
        standings.note(evaluator, height, tried);
        return standings.rulesOut(evaluator, narrowed.value);
      });
      if (well) standings.candidates.push({ kind: "well", ...well });
    }
    return true;
  }

  private addPlateau<I>(evaluator: Evaluator<I>, x: I): void {
    const middle = evaluator.A.middle(x);
    const [value] = evaluator.enclose(middle, 1)!.jet;
    this.standings.note(evaluator, value, middle);
    this.standings.candidates.push({ kind: "plateau", evaluator, x, value });
  }

  private visitFlank(flank: Flank): void {
    const { problem, standings } = this;
    let isBlurred = false;
    try {
      if (this.decidesFlank(flank)) return;
    } catch (error) {
      if (!(error instanceof TooCoarse)) throw error;
      isBlurred = true;
    }
    const pieces = shorten(problem, flank);
    // A tail may be blurred by a far needle, whose terms underflow. It has only to start beyond that.
    if (isBlurred && flank.attempts > 2 && (flank.anchor || !pieces)) {
      this.blurred.push(flank.floor);
      return;
    }
    // If f falls away from the anchor, this value will rule out a shorter flank, even where doubles cannot see it.
    const atEnd = flank.attempts > 0 ? problem.precise.enclose(flank.end, 1) : undefined;
    if (atEnd?.isContinuous) standings.note(problem.precise, atEnd.jet[0], flank.end);
    if (pieces) return this.admit(pieces);
    this.stuck.push(flank);
    // The flank had the lowest floor of all, so the proof is as good as lost. A pole or a lower point may yet turn up.
    problem.effort.cutTo(0.1);
  }

  /** Reads f's limit on a flank, and the side from which it comes, off its asymptotic sum. */
  private decidesFlank(flank: Flank): boolean {
    const { problem, standings } = this;
    const { big, precise: evaluator } = problem;
    const { S, x } = sumsOn(problem, flank);
    const sum = expand(problem, S, x);
    if (sum === "undefined" && flank.anchor) flank.anchor.sides--;
    if (typeof sum === "string") return sum === "undefined";

    const { large, constant, small } = partsOf(S, sum);
    const trend = S.sign(large.slice(0, 1));
    if (trend === -1) this.abyss = flank;
    if (trend === 1) flank.endsHigh = true;
    const range = S.range(sum);
    const isTooHigh = standings.rulesOut(evaluator, range);
    this.varies ||= isTooHigh;
    if (isTooHigh || this.abyss) return true;
    flank.floor = Math.max(flank.floor, big.toDoubles(range).lo);
    if (large.length > 0 || constant?.varies) return false;

    const value = constant?.coefficient ?? big.zero;
    standings.note(evaluator, value);
    const rise = S.sign(small);
    if (rise === 1) {
      this.varies = true;
      standings.candidates.push({ kind: "limit", evaluator, x: flank.anchor?.x ?? big.entire, value, flank });
    }
    // f falls away from its limit, perhaps too slowly for any value to show it.
    if (rise === -1 && flank.attempts > 2 && isMonotonic(problem, flank)) {
      this.varies = true;
      return true;
    }
    if (rise === 0) {
      standings.candidates.push({ kind: "plateau", evaluator, x: big.fromDoubles(spanOf(problem, flank)), value });
    }
    return rise === 1 || rise === 0;
  }
}
