import { describe, expect, it } from "vitest";
import { examples, randomPolynomial, seededRandom, steklov, steklovTrajectory } from "../../src/index.js";
import { expectNear, refusal, valueOf, WAVY_MINIMIZER, withCriticalPoints } from "../method/helpers.js";

describe("examples", () => {
  it.each([
    ["quartic", 7, -833],
    ["degree6", 9, -27726.3],
    ["degree10", 9, -2077224.75],
    ["degree20", -4.5, -742786593463.8248],
    ["wavy", WAVY_MINIMIZER, -0.9837671056289905],
  ])("%s has the reference minimum", (name, x, fx) => {
    expectNear(steklov(examples[name]).value(x, 0), fx, 1e-11);
  });

  it("mends the two signs that the preprint drops", () => {
    expect(steklovTrajectory(examples.degree10.replace("- 260", "+ 260")).x).toBeCloseTo(-12.0557, 4);
    expect(steklovTrajectory(examples.degree20.replace("- 680", "+ 680")).x).toBeCloseTo(-11.8756, 4);
  });
});

describe("seededRandom", () => {
  const draw = (seed, count) => Array.from({ length: count }, seededRandom(seed));

  it("repeats for a seed and differs between seeds", () => {
    expect(draw(1, 5)).toEqual(draw(1, 5));
    expect(new Set([0, 1, 2, -1, 2 ** 32].flatMap((seed) => draw(seed, 100))).size).toBe(500);
  });

  it("fills the unit square evenly with successive pairs", () => {
    const [numbers, counts] = [draw(7, 200_000), Array(100).fill(0)];
    for (let i = 0; i < numbers.length; i += 2)
      counts[10 * Math.floor(10 * numbers[i]) + Math.floor(10 * numbers[i + 1])]++;
    const chiSquare = counts.reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0);
    expect(chiSquare).toBeLessThan(149); // the 0.999 quantile at 99 degrees of freedom
  });

  it("refuses a seed that is no integer", () => {
    expect(() => seededRandom(0.5)).toThrow(refusal("invalid-input"));
  });
});

describe("randomPolynomial", () => {
  it("has the critical points and the minimiser that it reports", () => {
    const { coefficients, criticalPoints, minimizer } = randomPolynomial(8, seededRandom(3));
    expect(criticalPoints.filter((x) => Math.abs(x) <= 5)).toHaveLength(7);
    expect(coefficients).toEqual(withCriticalPoints(criticalPoints));
    expect(valueOf(coefficients, minimizer)).toBe(Math.min(...criticalPoints.map((x) => valueOf(coefficients, x))));
  });

  it("refuses a degree that has no minimum", () => {
    for (const degree of [0, 3, 4.5, NaN])
      expect(() => randomPolynomial(degree, Math.random)).toThrow(refusal("invalid-input"));
  });
});
