import { describe, expect, it } from "vitest";
import { quadraticTrajectory, randomPolynomial, seededRandom, steklovTrajectory } from "../../src/index.js";

const DRAWS = 1000;

/** Within 3.3 standard errors of a rate, itself from `referenceDraws` draws and rounded to within `rounding`. */
function expectRate(count, percent, referenceDraws, rounding) {
  const rate = percent / 100;
  const error = Math.sqrt(rate * (1 - rate) * (1 / DRAWS + 1 / referenceDraws));
  expect(Math.abs(count / DRAWS - rate)).toBeLessThanOrEqual(3.3 * error + rounding / 100);
}

// The printed rates are Arıkan, Burachik and Kaya's, from 1,000 draws. The others are from a separate program, at 4,000.
describe.each([
  { degree: 4, t0: 6, printed1: 0, folds: 0, printed3: 26, misses3: 26 },
  { degree: 6, t0: 7, printed1: 1, folds: 1.4, printed3: 63, misses3: 64 },
  { degree: 8, t0: 7, printed1: 2, folds: 2.4, printed3: 77, misses3: 78 },
  { degree: 10, t0: 7, printed1: 4, folds: 4.3, printed3: 84, misses3: 86 },
  { degree: 12, t0: 7, printed1: 4, folds: 3.9, printed3: 88, misses3: 89 },
  { degree: 14, t0: 7, printed1: 4, folds: 5, printed3: 92, misses3: 94 },
  { degree: 20, t0: 7, printed1: 7, folds: 4.2, printed3: 96, misses3: 98 },
])("Table 1 at degree $degree", ({ degree, t0, printed1, folds, printed3, misses3 }) => {
  const random = seededRandom(degree);
  const draws = Array.from({ length: DRAWS }, () => randomPolynomial(degree, random));
  const failures = (run) =>
    draws.flatMap(({ coefficients, minimizer }) => {
      const { outcome, x } = run(coefficients);
      return outcome === "reached" && Math.abs(x - minimizer) < 1e-5 ? [] : [outcome];
    });

  it("Algorithm 1 fails at the reference rate, and only at folds", () => {
    const failed = failures((f) => steklovTrajectory(f, { t0 }));
    expect(failed.filter((outcome) => outcome !== "fold")).toEqual([]);
    expectRate(failed.length, printed1, 1000, degree === 4 ? 0 : 0.5);
    expectRate(failed.length, folds, 4000, 0);
  });

  it("the walk through folds misses none", () => {
    expect(failures((f) => steklovTrajectory(f, { throughFolds: true }))).toEqual([]);
  });

  it("Algorithm 3 fails at the reference rate", () => {
    const { length } = failures(quadraticTrajectory);
    expectRate(length, printed3, 1000, 0.5);
    expectRate(length, misses3, 4000, 0.5);
  });
});
