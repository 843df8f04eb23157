import { type Interval, point } from "../../arithmetic/interval/interval.js";
import { above, below } from "../../arithmetic/interval/rounding.js";
import { BranchAndBound } from "./branch-and-bound.js";
import { type Candidate, type Sighting, Standings } from "./candidates.js";
import { roundNumberWithin } from "./domain.js";
import { type Effort, Unproved } from "./effort.js";
import { describe, type Flank } from "./pieces.js";
import { type Problem, withEnoughBits } from "./problem.js";
import type { Program } from "./program.js";
import { settle } from "./settle.js";

export interface Attained {
  kind: "attained";
  minimizers: number[];
  fx: number;
  enclosure: Interval;
  /** The minimisers at which f is undefined, and takes its limit. */
  holes: number[];
  /** The stretches on which f is at its minimum throughout. One of the minimisers stands for each. */
  plateaus: Interval[];
  /** Whether f has one value everywhere. */
  isConstant: boolean;
  /** False if a plateau only seems level. */
  isProved: boolean;
}

export interface Open {
  kind: "open";
  reason: string;
  /** The lowest point that was seen, and the local minimisers found so far that may be as low. */
  best: Sighting | undefined;
  wells: Sighting[];
  /** Whether f is known not to be constant. */
  varies: boolean;
  /** Whether f may be unbounded below, for all that is known. */
  mayBeUnbounded: boolean;
  /** Whether a tail may hold values as low as any. */
  hasOpenTail: boolean;
}

export interface Unattained {
  kind: "unattained";
  limit: number;
  where: string;
  /** The doubles next to the jumps at which f comes to its limit, on their low sides. Tails have none. */
  nearest: number[];
}

export type Finding = Attained | Open | { kind: "unbounded"; where: string } | Unattained | { kind: "nowhere defined" };

/** Joins the stretches that touch, unless they do so at one of the `breaks`. */
function joined(stretches: Interval[], breaks: Set<number>): Interval[] {
  const result: Interval[] = [];
  for (const { lo, hi } of stretches.sort((a, b) => a.lo - b.lo)) {
    const last = result.at(-1);
    if (last && lo <= last.hi && !breaks.has(lo))
      result[result.length - 1] = { lo: last.lo, hi: Math.max(last.hi, hi) };
    else result.push({ lo, hi });
  }
  return result;
}

/** Whether a limit is at a point where f is undefined, and f has that limit from every side on which it is defined. */
function isHole(candidate: Candidate, limits: Candidate[]): boolean {
  const anchor = candidate.kind === "limit" && candidate.flank.anchor;
  if (!anchor || anchor.value) return false;
  return limits.filter((other) => other.kind === "limit" && other.flank.anchor === anchor).length === anchor.sides;
}

function nearestOn({ big }: Problem, { anchor, side }: Flank): number[] {
  if (!anchor) return [];
  const { lo, hi } = big.toDoubles(anchor.x);
  if (lo < hi) return [side > 0 ? hi : lo];
  return [side > 0 ? above(hi) : below(lo)];
}

/** The points at which f is too high, rounded down. One may part two plateaus, as 0 does for −|sign x|. */
function highPoints(standings: Standings): Set<number> {
  const high = standings.candidates.filter(
    ({ kind, evaluator, value }) => kind === "point" && standings.rulesOut(evaluator, value),
  );
  return new Set(high.map(({ evaluator, x }) => evaluator.A.toDoubles(x).lo));
}

function conclude(problem: Problem, standings: Standings, varies: boolean): Finding {
  const isProved = !standings.survivors().some((rival) => rival.kind === "plateau" && rival.box);
  const winners = settle(problem, standings);
  if (winners.length === 0) return { kind: "nowhere defined" };
  const { A } = winners[0].evaluator;
  const least = A.negate(winners.map(({ value }) => A.negate(value)).reduce((a, b) => A.max(a, b)));
  const fx = A.toNumber(least);
  const ofKind = (...kinds: Candidate["kind"][]) => winners.filter(({ kind }) => kinds.includes(kind));
  const places = (some: Candidate[]) => [...new Set(some.map(({ x }) => A.toNumber(x)))];

  const limits = ofKind("limit");
  const holes = places(limits.filter((limit) => isHole(limit, limits)));
  // In doubles, the winners are all one point.
  const points = [...places(ofKind("point", "well").slice(0, A.bits === 53 ? 1 : undefined)), ...holes];
  const stretches = ofKind("plateau").map(({ x }) => A.toDoubles(x));
  const plateaus = stretches.length > 0 ? joined(stretches, highPoints(standings)) : [];
  if (points.length + plateaus.length === 0) {
    const flanks = limits.flatMap((limit) => (limit.kind === "limit" ? limit.flank : []));
    const nearest = flanks.flatMap((flank) => nearestOn(problem, flank)).sort((a, b) => a - b);
    return {
      kind: "unattained",
      limit: fx,
      where: describe(problem, flanks.find(({ anchor }) => anchor) ?? flanks[0]),
      nearest,
    };
  }

  const enclosure = A.toDoubles(least);
  const isOn = ({ lo, hi }: Interval, x: number) => lo <= x && x <= hi;
  const standIn = (plateau: Interval) => {
    const nearestZero = Math.min(plateau.hi, Math.max(plateau.lo, 0));
    // An end of a plateau may be a jump, and not belong to it.
    const there = problem.quick.run(point(nearestZero), 0);
    const belongs = there?.isContinuous && there.jet[0].lo <= enclosure.hi;
    return belongs ? nearestZero : roundNumberWithin(plateau);
  };
  const isolated = points.filter((x) => !plateaus.some((plateau) => isOn(plateau, x)));
  const minimizers = [...new Set([...isolated, ...plateaus.map(standIn)])].sort((a, b) => a - b);

  const isConstant = !varies && plateaus.length > 0 && winners.length === standings.candidates.length;
  return { kind: "attained", minimizers, fx, enclosure, holes, plateaus, isConstant, isProved };
}

function wellsOf(standings: Standings): Sighting[] {
  return standings.survivors().flatMap(({ kind, evaluator: { A }, x, value }) => {
    if (kind !== "point" && kind !== "well") return [];
    return { x: A.toNumber(x), value: A.isZero(value) ? point(0) : A.toDoubles(value) };
  });
}

/** Finds the global minimum of a program on an interval, or shows that there is none, or says why it could not. */
export function prove(program: Program, bounds: readonly [number, number], effort: Effort): Finding {
  const attempts: { standings: Standings; search: BranchAndBound }[] = [];
  try {
    return withEnoughBits(program, bounds, effort, (problem): Finding => {
      const standings = new Standings();
      const search = new BranchAndBound(problem, standings);
      attempts.push({ standings, search });
      search.run();
      if (search.abyss) return { kind: "unbounded", where: describe(problem, search.abyss) };
      return conclude(problem, standings, search.varies);
    });
  } catch (error) {
    if (!(error instanceof Unproved)) throw error;
    effort.release();
    const { standings, search } = attempts.reduce((a, b) => (b.standings.ceiling < a.standings.ceiling ? b : a));
    const stuck = search.stuck.filter(({ floor, endsHigh }) => floor <= standings.ceiling && !endsHigh);
    return {
      kind: "open",
      reason: search.obstacle() ?? error.message,
      best: standings.best,
      wells: wellsOf(standings),
      varies: search.varies,
      mayBeUnbounded: stuck.some(({ floor }) => floor === -Infinity),
      hasOpenTail: stuck.some(({ anchor }) => !anchor),
    };
  }
}
