import { describe, expect, it } from "vitest";
import { examples, quadraticTrajectory, randomPolynomial, seededRandom } from "../../src/index.js";
import { expectNear, grid, refusal, slopeAt, valueOf, wavy, WAVY_MINIMIZER } from "./helpers.js";

describe("quadraticTrajectory", () => {
  it.each([
    ["quartic", 100, -2],
    ["degree6", 4000, 2],
    ["degree10", 2e6, -1],
  ])("ends in the wrong well of %s, as the paper says", (name, t0, x) => {
    for (const options of [{ t0 }, {}]) {
      expect(quadraticTrajectory(examples[name], options)).toMatchObject({
        method: "quadratic",
        outcome: "reached",
        x,
      });
    }
  });

  it("follows φx = 0 from the reference start, in short steps", () => {
    const { x0, path } = quadraticTrajectory(examples.quartic, { t0: 100 });
    expect(x0).toBeCloseTo(-0.68122, 6);
    path.slice(1).forEach(({ x, t }, i) => {
      expectNear(slopeAt([-2, 1, 7], x), -t * x, 1e-12, 100);
      expect(Math.hypot((x - path[i].x) / 2, (t - path[i].t) / 100)).toBeLessThan(0.05);
    });
  });

  it("takes a default t0 that makes φ convex, and for a quartic a quarter more than the least such", () => {
    expect(quadraticTrajectory(examples.quartic).t0).toBeCloseTo(1.25 * 84, 10);
    const random = seededRandom(2);
    for (const degree of [6, 10, 20]) {
      for (let draw = 0; draw < 20; draw++) {
        const { coefficients, criticalPoints } = randomPolynomial(degree, random);
        const { t0 } = quadraticTrajectory(coefficients);
        const slopes = grid(-6, 6, 600).map((x) => slopeAt(criticalPoints, x) + t0 * x);
        expect(slopes.every((slope, i) => i === 0 || slope > slopes[i - 1])).toBe(true);
      }
    }
  });

  it("starts at the global minimiser of φ when t0 does not convexify", () => {
    for (const t0 of [1e-12, 1, 20]) expect(quadraticTrajectory(examples.quartic, { t0 }).x).toBe(7);
    for (const t0 of [1e-12, 1, 1e12]) expectNear(quadraticTrajectory(wavy, { t0 }).x, WAVY_MINIMIZER);
  });

  it("stops where t = −f′(x)/x first turns, for coefficients and callbacks alike", () => {
    const [random, outcomes] = [seededRandom(6), new Set()];
    for (let draw = 0; draw < 20; draw++) {
      const { coefficients, criticalPoints } = randomPolynomial(6, random);
      const { outcome, x0, x, t, t0 } = quadraticTrajectory(coefficients);
      const height = (z) => -slopeAt(criticalPoints, z) / z;
      expect(
        grid(x0, x, 500)
          .map(height)
          .every((y, i, all) => i === 0 || y < all[i - 1]),
      ).toBe(true);
      expectNear(height(x), t, 1e-10, t0);
      expect(height(x * (1 + 1e-5)) > t).toBe(outcome === "fold");
      const sampled = quadraticTrajectory((z) => valueOf(coefficients, z), { t0 });
      expect(sampled).toMatchObject({ outcome, x: expect.closeTo(x, 7) });
      outcomes.add(outcome);
    }
    expect(outcomes).toEqual(new Set(["reached", "fold"]));
  });

  it("stays at a stationary origin, and reaches it only if it is a minimiser", () => {
    expect(quadraticTrajectory(examples.degree20)).toMatchObject({ outcome: "fold", x: 0, t: 2 * 201131555625 });
    const ridge = quadraticTrajectory((x) => Math.cos(x) + (x * x) / 9, { t0: 50, x0: 0 });
    expect(ridge).toMatchObject({ outcome: "fold", t: expect.closeTo(7 / 9, 5) });
    expect(quadraticTrajectory("x^6 - x^4")).toMatchObject({ outcome: "fold", x: 0, t: 0 });
    for (const f of ["x^4", "x^2", "5"])
      expect(quadraticTrajectory(f)).toMatchObject({ outcome: "reached", x: 0, t: 0 });
  });

  it("stops at a stationary inflection, which is no minimiser", () => {
    expect(quadraticTrajectory("x^4 - x^3")).toMatchObject({ outcome: "fold", x: 0, t: 0 });
    // f′ = 12(x − 1)²(x − 3)
    const touching = quadraticTrajectory("3x^4 - 20x^3 + 42x^2 - 36x");
    expect(touching).toMatchObject({ outcome: "fold", x: expect.closeTo(1, 6), t: 0 });
  });

  it("comes down from a t0 that dwarfs the first well", () => {
    expect(quadraticTrajectory("x^30 - 200x^29 + x^2 - x").x).toBeCloseTo(0.5, 3);
  });

  it("goes down a kink of a callback in few calls", () => {
    let calls = 0;
    const f = (x) => {
      calls++;
      return 0.9 * Math.abs(x - 0.55) + 0.45;
    };
    expect(quadraticTrajectory(f, { t0: 20, x0: 0 })).toMatchObject({
      outcome: "reached",
      x: expect.closeTo(0.55, 12),
    });
    expect(calls).toBeLessThan(100_000);
  });

  it("finds a well far from the origin, and goes through folds on request", () => {
    expect(quadraticTrajectory("cosh(x - 593)")).toMatchObject({ outcome: "reached", x: 593 });
    // t = −f′(x)/x = 6 + 8/x − 9x + 6x² − x³ − x⁴/100 falls, rises and falls again before it is 0.
    const f = "x^6/600 + x^5/5 - 3x^4/2 + 3x^3 - 3x^2 - 8x";
    expect(quadraticTrajectory(f, { t0: 1e3, x0: 0 }).outcome).toBe("fold");
    const { outcome, folds } = quadraticTrajectory(f, { t0: 1e3, x0: 0, throughFolds: true });
    expect([outcome, folds.length]).toEqual(["reached", 2]);
  });

  it("refuses an f without a minimum, and a bad t0", () => {
    expect(() => quadraticTrajectory("x^3")).toThrow(refusal("unbounded"));
    expect(() => quadraticTrajectory("x^2", { t0: -1 })).toThrow(refusal("invalid-input"));
  });
});
