import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../../src/objective/random.js";
import { toObjective } from "../../../src/objective/objective.js";
import { searchMinimum } from "../../../src/solver/search/search.js";
import CASES from "../../cases/intervals.json";
import { bruteForce, FAMILIES } from "./families.js";

const { PI, SQRT2 } = Math;
const LINE = [-Infinity, Infinity];
const POSITIVE = [0, Infinity];

/** Searches, and holds the search to its bounds and to an honest count. */
function search(objective, bounds = LINE, limit = undefined) {
  let calls = 0;
  const watched = (f) => (x) => {
    calls++;
    if (!(x >= bounds[0] && x <= bounds[1] && Number.isFinite(x))) throw new Error(`called at ${x}`);
    return f(x);
  };
  const { value, derivative } = objective;
  const result = searchMinimum({ value: watched(value), derivative: derivative && watched(derivative) }, bounds, limit);
  expect(result.evaluations).toBe(calls);
  return result;
}

function expectSolved(result, { minimizers, fx }, xTolerance = 1e-7) {
  expect(result.outcome).toBe("converged");
  expect(Math.abs(result.fx - fx)).toBeLessThanOrEqual(1e-9 * Math.max(1, Math.abs(fx)));
  expect(result.minimizers).toHaveLength(minimizers.length);
  minimizers.forEach((x, i) => {
    expect(Math.abs(result.minimizers[i] - x)).toBeLessThanOrEqual(xTolerance * Math.max(1, Math.abs(x)));
  });
}

const asCallback = (formula) => toObjective(toObjective(formula).value);
const multiples = (step, from, to) => Array.from({ length: to - from + 1 }, (_, i) => (from + i) * step);

describe.each([
  ["a derivative", toObjective, 1e-12],
  ["values alone", asCallback, 1e-9],
])("given %s, the search", (_, read, xTolerance) => {
  test.each(CASES)("solves $name", (problem) => {
    expectSolved(search(read(problem.f), problem.bounds), problem, xTolerance);
  });

  test.each(Object.keys(FAMILIES))("does as well as brute force on %s", (family) => {
    const random = seededRandom(family.length);
    for (let i = 0; i < Number(process.env.DRAWS ?? 2); i++) {
      const { f, bounds, within = bounds, near } = FAMILIES[family]((a, b) => a + (b - a) * random());
      const { value } = toObjective(f);
      const least = bruteForce(value, within, near);
      const { minimizers, fx, outcome } = search(read(f), bounds);
      expect(outcome, f).toBe("converged");
      expect(fx, f).toBeLessThanOrEqual(least + 1e-9 * Math.max(1, Math.abs(least)));
      expect(minimizers.map(value), f).toContain(fx);
    }
  });

  test.each([
    ["0.06x^2 + sin 3x", LINE, [-0.5167088338786932], -0.9837671056289905],
    ["-exp(-x^2)", LINE, [0], -1],
    ["x exp(x)", LINE, [-1], -1 / Math.E],
    ["x^2 exp(-x)", LINE, [0], 0],
    ["x^2 (2 + sin x)", LINE, [0], 0],
    ["exp(x) - 2x", LINE, [Math.LN2], 2 - 2 * Math.LN2],
    ["exp(2x) - 2exp(x) + x^2", LINE, [0], -1],
    ["x^2 - log(cosh x)", LINE, [0], 0],
    ["|x - 1e30|", LINE, [1e30], 0],
    ["(x - 1e9)^2 - 10cos(5(x - 1e9))", LINE, [1e9], -10],
    ["x + 1/x", POSITIVE, [1], 2],
    ["x - sqrt(x)", POSITIVE, [0.25], -0.25],
    ["sqrt(1 - x)", [-Infinity, 1], [1], 0],
    ["x^2 + 10 - 10cos(2pi x)", [-1e12, 1e12], [0], 0],
    ["20 + e - 20exp(-0.2|x|) - exp(cos(2pi x))", [-32, 32], [0], 0],
    ["x^2", [-1e308, 1e308], [0], 0],
    ["|x - 1|^0.05", [0, 3], [1], 0],
    ["-1/(x^2 + 1e-30)", [-1, 2], [0], -1e30],
    ["log x", [1e-300, 1], [1e-300], -300 * Math.LN10],
    ["floor(x)^2", [-5, 7], [0], 0],
    ["x - floor(x)", [-0.5, 3.5], [0, 1, 2, 3], 0],
    ["sqrt(1 - x^2)", [-1, 1], [-1, 1], 0],
    ["|sin x|", [-1, 10], multiples(PI, 0, 3), 0],
    ["1e9 sin^2 x", [-1, 10], multiples(PI, 0, 3), 0],
    ["1e12(1 - cos x)", [-1, 14], multiples(2 * PI, 0, 2), 0],
    ["sin x + cos x + sqrt(2)", [-3, 14], multiples(2 * PI, 0, 2).map((x) => x - 0.75 * PI), 0],
    ["(x^2 - 2)^2 exp(x)", [-3, 3], [-SQRT2, SQRT2], 0],
    ["-cos x", [1, 2000], multiples(2 * PI, 1, 318), -1],
    ["-cos(1/x)", [0.001, 1], multiples(2 * PI, -159, -1).map((x) => -1 / x), -1],
  ])("finds every minimiser of %s on %j", (f, bounds, minimizers, fx) => {
    expectSolved(search(read(f), bounds), { minimizers, fx });
  });

  test.each([
    ["x + sin x", LINE, "unbounded", /still falling/],
    ["x sin x", LINE, "unbounded", /still falling/],
    ["-log(1 + |x|)", LINE, "unbounded", /still falling/],
    ["pi x^2 - 1e-9x^3", LINE, "unbounded", /still falling/],
    ["x^2 - exp(x - 1e5)", LINE, "unbounded", /-Infinity/],
    ["log x", [0, 1], "unbounded", /x = 0\b/],
    ["-1/x^2", [-1, 2], "unbounded", /x = 0\.$/],
    ["1/x", [-1, 2], "unbounded", /x = 0\.$/],
    ["1/x", [-1, 0], "unbounded", /x = 0\.$/],
    ["tan x", [0, 3], "unbounded", /x = 1.570796/],
    ["log|x^2 - 2|", [0, 2], "unbounded", /x = 1.414213/],
    ["exp x", LINE, "no-minimum", /levels off at 0/],
    ["atan x", LINE, "no-minimum", /levels off at -1.57/],
    ["1/(1 + x^2)", LINE, "no-minimum", /still falling/],
    ["1/x", [1, Infinity], "no-minimum", /still falling/],
    ["sin x", LINE, "no-minimum", /Give bounds/],
    ["9^9^9 + sin x", [0, 1], "no-minimum", /Infinity at all/],
    ["sqrt x", LINE, "not-a-number", /NaN at x = -/],
    ["sqrt x", [-1e-3, 1], "not-a-number", /NaN at x = -/],
  ])("refuses %s on %j as %s", (f, bounds, code, message) => {
    expect(() => search(read(f), bounds)).toThrow(
      expect.objectContaining({ code, message: expect.stringMatching(message) }),
    );
  });

  test("reports a constant", () => {
    expect(search(read("pi"), [2, 3])).toMatchObject({ minimizers: [2], fx: PI, outcome: "constant" });
    expect(search(read("sin^2 x + cos^2 x"), [0, 9]).outcome).toBe("constant");
  });

  test("gives one point of a plateau", () => {
    const { minimizers, fx } = search(read("max(|x - 5| - 1, 0)"));
    expect([minimizers.map((x) => Math.abs(x - 5) <= 1), fx]).toEqual([[true], 0]);
  });

  test("gives one point of a bottom that rounding has made rough", () => {
    expectSolved(search(read("x^4 - 4x^3 + 6x^2 - 4x + 1"), [-3, 4]), { minimizers: [1], fx: 0 }, 1e-3);
  });
});

test("shifts and scales of x and of f change nothing", () => {
  const exponent = (min, max) => fc.integer({ min, max }).map((n) => 10 ** n);
  const shift = fc.constantFrom(0, 17.3, -1e3, 1e6);
  const property = fc.property(
    fc.constantFrom(...CASES.filter(({ bounds: [a, b] }) => a < b)),
    ...[exponent(-30, 30), shift, exponent(-200, 200), fc.constantFrom(0, 1, -1e3, 1e6)],
    (problem, width, centre, height, offset) => {
      const [a, b] = problem.bounds;
      const { value } = toObjective(problem.f);
      const back = (x) => Math.min(Math.max(x / width - centre, a), b);
      const bounds = problem.bounds.map((x) => (x + centre) * width);
      const { minimizers, outcome } = search({ value: (x) => height * (value(back(x)) + offset) }, bounds);
      expect(outcome).toBe("converged");
      for (const x of minimizers) expect(value(back(x)) - problem.fx).toBeLessThan(1e-9 + 1e-14 * Math.abs(offset));
      const isListed = (x) => minimizers.some((found) => Math.abs(back(found) - x) < 1e-3);
      expect(problem.minimizers.filter(isListed)).toEqual(problem.minimizers);
    },
  );
  fc.assert(property, { numRuns: 30 * Number(process.env.DRAWS ?? 2) });
});

test("the 22 published problems take fewer evaluations than SciPy's shgo, 108 on average", () => {
  const counts = CASES.slice(0, 22).map(({ f, bounds }) => search(asCallback(f), bounds).evaluations);
  expect(counts.reduce((sum, count) => sum + count) / 22).toBeLessThan(108);
});

test("the limit on evaluations is kept, and reaching it is reported with the best point so far", () => {
  const objective = toObjective("sin(x) + sin(10x/3) + x^2/50");
  for (const bounds of [[-9, 9], LINE]) {
    const needed = search(objective, bounds).evaluations;
    for (const limit of [1, 2, 10, 50, needed - 20, needed - 1]) {
      const { minimizers, fx, evaluations, outcome } = search(objective, bounds, limit);
      expect([outcome, evaluations, fx]).toEqual(["evaluation-limit", limit, objective.value(minimizers[0])]);
    }
    expect(search(objective, bounds, needed).outcome).toBe("converged");
  }
});

test("Infinity from a callback is a wall", () => {
  const value = (x) => (x < 200 || x > 500 ? Infinity : -x);
  expectSolved(search({ value }), { minimizers: [500], fx: -500 });
});

test("an error thrown by f reaches the caller", () => {
  const value = (x) => (x > 300 ? JSON.parse("{") : x * x);
  expect(() => search({ value })).toThrow(SyntaxError);
});

const { cos, exp, log, sin } = Math;
const callback = (f, bounds) => search(toObjective(f), bounds);

describe("NaN at a bound is an open end, whose limit decides", () => {
  test.each([
    [(r) => 4 * (r ** -12 - r ** -6), [0, 5], [2 ** (1 / 6)], -1],
    [(s) => 10 * log(s) + 25 / (2 * s * s), POSITIVE, [Math.sqrt(2.5)], 5 * log(2.5) + 5],
    [(x) => x * log(x), [0, 1], [1 / Math.E], -1 / Math.E],
    [(x) => (x - 1) * log(x - 1), [1, 3], [1 + 1 / Math.E], -1 / Math.E],
    [(x) => 1 / x ** 2 - 1e3 / x, [0, 1], [2e-3], -2.5e5],
    [(x) => -x * log(x) - (1 - x) * log(1 - x), [0, 1], [0, 1], 0],
    [(x) => -sin(x) / x, [-5, 0], [0], -1],
    [(x) => (1 - cos(x)) / x ** 2, [0, 1], [1], 1 - cos(1)],
  ])("%s on %j", (f, bounds, minimizers, fx) => {
    expectSolved(callback(f, bounds), { minimizers, fx });
  });

  test.each([
    [(x) => (cos(x) - 1) / x ** 2, [0, 1], -0.5],
    [(x) => (cos(x) - 1) / x ** 2, [-1, 1], -0.5],
    [(x) => x / (exp(x) - 1) + x, [0, 1], 1],
  ])("the noise of %s on %j is not taken for a well", (f, bounds, limit) => {
    expect(callback(f, bounds)).toMatchObject({ minimizers: [0], fx: expect.closeTo(limit, 6), outcome: "converged" });
  });

  test.each([(x) => (x * log(x)) / x, (x) => -sin(x) / x ** 2, (x) => 1 / x - 2 / x])("%s is unbounded", (f) => {
    expect(() => callback(f, [0, 1])).toThrow(/unbounded below.* x = 0\./);
  });
});

test.each([
  [3, 1e5],
  [30, 1e4],
  [99_997, 1e5],
  [2, 1e7],
])("the likelihood of %i successes in %i trials is found, though it underflows nearly everywhere", (k, n) => {
  const { minimizers, evaluations, outcome } = callback((p) => -(p ** k * (1 - p) ** (n - k)), [0, 1]);
  expect([outcome, minimizers.map((p) => (p * n) / k)]).toEqual(["converged", [expect.closeTo(1, 4)]]);
  expect(evaluations).toBeLessThan(10_000);
});

test("wells that tie at 0 are all listed, though rounding inside f makes their values differ", () => {
  const random = seededRandom(1);
  for (let i = 0; i < 10; i++) {
    const [start, k, phase] = [1e4 * random(), 1 + 19 * random(), 6 * random()];
    const value = (x) => 1e7 * (1 + Math.sin(k * x + phase));
    expect(search({ value }, [start, start + (40 * PI) / k]).minimizers).toHaveLength(20);
  }
});
