// Without a proof, the answer is the best point that the proof saw or that sampling finds. Either is judged by an
// enclosure of its value, so that rounding noise is never taken for a well.
import { DOUBLES } from "../../arithmetic/interval/doubles.js";
import { type Interval, point } from "../../arithmetic/interval/interval.js";
import { SteklovError } from "../../error.js";
import type { Objective } from "../../objective/objective.js";
import { searchMinimum, type SearchResult } from "../search/search.js";
import type { Sighting } from "./candidates.js";
import { Effort, TooCoarse, Unproved } from "./effort.js";
import { withEnoughBits } from "./problem.js";
import type { Program } from "./program.js";
import type { Open } from "./prove.js";
import { isKnownTo, RESULT_BITS } from "./settle.js";

/** Sampling gets this many evaluations, and fewer if the formula is long. */
const MOST_SAMPLES = 12_000;
const MOST_SAMPLED_STEPS = 2e6;

/**
 * f at a double, to the promised accuracy if a little work can give that. If x `isBesideJump`, what cancels there must
 * not be taken for zero, since that would put x on the jump itself.
 */
export function valueAt(program: Program, x: number, effort: Effort, isBesideJump = false): Interval | undefined {
  let known: Interval | undefined;
  try {
    return withEnoughBits(program, [x, x], effort, (problem) => {
      const { quick, big } = problem;
      const rough = quick.enclose(point(x), 0);
      if (!rough || (rough.isContinuous && isKnownTo(DOUBLES, rough.jet[0], RESULT_BITS))) return rough?.jet[0];
      const fine = isBesideJump ? problem.precise.enclose(big.from(x), 1) : problem.evaluateCarefully(big.from(x));
      if (!fine) return undefined;
      if (fine.isContinuous) known = big.toDoubles(fine.jet[0]);
      if (!fine.isContinuous || !isKnownTo(big, fine.jet[0], RESULT_BITS)) throw new TooCoarse();
      return big.isZero(fine.jet[0]) ? point(0) : known;
    });
  } catch (error) {
    if (!(error instanceof Unproved)) throw error;
    // An enclosure that has underflowed still gives the value. One that is wide does not.
    return known && known.hi - known.lo < 1e-300 ? known : undefined;
  }
}

/** Rounding can make sampling see a pole or a limit, so its refusals count only where the proof left room for them. */
function sample(
  objective: Objective,
  bounds: readonly [number, number],
  limit: number,
  open: Open,
): SearchResult | undefined {
  try {
    const found = searchMinimum(objective, bounds, limit);
    // Samples that all underflow look constant.
    return found.outcome === "constant" && open.varies ? { ...found, minimizers: [], outcome: "converged" } : found;
  } catch (error) {
    if (!(error instanceof SteklovError)) throw error;
    if (error.code === "unbounded" ? open.mayBeUnbounded : error.code === "no-minimum" && open.hasOpenTail) throw error;
    return undefined;
  }
}

/** Those that may be the lowest, ascending. Neighbours that agree to eight digits are one well. */
function lowest(sightings: Sighting[]): Sighting[] {
  const ceiling = sightings.reduce((least, { value }) => Math.min(least, value.hi), Infinity);
  const tied = sightings.filter(({ value }) => value.lo <= ceiling).sort((a, b) => a.x - b.x);
  return tied.filter(({ x }, k) => k === 0 || x - tied[k - 1].x > 1e-8 * Math.max(Math.abs(x), 1e-8));
}

export function bestFound(
  program: Program,
  objective: Objective,
  bounds: readonly [number, number],
  open: Open,
  evaluationsLeft: number,
): { minimizers: number[]; fx: number; evaluations: number; outcome: SearchResult["outcome"] } | undefined {
  const limit = Math.floor(Math.min(evaluationsLeft, MOST_SAMPLES, MOST_SAMPLED_STEPS / program.length));
  const sampled = limit > 0 ? sample(objective, bounds, limit, open) : undefined;
  const effort = new Effort();
  effort.cutTo(0.1);
  const checked = (x: number): Sighting[] => {
    const value = valueAt(program, x, effort);
    return value ? [{ x, value }] : [];
  };
  const isSharp = ({ value }: Sighting) => isKnownTo(DOUBLES, value, RESULT_BITS);
  const sharpened = (sighting: Sighting) => (isSharp(sighting) ? [sighting] : checked(sighting.x));
  // The lowest point seen may only be near a well that is already listed, so it is used if nothing else is as low.
  const lists = [open.wells.flatMap(sharpened), sampled?.minimizers.flatMap(checked) ?? []];
  const nearest = (x: number) => checked(Math.min(bounds[1], Math.max(bounds[0], x)));
  const best = open.best ? [sharpened(open.best)[0] ?? open.best] : nearest(0.7);
  if (sampled?.outcome === "constant") lists[1] = [...nearest(0), ...lists[1]].slice(0, 1);
  const ceiling = [...lists.flat(), ...best].reduce((least, { value }) => Math.min(least, value.hi), Infinity);
  const [first, second] = lists.map((list) => lowest(list).filter(({ value }) => value.lo <= ceiling));
  const isConstant = sampled?.outcome === "constant" && second.length > 0;
  const longer = first.length >= second.length && !isConstant ? first : second;
  const winners = longer.length > 0 ? longer : best;
  if (winners.length === 0) return undefined;
  const isFinished = sampled?.outcome === "converged" && second.length > 0;
  const outcome = isConstant || isFinished ? sampled!.outcome : "evaluation-limit";
  const fx = DOUBLES.toNumber(winners[0].value);
  return { minimizers: winners.map(({ x }) => x + 0), fx, evaluations: sampled?.evaluations ?? 0, outcome };
}
