import { describe, expect, it } from "vitest";
import * as library from "../src/index.js";

const { minimize, Polynomial, polynomial, quarticTrajectory, randomPolynomial, steklovTrajectory } = library;
const naming = (text, code = "invalid-input") =>
  expect.objectContaining({ name: "SteklovError", code, message: expect.stringContaining(text) });

describe.each([
  "minimize",
  "maximize",
  "steklov",
  "quadratic",
  "steklovTrajectory",
  "quarticTrajectory",
  "quadraticTrajectory",
])("the options of %s", (name) => {
  it.each([
    [null, "null"],
    ["fast", '"fast"'],
    [[0, 1], "[0, 1]"],
    [{ tolerance: 1e-9 }, '"tolerance"'],
    [{ derivative: "4x^3" }, "derivative"],
  ])("may not be %j", (options, text) => {
    expect(() => library[name]("x^4", options)).toThrow(naming(text));
  });
});

describe("input", () => {
  it.each([{ bounds: [0, 3] }, { t0: "7" }, { x0: NaN }, { throughFolds: "no" }])("a trajectory refuses %j", (bad) => {
    expect(() => steklovTrajectory("x^2", bad)).toThrow(naming(Object.keys(bad)[0]));
  });

  it("may leave an option undefined, and may come from map", () => {
    expect(steklovTrajectory("(x - 1)^2", { t0: undefined, x0: undefined }).x).toBe(1);
    expect(["x^4 - 4x"].map(quarticTrajectory)[0].x).toBe(1);
  });

  it("may be typed arrays and BigInts, which are taken exactly", () => {
    for (const f of [[1n, -2n, 0n], [1, -2n, 0], Int8Array.of(1, -2, 0), BigInt64Array.of(0n, 1n, -2n, 0n)]) {
      expect(minimize(f, { bounds: Float32Array.of(0, 3) })).toMatchObject({ x: 1, fx: -1 });
      expect(steklovTrajectory(f).x).toBe(1);
    }
    expect(polynomial([0.5, 2n ** 64n + 1n]).exact()).toEqual({ numerators: [1n, 2n ** 65n + 2n], denominator: 2n });
  });

  it("is put in order for an exact polynomial", () => {
    const p = new Polynomial({ numerators: [0n, 1n, -2n, 0n], denominator: -1n });
    expect(p.exact()).toEqual({ numerators: [-1n, 2n, 0n], denominator: 1n });
    expect(() => new Polynomial({ numerators: [1n], denominator: 0n })).toThrow(naming("denominator"));
    expect(() => new Polynomial({ numerators: [1], denominator: 1n })).toThrow(naming("numerators"));
    for (const bad of ["x^2", null, 3, {}]) expect(() => new Polynomial(bad)).toThrow(naming("coefficients"));
  });

  it("names an async callback, and a missing source of random numbers", () => {
    const f = async (x) => x * x;
    for (const run of [() => minimize(f), () => steklovTrajectory(f), () => library.steklov(f).value(0, 1)]) {
      expect(run).toThrow(naming("async", "not-a-number"));
    }
    expect(() => randomPolynomial(4)).toThrow(naming("random"));
    expect(() => randomPolynomial(4, () => 7)).toThrow(naming("7"));
  });
});
