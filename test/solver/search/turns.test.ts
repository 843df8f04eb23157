import { expect, test } from "vitest";
import { toObjective } from "../../../src/objective/objective.js";
import { turningPoints } from "../../../src/solver/search/turns.js";

const { abs, cos, cosh, exp, log, PI, sin, sqrt, tan, tanh } = Math;
const LINE = [-Infinity, Infinity];

function turnsOf(f, bounds) {
  const guarded = (x) => {
    if (!(x >= bounds[0] && x <= bounds[1])) throw new Error(`called at ${x}`);
    return f(x);
  };
  return turningPoints(toObjective(guarded), bounds);
}

test.each([
  [(x) => x / (1 + x * x), LINE, [-1, 1]],
  [(x) => x * x * exp(-x), LINE, [0, 2]],
  [(x) => x * exp(-x), [0, Infinity], [1]],
  [(x) => x + 1 / x, LINE, [-1, 1]],
  [(x) => x - log(x), LINE, [1]],
  [(x) => 1 - cos(x), [-1, 7], [0, PI, 2 * PI]],
  [(x) => cosh(x - 593), LINE, [593]],
  [(x) => sqrt(abs(x - 1)), LINE, [1]],
  [(x) => tan(x), [0, 3], []],
  [(x) => 1 / x ** 2, [-1, 2], []],
  [(x) => log(abs(x - 0.3)), [-1, 2], []],
  [(x) => tanh(x), LINE, []],
  [(x) => sin(x) ** 2 + cos(x) ** 2, [0, 5], []],
])("%s on %j turns at %j", (f, bounds, expected) => {
  expect(turnsOf(f, bounds)).toEqual(expected.map((x) => expect.closeTo(x, 10)));
});

test("ripples are all found, also far from the origin and on a small scale", () => {
  expect(turnsOf((x) => sin(100 * x), [0, 10])).toHaveLength(Math.round(1e3 / PI));
  const slope = (u) => 2 * u + 39 * cos(3 * u);
  const grid = Array.from({ length: 40_000 }, (_, i) => i / 1000 - 20);
  const count = grid.filter((u) => slope(u) * slope(u + 0.001) < 0).length;
  expect(turnsOf((x) => (x - 1e6) ** 2 + 13 * sin(3 * (x - 1e6)), LINE)).toHaveLength(count);
  const tiny = turnsOf((x) => ((1e9 * x) ** 2 - 1) ** 2, LINE).map((x) => 1e9 * x);
  expect(tiny).toEqual([-1, 0, 1].map((x) => expect.closeTo(x, 9)));
});

test("a bottom that rounding has made rough is one point", () => {
  expect(turnsOf((x) => x ** 4 - 4 * x ** 3 + 6 * x * x - 4 * x + 1, LINE)).toEqual([expect.closeTo(1, 3)]);
});

test("endless ripples, and a function with no value, are refused", () => {
  expect(() => turnsOf(sin, LINE)).toThrow(/Give bounds/);
  expect(() => turnsOf(() => NaN, [0, 1])).toThrow(/NaN/);
});
