export { SteklovError, type SteklovErrorCode } from "./error.js";
export type { ExactPolynomial } from "./arithmetic/exact.js";
export { type DerivativeOption, type FunctionInput, polynomial, type RealFunction } from "./objective/objective.js";
export type { Bounds } from "./objective/bounds.js";
export { type Coefficients, Polynomial } from "./objective/polynomial.js";
export type { Expression, Operation } from "./objective/formula/expression.js";
export { type Formula, parseFormula } from "./objective/formula/formula.js";
export type { FunctionName } from "./objective/formula/functions.js";
export { examples } from "./objective/examples.js";
export { type RandomPolynomial, randomPolynomial, seededRandom } from "./objective/random.js";
export { criticalPoints } from "./critical-points.js";
export { depress, type DepressedQuartic } from "./objective/depress.js";
export {
  compareByCurvature,
  convexifyingStart,
  discriminant,
  flatPoint,
  isQuasiConvex,
  minimizerBound,
  minimizerSign,
  quasiConvexThreshold,
} from "./method/quartic.js";
export { minimize, type MinimizeOptions, type Minimum } from "./minimize.js";
export type { Point, TrajectoryOutcome, Walk } from "./method/valley.js";
export { quadratic, quadraticConvexFrom, type Regularization, steklov, steklovConvexFrom } from "./regularizations.js";
export {
  type FollowOptions,
  followValley,
  quadraticTrajectory,
  quarticTrajectory,
  steklovTrajectory,
  type SteklovTrajectoryOptions,
  type Trajectory,
  type TrajectoryOptions,
} from "./trajectories.js";
export { maximize, type Maximum } from "./maximize.js";
