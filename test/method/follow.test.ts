import { describe, expect, it } from "vitest";
import {
  examples,
  followValley,
  polynomial,
  quadratic,
  quadraticTrajectory,
  randomPolynomial,
  seededRandom,
  steklov,
  steklovTrajectory,
} from "../../src/index.js";
import { expectNear, refusal, valueOf, wavy, WAVY_MINIMIZER, wavySlope } from "./helpers.js";

const throughFolds = true;
const slopeOf = (p) => p.slice(0, -1).map((a, i) => a * (p.length - 1 - i));
const draws = (degree, count) => {
  const random = seededRandom(degree);
  return Array.from({ length: count }, () => randomPolynomial(degree, random));
};

/** Lemma 1 as a reader would type it. It is 0/0 at t = 0. */
const byHand = (f, slope) => ({
  dx: (x, t) => (f(x + t) - f(x - t)) / (2 * t),
  dxx: (x, t) => (slope(x + t) - slope(x - t)) / (2 * t),
  dtx: (x, t) => (slope(x + t) + slope(x - t)) / (2 * t) - (f(x + t) - f(x - t)) / (2 * t * t),
});

/** The mean of f(x + tZ) for a standard normal Z. It solves the heat equation, so its dtx is t times its dxxx. */
function gaussian(f) {
  const blur = (p, x, t, k = 1) =>
    p.length === 0 ? 0 : valueOf(p, x) + ((t * t) / (2 * k)) * blur(slopeOf(slopeOf(p)), x, t, k + 1);
  const first = slopeOf(f);
  return {
    dx: (x, t) => blur(first, x, t),
    dxx: (x, t) => blur(slopeOf(first), x, t),
    dtx: (x, t) => t * blur(slopeOf(slopeOf(first)), x, t),
  };
}

/** A polynomial as callbacks that note where they are called. */
function recorded(coefficients) {
  const calls = [];
  const noting = (p) => (x) => {
    calls.push(x);
    return valueOf(p, x);
  };
  return { calls, f: noting(coefficients), derivative: noting(slopeOf(coefficients)) };
}

describe("followValley", () => {
  it("is Step 2 of Algorithms 1 and 3", () => {
    for (const f of [examples.degree10, examples.wavy, "x^4 - 2x^2"]) {
      const options = { t0: 7, x0: 0, throughFolds };
      expect({ method: "steklov", ...followValley(steklov(f), options) }).toEqual(steklovTrajectory(f, options));
    }
    const walk = followValley(quadratic(examples.quartic), { t0: 100, x0: 0 });
    expect(walk).toMatchObject({ outcome: "reached", x: -2, x0: expect.closeTo(-0.68122, 6) });
  });

  it("locates the folds of a valley that is known in closed form", () => {
    // The valley t = 3 + 3x − x³ turns at (1, 5) and (−1, 1), and meets t = 0 at a root of x³ − 3x − 3.
    const cubic = { dx: (x, t) => x ** 3 - 3 * x - 3 + t, dxx: (x) => 3 * x * x - 3, dtx: () => 1 };
    const near = (x, t) => ({ x: expect.closeTo(x, 9), t: expect.closeTo(t, 9) });
    expect(followValley(cubic, { t0: 21, x0: -2.5 })).toMatchObject({ outcome: "fold", x0: -3, ...near(-1, 1) });
    const root = Math.cbrt((3 + Math.sqrt(5)) / 2) + Math.cbrt((3 - Math.sqrt(5)) / 2);
    expect(followValley(cubic, { t0: 21, x0: -3, throughFolds })).toMatchObject({
      outcome: "reached",
      ...near(root, 0),
      folds: [near(-1, 1), near(1, 5)],
    });
  });

  it("follows a hand-written μ as it does its own", () => {
    for (const { coefficients: p, minimizer } of draws(10, 100)) {
      const mu = byHand(
        (x) => valueOf(p, x),
        (x) => valueOf(slopeOf(p), x),
      );
      const { outcome, x, folds } = followValley(mu, { t0: 7, x0: 0, throughFolds });
      expect([outcome, x]).toEqual(["reached", expect.closeTo(minimizer, 5)]);
      expect(folds).toHaveLength(steklovTrajectory(p, { t0: 7, throughFolds }).folds.length);
    }
  });

  it("turns at a kink of a hand-written μ, and stops at its tie", () => {
    const f = (x) => Math.min(Math.abs(x + 2) + 1, 3 * Math.abs(x - 1));
    const slope = (x) => (f(x) === 3 * Math.abs(x - 1) ? 3 * Math.sign(x - 1) : Math.sign(x + 2));
    const kinked = followValley(byHand(f, slope), { t0: 9, x0: 0, throughFolds });
    expect(kinked).toMatchObject({ outcome: "reached", x: expect.closeTo(1, 9) });
    const symmetric = byHand(
      (x) => x ** 4 - 2 * x * x,
      (x) => 4 * x ** 3 - 4 * x,
    );
    expect(followValley(symmetric, { t0: 3, x0: 1 })).toMatchObject({ outcome: "tie", t: expect.closeTo(1, 9) });
  });

  it("needs no common unit for x and t", () => {
    for (const { coefficients: p } of draws(20, 30)) {
      const [first, second] = [slopeOf(p), slopeOf(slopeOf(p))];
      const phi = { dx: (x, t) => valueOf(first, x) + t * x, dxx: (x, t) => valueOf(second, x) + t, dtx: (x) => x };
      const { outcome, x, t0 } = quadraticTrajectory(p);
      expect(followValley(phi, { t0, x0: 0 })).toMatchObject({ outcome, x: expect.closeTo(x, 6) });
    }
  });

  it("takes a Gaussian blur to a local minimiser, without a fold", () => {
    for (const { coefficients, criticalPoints } of draws(8, 100)) {
      const { outcome, x, folds } = followValley(gaussian(coefficients), { t0: 7, x0: 0 });
      expect([outcome, folds]).toEqual(["reached", []]);
      expect(criticalPoints.findIndex((point) => Math.abs(point - x) < 1e-6) % 2).toBe(0);
    }
  });

  it("is lost on a valley that closes on itself or climbs for ever", () => {
    const ring = { dx: (x, t) => x * x + (t - 3) ** 2 - 1, dxx: (x) => 2 * x, dtx: (x, t) => 2 * (t - 3) };
    const bowl = { dx: (x, t) => x * x + 1 - t, dxx: (x) => 2 * x, dtx: () => -1 };
    for (const valley of [ring, bowl])
      expect(followValley(valley, { t0: 3, x0: 1, throughFolds }).outcome).toBe("lost");
  });

  it("is lost on a valley that leads to no zero of dx at t = 0", () => {
    const runaway = { dx: (x, t) => t * x - 1, dxx: (x, t) => t, dtx: (x) => x };
    const barrier = { dx: (x, t) => 1 - t / x, dxx: (x, t) => t / x / x, dtx: (x) => -1 / x };
    for (const valley of [runaway, barrier]) expect(followValley(valley, { t0: 1, x0: 2 }).outcome).toBe("lost");
  });

  it("names what is wrong with its input", () => {
    const [mu, start] = [steklov("x^2"), { t0: 1, x0: 0 }];
    expect(() => followValley("x^2", start)).toThrow(/"x\^2", not an object/);
    expect(() => followValley({ dx: mu.dx, dxx: mu.dxx }, start)).toThrow(/dtx is undefined/);
    expect(() => followValley(mu)).toThrow(/t0 is undefined/);
    expect(() => followValley(mu, { t0: 1 })).toThrow(/x0 is undefined/);
    expect(() => followValley({ ...mu, dx: async () => 0 }, start)).toThrow(/dx is a Promise/);
    expect(() => followValley({ ...mu, dxx: () => NaN }, start)).toThrow(refusal("not-a-number"));
    expect(() => followValley({ dx: () => 1, dxx: () => 0, dtx: () => 0 }, start)).toThrow(refusal("unbounded"));
  });
});

describe("a trajectory from a given t0 and x0", () => {
  it("never looks deep inside the window at which a fold stopped it", () => {
    const folding = draws(10, 300).filter((p) => steklovTrajectory(p.coefficients, { t0: 7 }).outcome === "fold");
    expect(folding.length).toBeGreaterThan(5);
    for (const { coefficients } of folding) {
      const { x0 } = steklovTrajectory(coefficients, { t0: 7 });
      const { calls, f, derivative } = recorded(coefficients);
      for (const options of [{ derivative }, {}]) {
        calls.length = 0;
        const { outcome, x, t } = steklovTrajectory(f, { t0: 7, x0, ...options });
        expect(outcome).toBe("fold");
        expect(calls.filter((z) => Math.abs(z - x) < 0.8 * t || Math.abs(z - x0) > 7.5)).toEqual([]);
      }
    }
  });

  it("averages under 2,000 calls on Table 1's polynomials of degree 10", () => {
    let total = 0;
    for (const { coefficients, minimizer } of draws(10, 100)) {
      const { calls, f, derivative } = recorded(coefficients);
      expect(steklovTrajectory(f, { t0: 7, x0: 0, derivative, throughFolds }).x).toBeCloseTo(minimizer, 7);
      total += calls.length;
    }
    expect(total / 100).toBeLessThan(2000);
  });

  it("starts in the valley near x0, even where another is lower", () => {
    expect(steklovTrajectory(examples.quartic, { t0: 1, x0: -3 })).toMatchObject({ outcome: "reached", x: -2 });
    expect(quadraticTrajectory(examples.quartic, { t0: 1, x0: -3 })).toMatchObject({ outcome: "reached", x: -2 });
    const { x } = steklovTrajectory(wavy, { t0: 0.5, x0: 1.7, derivative: wavySlope });
    expect(Math.abs(wavySlope(x))).toBeLessThan(1e-13);
    expect(x - WAVY_MINIMIZER).toBeCloseTo((2 * Math.PI) / 3, 1);
  });

  it("stops at the first valley downhill from a distant x0", () => {
    for (const { coefficients, criticalPoints } of draws(4, 200)) {
      const [first, hill] = criticalPoints;
      if (hill - first > 0.2) expect(steklovTrajectory(coefficients, { t0: 0.01, x0: -9 }).x).toBeCloseTo(first, 6);
    }
  });

  it("needs f only near its path", () => {
    const f = (x) => (x > 0 ? x - Math.log(x) : NaN);
    expectNear(steklovTrajectory(f, { t0: 0.5, x0: 1.2 }).x, 1, 1e-10);
    expectNear(quadraticTrajectory(f, { t0: 3, x0: 0.5 }).x, 1, 1e-10);
  });

  it("leaves a ridge for a valley", () => {
    expect(steklovTrajectory(polynomial("x^4 - 2x^2"), { t0: 0.5, x0: 0 })).toMatchObject({
      outcome: "reached",
      x: -1,
    });
  });
});
