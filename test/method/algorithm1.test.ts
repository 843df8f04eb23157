import { describe, expect, it } from "vitest";
import {
  examples,
  randomPolynomial,
  seededRandom,
  steklov,
  steklovConvexFrom,
  steklovTrajectory,
} from "../../src/index.js";
import { chebyshev, expectNear, grid, refusal, slopeAt, valueOf, wavy, WAVY_MINIMIZER, wavySlope } from "./helpers.js";

const throughFolds = true;

/** Table 1's polynomials of degree 8 on which Algorithm 1 stops. */
function foldingPolynomials() {
  const random = seededRandom(8);
  const draws = Array.from({ length: 1000 }, () => randomPolynomial(8, random));
  const folding = draws.filter(({ coefficients }) => steklovTrajectory(coefficients).outcome === "fold");
  expect(folding.length).toBeGreaterThan(10);
  return folding;
}

describe("steklovTrajectory", () => {
  it.each([
    ["quartic", 5, 7],
    ["degree6", 7, 9],
    ["degree10", 7, 9],
    ["degree20", 6, -4.5],
    ["wavy", 7, WAVY_MINIMIZER],
  ])("solves %s without a fold, from the paper's t0 and from its own", (name, t0, x) => {
    const expected = { method: "steklov", outcome: "reached", x, t: 0, folds: [] };
    expect(steklovTrajectory(examples[name], { t0 })).toMatchObject({ ...expected, t0 });
    expect(steklovTrajectory(examples[name])).toMatchObject(expected);
  });

  it("returns a dense path along the valley, as plain data", () => {
    const trajectory = steklovTrajectory(examples.quartic, { t0: 5 });
    const { path, x0 } = trajectory;
    expect([path[0], path.at(-1)]).toEqual([
      { x: x0, t: 5 },
      { x: 7, t: 0 },
    ]);
    path.slice(1).forEach(({ x, t }, i) => {
      expectNear(4 * (x - 2) ** 3 + (4 * t * t - 84) * (x - 2), 80, 1e-10);
      expect(Math.hypot(x - path[i].x, t - path[i].t)).toBeLessThan(0.25);
    });
    expect(JSON.parse(JSON.stringify(trajectory))).toEqual(trajectory);
    expect(trajectory.f).toBe(examples.quartic);
  });

  it.each([
    [examples.wavy, {}],
    [wavy, {}],
    [wavy, { derivative: wavySlope }],
  ])("takes f in any form", (f, options) => {
    const { x0, x } = steklovTrajectory(f, { ...options, t0: 7 });
    expect(x0).toBeCloseTo(-0.389626, 6);
    expectNear(x, WAVY_MINIMIZER);
    // μxx = 0.12 − 3 sin 3x sin 3t / t, which is positive everywhere from t = 25.
    expect(steklovTrajectory(f, options).t0).toBeGreaterThan(25);
  });

  it("starts at the global minimiser of μ, whether or not t0 convexifies", () => {
    for (const f of [examples.degree20, examples.degree10, examples.wavy]) {
      const mu = steklov(f);
      for (const t0 of [1e-9, 0.5, 1.5, 6]) {
        const least = Math.min(...grid(-6, 10, 400).map((x) => mu.value(x, t0)));
        expect(mu.value(steklovTrajectory(f, { t0 }).x0, t0)).toBeLessThanOrEqual(least + 1e-11 * Math.abs(least));
      }
    }
  });

  it.each([1e-300, 1e-12, 1e12])("copes with t0 = %d", (t0) => {
    expect(steklovTrajectory(examples.degree20, { t0 })).toMatchObject({ outcome: "reached", x: -4.5 });
  });

  it("stops at the first fold, located to high precision", () => {
    for (const { coefficients, criticalPoints } of foldingPolynomials()) {
      const { x, t, folds, path } = steklovTrajectory(coefficients);
      expect(folds).toEqual([{ x, t }]);
      expectNear(valueOf(coefficients, x - t), valueOf(coefficients, x + t), 1e-9);
      expectNear(slopeAt(criticalPoints, x - t), slopeAt(criticalPoints, x + t), 1e-8);
      expect(path.every((point, i) => i === 0 || point.t <= path[i - 1].t)).toBe(true);
    }
  });

  it("crosses folds on request, and t turns at exactly those", () => {
    for (const { coefficients, minimizer } of foldingPolynomials()) {
      const { x, path, folds } = steklovTrajectory(coefficients, { throughFolds });
      expect(x).toBeCloseTo(minimizer, 9);
      expect(folds).toEqual(path.filter(({ t }, i) => (path[i - 1]?.t - t) * (path[i + 1]?.t - t) > 0));
      const sampled = steklovTrajectory((z) => valueOf(coefficients, z), { throughFolds });
      expect(sampled.folds).toEqual(folds.map(({ x, t }) => ({ x: expect.closeTo(x, 7), t: expect.closeTo(t, 7) })));
    }
  });

  it("finds the same folds however large or small f is", () => {
    const [{ coefficients }] = foldingPolynomials();
    for (const factor of [1e200, 1e-200]) {
      const { outcome, t } = steklovTrajectory(coefficients.map((a) => factor * a));
      expect([outcome, t]).toEqual(["fold", expect.closeTo(steklovTrajectory(coefficients).t, 9)]);
    }
  });

  it("does not step over a pair of folds that is about to vanish", () => {
    // f falls from a wall to its minimum at x < −4, rises to 4 at x = 0, and falls with slope −1 to a well at x = 4.
    // The wall's slope is −2 + (1 + excess)/(1 + u²) for u = 5(x + 6), which is −1 too where u = ±√excess.
    const withShelf = (excess) => (x) => {
      const wall = 2 - 2 * (x + 6) + 0.2 * (1 + excess) * Math.atan(5 * (x + 6));
      return x < 0 ? Math.max(wall, 4 + 1.2 * x) : Math.abs(x - 4);
    };
    for (const excess of [1e-2, 1e-5, 1e-8]) {
      const { folds } = steklovTrajectory(withShelf(excess), { throughFolds, t0: 12 });
      const onShelf = folds.map(({ x, t }) => 5 * (x - t + 6)).filter((u) => Math.abs(u) < 1);
      expect(onShelf).toEqual([1, -1].map((side) => expect.closeTo(side * Math.sqrt(excess), 7)));
    }
    const { folds } = steklovTrajectory(withShelf(-1e-8), { throughFolds, t0: 12 });
    expect(folds.filter(({ x, t }) => Math.abs(x - t + 6) < 0.2)).toEqual([]);
  });

  it.each([
    ["x^4 - 2x^2", 1],
    [(x) => x ** 4 - 2 * x * x, 1],
    [chebyshev(8), Math.cos(Math.PI / 8)],
    [chebyshev(20), Math.cos(Math.PI / 20)],
  ])("stops on a tie with a minimiser under each end of the window", (f, t) => {
    for (const options of [{}, { throughFolds }]) {
      const expected = { outcome: "tie", x: expect.closeTo(0, 9), t: expect.closeTo(t, 9) };
      expect(steklovTrajectory(f, options)).toMatchObject(expected);
    }
  });

  it("takes the right side of a near tie", () => {
    for (let tilt = 0.1; tilt > 1e-29; tilt /= 10) {
      for (const side of [1, -1]) {
        const { outcome, x } = steklovTrajectory([1, 0, -2, -side * tilt, 0]);
        expect([outcome, Math.round(x)]).toEqual(["reached", side]);
      }
    }
    const tilted = chebyshev(20).map((a, i) => (i === 19 ? 1e-12 : a));
    expectNear(steklovTrajectory(tilted, { throughFolds }).x, -Math.cos(Math.PI / 20));
  });

  it("walks past ties between wells that are not the lowest", () => {
    for (const f of ["x^6 - 2x^4 + 1.1x^2", "x^2 - 10cos(2pi x)"]) {
      expect(steklovTrajectory(f, { throughFolds })).toMatchObject({ outcome: "reached", x: 0 });
    }
  });

  it("tells apart wells too shallow for doubles", () => {
    const f = "(x - 3)^2 (x - 3.00001)^2 ((x + 4)^2 + 1)((x + 9)^2 + 1)";
    expectNear(steklovTrajectory(`${f} + 1e-24x`, { throughFolds }).x, 3);
    expectNear(steklovTrajectory(`${f} - 1e-24x`, { throughFolds }).x, 3.00001);
  });

  it.each([
    [1, 5000, 1],
    [1e20, 0, 1],
    [1e-20, 0, 1],
    [1, 0, 1e100],
    [1, 0, 1e-100],
  ])("does not depend on scale or shift: x = %d z + %d, f times %d", (unit, shift, factor) => {
    const z = `((x - ${shift}) / ${unit})`;
    const formula = `1e40 + ${factor} * (${examples.degree10.replaceAll("x", z)})`;
    expectNear(steklovTrajectory(formula).x, shift + 9 * unit, 2e-16);
    expectNear(steklovTrajectory((x) => factor * wavy((x - shift) / unit)).x, shift + WAVY_MINIMIZER * unit);
  });

  it.each([
    ["x^4", 0],
    ["(x - 1/3)^6", 1 / 3],
    ["(x - 1e9)^2", 1e9],
    ["5", 0],
    [() => 5, 0],
    [(x) => x * x - 2 * x + 1, 1],
    [(x) => Math.exp(x) - 1 - x, 0],
    ["abs(x - 1) + abs(x + 2)/2", 1],
    ["floor(x)^2 + (x - 0.3)^2", 0.3],
    ["-exp(-x^2)", 0],
    ["0.23floor(x) + 0.44(x - 1.99)^2 + 0.55sin(2x)", 2],
  ])("reaches the minimiser of %s", (f, x) => {
    expect(steklovTrajectory(f, { throughFolds })).toMatchObject({ outcome: "reached", x: expect.closeTo(x, 11) });
  });

  it("finds a well far from the origin, where f may overflow", () => {
    const far = steklovTrajectory(examples.quartic.replaceAll("x", "(x - 1e14)"));
    expect([far.outcome, far.x, far.path.length > 20]).toEqual(["reached", 1e14 + 7, true]);
    expect(steklovTrajectory("exp((x - 30)^2)")).toMatchObject({ outcome: "reached", x: 30 });
    const { outcome, x } = steklovTrajectory("(x - 1854)^2 + 13sin(3x)", { throughFolds });
    expect([outcome, x]).toEqual(["reached", expect.closeTo(1853.0326102105987, 11)]);
  });

  it("widens the first window until differences of a slowly varying callback keep their digits", () => {
    const g = (z) => z * z + 3.916 * Math.cos(1.049 * z + 1);
    const { outcome, x } = steklovTrajectory((x) => 3.41e-16 * g(1.3e-9 * x), { throughFolds });
    const z = 1.3e-9 * x;
    expect([outcome, z > 0, 2 * z - 3.916 * 1.049 * Math.sin(1.049 * z + 1)]).toEqual([
      "reached",
      true,
      expect.closeTo(0, 8),
    ]);
  });

  it("takes a polynomial's t0 from a bound, which convexifies it with little to spare", () => {
    const random = seededRandom(1);
    for (let degree = 4; degree <= 20; degree += 2) {
      const { coefficients } = randomPolynomial(degree, random);
      const ratio = steklovTrajectory(coefficients).t0 / steklovConvexFrom(coefficients);
      expect([ratio >= 1, ratio < 5]).toEqual([true, true]);
    }
  });

  it("refuses an f without a minimum, and a bad t0", () => {
    for (const f of ["x^3", "-x^2", "x", (x) => x, "x sin x"])
      expect(() => steklovTrajectory(f)).toThrow(refusal("unbounded"));
    for (const f of ["exp(x)", "sin x"]) expect(() => steklovTrajectory(f)).toThrow(refusal("no-minimum"));
    for (const t0 of [0, -1, NaN, Infinity, "7"])
      expect(() => steklovTrajectory("x^2", { t0 })).toThrow(refusal("invalid-input"));
    expect(() => steklovTrajectory(examples.quartic, { t0: 1e200 })).toThrow(refusal("out-of-range"));
    expect(() => steklovTrajectory(`1e40 + ${examples.wavy}`)).toThrow(refusal("out-of-range"));
  });
});
