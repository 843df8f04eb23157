import { solve } from "../../arithmetic/solve.js";
import type { Sample } from "./samples.js";

const MAX_POINTS = 28;

/** A polynomial through the samples around a gap, in a variable t that goes from 0 to 1 across the gap. */
export interface Model {
  /** How far its parabola lies below the chord, in the middle of the gap. */
  sag: number;
  /** The size of all its terms beyond the parabola. */
  wobble: number;
  /** The size of its last terms, which estimates its distance from f. */
  error: number;
  slope(t: number): number;
}

/**
 * Newton's interpolation, taking samples from the two sides in turn. It is cut off where its terms are least: late
 * where f is smooth, and early near a kink.
 */
export function fitModel(gap: Sample, height = (y: number): number => y): Model {
  const width = gap.right!.x - gap.x;
  const nodes: number[] = [];
  const differences: number[] = [];
  const coefficients: number[] = [];
  const terms: number[] = [];
  let left: Sample | undefined = gap;
  let right = gap.right;
  let product = 1;
  let [error, count] = [Infinity, 0];
  for (let k = 0; k < Math.min(MAX_POINTS, count + 10) && error > 0; k++) {
    if (left && !Number.isFinite(height(left.y))) left = undefined;
    if (right && !Number.isFinite(height(right.y))) right = undefined;
    const inTurn: Sample | undefined = k % 2 ? right : left;
    const sample: Sample | undefined = k < 2 ? inTurn : (inTurn ?? left ?? right);
    if (!sample) break;
    if (sample === left) left = sample.left;
    else right = sample.right;
    nodes.push((sample.x - gap.x) / width);
    differences.push(height(sample.y));
    for (let j = k - 1; j >= 0; j--) differences[j] = (differences[j + 1] - differences[j]) / (nodes[k] - nodes[j]);
    coefficients.push(differences[0]);
    // A misfit near the gap enters a term divided by the distance of its node, and must not be lost that way.
    terms.push(Math.abs(differences[0] * product * (nodes[k] - 0.5)));
    product *= 0.5 - nodes[k];
    if (k >= 4 && terms[k] + terms[k - 1] < error) [error, count] = [terms[k] + terms[k - 1], k + 1];
  }
  const slope = (t: number) => {
    let [value, derivative] = [0, 0];
    for (let k = count - 1; k >= 0; k--) {
      derivative = derivative * (t - nodes[k]) + value;
      value = value * (t - nodes[k]) + coefficients[k];
    }
    return derivative;
  };
  const wobble = terms.slice(3, count).reduce((sum, term) => sum + term, 0);
  return { sag: count ? coefficients[2] / 4 : 0, wobble, error, slope };
}

/** Where a slope goes from negative to positive between a and b, if it does. */
export function findTurn(slope: (x: number) => number, a: number, b: number): number | undefined {
  const [atA, atB] = [slope(a), slope(b)];
  if (!(atA <= 0 && atB >= 0 && atA < atB)) return undefined;
  return solve(slope, a, b, { tolerance: 16 * Number.EPSILON * Math.max(Math.abs(a), Math.abs(b)) });
}
