import { describe, expect, it } from "vitest";
import { criticalPoints, examples } from "../src/index.js";
import { chebyshev, expectNear, refusal, wavy, wavySlope } from "./method/helpers.js";

describe("criticalPoints", () => {
  it.each([
    [examples.quartic, [-2, 1, 7]],
    [examples.degree6, [-4, -1, 2, 5, 9]],
    [examples.degree10, [-4, -3, -1, 1, 4, 5, 7, 8, 9]],
    [examples.asymmetric, [-0.6, 0.1, 0.7]],
    [examples.symmetric, [-0.7, 0, 0.7]],
    ["x^3", [0]],
    ["(x - 1/3)^6", [1 / 3]],
    ["(x - 0.1)^3 (x - 4.1)", [0.1, 3.1]],
    ["((x - 1e9)^2 - 1)^2", [1e9 - 1, 1e9, 1e9 + 1]],
    ["x^3 + x", []],
    ["5", []],
  ])("gives those of %s to the last bit", (f, expected) => {
    expect(criticalPoints(f)).toEqual(expected);
  });

  it("finds 19, from −4.5 to 7.5, at degree 20", () => {
    const points = criticalPoints(examples.degree20);
    expect([points.length, points[0], points.at(-1)]).toEqual([19, -4.5, 7.5]);
  });

  it("includes the stationary inflection of the counterexample to Lemma 3", () => {
    const expected = [(1 - Math.sqrt(13)) / 6, 0, (1 + Math.sqrt(13)) / 6, 1];
    expect(criticalPoints(examples.curvatureCounterexample)).toEqual(expected.map((x) => expect.closeTo(x, 15)));
  });

  it("is accurate where the coefficients cancel to a few digits", () => {
    const points = criticalPoints(chebyshev(40));
    expect(points).toHaveLength(39);
    points.forEach((x, i) => expectNear(x, -Math.cos(((i + 1) * Math.PI) / 40), 1e-15, 1));
  });

  it("finds those of the wavy example, from its formula or by sampling a callback", () => {
    for (const f of [examples.wavy, wavy]) {
      const points = criticalPoints(f, [-5, 5]);
      expect(points).toHaveLength(10);
      for (const x of points) expectNear(wavySlope(x), 0, 1e-8, 1);
      expect(criticalPoints(f).filter((x) => Math.abs(x) < 5)).toEqual(points.map((x) => expect.closeTo(x, 8)));
    }
  });

  const { E, PI, SQRT2 } = Math;
  it.each([
    [examples.quartic, [0, 7], [1, 7]],
    ["x^4 (1 - x)^2", [0, 1], [0, 2 / 3, 1]],
    ["(x^2 - 1)^100", undefined, [-1, 0, 1]],
    ["(x^2 - 1)^150", undefined, [-1, 0, 1]],
    ["x/(1 + x^2)", undefined, [-1, 1]],
    ["x^2 exp(-x)", undefined, [0, 2]],
    ["x^3 exp(-x)", undefined, [0, 3]],
    ["x exp(-x)", [0, Infinity], [1]],
    ["x exp(-x)", [2, 5], []],
    ["exp(-x^2)", undefined, [0]],
    ["exp(-(x - 300)^2)", undefined, [300]],
    ["x + 1/x", undefined, [-1, 1]],
    ["x + 2/x", undefined, [-SQRT2, SQRT2]],
    ["tan x", [0, 3], []],
    ["sec x", [-2, 4], [0, PI]],
    ["cos x", [0, PI], [0, PI]],
    ["x - sin x", [-1, 7], [0, 2 * PI]],

    ["sin(x)^3", [1, 4], [PI / 2, PI]],
    ["(x - pi)^5", undefined, [PI]],
    ["(x - 1)^4 exp(x)", undefined, [-3, 1]],
    ["x log x", undefined, [1 / E]],
    ["log(x)/x", undefined, [E]],
    ["x^2 log x", undefined, [Math.exp(-0.5)]],
    ["sqrt(1 - x^2)", undefined, [0]],
    ["sin(x)/x", [-5, 5], [-4.493409457909064, 0, 4.493409457909064]],
    ["|x^2 - 1|", undefined, [-1, 0, 1]],
    ["x^(2/3)", undefined, [0]],
    ["cbrt(x)", undefined, []],
    ["2x + |x|", undefined, []],
    ["x |x|", undefined, [0]],
    ["x - floor(x)", [0, 5], []],
    ["atan x", undefined, []],
    ["tanh x", undefined, []],
    ["log(1 + exp x)", undefined, []],
    ["exp(-1/x^2)", undefined, [0]],
    ["sin^2 x + cos^2 x", [0, 3], []],
    ["pi", undefined, []],
    ["x exp(-x/1e6)", [0, Infinity], [1e6]],
    ["exp(-x/1e6) - exp(-2x/1e6)", [0, Infinity], [1e6 * Math.LN2]],
    ["x^500 (1 - x)^700", [0, 1], [0, 5 / 12, 1]],
    ["(1 - sin x)^2", [0, 8], [PI / 2, 1.5 * PI, 2.5 * PI]],
    ["max(x, 0)^1.5 - 3x", undefined, [4]],
    ["max(exp(-x^2), 0.5)", undefined, [0]],
    ["|x|^x", undefined, [-1 / E, 1 / E]],
    ["-exp(-((x - 1.25)/1e-6)^2)", [-5, 5], [1.25]],
  ])("gives those of %s on %j, and no pole, jump or edge", (f, bounds, expected) => {
    const points = criticalPoints(f, bounds);
    expect(points).toHaveLength(expected.length);
    expected.forEach((x, i) => expect(Math.abs(points[i] - x)).toBeLessThanOrEqual(3e-16 * Math.abs(x)));
  });

  it("lists thousands, and refuses a list that it cannot complete", () => {
    const points = criticalPoints("cos x", [1, 10_000]);
    expect(points).toHaveLength(3183);
    points.forEach((x, i) => expectNear(x, (i + 1) * PI, 1e-12, x));
    // Its slope is 1e-130 of its terms, and must not be taken for zero.
    expect(() => criticalPoints("sinh(x)/cosh(x) + exp(-x) sin x", [300, 304])).toThrow(refusal("limit"));
    expect(() => criticalPoints("sin x")).toThrow(refusal("limit"));
    expect(() => criticalPoints("sin(1/x)", [0, 1])).toThrow(refusal("limit"));
  });

  it("refuses bounds that are no interval", () => {
    for (const bounds of [[1, 0], [0, NaN], [1]])
      expect(() => criticalPoints("x^2", bounds)).toThrow(refusal("bounds"));
  });
});
