import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { examples, quadratic, quadraticConvexFrom, steklov, steklovConvexFrom } from "../../src/index.js";
import { expectNear, grid, refusal, slopeAt, valueOf, wavy, wavySlope, withCriticalPoints } from "./helpers.js";

const PARTS = ["value", "dx", "dxx", "dtx"];
const WIDTHS = [0, 1e-12, 1e-9, 1e-6, 1e-4, 0.01, 0.3, 2];
const partsOf = (mu, x, t) => PARTS.map((part) => mu[part](x, t));
const sinc = (u) => (u === 0 ? 1 : Math.sin(u) / u);
const sincSlope = (u) => (Math.abs(u) < 0.01 ? -u / 3 + u ** 3 / 30 - u ** 5 / 840 : (Math.cos(u) - sinc(u)) / u);
const everyForm = (formula, f, derivative) => [steklov(formula), steklov(f, { derivative }), steklov(f)];
const real = (min, max) => fc.double({ min, max, noNaN: true });

describe("steklov", () => {
  it("matches Proposition 3 on quartics, whose constant term is a₂t²/3", () => {
    fc.assert(
      fc.property(real(-9, 9), real(-9, 9), real(-5, 5), real(0, 5), (a2, a1, x, t) => {
        const b2 = a2 + 2 * t * t;
        const value = x ** 4 + b2 * x * x + a1 * x + (a2 * t * t) / 3 + t ** 4 / 5;
        const expected = [value, 4 * x ** 3 + 2 * b2 * x + a1, 12 * x * x + 2 * b2, 8 * t * x];
        partsOf(steklov([1, 0, a2, a1, 0]), x, t).forEach((part, i) => expectNear(part, expected[i], 1e-14, 2000));
      }),
    );
  });

  it.each([[[2, 1]], [[1, 0, 0]], [[1, -4, 6, -4, 1]], [[1, -13.2, -4.5, 422, -474, -2160, 0]]])(
    "gives the same by series and from the values of %j",
    (coefficients) => {
      const [series, sampled] = [steklov(coefficients), steklov((x) => valueOf(coefficients, x))];
      for (const x of [0, 1, 0.9999, 2.3, 7]) {
        for (const t of WIDTHS) {
          const expected = partsOf(series, x, t);
          const scale = 1 + Math.max(...expected.map(Math.abs));
          partsOf(sampled, x, t).forEach((part, i) => expectNear(part, expected[i], 1e-11, scale));
        }
      }
    },
  );

  it.each([
    [1, 3, 0, 1e-11],
    [1, 1e20, 0, 1e-11],
    [1, 1e-20, 0, 1e-11],
    [1e-100, 1, 0, 1e-11],
    [1e100, 1, 0, 1e-11],
    [1, 1, 1e6, 1e-8],
  ])("averages %d·sin(%d(x − %d)) over windows of every width", (a, k, shift, tolerance) => {
    const [sin, cos] = [Math.sin, Math.cos].map((wave) => (x) => a * wave(k * (x - shift)));
    for (const mu of everyForm(`${a} * sin(${k} * (x - ${shift}))`, sin, (x) => k * cos(x))) {
      for (const x of [0, 0.3, Math.PI / 2].map((u) => shift + u / k)) {
        for (const t of [...WIDTHS, 500].map((u) => u / k)) {
          const expected = [sin(x), k * cos(x), -k * k * sin(x)].map((part) => part * sinc(k * t));
          expected.push(k * k * cos(x) * sincSlope(k * t));
          partsOf(mu, x, t).forEach((part, i) => expectNear(part, expected[i], tolerance, a * k ** Math.min(i, 2)));
        }
      }
    }
  });

  it("keeps the relative accuracy of μtx as it vanishes with t", () => {
    for (const mu of everyForm("exp(x)", Math.exp, Math.exp)) expectNear(mu.dtx(1, 1e-12), (Math.E * 1e-12) / 3, 1e-7);
  });

  it("is not misled by an f that cancels to almost nothing", () => {
    for (const mu of everyForm("1 - cos x", (x) => 1 - Math.cos(x), Math.sin)) {
      for (const x of [0, 1e-9, 1e-5]) for (const t of WIDTHS) expectNear(mu.dxx(x, t), Math.cos(x) * sinc(t), 1e-11);
    }
  });

  it("differentiates through heavy rounding noise", () => {
    const roots = [-4.9, -4.42, -4.4, -4.37, -4.1, -3, -2, -1.8, 0, 1.7, 2, 2.1, 3];
    const coefficients = withCriticalPoints(roots);
    const { dx } = steklov((x) => valueOf(coefficients, x));
    for (const x of grid(-4.43, -4.36, 70)) expectNear(dx(x, 0), slopeAt(roots, x), 0.1, 1);
  });

  it("sees a kink under the window, and only there", () => {
    for (const mu of everyForm("abs(x)", Math.abs, Math.sign)) {
      for (const t of WIDTHS.slice(1)) {
        for (const x of [0, 0.3 * t]) {
          const expected = [(x * x + t * t) / 2 / t, x / t, 1 / t, -x / t / t];
          partsOf(mu, x, t).forEach((part, i) => expectNear(part, expected[i], 1e-10, [t, 1, 1 / t, 1 / t][i]));
        }
        partsOf(mu, -5, t).forEach((part, i) => expectNear(part, [5, -1, 0, 0][i], 1e-12, 1));
      }
    }
  });

  it("works near the edge of the domain of f", () => {
    expectNear(steklov(Math.log).dxx(1e-3, 1e-12), -1e6, 1e-9);
  });

  it("loses nothing to wells far from the origin or to a huge constant", () => {
    expectNear(steklov("(x - 100000)^4").value(100001, 1), 16 / 5);
    expectNear(steklov("1e40 + sin x").dx(1, 2), Math.cos(1) * sinc(2));
  });

  it.each([
    ["log(abs(x))", 0, 1, -1],
    [(x) => Math.log(Math.abs(x - 0.3)), 0, 1, (1.3 * Math.log(1.3) + 0.7 * Math.log(0.7)) / 2 - 1],
    ["1/sqrt(abs(x))", 0, 1, 2],
    ["x log x", 0.5, 0.5, -1 / 4],
    ["sqrt(1 - x^2)", 0, 1, Math.PI / 4],
    ["exp(-x^2)", 10, 100, Math.sqrt(Math.PI) / 200],
    [(x) => Math.exp(-x * x), 10, 1e6, Math.sqrt(Math.PI) / 2e6],
    [(x) => 1 + Math.exp(-((x - 777) ** 2)), 0, 1e4, 1 + Math.sqrt(Math.PI) / 2e4],
    [(x) => Math.exp(-((x + 31416) ** 2)), 0, 1e5, Math.sqrt(Math.PI) / 2e5],
    ["exp(-(x - 500)^2)", 10, 1e7, Math.sqrt(Math.PI) / 2e7],
    ["max(0, 1 - abs(x - 7))", 0, 1e5, 1 / 2e5],
    // From the even powers of u²⁰(2 + u)²⁰, which are all positive. The expansion in x cancels to 40 digits.
    ["(x^2 - 1)^20", 1, 0.01, 5.014887124761083e-36],
  ])("averages %s over %d ± %d", (f, x, t, mean) => {
    expectNear(steklov(f).value(x, t), mean, 1e-12);
  });

  it("gives no finite mean where the integral diverges", () => {
    expect(steklov("1/x^2").value(0, 1)).toBe(Infinity);
    for (const f of ["1/x", "1/abs(x)", "tan(2x)", (x) => 1 / (x - 0.3) ** 2]) {
      expect(() => steklov(f).value(0, 1)).toThrow(/diverges/);
    }
  });

  it("stays inside a window that touches the edge of the domain", () => {
    const outside = [];
    const mu = steklov((x) => (x < 0 ? outside.push(x) : Math.sqrt(x)));
    for (const t of [1, 0.005, 1e-9]) {
      expectNear(mu.value(t, t), (2 / 3) * Math.sqrt(2 * t));
      expectNear(mu.dx(t, t), 1 / Math.sqrt(2 * t));
    }
    expect(() => mu.dxx(1, 1)).toThrow(refusal("not-a-number"));
    expect(outside).toEqual([]);
  });

  it.each([
    ["log x", Math.log, (x) => 1 / x, [1, 0.999]],
    ["log x", Math.log, (x) => 1 / x, [0.006, 0.005]],
    ["√x", Math.sqrt, (x) => 0.5 / Math.sqrt(x), [100, 99]],
    ["√x", Math.sqrt, (x) => 0.5 / Math.sqrt(x), [1, 0.005]],
    ["1000 + √x", (x) => 1000 + Math.sqrt(x), (x) => 0.5 / Math.sqrt(x), [1, 0.9]],
    ["x²", (x) => x * x, (x) => 2 * x, [1, 1]],
    ["eˣ", Math.exp, Math.exp, [1, 1]],
    ["asin(x − 1)", (x) => Math.asin(x - 1), (x) => 1 / Math.sqrt(x * (2 - x)), [0.5, 0.499]],
  ])("differentiates the mean of %s without a call below 0", (_, f, slope, [x, t]) => {
    const outside = [];
    const guarded = (g) => (z) => (z < 0 ? outside.push(z) : g(z));
    const dx = (f(x + t) - f(x - t)) / (2 * t);
    const expected = [dx, (slope(x + t) - slope(x - t)) / (2 * t), ((slope(x + t) + slope(x - t)) / 2 - dx) / t];
    for (const mu of [steklov(guarded(f)), steklov(guarded(f), { derivative: guarded(slope) })]) {
      ["dx", "dxx", "dtx"].forEach((part, i) =>
        expectNear(mu[part](x, t), expected[i], 1e-8, 1 + Math.abs(expected[i])),
      );
    }
    expect(outside).toEqual([]);
  });

  it("takes μxx from a given derivative, though f has a hole at an end of the window", () => {
    const mu = steklov((x) => x ** 3 / x, { derivative: (x) => 2 * x });
    for (const t of [1, 0.001]) expectNear(mu.dxx(t, t), 2, 1e-11);
  });

  it("is even in t", () => {
    for (const mu of [steklov(examples.degree6), ...everyForm(examples.wavy, wavy, wavySlope)]) {
      for (const t of [1e-6, 2]) {
        const expected = partsOf(mu, 1, t);
        partsOf(mu, 1, -t).forEach((part, i) => expectNear(part, (i === 3 ? -1 : 1) * expected[i], 1e-12));
      }
    }
  });

  it("finds three zeros of μx for 0.06x² + sin 3x at t = 7", () => {
    const { dx } = steklov(examples.wavy);
    const zeros = grid(-10, 10, 20000).filter((x) => dx(x - 0.001, 7) * dx(x, 7) < 0);
    expect(zeros).toEqual([-0.3896, 0.898, 0.968].map((x) => expect.closeTo(x, 2.5)));
  });

  it("refuses what is not finite, and an average that cannot be resolved", () => {
    for (const mu of [steklov([1, 0, 0]), steklov(wavy), quadratic(wavy)]) {
      for (const part of PARTS) {
        expect(() => mu[part](NaN, 1)).toThrow(refusal("invalid-input"));
        expect(() => mu[part](1, Infinity)).toThrow(refusal("invalid-input"));
      }
    }
    expect(() => steklov(Math.sqrt).value(0, 1)).toThrow(refusal("not-a-number"));
    expect(() => steklov(Math.sin).value(1, 1e9)).toThrow(refusal("limit"));
  });
});

describe("quadratic", () => {
  it("adds t x²/2 to f", () => {
    const expected = [wavy(2) + 10, wavySlope(2) + 10, 5.12 - 9 * Math.sin(6), 2];
    for (const phi of [quadratic(examples.wavy), quadratic(wavy, { derivative: wavySlope }), quadratic(wavy)]) {
      partsOf(phi, 2, 5).forEach((part, i) => expectNear(part, expected[i], 1e-11));
    }
  });
});

describe("the least convexifying t", () => {
  it.each([
    ["quartic", Math.sqrt(21), 84],
    ["degree6", 6.5295, 5914.98],
    ["degree10", 6.548, 6.14362e6],
    ["degree20", 6.0352, 1.08183e13],
  ])("is the reference value for %s", (name, forMu, forPhi) => {
    expectNear(steklovConvexFrom(examples[name]), forMu, 1e-5);
    expectNear(quadraticConvexFrom(examples[name]), forPhi, 5e-6);
  });

  it("is half the longest level chord of f′", () => {
    const points = fc.uniqueArray(fc.integer({ min: -20, max: 20 }), { minLength: 7, maxLength: 7 });
    fc.assert(
      fc.property(points, (roots) => {
        const t = steklovConvexFrom(withCriticalPoints(roots));
        const isConvex = (u) => grid(-20, 20, 4000).every((x) => slopeAt(roots, x + u) > slopeAt(roots, x - u));
        expect([0.999, 1.001, 1.02, 1.1, 1.5].map((factor) => isConvex(factor * t))).toEqual([
          false,
          true,
          true,
          true,
          true,
        ]);
      }),
    );
  });

  it("is 0 for a convex f, and is refused where there is none", () => {
    for (const convexFrom of [steklovConvexFrom, quadraticConvexFrom]) {
      for (const f of ["x^4", "x^2 - x", "7"]) expect(convexFrom(f)).toBe(0);
      expect(() => convexFrom("x^3")).toThrow(refusal("unbounded"));
      expect(() => convexFrom(examples.wavy)).toThrow(refusal("not-a-polynomial"));
    }
  });
});
