/** A point of the (x, t) plane. */
export interface Point {
  x: number;
  t: number;
}

/** μx, μxx and μtx at one point. */
export type Derivatives = Record<"dx" | "dxx" | "dtx", number>;

/** All that the follower knows of a regularisation. */
export interface Valley {
  /** The derivatives, sharp enough for a step of this length. 0 asks for the best. */
  at(x: number, t: number, step: number): Derivatives;
  /** By what factor t must fall, with μxx unchanged, to show a single well below. */
  patience?: number;
  /** The longest step as a share of t, unless the start says otherwise. */
  stride?: number;
  /** The minimiser of f within about `radius` of x, if f itself is known. */
  bottom?(x: number, radius: number): number;
  /** Present if t is the half-width of a window, whose ends can be examined. */
  window?: { turnCorner(here: Position): Move };
}

/** The directions, 1 or −1, in which the ends x − t and x + t move. */
export type Heading = { dl: number; dr: number };

/** A point of the valley, with what the next step needs. */
export interface Station extends Point {
  /** The length in x that counts as one unit of t. It is 1 for a window. */
  aspect: number;
  /** The unit tangent: x changes at the rate aspect·u, and t at the rate v. */
  u: number;
  v: number;
  dxx: number;
  dtx: number;
  /** The length of the step to try next. */
  step: number;
  /** Just after a corner: how far it looked, and which way each end was going. */
  corner?: { reach: number; heading?: Heading };
}

/** The station where the walk stands, with what it remembers of the way there. */
export interface Position extends Station {
  /** The factor by which t has fallen since μxx last changed. */
  calm: number;
  /** Whether that factor has ever been large. Rounding unsettles μxx again. */
  wasCalm: boolean;
}

/**
 * Why a walk ended.
 * - `reached`: it came down to t = 0, at a minimiser of f.
 * - `fold`: the valley turns back here, so t cannot fall further along it.
 * - `tie`: the valley forks. For μ, x − t and x + t are equally low minimisers.
 * - `lost`: the valley closes on itself, climbs for ever or cannot be followed.
 * - `step-limit`: the path grew past its limit of 200,000 points.
 */
export type TrajectoryOutcome = "reached" | "fold" | "tie" | "lost" | "step-limit";

/** A stretch of the path, and either the station to go on from or why it ends. */
export type Move = { points: Point[] } & (
  { next: Station; outcome?: undefined } | { outcome: TrajectoryOutcome }
);

/** A path along a valley, as plain data. `x` and `t` are where it ended. */
export interface Walk extends Point {
  outcome: TrajectoryOutcome;
  t0: number;
  x0: number;
  /** From (x0, t0) to (x, t), dense enough to draw. */
  path: Point[];
  /** The folds that it met, in order. Each is on the path too. */
  folds: Point[];
}

export interface Start {
  t0: number;
  /** A point of the valley at t0. */
  x0: number;
  throughFolds?: boolean;
  /** The longest step, as a share of t. */
  stride?: number;
}
