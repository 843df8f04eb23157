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

/** Joins the stretches that touch. */
function joined(stretches: Interval[]): Interval[] {
  const result: Interval[] = [];
  for (const { lo, hi } of stretches.sort((a, b) => a.lo - b.lo)) {
    const last = result.at(-1);
    if (last && lo <= last.hi) result[result.length - 1] = { lo: last.lo, hi: Math.max(last.hi, hi) };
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

function conclude(problem: Problem, winners: Candidate[], isConstant: boolean, isProved: boolean): Finding {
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
  const plateaus = joined(ofKind("plateau").map(({ x }) => A.toDoubles(x)));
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

  const isOn = ({ lo, hi }: Interval, x: number) => lo <= x && x <= hi;
  const standIn = (plateau: Interval) => {
    const nearestZero = Math.min(plateau.hi, Math.max(plateau.lo, 0));
    // An end of a plateau may be a jump, and not belong to it.
    const there = problem.quick.run(point(nearestZero), 1);
    const belongs = points.includes(nearestZero) || (there && !there.snag);
    return belongs ? nearestZero : roundNumberWithin(plateau);
  };
  const isolated = points.filter((x) => !plateaus.some((plateau) => isOn(plateau, x)));
  const minimizers = [...new Set([...isolated, ...plateaus.map(standIn)])].sort((a, b) => a - b);

  const enclosure = A.toDoubles(least);
  return {
    kind: "attained",
    minimizers,
    fx,
    enclosure,
    holes,
    plateaus,
    isConstant: isConstant && plateaus.length > 0,
    isProved,
  };
}

function wellsOf(standings: Standings): Sighting[] {
  return standings.survivors().flatMap(({ kind, evaluator: { A }, x, value }) => {
    return kind === "point" || kind === "well" ? { x: A.toNumber(x), value: A.toDoubles(value) } : [];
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
      const isProved = !standings.survivors().some((rival) => rival.kind === "plateau" && rival.box);
      const winners = settle(problem, standings);
      return conclude(problem, winners, !search.varies && winners.length === standings.candidates.length, isProved);
    });
  } catch (error) {
    if (!(error instanceof Unproved)) throw error;
    effort.release();
    const { standings, search } = attempts.reduce((a, b) => (b.standings.ceiling < a.standings.ceiling ? b : a));
    const stuck = search.stuck.filter(({ floor }) => floor <= standings.ceiling);
    return {
      kind: "open",
      reason: search.obstacle() ?? error.message,
      best: standings.best,
      wells: wellsOf(standings),
      mayBeUnbounded: stuck.some(({ floor }) => floor === -Infinity),
      hasOpenTail: stuck.some(({ anchor }) => !anchor),
    };
  }
}
