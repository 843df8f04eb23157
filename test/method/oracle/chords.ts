import { clearRise, type Landscape, wellUnder } from "./landscape.js";
import { solve } from "../../../src/arithmetic/solve.js";
import { type Chord, type Leg, locateFolds, march } from "./leg.js";
import type { Point, TrajectoryOutcome, Walk } from "./path.js";
import { SteklovError } from "../../../src/error.js";

/** The first of from + step, from + 2·step, from + 4·step, … that is far enough. */
function reach(isFarEnough: (x: number) => boolean, from: number, step: number): number {
  for (let i = 0; i < 2200 && Number.isFinite(from + step); i++, step *= 2) {
    if (isFarEnough(from + step)) return from + step;
  }
  throw new SteklovError("out-of-range", `f does not rise far enough beyond x = ${from} to close the window.`);
}

const MAX_POINTS = 200_000;

/** The point at the height of `target`, on the monotone piece of f that leads from `from` towards `limit`. */
function levelWith(f: Landscape, target: number, from: number, limit: number, climb: number): number {
  const height = f.value(target);
  const excess = (x: number) => climb * (f.value(x) - height);
  if (!Number.isFinite(limit))
    limit = reach((x) => excess(x) >= 0, from, (Math.sign(limit) * Math.abs(target - from)) / 8);
  return solve(excess, from, limit, {
    slope: f.hasDerivative ? (x) => climb * f.slope(x) : undefined,
    tolerance: 1e-10 * Math.min(Math.abs(limit - from), Math.abs(target - from)),
  });
}

/** Whether the minimisers numbered i and j are equally low, with nothing lower between them. */
function isTie({ turns, rise }: Landscape, i: number, j: number): boolean {
  return rise(turns[i], turns[j]) === 0 && turns.slice(i + 1, j).every((z) => rise(turns[i], z) >= 0);
}

/**
 * Follows the level chords from `start` by dl/ds = f′(r), dr/ds = f′(l). Both ends sink or climb together until one
 * passes a turning point of f, and then the other turns back. It ends when they meet, or at the first fold unless
 * `throughFolds`. The points are in the landscape's coordinate.
 */
export function walkChords(f: Landscape, start: Point, throughFolds: boolean): Walk {
  const { turns } = f;
  const [path, folds]: Point[][] = [[start], []];
  const toPoint = ({ l, r }: Chord): Point => ({ x: (l + r) / 2, t: (r - l) / 2 });
  const end = (outcome: TrajectoryOutcome): Walk => ({ outcome, path, folds });
  let from: Chord = { l: start.x - start.t, r: start.x + start.t };
  // Piece k of f lies between turns[k − 1] and turns[k]. f falls on the even pieces and rises on the odd ones.
  let [pieceL, pieceR] = [turns.filter((z) => z < from.l).length, turns.filter((z) => z <= from.r).length];
  const visited = new Set<number>();
  // A window narrower than the rounding of its centre may just miss its minimiser.
  const nearest = wellUnder(f, start.x);
  if (pieceL === pieceR && clearRise(f.value, f.rounding, nearest, start.x) === 0) {
    path.push({ x: nearest, t: 0 });
    return end("reached");
  }

  while (path.length < MAX_POINTS) {
    const [dl, dr] = [pieceR % 2 === 1 ? 1 : -1, pieceL % 2 === 1 ? 1 : -1];
    const climb = dl * dr;
    const [i, j] = [dl > 0 ? pieceL : pieceL - 1, dr > 0 ? pieceR : pieceR - 1];
    const [aheadL, aheadR] = [turns[i] ?? -Infinity, turns[j] ?? Infinity];
    const state = pieceL * (turns.length + 1) + pieceR;
    const isEscaping = i < 0 && j === turns.length;
    if (pieceL >= pieceR || isEscaping || visited.has(state)) return end("lost");
    visited.add(state);

    const isLast = i === j || (climb < 0 && isTie(f, i, j));
    // Of two equal heights above the lowest, the right counts as the higher, as if f were tilted a little.
    const isLeftFirst = j === turns.length || (i >= 0 && climb * (f.rise(aheadL, aheadR) || 1) > 0);
    const to = { l: aheadL, r: aheadR };
    if (!isLast && isLeftFirst) to.r = levelWith(f, aheadL, from.r, aheadR, climb);
    else if (!isLast) to.l = levelWith(f, aheadR, from.l, aheadL, climb);

    const leg: Leg = { from, to, dl, dr };
    const stations = march(f, leg, Math.min(start.t / 20, Math.max(from.r - from.l, to.r - to.l) / 16));
    const met = locateFolds(f, leg, stations, folds.length % 2 === 0 ? 1 : -1);
    for (const station of [...stations.slice(1), ...met].sort((a, b) => a.s - b.s)) {
      path.push(toPoint(station));
      if (!met.includes(station)) continue;
      folds.push(toPoint(station));
      if (!throughFolds) return end("fold");
    }
    if (isLast) return end(i !== j ? "tie" : climb < 0 ? "reached" : "lost");
    if (isLeftFirst) pieceL += dl;
    else pieceR += dr;
    from = to;
  }
  return end("step-limit");
}
