import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  compareByCurvature,
  convexifyingStart,
  depress,
  discriminant,
  examples,
  flatPoint,
  isQuasiConvex,
  minimizerBound,
  minimizerSign,
  quarticTrajectory,
  quasiConvexThreshold,
  steklov,
} from "../../src/index.js";
import { expectNear, grid, refusal, valueOf, withCriticalPoints } from "./helpers.js";

/** Quartics with two wells and exact coefficients, of any leading coefficient, with their critical points. */
const doubleWell = fc
  .tuple(fc.uniqueArray(fc.integer({ min: -20, max: 20 }), { minLength: 3, maxLength: 3 }), fc.constantFrom(0.25, 1, 7))
  .map(([thirds, scale]) => {
    const points = thirds.map((x) => 3 * x).sort((a, b) => a - b);
    const f = withCriticalPoints(points).map((a) => scale * a);
    return { f, points, gap: valueOf(f, points[0]) - valueOf(f, points[2]) };
  });
const forDoubleWells = (claim) => fc.assert(fc.property(doubleWell, claim), { numRuns: 300 });

describe("the quartic results", () => {
  it("give the paper's values for its example", () => {
    const f = examples.quartic;
    expect(depress(f)).toEqual({ a2: -42, a1: -80, a0: -8, shift: 2, scale: 1 });
    expect(convexifyingStart(f)).toEqual({ t0: Math.sqrt(21), x0: expect.closeTo(2 + Math.cbrt(20), 14) });
    expect(flatPoint(f)).toEqual({ x: expect.closeTo(-0.154435, 6), t: expect.closeTo(2.659931, 6) });
    expect(quasiConvexThreshold(f)).toBeCloseTo(2.659931, 6);
  });

  it("depress exactly, however far the centre", () => {
    expect(depress("3(x - 1e9 - 1/3)^4 - 6(x - 1e9 - 1/3)^2")).toMatchObject({ a2: -2, a1: 0, a0: 0, scale: 3 });
  });

  it("order critical points by curvature as f orders them", () => {
    forDoubleWells(({ f, points }) => {
      for (const a of points)
        for (const b of points) {
          expect(compareByCurvature(f, a, b)).toBe(Math.sign(valueOf(f, a) - valueOf(f, b)));
        }
    });
  });

  it("give the side of the minimiser and a bound on its distance", () => {
    forDoubleWells(({ f, points, gap }) => {
      const centre = (points[0] + points[1] + points[2]) / 3;
      expect(minimizerSign(f)).toBe(Math.sign(gap));
      expect(Math.abs(points[gap > 0 ? 2 : 0] - centre)).toBeGreaterThan(minimizerBound(f));
      expectNear(steklov(f).dxx(centre + minimizerBound(f), 0), 0, 1e-10, 1);
    });
  });

  it("put the start on the valley, and the flat point where μx = μxx = 0", () => {
    forDoubleWells(({ f }) => {
      const [mu, { x0, t0 }, { x, t }] = [steklov(f), convexifyingStart(f), flatPoint(f)];
      for (const zero of [mu.dx(x0, t0), mu.dxx(depress(f).shift, t0), mu.dx(x, t), mu.dxx(x, t)])
        expectNear(zero, 0, 1e-7, 1);
    });
  });

  it("give the discriminant of the derivative", () => {
    forDoubleWells(({ f, points: [a, b, c] }) => {
      expectNear(discriminant(f), 256 * ((a - b) * (b - c) * (a - c)) ** 2, 1e-10);
      expect(isQuasiConvex(f)).toBe(false);
    });
  });

  it("count Δ = 0 as quasi-convex, at any scale", () => {
    expect(discriminant([1, 0, -6, 8, 0])).toBe(0);
    expect(flatPoint([1, 0, -6, 8, 0])).toEqual({ x: 1, t: 0 });
    for (const unit of [1, 2 ** 200, 2 ** -200]) {
      expect([8, 7.999].map((a1) => isQuasiConvex([1, 0, -6 * unit ** 2, a1 * unit ** 3, 0]))).toEqual([true, false]);
    }
    expect([flatPoint(examples.quasiConvex), quasiConvexThreshold(examples.quasiConvex)]).toEqual([undefined, 0]);
  });

  it("give the t at which μ loses its second well", () => {
    const [{ dx }, t] = [steklov(examples.asymmetric), quasiConvexThreshold(examples.asymmetric)];
    const zeros = (u) => grid(-1, 1, 2000).filter((x) => dx(x - 0.001, u) * dx(x, u) < 0).length;
    expect([zeros(0.999 * t), zeros(1.001 * t)]).toEqual([3, 1]);
  });

  it("refuse other degrees and quartics without a minimum", () => {
    for (const result of [depress, flatPoint, quarticTrajectory]) {
      expect(() => result(examples.degree6)).toThrow(refusal("not-a-quartic"));
      expect(() => result("-x^4")).toThrow(refusal("unbounded"));
      expect(() => result(examples.wavy)).toThrow(refusal("not-a-polynomial"));
    }
  });
});

describe("quarticTrajectory", () => {
  it("follows the valley to a global minimiser", () => {
    forDoubleWells(({ f, points, gap }) => {
      const [{ outcome, x, path }, mu] = [quarticTrajectory(f), steklov(f)];
      expect([outcome, x]).toEqual(["reached", points[gap > 0 ? 2 : 0]]);
      expect(Math.max(...path.map((point) => Math.abs(mu.dx(point.x, point.t))))).toBeLessThan(1e-7);
    });
  });

  it.each([
    ["x^4", 0],
    ["(x - 3)^4 + 1e40", 3],
    ["x^4 + x^2 - 6x", 1],
    ["x^4 + 32x", -2],
    ["x^4 - 2x^2", -1],
    ["x^4 - 0.98x^2 + 1", -0.7],
    ["x^4 - 0.98x^2 - 1e-60x", 0.7],
    ["x^4 - 2x^2 - 1e-30x", 1],
    ["1e-100((x - 5000)^4 - 42(x - 5000)^2 - 80(x - 5000))", 5005],
    ["x^4 - 42e-40x^2 - 80e-60x", 5e-20],
    ["x^4 - 42e40x^2 - 80e60x", 5e20],
  ])("solves %s", (f, x) => {
    expect(quarticTrajectory(f)).toMatchObject({ method: "quartic", outcome: "reached", x, t: 0 });
  });

  it("gives 0.269810 for Figure 1(a), where the preprint has 0.304668", () => {
    expect(quarticTrajectory(examples.quasiConvex).x).toBeCloseTo(0.26981, 6);
  });
});
