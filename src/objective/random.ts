import { quote, SteklovError } from "../error.js";
import { leastBy } from "../arithmetic/solve.js";
import { horner, MAX_DEGREE } from "./polynomial.js";

/** Numbers in [0, 1) that are the same for the same integer seed everywhere: a Weyl sequence through MurmurHash3's mixer. */
export function seededRandom(seed: number): () => number {
  if (!Number.isSafeInteger(seed))
    throw new SteklovError("invalid-input", `The seed ${quote(seed)} is not an integer.`);
  const mix = (bits: number) => {
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) >>> 0;
  };
  let state = mix(seed ^ mix(Math.floor(seed / 2 ** 32)));
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return mix(state) / 2 ** 32;
  };
}

/** A polynomial of Table 1, with the answers that it was built from. */
export interface RandomPolynomial {
  /** Monic, highest power first, with no constant term. */
  coefficients: number[];
  /** Ascending. */
  criticalPoints: number[];
  /** The lowest of the critical points. */
  minimizer: number;
}

/** The monic polynomial with these critical points, and with no constant term. */
function withCriticalPoints(criticalPoints: number[]): RandomPolynomial {
  const degree = criticalPoints.length + 1;
  let slope = [degree]; // f′, multiplied out one factor x − root at a time
  for (const root of criticalPoints) {
    slope = [...slope, 0].map((a, i) => a - root * (slope[i - 1] ?? 0));
  }
  const coefficients = [...slope.map((a, i) => a / (degree - i)), 0];
  const minimizer = leastBy(criticalPoints, (x) => horner(coefficients, x));
  return { coefficients, criticalPoints, minimizer };
}

/** A monic polynomial of even degree whose critical points are drawn uniformly from [−5, 5], as in Table 1. */
export function randomPolynomial(degree: number, random: () => number): RandomPolynomial {
  if (!Number.isInteger(degree) || degree % 2 !== 0 || degree < 2 || degree > MAX_DEGREE) {
    throw new SteklovError("invalid-input", `The degree must be even, from 2 to ${MAX_DEGREE}, not ${quote(degree)}.`);
  }
  if (typeof random !== "function") {
    throw new SteklovError("invalid-input", `random is ${quote(random)}, not a function such as seededRandom(1).`);
  }
  const draw = () => {
    const share: unknown = random();
    if (typeof share === "number" && share >= 0 && share <= 1) return 10 * share - 5;
    throw new SteklovError("invalid-input", `random gave ${quote(share)}, not a number from 0 to 1.`);
  };
  return withCriticalPoints(Array.from({ length: degree - 1 }, draw).sort((a, b) => a - b));
}
