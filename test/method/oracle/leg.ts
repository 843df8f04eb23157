import type { Landscape } from "./landscape.js";
import { withDips } from "./sampling.js";
import { solve } from "../../../src/arithmetic/solve.js";

/** A level chord: the window [l, r] = [x − t, x + t] where μx = 0, that is f(l) = f(r). */
export interface Chord {
  l: number;
  r: number;
}

/**
 * A stretch of the walk on which neither end of the chord passes a turning point of f. Each end keeps its direction,
 * so the arclength s = |Δl| + |Δr| names exactly one chord, and no step can land in another valley.
 */
export interface Leg {
  from: Chord;
  to: Chord;
  /** The signs of dl/ds and dr/ds, which are those of f′(r) and f′(l). */
  dl: number;
  dr: number;
}

/** A chord of a leg, with its arclength and the steepness |f′| under each end. */
export interface Station extends Chord {
  s: number;
  steepL: number;
  steepR: number;
}

const lengthOf = ({ from, to }: Leg): number => Math.abs(to.l - from.l) + Math.abs(to.r - from.r);

function station({ slope }: Landscape, s: number, l: number, r: number): Station {
  return { s, l, r, steepL: Math.abs(slope(l)), steepR: Math.abs(slope(r)) };
}

/** The predictor: the left end at arclength s, along the tangent (dl, dr) ∝ (f′(r), f′(l)), which keeps the chord level. */
export function predict({ dl }: Leg, last: Station, s: number): number {
  const share = last.steepR / (last.steepL + last.steepR);
  return last.l + dl * (s - last.s) * (Number.isNaN(share) ? 0.5 : share);
}

/** The corrector: Newton's method on f(l) = f(r) at fixed arclength s, from a guess at l. So errors do not add up. */
export function correct(f: Landscape, leg: Leg, s: number, guess: number): Station {
  const { from, to, dl, dr } = leg;
  // The left end has gone a distance u, and the right end the rest of s.
  const left = (u: number) => from.l + dl * u;
  const right = (u: number) => from.r + dr * (s - u);
  const least = Math.max(0, s - Math.abs(to.r - from.r));
  const most = Math.min(s, Math.abs(to.l - from.l));
  const u = solve((u) => dl * dr * (f.value(left(u)) - f.value(right(u))), least, most, {
    slope: f.hasDerivative ? (u) => Math.abs(f.slope(left(u))) + Math.abs(f.slope(right(u))) : undefined,
    guess: Math.min(most, Math.max(least, dl * (guess - from.l))),
    tolerance: (f.hasDerivative ? 1e-7 : 1e-10) * Math.min(most - least, to.r - to.l || Infinity),
  });
  return station(f, s, left(u), right(u));
}

/** The stations of a leg, at most `spacing` apart and closer where the path bends. */
export function march(f: Landscape, leg: Leg, spacing: number): Station[] {
  const length = lengthOf(leg);
  const longest = Math.max(length / 256, Math.min(spacing, length / (leg.dl === leg.dr ? 16 : 2)));
  const stations = [station(f, 0, leg.from.l, leg.from.r)];
  for (let [last, step] = [stations[0], longest]; last.s + 1.01 * step < length && step > 0;) {
    const guess = predict(leg, last, last.s + step);
    const next = correct(f, leg, last.s + step, guess);
    const bend = Math.abs(next.l - guess) / step;
    if (bend < 0.04 || step <= longest / 16) stations.push((last = next));
    step = bend < 0.01 ? Math.min(longest, 2 * step) : bend < 0.04 ? step : Math.max(longest / 16, step / 2);
  }
  return [...stations, station(f, length, leg.to.l, leg.to.r)];
}

/** Whether the slopes under the ends clearly differ. An error ε in the chord's level changes f′² by 2εf″. */
function isClear({ rounding }: Landscape, { l, r, steepL, steepR }: Station, stations: Station[]): boolean {
  const steepest = Math.max(...stations.map((known) => known.steepL + known.steepR));
  // With f″ ≈ steepest / length, and divided through so that no square overflows.
  const length = stations[stations.length - 1].s;
  return Math.abs(steepR - steepL) * ((steepR + steepL) / steepest) > (rounding(l) + rounding(r)) / length;
}

/**
 * The folds of a leg, where μxx = (f′(r) − f′(l))/2t changes sign. `sign` is that of μxx before the leg. Dips of |μxx|
 * between the stations are searched too, so that a narrow pair of folds is not stepped over.
 */
export function locateFolds(f: Landscape, leg: Leg, stations: Station[], sign: number): Station[] {
  // While the ends move in opposite directions, the slopes under them differ in sign and t cannot turn.
  if (leg.dl !== leg.dr) return leg.dl === sign ? [] : [stations[0]];
  const at = (s: number) => correct(f, leg, s, predict(leg, stations.filter((known) => known.s <= s).pop()!, s));
  const convexity = ({ steepL, steepR }: Station) => leg.dl * (steepR - steepL);
  const samples = withDips(
    (s) => convexity(at(s)),
    stations.map((known) => ({ x: known.s, y: convexity(known) })),
  );
  const folds = [];
  let before = 0;
  for (const { x: s, y } of samples) {
    if (sign * y >= 0) before = s;
    else if (isClear(f, at(s), stations)) {
      folds.push(at(solve((between) => sign * convexity(at(between)), s, before)));
      [sign, before] = [-sign, s];
    }
  }
  return folds;
}
