import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { minimizeExactly } from "../../../src/solver/polynomial/exact.js";
import { findDip } from "../../../src/solver/polynomial/positivity.js";
import { minimizeRounded } from "../../../src/solver/polynomial/rounded.js";
import { squareFree } from "../../../src/solver/polynomial/square-free.js";
import { polynomial, seededRandom } from "../../../src/index.js";
import { exactFromDoubles } from "../../../src/arithmetic/exact.js";
import { expectMinimum } from "./expect-minimum.js";
import { exactChebyshev, families, multiply, withCriticalPoints } from "./families.js";
import { oracle } from "./oracle.js";

const count = () => ({ evaluations: 0 });

describe("each half of the certificate alone agrees with Sturm sequences", () => {
  it.each(Object.keys(families))("on %s", (kind) => {
    const random = seededRandom(kind.length);
    for (let draw = 0; draw < 12; draw++) {
      const { f, bounds = [-Infinity, Infinity] } = families[kind](random);
      const expected = oracle(f, bounds);
      const exact = minimizeExactly(exactFromDoubles(f), ...bounds, count());
      const rounded = minimizeRounded(f, undefined, ...bounds, count());
      for (const result of rounded ? [exact, rounded] : [exact]) {
        expectMinimum(result, expected);
        const [low, high] = result.enclosure;
        expect(low).toBeLessThanOrEqual(expected.fx);
        expect(high).toBeGreaterThanOrEqual(expected.fx);
        expect(high - low).toBeLessThanOrEqual(3e-12 * Math.abs(expected.fx) + 1e-320);
      }
    }
  });
});

describe("exact arithmetic at a high degree", () => {
  it("encloses a minimum that no double equals, and one that is a double exactly", () => {
    // 3x² − 2x has the minimum −1/3, and the double nearest to that is above it.
    const { enclosure } = minimizeExactly(exactFromDoubles([3, -2, 0]), -Infinity, Infinity, count());
    expect([enclosure[0] < -1 / 3, enclosure[1]]).toEqual([true, -1 / 3]);
    expect(minimizeExactly(exactFromDoubles([1, -8, -18, 56, 0]), 0, 9, count()).enclosure).toEqual([-833, -833]);
  });

  it("finds the bottom of a well whose critical points agree to 33 digits", () => {
    const result = minimizeExactly(polynomial("x^200 + (7x - 1)^6").exact(), -Infinity, Infinity, count());
    expectMinimum(result, { minimizers: [1 / 7], fx: 7 ** -200 });
  });

  it("lists the 33 tied wells of a Chebyshev polynomial", () => {
    const minimizers = Array.from({ length: 33 }, (_, k) => -Math.sin(((16 - k) * Math.PI) / 33) + 0);
    expectMinimum(minimizeExactly(exactChebyshev(66), -Infinity, Infinity, count()), { minimizers, fx: -1 });
  });
});

describe("the floating-point certificate", () => {
  it("decides nearly all of Table 1's polynomials, and as exact arithmetic does", () => {
    const random = seededRandom(1);
    let undecided = 0;
    for (let draw = 0; draw < 900; draw++) {
      const f = withCriticalPoints(Array.from({ length: 3 + 2 * (draw % 9) }, () => 10 * random() - 5));
      const rounded = minimizeRounded(f, undefined, -Infinity, Infinity, count());
      if (rounded) expectMinimum(rounded, minimizeExactly(exactFromDoubles(f), -Infinity, Infinity, count()));
      else undecided++;
    }
    expect(undecided).toBeLessThan(5);
  });

  it("never picks the wrong well of a near tie, and declines an exact one", () => {
    for (let exponent = 0; exponent <= 30; exponent++) {
      for (const tilt of [10 ** -exponent, -(10 ** -exponent)]) {
        const rounded = minimizeRounded([1, 0, -2, tilt, 0], undefined, -Infinity, Infinity, count());
        if (exponent < 8 || rounded) expect(Math.sign(rounded.minimizers[0])).toBe(-Math.sign(tilt));
      }
    }
    expect(minimizeRounded([1, 0, -2, 0, 0], undefined, -Infinity, Infinity, count())).toBeUndefined();
  });

  it("proves no quotient positive that touches zero", () => {
    const whole = fc.integer({ min: -40, max: 40 });
    fc.assert(
      fc.property(whole, whole, fc.nat(3), fc.double({ min: 0.01, max: 100, noNaN: true }), (c, root, extra, scale) => {
        // Small integers multiply exactly, so the quotient has a double root.
        const factors = [[1, -c], [1, -c], [3, -root], [3, -root], ...Array(extra).fill([1, 0, 1])];
        return findDip(factors.reduce(multiply), c, 2, 1, 0, scale, -Infinity, Infinity) !== Infinity;
      }),
      { numRuns: 2000 },
    );
  });

  it("names a lower point when given the wrong well", () => {
    const f = (x) => x ** 4 - 8 * x ** 3 - 18 * x ** 2 + 56 * x;
    expect(f(findDip([1, -8, -18, 56, 0], -2, 2, 1, 0, 3, -Infinity, Infinity))).toBeLessThan(f(-2));
  });
});

describe("squareFree", () => {
  it("leaves each root once, however long the common factor's coefficients", () => {
    for (const big of [5n, 10n ** 30n + 1n, 10n ** 300n + 1n]) {
      // (3x − big)²(x + 1) becomes (3x − big)(x + 1), up to its sign.
      const result = squareFree([9n, 9n - 6n * big, big * big - 6n * big, big * big]);
      expect(result.map((c) => (result[0] < 0n ? -c : c))).toEqual([3n, 3n - big, -big]);
    }
  });
});
