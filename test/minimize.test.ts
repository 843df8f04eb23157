import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { examples, minimize, polynomial, randomPolynomial, seededRandom, SteklovError } from "../src/index.js";
import cases from "./cases/polynomials.json";
import { expectMinimum } from "./solver/polynomial/expect-minimum.js";
import { randomCoefficients } from "./solver/polynomial/families.js";

const refusal = (...args) => {
  try {
    return minimize(...args);
  } catch (error) {
    expect(error).toBeInstanceOf(SteklovError);
    return `${error.code}: ${error.message}`;
  }
};

describe("minimize certifies", () => {
  it.each(cases)("a case of $family", ({ f, bounds, minimizers, fx }) => {
    const result = minimize(f, { bounds });
    expectMinimum(result, { minimizers, fx });
    expect(result).toMatchObject({ x: result.minimizers[0], certified: true, outcome: "converged" });
  });

  it.each([
    ["quartic", 7, -833],
    ["degree6", 9, -27726.3],
    ["degree10", 9, -2077224.75],
    ["degree20", -4.5, -742786593463.8248],
  ])("the paper's %s example", (name, x, fx) => {
    const result = minimize(examples[name]);
    expect(result).toMatchObject({ x, certified: true });
    expectMinimum(result, { minimizers: [x], fx });
  });

  it("Table 1's polynomials at their lowest critical point", () => {
    const random = seededRandom(7);
    for (const degree of [4, 6, 8, 10, 12, 14, 20]) {
      for (let draw = 0; draw < 1000; draw++) {
        const { coefficients, minimizer } = randomPolynomial(degree, random);
        // Rounding the coefficients moves the critical points that they were built from.
        expect(minimize(coefficients).x).toBeCloseTo(minimizer, 4);
      }
    }
  });

  it.each([
    ["(x^2 - 2)^2", [-Math.SQRT2, Math.SQRT2], 0],
    ["(x^2 - 2)^2 + 1e-300", [-Math.SQRT2, Math.SQRT2], 1e-300],
    ["(x^2 - 2)^100 - 3", [-Math.SQRT2, Math.SQRT2], -3],
    ["(3x - 1)^200", [1 / 3], 0],
    ["x^200", [0], 0],
    ["(x - 0.1)^2 (x - 0.3)^2 + 1/7", [0.1, 0.3], 1 / 7],
    ["(x - 0.1)^2 (x - 0.3)^2 + 1e-30 x + 1e40", [0.1], 1e40],
    ["x^2 (x^2 - 2)^2 + 1", [-Math.SQRT2, 0, Math.SQRT2], 1],
    ["((x - 1e15)^2 - 1)^2 - 1e-20(x - 1e15)", [1e15 + 1], -1e-20],
    ["(x - 0.1)^4 + x^30", [0.09999999957828369], 9.999999051138329e-31],
    // The minimiser is 1/1000 to 55 digits, and two complex critical points are as near to it.
    ["(1000x - 1)^4 + x^60", [0.001], 1e-180],
    ["((3x - 1)^2 - 1e-80)^2 (x^2 + 1)", [1 / 3], 0],
    ["3x^4 - 4x^3", [1], -1],
  ])("the exact rationals of %s", (f, minimizers, fx) => {
    expectMinimum(minimize(f), { minimizers, fx });
  });

  it("every one of a huddle of tied wells, at fractions of two or of ten", () => {
    const offsets = fc.uniqueArray(fc.integer({ min: -9, max: 9 }), { minLength: 2, maxLength: 5 });
    fc.assert(
      fc.property(
        fc.integer({ min: -9, max: 9 }),
        offsets,
        fc.nat(12),
        fc.constantFrom(8, 10),
        (c, ks, power, base) => {
          const f = ks.map((k, i) => `(x - (${c}) - (${k})/${base}^${power})^${2 + 2 * (i % 2)}`).join(" ");
          const minimizers = ks.map((k) => (c * base ** power + k) / base ** power).sort((a, b) => a - b);
          expect(minimize(`${f} (x^2 + 1) + 1`)).toMatchObject({ minimizers, fx: 1 });
        },
      ),
      { numRuns: 300 },
    );
  });

  it("lists neither a maximum nor a bound whose value is merely close to the minimum", () => {
    expect(minimize("((x - 1)^2 - 1e-20)^8 + 5").minimizers).toEqual([1 - 1e-10, 1 + 1e-10]);
    expect(minimize("(x - 1/3)^40 + 1", { bounds: [0.333, 2] }).minimizers).toEqual([1 / 3]);
  });

  it("counts values that agree to 200 bits as tied, and parts those that do not", () => {
    expect(minimize("(x^2 - 2)^2 + 1 + 1e-58 x").minimizers).toEqual([-Math.SQRT2]);
    expect(minimize("(x^2 - 2)^2 + 1 + 1e-250 x").minimizers).toEqual([-Math.SQRT2, Math.SQRT2]);
  });

  it.each([
    [[1, 0, -3, 0], [-2, 2], [-2, 1], -2],
    [[-1, 0, 0], [-1, 1], [-1, 1], -1],
    [[2, 1], [-3, Infinity], [-3], -5],
    [[-1, 0, 0, 0], [-Infinity, 0], [0], 0],
    [[1, -2, 1], [1, 5], [1], 0],
    [[1, 0, 0], [3, 3], [3], 9],
    [[1, -1, 0], [-1e300, 1e300], [0.5], -0.25],
  ])("%j on %j, ends included", (f, bounds, minimizers, fx) => {
    expectMinimum(minimize(f, { bounds }), { minimizers, fx });
  });

  it("coefficients at the ends of the range of doubles", () => {
    expectMinimum(minimize([1.7e308, -1.7e308, 0]), { minimizers: [0.5], fx: -4.25e307 });
    expectMinimum(minimize([4e-323, -4e-323, 0]), { minimizers: [0.5], fx: -1e-323 });
    expectMinimum(minimize("(1e-200 x)^2 - 2e-200 x"), { minimizers: [1e200], fx: -1 });
  });

  it("a random polynomial of degree 200, below every point of a fine grid", () => {
    const f = [1, ...randomCoefficients(seededRandom(200), 199)];
    const p = polynomial(f);
    const grid = Array.from({ length: 40001 }, (_, k) => p.value(k / 5000 - 4));
    const ratio = minimize(f).fx / Math.min(...grid);
    expect(ratio).toBeGreaterThanOrEqual(1 - 1e-12);
    expect(ratio).toBeLessThan(1.001);
  });
});

describe("minimize", () => {
  it("takes every form of a polynomial, and leaves it unchanged", () => {
    const frozen = Object.freeze([0, 0, 1, -2, 3]);
    for (const f of [frozen, Float64Array.from(frozen), polynomial(frozen), "x^2 - 2x + 3"]) {
      expect(minimize(f)).toMatchObject({ x: 1, fx: 2, certified: true });
    }
  });

  it("gives a constant's point nearest to 0, and says that it is constant", () => {
    expect(minimize([5])).toMatchObject({ x: 0, fx: 5, minimizers: [0], certified: true, outcome: "constant" });
    expect(minimize("x - x", { bounds: [2, 3] })).toMatchObject({ x: 2, fx: 0, outcome: "constant" });
  });

  it("does not certify a callback, and reports a limit that it reached", () => {
    const wavy = (x) => 0.06 * x * x + Math.sin(3 * x);
    expect(minimize(wavy)).toMatchObject({ x: expect.closeTo(-0.5167088338786932, 7), certified: false });
    expect(minimize(wavy, { maxEvaluations: 20 })).toMatchObject({ evaluations: 20, outcome: "evaluation-limit" });
    // A polynomial's proof always finishes.
    expect(minimize("x^4 - 2x^2", { maxEvaluations: 1 })).toMatchObject({ minimizers: [-1, 1], certified: true });
  });

  it.each([
    [[[1, 0, 0, 0]], /^unbounded: .*x → −∞/],
    [["-x^4"], /^unbounded: .*x → ∞/],
    [[[-1, 0], { bounds: [0, Infinity] }], /^unbounded/],
    [[[]], /^empty/],
    [[[1, NaN, 0]], /^not-a-number: .*index 1/],
    [[[1, "2", 0]], /^invalid-input: .*"2"/],
    [[Array(203).fill(1)], /^limit: .*202/],
    [[[1e-300, 0, -1e300, 0, 0]], /^out-of-range/],
    [["x^2", { bounds: [2, 1] }], /^bounds: .*\[2, 1\] are reversed/],
    [["x^2", { bounds: [0, NaN] }], /^bounds: .*NaN/],
    [["x^2", { bounds: [Infinity, Infinity] }], /^bounds/],
    [["x^2", { bounds: ["0", "1"] }], /^bounds/],
    [["x^2", { bound: [1, 2] }], /^invalid-input: "bound"/],
    [["x^2", [1, 2]], /^invalid-input: .*\[1, 2\]/],
    [["sin x", { maxEvaluations: 0 }], /^invalid-input: maxEvaluations is 0/],
  ])("refuses bad input %#, naming the cause", (args, message) => {
    expect(refusal(...args)).toMatch(message);
  });
});
