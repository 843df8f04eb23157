/** Ends a proof from wherever it has got to. The message is the reason that it gives. */
export class Unproved extends Error {}

/** Asks for the proof to start again with more bits: this many, or else twice as many. */
export class TooCoarse extends Error {
  constructor(readonly bits?: number) {
    super("More bits are needed.");
  }
}

/** In nanoseconds of a typical processor, as estimated from counts. A clock would make results depend on the load. */
const MOST_WORK = 8e8;

/** Counts evaluations and work, and ends the proof when either runs out. */
export class Effort {
  evaluations = 0;

  private workLeft = MOST_WORK;

  constructor(readonly maxEvaluations: number = Infinity) {}

  /** One pass through the formula, at a point or over an interval, with or without derivatives. */
  countEvaluation(): void {
    if (this.evaluations >= this.maxEvaluations)
      throw new Unproved(`The limit of ${this.maxEvaluations} evaluations was reached.`);
    this.evaluations++;
  }

  readonly spend = (cost: number): void => {
    this.workLeft -= cost;
    if (this.workLeft < 0) throw new Unproved("The proof ran out of the work that it is allowed.");
  };

  get shareSpent(): number {
    return 1 - this.workLeft / MOST_WORK;
  }

  /** Stops counting work, so that what an unfinished proof found can still be read. */
  release(): void {
    this.workLeft = Infinity;
  }

  /** Leaves at most this share of the full allowance. */
  cutTo(share: number): void {
    this.workLeft = Math.min(this.workLeft, share * MOST_WORK);
  }
}
