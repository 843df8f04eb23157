import { quote, requireFinite, SteklovError } from "./error.js";
import { algorithm2, algorithm3 } from "./method/algorithms.js";
import { followValley as follow } from "./method/follow.js";
import { convexifyingStart } from "./method/quartic.js";
import { valleyNear } from "./method/start.js";
import { walkToTie } from "./method/ties.js";
import type { Point, Start, Valley, Walk } from "./method/valley.js";
import {
  type DerivativeOption,
  type FunctionInput,
  notANumber,
  type Objective,
  toObjective,
} from "./objective/objective.js";
import { depress } from "./objective/depress.js";
import { recentre } from "./objective/evaluate.js";
import { terrainOf } from "./objective/terrain.js";
import { checkFunction, checkOptions } from "./options.js";
import { knownWalks, type Regularization } from "./regularizations.js";
import { type Begin, quadraticStart, steklovStart } from "./start.js";

/** A walk of one of the paper's algorithms. */
export interface Trajectory extends Walk {
  method: "steklov" | "quartic" | "quadratic";
  /** The function as it was given, so that a trajectory can draw itself. Not enumerable. */
  readonly f: FunctionInput;
}

export interface FollowOptions {
  t0: number;
  /** The walk starts in the valley that lies downhill from here, at t0. */
  x0: number;
  /** Go on through folds, letting t grow where it must. Off unless asked for. */
  throughFolds?: boolean;
}

/** By default t0 makes the regularised function convex, and x0 is its global minimiser. */
export interface TrajectoryOptions extends DerivativeOption, Partial<FollowOptions> {}

export type SteklovTrajectoryOptions = TrajectoryOptions;

const TRAJECTORY_OPTIONS = ["t0", "x0", "throughFolds", "derivative"] as const;

/** After a search: the longest step as a share of t, at first and on each new try. */
const STRIDES = [1 / 64, 1 / 1024, 1 / 8192];

function toTrajectory(f: FunctionInput, method: Trajectory["method"], walk: Walk): Trajectory {
  return Object.defineProperty({ method, ...walk, f }, "f", { enumerable: false });
}

function straightDown({ t0, x0 }: Begin, x: number): Walk {
  const path = [
    { x: x0, t: t0 },
    { x, t: 0 },
  ];
  return { outcome: "reached", x, t: 0, t0, x0, path, folds: [] };
}

/** Algorithm 1. A polynomial's window may be too narrow for the digits of x, and then it is walked about its centre. */
function walkNearOrigin(f: Objective, start: Start): Walk {
  if (!f.polynomial || start.t0 > 1e-4 * Math.abs(start.x0)) return walkToTie(f, start);
  const { origin, centred } = recentre(f.polynomial);
  if (origin === 0) return walkToTie(f, start);
  const walk = walkToTie(toObjective(centred), { ...start, x0: start.x0 - origin });
  const place = ({ x, t }: Point) => ({ x: t === 0 ? terrainOf(f).bottom(origin + x, 0) : origin + x, t });
  const path = walk.path.map(place);
  return { ...walk, x: path[path.length - 1].x, x0: path[0].x, path, folds: walk.folds.map(place) };
}

/** Whether an end of the window passed a point lower than the walk came to, which no level chord can do. */
function hasSteppedOver(f: Objective, { x0, t0, x, t }: Walk, lowest: number): boolean {
  if (Math.abs(lowest - x0) >= t0 || Math.abs(lowest - x) <= t) return false;
  return terrainOf(f).rise(lowest, x - t) > 0;
}

/**
 * Algorithm 1. Starts at the global minimiser of the Steklov function μ(·, t0) and follows the valley μx = 0 down to
 * t = 0. When t0 convexifies f, as the default does, the outcome `reached` means that x is the global minimiser.
 *
 * @example steklovTrajectory("x^4 - 8x^3 - 18x^2 + 56x").x // 7
 */
export function steklovTrajectory(f: FunctionInput, options: TrajectoryOptions = {}): Trajectory {
  checkOptions(options, TRAJECTORY_OPTIONS);
  const objective = toObjective(f, options);
  const begin = steklovStart(objective, options);
  if (begin.isConstant) return toTrajectory(f, "steklov", straightDown(begin, begin.x0));
  const { t0, x0, lowest } = begin;
  const start = { t0, x0, throughFolds: options.throughFolds };
  if (lowest === undefined) return toTrajectory(f, "steklov", walkNearOrigin(objective, start));
  for (let attempt = 0; ; attempt++) {
    const walk = walkToTie(objective, { ...start, stride: STRIDES[attempt] });
    if (!hasSteppedOver(objective, walk, lowest)) return toTrajectory(f, "steklov", walk);
    if (attempt === STRIDES.length - 1) return toTrajectory(f, "steklov", { ...walk, outcome: "lost" });
  }
}

/**
 * Algorithm 2, for any quartic that is bounded below. It always reaches a global minimiser (Theorem 3). A convex
 * quartic starts at t0 = 0, so its path is one point. Of a symmetric quartic's two valleys it takes the left.
 *
 * @example quarticTrajectory("x^4 - 8x^3 - 18x^2 + 56x").t0 // √21
 */
export function quarticTrajectory(f: FunctionInput): Trajectory;
export function quarticTrajectory(f: FunctionInput, options?: unknown): Trajectory {
  // `map` passes an index, which is no option.
  if (typeof options !== "number") checkOptions(options, []);
  const { a2, a1, shift } = depress(f);
  const { t0, x0 } = convexifyingStart(f);
  // The walk takes the left of two wells that it cannot tell apart, so f is mirrored to make that one the lower.
  const side = a1 < 0 ? -1 : 1;
  const { outcome, path: inZ } = t0 > 0 ? algorithm2(a2, side * a1) : { outcome: "reached" as const, path: [] };
  const path = [{ x: x0, t: t0 }, ...inZ.slice(1).map(({ x, t }) => ({ x: shift + side * x, t }))];
  const end = path[path.length - 1];
  // The depressed form was rounded, so f itself gives the last digits.
  if (end.t === 0) end.x = terrainOf(toObjective(f)).bottom(end.x, 1e-15 * Math.abs(shift)) + 0;
  return toTrajectory(f, "quartic", { outcome, ...end, t0, x0: path[0].x, path, folds: [] });
}

/** If f′(0) = 0 the valley of φ is the line x = 0. Unless f has a minimum there, that is a ridge below some t. */
function endAtOrigin(f: Objective, walk: Walk): Walk {
  const { rise } = terrainOf(f);
  const climbs = (step: number) => {
    while (rise(0, step) === 0 && Math.abs(step) < 1e100) step *= 4;
    return rise(0, step) >= 0;
  };
  const last = walk.path[walk.path.length - 1];
  const folds = walk.folds.filter((fold) => fold !== last);
  if (walk.t === 0 && climbs(-1e-100) && climbs(1e-100)) return { ...walk, outcome: "reached", folds };
  return { ...walk, outcome: "fold", folds: [...folds, last] };
}

/**
 * Algorithm 3. Starts at the global minimiser of φ(·, t0) = f + t0 x²/2 and follows the valley φx = 0 down to t = 0.
 * The outcome `reached` means a local minimiser of f, which is often not the global one.
 *
 * @example quadraticTrajectory("x^4 - 8x^3 - 18x^2 + 56x", { t0: 100 }).x // -2, though f is least at 7
 */
export function quadraticTrajectory(f: FunctionInput, options: TrajectoryOptions = {}): Trajectory {
  checkOptions(options, TRAJECTORY_OPTIONS);
  const objective = toObjective(f, options);
  const begin = quadraticStart(objective, options);
  if (begin.isConstant) return toTrajectory(f, "quadratic", straightDown({ ...begin, x0: 0 }, 0));
  const { t0, x0 } = begin;
  const walk = algorithm3(objective, { t0, x0, throughFolds: options.throughFolds });
  return toTrajectory(f, "quadratic", walk.x === 0 || walk.outcome === "tie" ? endAtOrigin(objective, walk) : walk);
}

type Slopes = Pick<Regularization, "dx" | "dxx" | "dtx">;

/** A reader's regularisation. NaN is refused, except at t = 0, where a difference quotient is 0/0. */
function toValley(regularization: Slopes): Valley {
  const checked = (name: string, value: unknown, x: number, t: number) => {
    if (typeof value === "number" && (t === 0 || !Number.isNaN(value))) return value;
    throw notANumber(name, value, `x = ${x}, t = ${t}`);
  };
  return {
    at: (x, t) => ({
      dx: checked("dx", regularization.dx(x, t), x, t),
      dxx: checked("dxx", regularization.dxx(x, t), x, t),
      dtx: checked("dtx", regularization.dtx(x, t), x, t),
    }),
  };
}

/**
 * Follows the valley `dx` = 0 of any regularisation from near (x0, t0) down to t = 0, by arclength, and locates each
 * fold. It calls `dx`, `dxx` and `dtx` only beside its path. For `steklov(f)` this is Step 2 of Algorithm 1.
 *
 * @example followValley(quadratic("x^4 - 8x^3 - 18x^2 + 56x"), { t0: 100, x0: 0 }).x // -2
 */
export function followValley(regularization: Slopes, options: FollowOptions): Walk {
  if (typeof regularization !== "object" || regularization === null) {
    const message = `The regularisation is ${quote(regularization)}, not an object { dx, dxx, dtx } such as steklov(f).`;
    throw new SteklovError("invalid-input", message);
  }
  for (const name of ["dx", "dxx", "dtx"] as const) checkFunction(name, regularization[name]);
  checkOptions(options, ["t0", "x0", "throughFolds"]);
  requireFinite({ t0: options?.t0, x0: options?.x0 });
  const known = knownWalks.get(regularization.dx);
  if (known?.dxx === regularization.dxx && known.dtx === regularization.dtx) return known.walk(options);
  const valley = toValley(regularization);
  return follow(valley, { ...options, x0: valleyNear(valley, options) });
}
