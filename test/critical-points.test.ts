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

  it("samples other functions, on the line or within bounds", () => {
    for (const f of [examples.wavy, wavy]) {
      const points = criticalPoints(f, [-5, 5]);
      expect(points).toHaveLength(10);
      for (const x of points) expectNear(wavySlope(x), 0, 1e-12, 1);
      expect(criticalPoints(f).filter((x) => Math.abs(x) < 5)).toEqual(points.map((x) => expect.closeTo(x, 12)));
    }
    expect(criticalPoints("x log x", [1e-9, 2])).toEqual([expect.closeTo(1 / Math.E, 14)]);
    expect(criticalPoints(examples.quartic, [0, 7])).toEqual([1, 7]);
  });

  it("refuses bounds that are no interval", () => {
    for (const bounds of [[1, 0], [0, NaN], [1]])
      expect(() => criticalPoints("x^2", bounds)).toThrow(refusal("bounds"));
  });
});
