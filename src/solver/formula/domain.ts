import { DOUBLES } from "../../arithmetic/interval/doubles.js";
import type { Interval } from "../../arithmetic/interval/interval.js";
import { Effort, Unproved } from "./effort.js";
import { cutPoint } from "./pieces.js";
import { type Problem, withEnoughBits } from "./problem.js";
import type { Program } from "./program.js";

/** In steps of the program. Only a formula that keeps close to the edge of its domain uses them all. */
const MOST_STEPS = 20_000;

/** A round number well inside an interval. */
export function roundNumberWithin({ lo, hi }: Interval): number {
  if (lo < 0 && hi > 0) return 0;
  const [near, far] = lo >= 0 ? [lo, hi] : [hi, lo];
  const middle = Math.abs(far) > 3 * Math.abs(near) + 2 ? 2 * near + Math.sign(far) : near / 2 + far / 2;
  for (let digits = 1; digits < 17; digits++) {
    const short = Number(middle.toPrecision(digits));
    if (lo < short && short < hi) return short;
  }
  return middle;
}

/**
 * A point of some stretch of [min, max] on which f is undefined. The proof cannot be left to notice one, since it drops
 * a box as soon as the part where f is defined is too high.
 */
export function findUndefinedStretch(program: Program, min: number, max: number): number | undefined {
  const hasEdges = program.some(({ op, n }) => op === "log" || op === "sqrt" || op === "power" || n < 0);
  if (!hasEdges || min === max) return undefined;

  // 1/floor(x) is undefined on a stretch too, and there no argument is negative.
  const hasFlatParts = program.some(({ op }) => op === "floor" || op === "max" || op === "sign");

  function searchWithin({ quick }: Problem, reach: number): number | undefined {
    const boxes = [{ lo: Math.max(min, -reach), hi: Math.min(max, reach) }].filter(({ lo, hi }) => lo < hi);
    for (let i = 0; i < boxes.length && i * program.length < MOST_STEPS; i++) {
      const enclosure = quick.enclose(boxes[i], 1);
      if (!enclosure) return roundNumberWithin(boxes[i]);
      const isDoubtful = enclosure.mayLeaveDomain || (hasFlatParts && !enclosure.isContinuous);
      const cut = isDoubtful && cutPoint(DOUBLES, boxes[i]);
      if (cut) boxes.push({ lo: boxes[i].lo, hi: cut.lo }, { lo: cut.lo, hi: boxes[i].hi });
    }
    return undefined;
  }

  try {
    // The point is shown to the user, so one near the origin is preferred.
    return withEnoughBits(program, [min, max], new Effort(), (problem) => {
      const near = searchWithin(problem, 10);
      return near ?? (Math.max(-min, max) > 10 ? searchWithin(problem, Number.MAX_VALUE) : undefined);
    });
  } catch (error) {
    if (error instanceof Unproved) return undefined;
    throw error;
  }
}
