// Where large terms cancel, boxes must be very narrow to show anything. Asymptotic sums cancel them exactly: far out,
// and beside a hole that the bounds just avoid. They are tried once, when the boxes have already cost a good deal.
import type { Interval } from "../../arithmetic/interval/interval.js";
import { TooCoarse } from "./effort.js";
import { expand } from "./expansion.js";
import { locate, scout } from "./locate.js";
import { type Anchor, type Box, type Flank, spanOf, sumsOn } from "./pieces.js";
import type { Problem } from "./problem.js";
import { stepsFor } from "./program.js";
import { slopeProgram } from "./slope.js";

const SHARE_OF_WORK_BEFORE = 0.02;
const TAIL_STARTS = [1.02, 1.2, 2, 4, 12, 50];
const REACHES = [0.4, 0.1, 0.01];

/** Whether f is shown to be strictly monotonic on a flank. */
export function isMonotonic(problem: Problem, flank: Flank): boolean {
  const { program } = problem;
  // A slope of one sign says nothing of jumps.
  if (program.some(({ op, isConstant }) => !isConstant && (op === "floor" || op === "sign"))) return false;
  try {
    const { S, x } = sumsOn(problem, flank);
    if (typeof expand(problem, S, x) === "string") return false;
    const slope = expand(problem, S, x, slopeProgram(program));
    return typeof slope !== "string" && Boolean(S.sign(slope));
  } catch (error) {
    if (error instanceof TooCoarse) return false;
    throw error;
  }
}

/** A point just outside a bound where f is undefined, if there is one. */
function gapBeyond(problem: Problem, bound: number, side: 1 | -1): Anchor | undefined {
  const { quick, big } = problem;
  if (!Number.isFinite(bound)) return undefined;
  const beyond = quick.A.hull(quick.A.from(bound), quick.A.from(bound - side * 0.1));
  const snag = quick.enclose(beyond, 1)?.snag;
  if (snag?.kind !== "edge") return undefined;
  const equation = { program: stepsFor(snag.operand), order: 0, level: snag.level };
  const start = scout(quick, equation, beyond, 1);
  const x = start && locate(problem, { ...equation, level: big.zero }, big.fromDoubles(start));
  return x && { kind: "anchor", x, value: undefined, sides: 0 };
}

/** Stretches on which f is shown to be strictly monotonic, so that a box inside one holds nothing of interest. */
export class MonotonicStretches {
  private stretches?: Interval[];

  constructor(private readonly problem: Problem) {}

  cover<I>({ evaluator, x }: Box<I>): boolean {
    if (this.problem.effort.shareSpent < SHARE_OF_WORK_BEFORE) return false;
    this.stretches ??= this.find();
    const { lo, hi } = evaluator.A.toDoubles(x);
    return this.stretches.some((stretch) => stretch.lo < lo && hi < stretch.hi);
  }

  private find(): Interval[] {
    const { problem } = this;
    const { big, min, max } = problem;
    const longest = (anchor: Anchor | undefined, side: 1 | -1, ends: number[]): Interval[] => {
      const flank = (end: number): Flank => ({
        kind: "flank",
        anchor,
        side,
        end: big.from(end),
        attempts: anchor ? 2 : 1,
        depth: 0,
        floor: -Infinity,
      });
      // If the shortest fails, so will the others.
      if (ends.length === 0 || !isMonotonic(problem, flank(ends[ends.length - 1]))) return [];
      const span = spanOf(problem, flank(ends.find((end) => isMonotonic(problem, flank(end)))!));
      if (!anchor) return [span];
      // The span was rounded outwards, past the anchor.
      const { lo, hi } = big.toDoubles(anchor.x);
      return [side > 0 ? { lo: hi, hi: span.hi } : { lo: span.lo, hi: lo }];
    };
    return ([1, -1] as const).flatMap((side) => {
      const bound = side > 0 ? min : max;
      const starts = TAIL_STARTS.filter((start) => start < -side * bound).map((start) => -side * start);
      const gap = gapBeyond(problem, bound, side);
      const centre = gap && big.toNumber(gap.x);
      const reaches = centre === undefined ? [] : REACHES.map((reach) => centre + side * reach);
      return [...longest(undefined, side, starts), ...longest(gap, side, Math.abs(bound) < 1e9 ? reaches : [])];
    });
  }
}
