import { describe, expect, it } from "vitest";
import { polynomial, quadraticTrajectory, randomPolynomial, seededRandom, steklovTrajectory } from "../../src/index.js";
import { expectNear, withCriticalPoints } from "./helpers.js";
import { alongTheGraph } from "./oracle/quadratic.js";
import { throughTurningPoints } from "./oracle/steklov.js";

const random = seededRandom(2018);
const between = (a, b) => a + (b - a) * random();
const whole = (a, b) => Math.floor(between(a, b + 1));
const typed = (a, b) => `(${between(a, b).toFixed(2)})`;
const several = (count, make) => Array.from({ length: count }, make);

function symmetric() {
  const half = several(whole(1, 4), () => between(0.1, 5));
  return withCriticalPoints([0, ...half, ...half.map((x) => -x)]).map((a, i) => (i % 2 === 0 ? a : 0));
}

const POLYNOMIALS = {
  "Table 1": () => randomPolynomial(2 * whole(2, 10), random).coefficients,
  ties: symmetric,
  "near ties": () => symmetric().map((a, i, all) => (i === all.length - 2 ? between(-1, 1) * 10 ** -whole(0, 8) : a)),
  "repeated critical points": () =>
    withCriticalPoints(several(2 * whole(1, 4) + 1, () => whole(-4, 4))).map((a) => Math.round(2520 * a)),
  "wells of many sizes": () => withCriticalPoints(several(7, () => between(-1, 1) * 10 ** between(-6, 3))),
  "extreme scales": () => {
    const [unit, factor] = [10 ** whole(-25, 25), 10 ** whole(-100, 100)];
    return randomPolynomial(6, random).coefficients.map((a, i) => a * unit ** i * factor);
  },
};

const FORMULAS = {
  ripples: () => `${typed(0.1, 1)}x^2 + ${typed(0.5, 5)}sin(${typed(0.5, 4)}x + ${typed(0, 6)})`,
  kinks: () => `min(${several(3, () => `${typed(0.2, 5)}abs(x - ${typed(-5, 5)}) + ${typed(0, 3)}`)})`,
  "narrow wells": () => `0.2x^2 - ${typed(2, 9)}exp(-(${typed(5, 40)}(x - ${typed(-3, 3)}))^2)`,
};

function expectSameEnd(f, throughFolds) {
  const walk = steklovTrajectory(f, { throughFolds });
  const expected = throughTurningPoints(f, walk.path[0], throughFolds);
  expect(walk.outcome, String(f)).toBe(expected.outcome);
  expectNear(walk.x, expected.x, 1e-6, Math.abs(expected.x) + expected.t);
  return [walk, expected];
}

describe("the follower agrees with the route through the turning points", () => {
  it.each(Object.keys(POLYNOMIALS))("on polynomials: %s", (kind) => {
    for (let draw = 0; draw < 100; draw++) {
      const [walk, expected] = expectSameEnd(POLYNOMIALS[kind](), draw % 2 === 0);
      expect(walk.folds).toHaveLength(expected.folds.length);
    }
  });

  it.each(Object.keys(FORMULAS))("on formulas: %s", (kind) => {
    for (let draw = 0; draw < 8; draw++) expectSameEnd(FORMULAS[kind](), true);
  });

  it("in Algorithm 3", () => {
    for (let draw = 0; draw < 300; draw++) {
      const p = polynomial(POLYNOMIALS["Table 1"]());
      const { outcome, x, x0 } = quadraticTrajectory(p);
      const expected = alongTheGraph(p, x0);
      expect(outcome).toBe(expected.outcome);
      expectNear(x, expected.x, 1e-8);
    }
  });
});
