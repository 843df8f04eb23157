import { quote } from "../../error.js";
import {
  criticalPoints,
  type FunctionInput,
  type Polynomial,
  quadraticConvexFrom,
  type RealFunction,
  steklovConvexFrom,
  type Trajectory,
} from "../../index.js";
import { recentre } from "../../objective/evaluate.js";
import { toObjective } from "../../objective/objective.js";
import { horner } from "../../objective/polynomial.js";
import { steklovSeries } from "../../method/steklov.js";
import { integrate, linspace } from "../checks/numerics.js";
import { formatNumber } from "../display/format.js";
import { refuse } from "../refuse.js";
import { chosen, type FigureOptions, type Line } from "./chart.js";
import { colors } from "./colors.js";
import { extent, mix, pad, type Pair } from "./geometry.js";
import type { Marker } from "./markers.js";
import { allowingGaps } from "./sampling.js";

/** A function, or a trajectory, which is then drawn with its function. */
export type FigureSource = FunctionInput | Trajectory;

export interface RegularizedOptions {
  /** By default μ, or what the trajectory followed. */
  regularization?: "steklov" | "quadratic";
}

/** What a figure is about. Its functions give NaN where they have no value. */
export interface Subject {
  f: FunctionInput;
  trajectory?: Trajectory;
  domain: Pair;
  symbol: "μ" | "φ";
  /** f itself. */
  graph: RealFunction;
  /** μ or φ. */
  value(x: number, t: number): number;
  dx(x: number, t: number): number;
  /** A t at which the wells are gone, or at which the trajectory is highest. */
  topT(): number;
  /** `count` values of t in an interval, spaced so that the slices differ about equally. */
  spread(interval: Pair, count: number): number[];
}

export function isTrajectory(value: unknown): value is Trajectory {
  const { method, outcome, path, folds } = (value ?? {}) as Partial<Trajectory>;
  return typeof method === "string" && typeof outcome === "string" && Array.isArray(path) && Array.isArray(folds);
}

const ALGORITHMS = { steklov: "Algorithm 1", quartic: "Algorithm 2", quadratic: "Algorithm 3" };

export function trajectorySummary({ method, outcome, x, t, t0, folds }: Trajectory): string {
  const start = `${ALGORITHMS[method]} from t₀ = ${formatNumber(t0, 4)}`;
  const crossed = folds.length === 0 ? "" : ` through ${folds.length} ${folds.length === 1 ? "fold" : "folds"}`;
  if (outcome === "reached") return `${start} reached x = ${formatNumber(x)}${crossed}`;
  const ending = outcome === "fold" || outcome === "tie" ? `stopped at a ${outcome}` : `ended (${outcome})`;
  return `${start} ${ending}: x = ${formatNumber(x)}, t = ${formatNumber(t)}`;
}

/** An interval that shows every critical point, and walls that rise above the highest. */
function polynomialDomain(p: Polynomial, graph: RealFunction): Pair {
  if (p.degree < 2) return [-2, 2];
  const turns = criticalPoints(p);
  const spots = turns.length > 1 || p.degree < 3 ? turns : [...turns, ...criticalPoints(p.derivative())];
  const [first, last] = extent(spots);
  if (!(first < last)) return pad(spots.length > 0 ? [first, last] : [0, 0], 0);
  const heights = pad(extent(spots.map((x) => graph(x))), 0.4);
  const wall = (from: number, side: number) => {
    let reach = (last - first) / 25;
    const isInside = (y: number) => y > heights[0] && y < heights[1];
    while (reach < last - first && isInside(graph(from + side * reach))) reach *= 1.1;
    return from + side * reach;
  };
  return pad([wall(first, -1), wall(last, 1)], 0.02);
}

/** The interval without the ends on which f has no value, as for x log x. */
function definedPart(f: RealFunction, [a, b]: number[]): Pair {
  const [low, high] = extent(linspace(a, b, 1001).filter((x) => Number.isFinite(f(x))));
  return low < high ? [low, high] : [a, b];
}

/** A figure asks for many x at one t, so the coefficients of μ(·, t) are kept until t changes. */
function seriesSteklov(p: Polynomial, domain: Pair): Pick<Subject, "value" | "dx"> {
  const [middle, moved] = [mix(...domain, 0.5), recentre(p)];
  const { origin, centred } = Math.abs(middle - moved.origin) < Math.abs(middle) ? moved : { origin: 0, centred: p };
  const smoothed = ({ coefficients }: Polynomial) => {
    let last = { t: 0, coefficients };
    return (x: number, t: number) => {
      if (t !== last.t) last = { t, coefficients: steklovSeries(coefficients, t) };
      return horner(last.coefficients, x - origin);
    };
  };
  return { value: smoothed(centred), dx: smoothed(centred.derivative()) };
}

/** Without a formula for μ, the solver's adaptive methods are far more exact, and slower, than a picture needs. */
function roughSteklov(f: RealFunction, width: number): Pick<Subject, "value" | "dx"> {
  return {
    value(x, t) {
      const panels = Math.min(200, Math.ceil(Math.abs((60 * t) / width)));
      return t === 0 ? f(x) : integrate((s) => f(x + s * t), -1, 1, panels) / 2;
    },
    dx(x, t) {
      const half = Math.max(Math.abs(t), 1e-5 * width);
      return (f(x + half) - f(x - half)) / (2 * half);
    },
  };
}

/** `wanted` holds the values of x that an automatic domain must include. */
export function toSubject(
  source: FigureSource,
  options: FigureOptions & RegularizedOptions,
  wanted: number[] = [],
): Subject {
  const trajectory = isTrajectory(source) ? source : undefined;
  const f = trajectory ? trajectory.f : (source as FunctionInput);
  if (trajectory && f === undefined) refuse("This is a copy of a trajectory, and has lost its f. Pass the original.");
  const followed = trajectory?.method === "quadratic" ? "quadratic" : "steklov";
  const { regularization = followed } = options;
  if (regularization !== followed && (trajectory || regularization !== "quadratic")) {
    refuse(
      `The regularization is ${quote(regularization)}, but must be ${trajectory ? `"${followed}" for this trajectory` : '"steklov" or "quadratic"'}.`,
    );
  }
  const { value: graph, polynomial } = toObjective(f);

  const domain = chosen("The domain", options.domain, () => {
    const reach =
      trajectory && followed === "steklov" ? [trajectory.x0 - trajectory.t0, trajectory.x0 + trajectory.t0] : [-10, 10];
    const spots = [
      ...wanted,
      ...(trajectory?.path ?? []).map(({ x }) => x),
      ...(options.points ?? []).map((it) => it?.x ?? NaN),
    ];
    const usual = polynomial ? polynomialDomain(polynomial, graph) : definedPart(allowingGaps(graph), reach);
    const [low, high] = extent([...usual, ...spots]);
    const margin = 0.04 * (high - low);
    return extent([...usual, ...spots.flatMap((x) => [x - margin, x + margin])]);
  });
  const width = domain[1] - domain[0];
  const mu = polynomial ? seriesSteklov(polynomial, domain) : roughSteklov(graph, width);
  const isQuadratic = regularization === "quadratic";
  return {
    f,
    trajectory,
    domain,
    symbol: isQuadratic ? "φ" : "μ",
    graph: allowingGaps(graph),
    value: allowingGaps(isQuadratic ? (x: number, t: number) => graph(x) + (t * x * x) / 2 : mu.value),
    dx: allowingGaps(isQuadratic ? (x: number, t: number) => mu.dx(x, 0) + t * x : mu.dx),
    // φ changes with t as μ does with t².
    spread: (interval, count) =>
      linspace(0, 1, count).map((share) => mix(...interval, isQuadratic ? share ** 2 : share)),
    topT() {
      if (trajectory) return extent(trajectory.path.map(({ t }) => t))[1] || width / 4;
      const isCoercive =
        polynomial && polynomial.degree > 0 && polynomial.degree % 2 === 0 && polynomial.coefficients[0] > 0;
      return (isCoercive && (isQuadratic ? quadraticConvexFrom : steklovConvexFrom)(polynomial)) || width / 4;
    },
  };
}

export const FOLD: Omit<Marker, "at"> = { name: "fold", color: colors.ink, symbol: "diamond" };

/** The trajectory, if there is one, with its start, its folds and its end, each placed by `locate`. */
export function trajectoryLayers(
  trajectory: Trajectory | undefined,
  locate: (x: number, t: number) => Pair,
): { lines: Line[]; markers: Marker[] } {
  if (!trajectory) return { lines: [], markers: [] };
  const { path, folds, x0, t0, x, t } = trajectory;
  const stride = Math.ceil(path.length / 2000);
  const drawn = path.filter((_, i) => i % stride === 0 || i === path.length - 1);
  const color = colors.red;
  return {
    lines: [{ name: "trajectory", pieces: [drawn.map((point) => locate(point.x, point.t))], color, width: 3 }],
    markers: [
      { at: locate(x0, t0), name: "start", color, symbol: "ring" },
      { at: locate(x, t), color, symbol: "dot" },
      ...folds.map((fold) => ({ ...FOLD, at: locate(fold.x, fold.t) })),
    ],
  };
}

/** The sentence that ends a figure's description. */
export const aboutTrajectory = ({ trajectory }: Subject): string =>
  trajectory ? ` ${trajectorySummary(trajectory)}.` : "";

export const intervalText = ([a, b]: Pair): string => `from ${formatNumber(a, 3)} to ${formatNumber(b, 3)}`;
