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
export { depress, type DepressedQuartic } from "./quartic/depress.js";
export {
  compareByCurvature,
  convexifyingStart,
  discriminant,
  flatPoint,
  isQuasiConvex,
  minimizerBound,
  minimizerSign,
  quasiConvexThreshold,
} from "./quartic/lemmas.js";
export { quadraticConvexFrom, steklovConvexFrom } from "./regularize/convexify.js";
export { quadratic } from "./regularize/quadratic.js";
export type { Regularization } from "./regularize/regularization.js";
export { steklov } from "./regularize/steklov.js";
export { quadraticTrajectory } from "./trajectory/quadratic.js";
export { quarticTrajectory } from "./trajectory/quartic.js";
export { steklovTrajectory, type SteklovTrajectoryOptions } from "./trajectory/steklov.js";
export type { Point, Trajectory, TrajectoryOptions, TrajectoryOutcome } from "./trajectory/trajectory.js";
export { minimize, type MinimizeOptions, type Minimum } from "./minimize.js";
