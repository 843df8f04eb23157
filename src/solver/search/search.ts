import { SteklovError } from "../../error.js";
import type { Objective } from "../../objective/objective.js";
import { bridge } from "./holes.js";
import { refine } from "./refine.js";
import { FoundHole, OutOfEvaluations, rounding, type Sample, Sampler } from "./samples.js";
import { survey } from "./survey.js";
import { pinpoint, refusePole, tiedWells } from "./wells.js";

export const DEFAULT_MAX_EVALUATIONS = 250_000;

export interface SearchResult {
  minimizers: number[];
  fx: number;
  /** Every call of f and of its derivative. */
  evaluations: number;
  outcome: "converged" | "constant" | "evaluation-limit";
}

/** How much f varies among its lowest samples. Tolerances follow this, so they ignore offsets and high walls. */
function reliefOf(samples: Sample[]): number {
  const values = [...new Set(samples.map(({ y }) => y))].filter(Number.isFinite).sort((p, q) => p - q);
  const above = values.filter((y) => y - values[0] > 2 * rounding(y));
  return above.length > 0 ? above[Math.min(8, above.length - 1)] - values[0] : 0;
}

function search(sampler: Sampler): Omit<SearchResult, "evaluations"> {
  const [a, b] = sampler.bounds;
  const samples = survey(sampler);
  const { noise, relief: found } = refine(sampler, samples, reliefOf(samples));
  const all: Sample[] = [];
  for (let sample: Sample | undefined = samples[0]; sample; sample = sample.right) all.push(sample);

  const { y: best } = sampler.best;
  if (best === Infinity) {
    throw new SteklovError("no-minimum", `f is Infinity at all ${all.length} points tried between ${a} and ${b}.`);
  }
  if (a < b && all.every(({ y }) => y - best <= 2 * rounding(best))) {
    const x = all.every(({ y }) => y === best) ? Math.min(Math.max(0, a), b) : sampler.best.x;
    return { minimizers: [x], fx: best, outcome: "constant" };
  }
  const relief = found || reliefOf(all);
  refusePole(sampler, relief);
  const wells = tiedWells(sampler, all, relief, noise);
  const [first, last] = [all[0], all.at(-1)!];
  const inner = wells.filter((well) => (a > -Infinity || well[0] !== first) && (b < Infinity || well.at(-1) !== last));
  if (inner.length === 0) {
    const side = a === -Infinity && wells[0][0] === first ? a : b;
    throw new SteklovError(
      "no-minimum",
      `f attains no minimum that can be placed: it levels off at ${best} as x goes to ${side}. Give bounds.`,
    );
  }
  const points = inner.map((well) => pinpoint(sampler, well));
  const fx = points.reduce((least, { y }) => Math.min(least, y), Infinity);
  return { minimizers: points.map(({ x }) => x), fx, outcome: "converged" };
}

/** Starts again whenever a hole comes to light, since the samples beside it may have been noise. */
function searchAroundHoles(sampler: Sampler): Omit<SearchResult, "evaluations"> {
  try {
    return search(sampler);
  } catch (error) {
    if (!(error instanceof FoundHole)) throw error;
    bridge(sampler, error.x);
    sampler.best = { x: NaN, y: Infinity, depth: 0 };
    return searchAroundHoles(sampler);
  }
}

/**
 * The global minimum of any function, by sampling: survey it, cut the gaps that might hold a lower point until a local
 * polynomial matches f there, and compare the wells. The bounds are ordered, and may be infinite or equal.
 */
export function searchMinimum(
  objective: Objective,
  bounds: readonly [number, number],
  maxEvaluations: number = DEFAULT_MAX_EVALUATIONS,
): SearchResult {
  const sampler = new Sampler(objective, bounds, maxEvaluations);
  try {
    return { ...searchAroundHoles(sampler), evaluations: sampler.evaluations };
  } catch (error) {
    if (!(error instanceof OutOfEvaluations)) throw error;
    const { x, y } = sampler.best;
    return { minimizers: [x], fx: y, evaluations: sampler.evaluations, outcome: "evaluation-limit" };
  }
}
