// Step 1 of Algorithms 1 and 3: a t0 where none is given, and a guess at x0 where none is given.
import { leastBy } from "./arithmetic/solve.js";
import { SteklovError } from "./error.js";
import { valleyNear } from "./method/start.js";
import { convexifyingBound, quadraticBound } from "./method/convexify.js";
import { quadraticValley } from "./method/quadratic.js";
import { steklovSeries, steklovValley } from "./method/steklov.js";
import type { Valley } from "./method/valley.js";
import { minimize } from "./minimize.js";
import { plusSquare, recentre } from "./objective/evaluate.js";
import type { Objective, RealFunction } from "./objective/objective.js";
import { checkBoundedBelow, type Polynomial } from "./objective/polynomial.js";
import { longestConcaveWindow, type Sample, Sketch } from "./objective/sketch.js";
import { windowMean } from "./objective/window.js";
import { quadraticConvexFrom } from "./regularizations.js";
import { searchMinimum } from "./solver/search/search.js";

type Given = { t0?: number; x0?: number };

export interface Begin {
  t0: number;
  x0: number;
  /** A constant has no valley to follow. */
  isConstant?: boolean;
  /** The lowest point that a search saw, if there was one. The walk is not told it, only checked against it. */
  lowest?: number;
}

function outOfRange(what: string): SteklovError {
  return new SteklovError("out-of-range", `${what} past the range of doubles.`);
}

/** The samples of the solver's search, which also refuses an f that has no minimum. There are none for a constant. */
function sketchOf(objective: Objective): Sketch | undefined {
  const samples: Sample[] = [];
  const value = (x: number) => {
    const y = objective.value(x);
    samples.push({ x, y });
    return y;
  };
  const { outcome } = searchMinimum({ ...objective, value }, [-Infinity, Infinity]);
  const sketch = new Sketch(objective, samples);
  return outcome === "constant" ? undefined : sketch;
}

/** The floor of the lowest valley at t0, among the few that look lowest in a rough model of the slice. */
function lowestValley(valley: Valley, t0: number, grid: number[], rough: RealFunction, height: RealFunction): number {
  const heights = grid.map(rough);
  const dips = grid
    .map((x, i) => ({ x, y: heights[i] }))
    .filter(({ y }, i) => y < Infinity && !(heights[i - 1] <= y) && !(heights[i + 1] < y))
    .sort((a, b) => a.y - b.y);
  if (dips.length === 0) throw outOfRange(`At t0 = ${t0}, f is`);
  const floors = dips.slice(0, 6).map(({ x }) => valleyNear(valley, { t0, x0: x }));
  const distinct = floors.filter((x, i) => floors.findIndex((z) => Math.abs(z - x) <= 1e-9 * Math.abs(x)) === i);
  return distinct.length === 1 ? distinct[0] : leastBy(distinct, height);
}

/** The polynomial about the mean of its roots, where a bound from its coefficients is tightest. */
function withoutSecondTerm(coefficients: readonly number[]): number[] {
  const a = [...coefficients];
  const mean = -a[1] / a[0] / (a.length - 1);
  for (let end = a.length; end > 1; end--) for (let k = 1; k < end; k++) a[k] += mean * a[k - 1];
  return a;
}

function steklovPolynomialStart(p: Polynomial, given: Given): Begin {
  checkBoundedBelow(p);
  if (p.degree === 0) return { t0: given.t0 ?? 1, x0: given.x0 ?? 0, isConstant: true };
  const { origin, centred } = recentre(p);
  const bound = convexifyingBound(withoutSecondTerm(centred.coefficients));
  const t0 = given.t0 ?? Math.max(bound || Math.abs(origin) || 1, 1e-14 * Math.abs(origin));
  if (!Number.isFinite(t0)) throw outOfRange("The ratios of the coefficients are");
  if (given.x0 !== undefined || t0 >= bound) return { t0, x0: given.x0 ?? origin };
  const mu = steklovSeries([...centred.coefficients.slice(0, -1), 0], t0);
  if (!mu.every(Number.isFinite)) throw outOfRange(`At t0 = ${t0}, f is`);
  return { t0, x0: origin + minimize(mu).x };
}

/** A t that makes μ(·, t) convex as far as samples show or, where none does, whose window holds all the wells. */
function sampledWindow(sketch: Sketch): number {
  const gaps = Math.min(4096, 64 + 32 * sketch.hills);
  const concaveWithin = (reach: number) => {
    const { points, slopes } = sketch.slopes(sketch.lowest - reach, sketch.lowest + reach, gaps);
    return longestConcaveWindow(points, slopes);
  };
  let t0 = sketch.radius / 2;
  for (const reach of [1.5, 4, 12].map((factor) => factor * sketch.radius)) {
    const concave = concaveWithin(reach);
    // One that spans much of the stretch may only be the start of a longer one.
    if (concave > reach / 2) continue;
    t0 = Math.max(t0, 1.2 * concave);
    break;
  }
  return sketch.finiteWithin(t0);
}

/** For Algorithm 1. Unless it is given, x0 is the global minimiser of μ(·, t0), whether or not t0 convexifies f. */
export function steklovStart(f: Objective, given: Given): Begin {
  if (f.polynomial) return steklovPolynomialStart(f.polynomial, given);
  if (given.t0 !== undefined && given.x0 !== undefined) return { t0: given.t0, x0: given.x0 };
  const sketch = sketchOf(f);
  if (!sketch) return { t0: given.t0 ?? 1, x0: given.x0 ?? 0, isConstant: true };
  const t0 = given.t0 ?? sampledWindow(sketch);
  if (given.x0 !== undefined) return { t0, x0: given.x0, lowest: sketch.lowest };
  const mu = windowMean(f);
  const rough = (x: number) => sketch.mean(x, t0);
  const x0 = lowestValley(steklovValley(f), t0, sketch.centres(t0), rough, (x) => mu.value(x, t0));
  return { t0, x0, lowest: sketch.lowest };
}

function quadraticPolynomialStart(p: Polynomial, given: Given): Begin {
  checkBoundedBelow(p);
  if (p.degree === 0) return { t0: given.t0 ?? 1, x0: given.x0 ?? 0, isConstant: true };
  const bound = quadraticBound(withoutSecondTerm(recentre(p).centred.coefficients));
  // At a high degree the bound can overflow where f″ itself does not.
  const t0 = given.t0 ?? (1.25 * (bound < 1e300 ? bound : quadraticConvexFrom(p)) || 1);
  if (!Number.isFinite(t0)) throw outOfRange("The curvature of f is");
  if (given.x0 !== undefined || t0 >= bound) return { t0, x0: given.x0 ?? 0 };
  return { t0, x0: minimize(plusSquare(p, t0)).x };
}

/** A t that makes φ(·, t) convex between the origin and the wells, as far as samples of f″ show. */
function sampledWeight(sketch: Sketch): number {
  const [from, to] = [sketch.lowest - sketch.radius, sketch.lowest + sketch.radius];
  const curvatures = [sketch.slopes(from, to, 1024), sketch.slopes(Math.min(0, from), Math.max(0, to), 1024)]
    .flatMap(({ points, slopes }) => slopes.map((slope, i) => (slope - slopes[i - 1]) / (points[i] - points[i - 1])))
    .filter(Number.isFinite);
  const [least, greatest] = [Math.min(...curvatures), Math.max(...curvatures)];
  return least < -1e-6 * Math.min(greatest, Math.abs(curvatures[512])) ? -1.25 * least : 1;
}

/** For Algorithm 3. Unless it is given, x0 is the global minimiser of φ(·, t0). */
export function quadraticStart(f: Objective, given: Given): Begin {
  if (f.polynomial) return quadraticPolynomialStart(f.polynomial, given);
  if (given.t0 !== undefined && given.x0 !== undefined) return { t0: given.t0, x0: given.x0 };
  const sketch = sketchOf(f);
  if (!sketch) return { t0: given.t0 ?? 1, x0: given.x0 ?? 0, isConstant: true };
  const t0 = given.t0 ?? sampledWeight(sketch);
  const rough = (x: number) => sketch.height(x) + (t0 * x * x) / 2;
  const phi = (x: number) => f.value(x) + (t0 * x * x) / 2;
  return { t0, x0: given.x0 ?? lowestValley(quadraticValley(f), t0, sketch.centres(Infinity), rough, phi) };
}
