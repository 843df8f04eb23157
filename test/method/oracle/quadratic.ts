import { derivativeOf, lazyPolynomial } from "../objective/evaluate.js";
import { clearRise, type Landscape, landscapeOf, wellUnder } from "../landscape/landscape.js";
import { polishRoot, signChanges } from "../landscape/roots.js";
import { sample, SAMPLES, withDips } from "../landscape/sampling.js";
import { evenlySpaced, goldenSection, leastBy, solve } from "../arithmetic/solve.js";
import { toDyadic } from "../arithmetic/exact.js";
import { type FunctionInput, type Objective, type RealFunction, toObjective } from "../objective/objective.js";
import type { Polynomial } from "../objective/polynomial.js";
import { curvatureOf } from "../regularize/differences.js";
import { quadratic } from "../regularize/quadratic.js";
import { lowestOf, lowestValley } from "./start.js";
import { checkT0, type Point, toTrajectory, type Trajectory, type TrajectoryOptions, type Walk } from "./trajectory.js";

const STEPS = 32;

/** The global minimiser of φ(·, t) = p + t x²/2. The turning points of φxx are `bends`, those of p″. */
function polynomialStart(p: Polynomial, t: number, bends: number[]): number {
  const square = p.degree - 2;
  const coefficients = p.coefficients.map((a, i) => (i === square ? a + t / 2 : a));
  const phi = lazyPolynomial(coefficients, () => {
    const [{ numerators, denominator }, { numerator, shift }] = [p.exact(), toDyadic(t)];
    const widen = (n: bigint) => n << BigInt(shift + 1);
    const sums = numerators.map((a, i) => widen(a) + (i === square ? numerator * denominator : 0n));
    return { numerators: sums, denominator: widen(denominator) };
  });
  const slope = derivativeOf(phi);
  return lowestOf(phi, signChanges(slope, signChanges(derivativeOf(slope), bends)));
}

/** A t that makes φ(·, t) convex, with room to spare. For other functions than polynomials, f″ is sampled. */
function convexifyingT(objective: Objective, { range, polynomial }: Landscape): number {
  if (polynomial) return 1.25 * Math.max(0, -polynomial.leastCurvature) || 1;
  const points = evenlySpaced(Math.min(0, range[0]), Math.max(0, range[1]), SAMPLES);
  const curvatures = [points, evenlySpaced(...range, 4 * SAMPLES)].flatMap((grid) => {
    const y = grid.map(objective.value);
    return y
      .slice(2)
      .map((_, i) => (y[i] - 2 * y[i + 1] + y[i + 2]) / (grid[1] - grid[0]) ** 2)
      .filter(Number.isFinite);
  });
  const [least, greatest] = [leastBy(curvatures, (c) => c), leastBy(curvatures, (c) => -c)];
  return least < -1e-6 * greatest ? -1.25 * least : 1;
}

/** The first fold between x0 and `end`, for a polynomial. On the valley φxx = f″ − f′/x, so it is a root of x f″ − f′. */
function polynomialFold(p: Polynomial, bends: number[], x0: number, end: number): number | undefined {
  if (p.degree === 2) return undefined;
  // The coefficient of xᵏ is k − 1 times that in f′, and the derivative is x f‴.
  const slope = derivativeOf(p);
  const factor = (i: number) => p.degree - 2 - i;
  const convexity = lazyPolynomial(
    slope.coefficients.map((a, i) => a * factor(i)),
    () => ({ ...slope.exact(), numerators: slope.exact().numerators.map((a, i) => a * BigInt(factor(i))) }),
  );
  const roots = signChanges(
    convexity,
    [0, ...bends].sort((a, b) => a - b),
  );
  const folds = roots.filter((x) => Math.min(x0, end) < x && x < Math.max(x0, end));
  return folds.length > 0 ? polishRoot(convexity, leastBy(folds, Math.abs)) : undefined;
}

/** The same for any f, by sampling: where φxx turns negative or, at a kink of f, the valley's t jumps up. */
function sampledFold(curvature: RealFunction, height: RealFunction, x0: number, end: number): number | undefined {
  const convexity = (x: number) => curvature(x) + height(x);
  let fold: number | undefined;
  // Each round looks again, more closely, at the way to the fold that the last one found.
  for (let round = 0; round < 2; round++) {
    const samples = withDips(convexity, sample(convexity, evenlySpaced(x0, fold ?? end, SAMPLES / 8).slice(1, -1)));
    if (x0 < 0) samples.reverse();
    const heights = samples.map(({ x }) => height(x));
    const noise = 1e-9 * heights[0];
    const i = samples.findIndex(({ y }, i) => y < -noise || heights[i] > heights[i - 1] + noise);
    if (i < 0) break;
    const [before, after] = [samples[i - 1]?.x ?? x0, samples[i].x];
    fold = samples[i].y < 0 ? solve(convexity, after, before) : goldenSection(height, before, after);
  }
  return fold;
}

/** The graph t = height(x) from one of its points to another, in steps that are short in both x and t. */
function trace(height: RealFunction, from: Point, to: Point): Point[] {
  const path = [from];
  const extendTo = (next: Point, depth: number) => {
    const last = path[path.length - 1];
    // The graph is near a hyperbola, which the geometric mean splits best.
    const x = Math.sign(last.x) * Math.sqrt(Math.abs(last.x)) * Math.sqrt(Math.abs(next.x));
    if (depth < 16 && last.t - next.t > from.t / STEPS && path.length < 32 * STEPS) {
      extendTo({ x, t: Math.min(last.t, Math.max(next.t, height(x))) }, depth + 1);
      extendTo(next, depth + 1);
    } else path.push(next);
  };
  for (const x of evenlySpaced(from.x, to.x, STEPS).slice(1, -1)) {
    extendTo({ x, t: Math.min(path[path.length - 1].t, Math.max(to.t, height(x))) }, 0);
  }
  extendTo(to, 0);
  return path;
}

/** Step 2. φx = 0 can be solved for t, so the valley is the graph t = −f′(x)/x, which leads away from the origin. */
function followValley(objective: Objective, landscape: Landscape, bends: number[], start: Point): Walk {
  const { origin, range } = landscape;
  const height = (x: number) => -landscape.slope(x - origin) / x;
  let well = wellUnder(landscape, start.x - origin);
  let fold: number | undefined;
  if (objective.polynomial) fold = polynomialFold(objective.polynomial, bends, start.x, origin + well);
  else if (Math.abs(well - start.x) > 1e-7 * (range[1] - range[0])) {
    fold = sampledFold(curvatureOf(objective), height, start.x, well);
    // A fold below t = 0 lies beyond a well too shallow for the survey of f to see.
    if (fold !== undefined && height(fold) < 0) [well, fold] = [solve(height, fold, start.x), undefined];
  }
  const end = fold === undefined ? { x: landscape.polish(well), t: 0 } : { x: fold, t: Math.max(0, height(fold)) };
  const path = trace(height, start, end);
  return fold === undefined ? { outcome: "reached", path, folds: [] } : { outcome: "fold", path, folds: [end] };
}

/** Where f′(0) = 0 the valley is the line x = 0, until φxx = f″(0) + t vanishes. */
function stayAtOrigin(objective: Objective, landscape: Landscape, t0: number): Walk {
  const t = Math.min(t0, Math.max(0, -curvatureOf(objective)(0)));
  const well = wellUnder(landscape, -landscape.origin);
  const isReached = clearRise(landscape.value, landscape.rounding, well, -landscape.origin) === 0;
  const path = evenlySpaced(t0, isReached ? 0 : t, STEPS).map((t) => ({ x: 0, t }));
  return isReached ? { outcome: "reached", path, folds: [] } : { outcome: "fold", path, folds: [{ x: 0, t }] };
}

/**
 * Algorithm 3. Starts at the global minimiser of φ(·, t0) = f + t0 x²/2 and follows the valley φx = 0 down to t = 0.
 * The outcome `reached` means a local minimiser of f, which is often not the global one.
 *
 * @example quadraticTrajectory("x^4 - 8x^3 - 18x^2 + 56x", { t0: 100 }).x // -2, though f is least at 7
 */
export function quadraticTrajectory(f: FunctionInput, options: TrajectoryOptions = {}): Trajectory {
  checkT0(options.t0);
  const objective = toObjective(f, options);
  const landscape = landscapeOf(objective);
  const isConstant = landscape.turns.length === 0;
  const t0 = options.t0 ?? (isConstant ? 1 : convexifyingT(objective, landscape));
  const bends = landscape.polynomial?.bends.map((z) => landscape.origin + z) ?? [];
  let x0 = 0;
  if (!isConstant && objective.polynomial) x0 = polynomialStart(objective.polynomial, t0, bends);
  else if (!isConstant) x0 = lowestValley(quadratic(f, options), t0, [0, ...landscape.turns]);
  const walk =
    x0 === 0 ? stayAtOrigin(objective, landscape, t0) : followValley(objective, landscape, bends, { x: x0, t: t0 });
  return toTrajectory(f, "quadratic", walk);
}
