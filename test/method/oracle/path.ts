import type { Walk as Whole } from "../../../src/index.js";

export type { Point, TrajectoryOutcome } from "../../../src/index.js";
export type Walk = Pick<Whole, "outcome" | "path" | "folds">;
