import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { minimize, parseFormula } from "../../../src/index.js";
import FORMULAS from "../../cases/formulas.json";
import INTERVALS from "../../cases/intervals.json";
import TEXTBOOK from "../../cases/textbook.json";
import { expectProved, optionsOf, refusal } from "./expect.js";

const { E, PI, SQRT2 } = Math;
const LINE = undefined;
const POSITIVE = [0, Infinity];
const multiples = (step, from, to) => Array.from({ length: to - from + 1 }, (_, k) => (from + k) * step);

function expectAnswer(problem) {
  const solve = () => minimize(problem.f, optionsOf(problem));
  if (problem.code) expect(solve).toThrow(refusal(problem.code));
  else expectProved(solve(), problem);
}

describe("minimize proves", () => {
  test.each([...INTERVALS, ...FORMULAS, ...TEXTBOOK])("$f on $bounds", expectAnswer);

  // These are past what sampling could check, and their answers are closed forms.
  test.each([
    ["sin x + 1e-30x", [0, 20], [1.5 * PI], -1],
    ["sin x - 1e-50x", [0, 20], [5.5 * PI], -1],
    ["|sin x| + 1e-30x", [1, 20], [PI], 1e-30 * PI],
    ["min((x - 1)^2, (x + 1)^2 + 1e-30)", LINE, [1], 0],
    ["cos x + 1e40", [0, 10], [PI, 3 * PI], 1e40],
    ["cos x + x/10 + 1e80", [0, 10], [PI - Math.asin(0.1)], 1e80],
    ["sin(x) sin(x) x^2 + x^2", LINE, [0], 0],
    ["-cos x", [1, 2000], multiples(2 * PI, 1, 318), -1],
    ["|sin x|", [0, 100], multiples(PI, 0, 31), 0],
    ["1 - exp(-((x - 1.25)/1e-9)^2)", [-5, 5], [1.25], 0],
    ["-exp(-((x - pi)/1e-9)^2)", LINE, [PI], -1],
    ["-exp(-(1e9(x - 1))^2) - exp(-(1e9(x - 2))^2)", [0, 5], [1, 2], -1],
    ["sin^2 x + cos^2 x - exp(-(1000(x - 2))^2)", [0, 9], [2], 0],
    ["-1/(x^2 - 2x + 1 + 1e-12)", [-3, 3], [1], -1e12],
    ["x^2 exp(-x)", LINE, [0], 0],
    ["exp(-1/x^2)", LINE, [0], 0],
    ["exp(-x^2)", [-30, 40], [40], 0],
    ["tanh x", [500, Infinity], [500], 1],
    ["-x^2000 (1 - x)^3000", [0, 1], [0.4], 0],
    ["(x - 0.3)^1000 + 1", [-1, 1], [0.3], 1],
    ["x^(2^70 + 1)", [-1, 1], [-1], -1],
    ["cos(x - 1) + (x - 1)^2/2 - (x - 1)^4/24 + (x - 1)^6/720", [0, 3], [1], 1],
    ["max(cos x, 1 - x^2/2) + x^2/2", [-2, 2], [0], 1],
    ["cosh(x - 3) - sinh(x - 3) + x", [-30, 50], [3], 4],
    ["-(1 - cos x)/x^2", [1e-30, 1], [1e-30], -0.5],
    ["-x/(exp(x) - 1)", [1e-300, 1], [1e-300], -1],
    ["log x", [1e-300, 1], [1e-300], -300 * Math.LN10],
    ["log1p(exp(-x))", [0, 300], [300], Math.exp(-300)],
    ["tanh(exp(-x^2))", [-20, 21], [21], Math.exp(-441)],
    ["log(log1p(exp(-x)))", [0, 300], [300], -300],
    ["log(x + sinh(exp(-300)))", [0, 1], [0], -300],
    ["log(1 + 10^(-100) - cos x)", [-1, 1], [0], -100 * Math.LN10],

    ["x^2 - x^(10^40/3)/2 - 1/(1 + x^2)", [-0.5, 0.5], [0], -1],
    ["acosh x", LINE, [1], 0],
    ["sqrt(|x|) + sin(x)^2", LINE, [0], 0],
    ["|x - 1|^0.05", [0, 3], [1], 0],
    ["sign(x - 0.1)^2 + x^2", LINE, [0.1], 0.01],
    ["sqrt(sin x)", [1, 7], [PI, 2 * PI], 0],
    ["sqrt(0.01 - x^2)", [-0.1, 0.1], [-0.1, 0.1], 0],
    ["sqrt(|x^2 - 2|)", LINE, [-SQRT2, SQRT2], 0],
    ["sqrt(sin(x) - 1) + x", [0, 10], [PI / 2], PI / 2],
    ["-floor(sin x)", [0, 9], [PI / 2, 2.5 * PI], -1],
    ["floor(floor(x)/3) + (x - 4)^2", LINE, [4], 1],
    ["floor(0.1 * 30) + cosh x", LINE, [0], 4],
    ["(-1)^floor(x) + (x - 1.5)^2", LINE, [1.5], -1],
    ["max(x, 0)^(x + 1) + (x + 0.5)^2", [-0.9, 2], [-0.5], 0],
    ["(x + 1)^sqrt(4) + 1", LINE, [-1], 1],
    ["sin(x)", [2, 2], [2], Math.sin(2)],

    // Flat wells whose terms cancel.
    ["log(sin x)^2", [0, 10], [PI / 2, 2.5 * PI], 0],
    ["(1 + cos x)^3", [1, 30], multiples(2 * PI, 0.5, 4.5), 0],
    ["(1 + cos x)^10", [1, 10], [PI, 3 * PI], 0],
    // Small numbers that 320 bits would take for zero, and small factors that need no more bits.
    ["cosh(x - exp(-300))", [-1, 1], [Math.exp(-300)], 1],
    ["sin^2 x + exp(-x)", [460, 500], [159 * PI], 1.1592036478997e-217],
    ["exp(-x) sin^2 x", [0, 600], multiples(PI, 0, 190), 0],
    // Vast bounds, far needles, and likelihoods whose every value underflows.
    ["x exp x", [-1e100, 1e100], [-1], -1 / E],
    ["x + 1/x", [1e-310, 1e308], [1], 2],
    ["-exp(-((x - 100)/1e-9)^2)", LINE, [100], -1],
    ["-x^200000 (1 - x)^800000", [0, 1], [0.2], 0],
    ["sin(x)^562949953421311", [0, 5], [1.5 * PI], -1],
  ])("%s on %j", (f, bounds, minimizers, fx) => {
    expectProved(minimize(f, { bounds }), { minimizers, fx });
  });

  test("every well of a wave with any period, phase and height", () => {
    const hundredths = (min, max) => fc.integer({ min, max }).map((n) => n / 100);
    const property = fc.property(
      hundredths(50, 900),
      hundredths(1, 300),
      fc.integer({ min: -99, max: 99 }),
      (k, phase, e) => {
        const minimizers = multiples(2 * PI, 0, 99).map((turn) => (turn + 1.5 * PI - phase) / k);
        const result = minimize(`1e${e} sin(${k}x + ${phase})`, { bounds: [0, 10] });
        expectProved(result, { minimizers: minimizers.filter((x) => x < 10), fx: -Number(`1e${e}`) });
      },
    );
    fc.assert(property, { numRuns: 20 });
  });
});

describe("with the functions of Math spoiled by 1e-9", () => {
  afterEach(() => vi.restoreAllMocks());

  test.each([1, -1])("in direction %i, every certificate is still right", (direction) => {
    const names =
      "sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp expm1 log log1p log2 log10 pow cbrt hypot";
    const originals = Object.fromEntries(names.split(" ").map((name) => [name, Math[name]]));
    for (const [name, exact] of Object.entries(originals)) {
      vi.spyOn(Math, name).mockImplementation((...args) => exact(...args) * (1 + direction * 1e-9) + direction * 1e-9);
    }
    expect(Math.exp(0)).not.toBe(1);
    [...INTERVALS, ...FORMULAS, ...TEXTBOOK.filter((_, k) => k % 6 === direction + 1)].forEach(expectAnswer);
  });
});

describe("where f is undefined", () => {
  test.each([
    ["x^2 + 1e-100 log|x - 0.7|", [-1, 2], /x → 0\.7 /],
    ["x^2 + 1e-30 log|sin(x) - 0.5|", [-1, 2], /x → 0\.5235987755982989 /],
    ["x^2 - 1e-40/(1 - cos(x - 1))", [-1, 2], /x → 1 /],
    ["x^2 - 1e-9 log(-log|x - 0.3|)", [0, 1], /x → 0\.3 /],
    ["1/x", [-1, 0], /x → 0 from the left/],
    ["log x", [0, 1], /x → 0 from the right/],
    ["tan x", LINE, /1\.5707963267948966 from the right/],
    ["x + sin x", LINE, /x → −∞/],
    ["x sin x", LINE, /unbounded/],
    ["-log(log x)", [2, Infinity], /x → ∞/],
    ["x^2 - exp(x - 1e5)", LINE, /x → ∞/],
    ["log(1 + exp x) - 2x", LINE, /x → ∞/],
  ])("%s on %j is unbounded", (f, bounds, place) => {
    expect(() => minimize(f, { bounds })).toThrow(refusal("unbounded", place));
  });

  test.each([
    ["exp x", LINE, /towards 0 as x → −∞/],
    ["-(1 + 1/x)^x", [1, Infinity], new RegExp(`towards ${-E} `)],
    ["sqrt(x^2 + 1) - x", LINE, /towards 0 as x → ∞/],
    ["exp(-x)(2 + sin 5x)", POSITIVE, /towards 0 as x → ∞/],

    ["sin x", LINE, /Give bounds/],
  ])("%s on %j has no minimum", (f, bounds, message) => {
    expect(() => minimize(f, { bounds })).toThrow(refusal("no-minimum", message));
  });

  test.each([
    ["atan(1/x)", -Number.MIN_VALUE, -PI / 2, /as x → 0 from the left/],
    ["sign(x) + x^2", -Number.MIN_VALUE, -1, /towards -1 as x → 0 from the left/],
    ["floor(cos x) + |x|", -Number.MIN_VALUE, 0, /towards 0 as x → 0 from the left/],
    ["floor(x) + (x - 2.5)^2", 2 - Number.EPSILON, 1.25, /towards 1\.25 as x → 2 from the left/],
  ])("%s is lowest on the open side of a jump, and gives the nearest double there", (f, x, fx, reason) => {
    expect(minimize(f)).toMatchObject({
      x,
      fx: expect.closeTo(fx, 14),
      certified: false,
      reason: expect.stringMatching(reason),
    });
  });

  test("a typed distance from a bound is kept, however small", () => {
    expect(() => minimize("1/(x - 1 - 1e-17)", { bounds: [1, 2] })).toThrow(refusal("unbounded"));
    expectProved(minimize("log(1 - x + 1e-20)", { bounds: [0, 1] }), { minimizers: [1], fx: -20 * Math.LN10 });
  });

  test("a bound that is a rounded pole or edge stands for it", () => {
    expectProved(minimize("sqrt(x - 0.1)", { bounds: [0.1, 1] }), { minimizers: [0.1], fx: 0 });
    expectProved(minimize("sqrt(x - 0.3)", { bounds: [0, 0.3] }), { minimizers: [0.3], fx: 0 });
    expect(() => minimize("-tan x", { bounds: [0, PI / 2] })).toThrow(refusal("unbounded"));
    expectProved(minimize("1/(x - 0.3)", { bounds: [0.3, 1.3] }), { minimizers: [1.3], fx: 1 });
    expect(() => minimize("log(x - 0.1)", { bounds: [0.1, 1] })).toThrow(refusal("unbounded"));
  });

  test("a hole that is the minimiser is named", () => {
    const result = minimize("sin(x)/(x - pi)", { bounds: [0, 6] });
    expectProved(result, { minimizers: [PI], fx: -1 });
    expect(result.note).toContain(`undefined at x = ${PI}`);
  });

  test.each(["x - log x", "sqrt(1 - x^2)", "sqrt(x^2 - 1e-12) + 100(x - 5)^2", "100/floor(x)^2 + x^2 + |x - 3|"])(
    "%s is minimised where it is defined, and the result says so",
    (f) => {
      const { certified, undefinedAt, note } = minimize(f, { bounds: [-2, 50] });
      expect([certified, Number.isFinite(parseFormula(f).value(undefinedAt))]).toEqual([true, false]);
      expect(note).toMatch(/minimised where it is defined/);
    },
  );

  test.each([
    ["x log x", [0, 1]],
    ["sqrt(x^2 - 2x + 1)", LINE],
    ["-sqrt(0.01 - x^2)", [-0.1, 0.1]],
  ])("%s on %j has no such stretch", (f, bounds) => {
    expect(minimize(f, { bounds })).not.toHaveProperty("undefinedAt");
  });

  test("a formula with no value anywhere, or none that a double holds, is refused", () => {
    expect(() => minimize("sqrt(-1 - x^2)")).toThrow(refusal("not-a-number", /every x/));
    expect(() => minimize("-exp x", { bounds: [0, 1000] })).toThrow(refusal("out-of-range"));
  });
});

describe("without a proof", () => {
  test.each([
    ["max(|x - 5| - 1, 0)", LINE, 4, 0, /from 4 to 6/],
    ["|x - 1| + |x + 1|", LINE, 0, 2, /from -1 to 1/],
    ["floor(x)^2", [-5, 7], 0, 0, /from 0 to 1/],
    ["sign x", LINE, -1, -1, /from -Infinity to 0/],
    ["0.1|x - 1| + 0.1|x + 1|", LINE, 0, 0.2, /seems constant/],
  ])("one point stands for the plateau of %s", (f, bounds, x, fx, reason) => {
    const result = minimize(f, { bounds });
    expect(result).toMatchObject({ minimizers: [x], fx, certified: false, reason: expect.stringMatching(reason) });
    expect(result).not.toHaveProperty("enclosure");
  });

  test.each([
    ["-|sign x|", [-1, 1], 2, -1],
    ["floor(x) - ceil(x)", [-1, 2], 3, -1],
    ["sign(sin x)", [1, 7], 1, -1],
    ["-floor(x^2)", [0, 1.5], 1, -2],
  ])("the points that stand for the plateaus of %s lie on them", (f, bounds, count, fx) => {
    const { minimizers } = minimize(f, { bounds });
    expect(minimizers.map(parseFormula(f).value)).toEqual(Array(count).fill(fx));
  });

  test("the greater of two equal operands keeps their curvature", () => {
    expect(minimize("max(x^2, x |x|) - x^2/2 - x", { bounds: [-3, 3] })).toMatchObject({ x: 1, fx: -0.5 });
  });

  test("a tail that is known to rise in the end is not called unbounded", () => {
    // The minimiser is 1000^1000.
    expect(minimize("x^0.001 - log x")).toMatchObject({ certified: false, reason: expect.stringContaining("x → ∞") });
  });

  test("an enclosure that has overflowed is not taken for a value", () => {
    const { x, fx } = minimize("x^2 - log(cosh 3x)", { bounds: [-1e20, 1e20], maxEvaluations: 3000 });
    expect(fx).toBeCloseTo(x * x - Math.log(Math.cosh(3 * x)), 9);
  });

  test("a constant is certified only if it is plainly one", () => {
    expect(minimize("pi", { bounds: [2, 3] })).toMatchObject({ x: 2, fx: PI, certified: true, outcome: "constant" });
    expect(minimize("sin^2 x + cos^2 x", { bounds: [0, 3] })).toMatchObject({
      fx: 1,
      certified: false,
      outcome: "constant",
    });
  });

  test("endless or countless ties give the best that was found, and the reason", () => {
    const endless = minimize("sin(1/x)", { bounds: [0, 1] });
    expect(endless).toMatchObject({ fx: -1, certified: false, reason: expect.stringContaining("x → 0") });
    for (const x of endless.minimizers) expect(Math.sin(1 / x)).toBeCloseTo(-1, 9);
    const countless = minimize("cos x", { bounds: [0, 1e7] });
    expect(countless).toMatchObject({ fx: -1, certified: false, reason: expect.stringContaining("work") });
  });

  test.each([
    ["(1 - cos x)/x^2", [-1, 1], (x) => (x === 0 ? 0.5 : 2 * (Math.sin(x / 2) / x) ** 2)],
    ["(1 + 0.05/x)^x", [1, Infinity], (x) => Math.exp(x * Math.log1p(0.05 / x))],
    ["cosh x - sinh x + x/100", [-5, 60], (x) => Math.exp(-x) + x / 100],
  ])("%s heeds every limit on evaluations, and never reports rounding as its value", (f, bounds, stable) => {
    const needed = minimize(f, { bounds }).evaluations;
    for (const maxEvaluations of [1, 2, 3, 5, 10, needed >> 1, needed - 1]) {
      const { x, fx, ...result } = minimize(f, { bounds, maxEvaluations });
      expect(result).toMatchObject({ certified: false, outcome: "evaluation-limit", evaluations: maxEvaluations });
      expect(result.reason).toContain(`${maxEvaluations} evaluations`);
      expect(fx / stable(x)).toBeCloseTo(1, 11);
    }
    expect(minimize(f, { bounds, maxEvaluations: needed }).certified).toBe(true);
  });
});
