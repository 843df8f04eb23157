import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compare, evaluate, magnitude, sign, subtract } from "../../../src/arithmetic/dyadic.js";
import { leadingValue, valueAbove } from "../../../src/arithmetic/truncated.js";
import { polynomial } from "../../../src/index.js";
import { imageOn } from "../../../src/solver/polynomial/descartes.js";
import { realRoots } from "../../../src/solver/polynomial/roots.js";
import { exactChebyshev } from "./families.js";

const rootsOf = (formula, ...bounds) => realRoots(polynomial(formula).exact(), ...bounds);

describe("realRoots", () => {
  it("gives each rational root once and to the last bit, whatever its multiplicity", () => {
    const factor = fc.tuple(fc.integer({ min: -50, max: 50 }), fc.integer({ min: 1, max: 12 }), fc.nat(4));
    fc.assert(
      fc.property(fc.array(factor, { minLength: 1, maxLength: 6 }), (factors) => {
        const formula = factors.map(([p, q, extra]) => `(${q}x - (${p}))^${extra + 1}`).join("") + "(x^2 + 1)";
        expect(rootsOf(formula)).toEqual([...new Set(factors.map(([p, q]) => p / q))].sort((a, b) => a - b));
      }),
    );
  });

  it("keeps a root on a bound, and leaves out one just beyond", () => {
    expect(rootsOf("x(2x - 1)(x - 3)", 0.5, 3)).toEqual([0.5, 3]);
    // The double 0.1 is a little more than a tenth.
    expect(rootsOf("10x - 1", 0.1, 1)).toEqual([]);
    expect(rootsOf("10x - 1", 0, 0.1)).toEqual([0.1]);
  });

  it("tells two real roots from two complex ones, 10^-90 apart", () => {
    expect(rootsOf("x^60 - (1000x - 1)^2", 0, 1)).toEqual([0.001]);
    expect(rootsOf("x^60 + (1000x - 1)^2")).toEqual([]);
  });

  it("finds those of a Chebyshev polynomial, and none of a constant", () => {
    const expected = Array.from({ length: 60 }, (_, k) => expect.closeTo(-Math.cos(((k + 0.5) * Math.PI) / 60), 14));
    expect(realRoots(exactChebyshev(60))).toEqual(expected);
    expect(rootsOf("5")).toEqual([]);
  });
});

describe("truncated arithmetic agrees with exact arithmetic", () => {
  const coefficients = fc.array(fc.bigInt({ min: -(2n ** 90n), max: 2n ** 90n }), { minLength: 30, maxLength: 40 });
  const point = fc.record({ m: fc.bigInt({ min: -(2n ** 203n), max: 2n ** 203n }), e: fc.constant(-200) });

  it("in a value that is rounded up", () => {
    fc.assert(
      fc.property(coefficients, point, fc.integer({ min: -500, max: 50 }), (p, x, error) => {
        expect(compare(valueAbove(p, x, error), evaluate(p, x))).toBe(1);
        expect(magnitude(subtract(valueAbove(p, x, error), evaluate(p, x)))).toBeLessThanOrEqual(error);
      }),
    );
  });

  it("in the leading bits, where nearly everything cancels", () => {
    const p = polynomial("(3x - 1)^5 (x + 2)^60").exact().numerators;
    const x = { m: 2n ** 300n / 3n, e: -300 };
    const [rounded, exact] = [leadingValue(p, x, 50), evaluate(p, x)];
    expect(rounded.e).toBeGreaterThan(exact.e);
    expect(magnitude(subtract(rounded, exact))).toBeLessThanOrEqual(magnitude(exact) - 50);
  });

  it("in the signs that Descartes' rule counts", () => {
    const p = polynomial("(3x - 1)^3 (x + 2)^60").exact().numerators;
    const { coefficients, isExact } = imageOn(p, 2n ** 300n / 3n, -300);
    const signs = coefficients.map(sign);
    expect(isExact).toBe(false);
    expect(signs.filter((s, k) => k > 0 && s !== signs[k - 1]).length % 2).toBe(1);
    expect(new Set(imageOn(p, 2n ** 300n / 3n + 1n, -300).coefficients.map(sign))).toEqual(new Set([1]));
  });
});
