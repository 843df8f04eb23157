import { quote, SteklovError } from "../error.js";
import { type Landscape, landscapeOf } from "../landscape/landscape.js";
import { turningPoints } from "../landscape/roots.js";
import { type FunctionInput, type Objective, toObjective } from "../objective/objective.js";
import { Polynomial } from "../objective/polynomial.js";
import { convexifyingT } from "../regularize/convexify.js";
import { steklovByQuadrature, steklovSeries } from "../regularize/steklov.js";
import { walkChords } from "./chords.js";
import { lowestOf, lowestValley } from "./start.js";
import { checkT0, type Point, toTrajectory, type Trajectory, type TrajectoryOptions } from "./trajectory.js";

export interface SteklovTrajectoryOptions extends TrajectoryOptions {
  /** Go on through folds, letting t grow where it must. Off unless asked for. */
  throughFolds?: boolean;
}

/** Step 1: the global minimiser of μ(·, t0), whether or not t0 convexifies f. */
function steklovStart(objective: Objective, { polynomial, turns, value }: Landscape, t0: number): number {
  if (!Number.isFinite(value(turns[0] - 2 * t0) + value(turns[turns.length - 1] + 2 * t0))) {
    throw new SteklovError("out-of-range", `Under a window of t0 = ${quote(t0)}, f is past the range of doubles.`);
  }
  if (polynomial) {
    const mu = new Polynomial([...steklovSeries(polynomial.coefficients, t0).slice(0, -1), 0]);
    return lowestOf(mu, turningPoints(mu));
  }
  // μx keeps its character between the places where an end of the window passes a turning point.
  return lowestValley(
    steklovByQuadrature(objective),
    t0,
    turns.flatMap((x) => [x - t0, x + t0]),
  );
}

/**
 * Algorithm 1. Starts at the global minimiser of the Steklov function μ(·, t0) and follows the valley μx = 0 down to
 * t = 0. When t0 convexifies f, as the default does, the outcome `reached` means that x is the global minimiser.
 *
 * @example steklovTrajectory("x^4 - 8x^3 - 18x^2 + 56x").x // 7
 */
export function steklovTrajectory(f: FunctionInput, options: SteklovTrajectoryOptions = {}): Trajectory {
  checkT0(options.t0);
  const objective = toObjective(f, options);
  const landscape = landscapeOf(objective);
  const t0 = options.t0 ?? convexifyingT(landscape);
  if (landscape.turns.length === 0) {
    // A constant has no valley to follow.
    return toTrajectory(f, "steklov", { outcome: "reached", path: [t0, 0].map((t) => ({ x: 0, t })), folds: [] });
  }
  const start = { x: steklovStart(objective, landscape, t0), t: t0 };
  const { outcome, path, folds } = walkChords(landscape, start, options.throughFolds ?? false);
  const place = ({ x, t }: Point): Point => ({ x: t === 0 ? landscape.polish(x) : landscape.origin + x, t });
  return toTrajectory(f, "steklov", { outcome, path: path.map(place), folds: folds.map(place) });
}
