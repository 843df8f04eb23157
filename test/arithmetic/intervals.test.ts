import Decimal from "decimal.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { accuracy, wholePower } from "../../src/arithmetic/interval/arithmetic.js";
import { BigIntervals } from "../../src/arithmetic/interval/big-intervals.js";
import { DOUBLES } from "../../src/arithmetic/interval/doubles.js";

const numRuns = Number(process.env.DRAWS ?? 40);
const BIG = new BigIntervals(128);

/** decimal.js is the oracle. It holds a double exactly, and rounds a function's value far below the intervals' bits. */
const Exact = Decimal.clone({ precision: 3200 });
const Fine = Decimal.clone({ precision: 60 });
// Reducing an angle near 1e308 takes that many more digits.
const Angle = Decimal.clone({ precision: 400 });

function exactly({ m, e }) {
  if (Math.abs(e) > 1e13) return new Exact(m).times(e > 0 ? Infinity : "1e-1000000000000");
  if (Math.abs(e) > 5000) return new Fine(2).pow(e).times(m);
  return new Exact(e < 0 ? `${m * 5n ** BigInt(-e)}e${e}` : m << BigInt(e));
}

function real(x) {
  const [, sign, exponent, fraction] = /(.)(.{11})(.*)/.exec(
    new BigUint64Array(Float64Array.of(x).buffer)[0].toString(2).padStart(64, "0"),
  );
  const e = parseInt(exponent, 2);
  return exactly({ m: BigInt(`0b${e ? 1 : 0}${fraction}`) * (sign === "1" ? -1n : 1n), e: Math.max(e, 1) - 1075 });
}

function expectHolds(A, interval, value, context) {
  const { low, high } = A.toBig(interval);
  // Past the oracle's own range there is nothing to compare with.
  if (!value.isFinite()) return expect(high.e === Infinity || low.e === Infinity, context).toBe(true);
  expect(exactly(low).lte(value) && exactly(high).gte(value), `${context} = ${value.toPrecision(20)}`).toBe(true);
}

const fraction = fc.noBias(fc.integer({ min: 0, max: 2 ** 53 - 1 })).map((n) => n / 2 ** 53);
const scaled = (min, max) =>
  fc
    .tuple(fraction, fc.noBias(fc.integer({ min, max })), fc.constantFrom(1, -1))
    .map(([f, e, s]) => s * (1 + f) * 2 ** e);
const nudged = (centres) =>
  fc.tuple(centres, fc.integer({ min: -3, max: 3 })).map(([x, steps]) => x * (1 + steps * Number.EPSILON));
const doubles = fc.oneof(
  scaled(-1074, 1023),
  scaled(-60, 40),
  scaled(-3, 10),
  nudged(fc.integer({ min: -2e9, max: 2e9 }).map((k) => (k * Math.PI) / 2)),
  nudged(fc.constantFrom(0, 1, -1, 2, 0.5, Math.SQRT1_2, 709.78, -708, -745, Math.PI / 4, 5e-324, 1.7e308)),
);
/** An interval, thin, narrow or wide, and some numbers in it. */
const spans = fc
  .oneof(
    doubles.map((x) => [x, x]),
    fc.tuple(doubles, scaled(-50, 2)).map(([x, step]) => [x, x + step]),
    fc.tuple(doubles, doubles),
  )
  .chain(([p, q]) => {
    const [lo, hi] = [Math.min(p, q), Math.max(p, q)];
    const clamp = (x) => Math.min(hi, Math.max(lo, x));
    const peak = clamp((Math.ceil(lo / (Math.PI / 2)) * Math.PI) / 2);
    return fraction.map((t) => ({ lo, hi, inside: [...new Set([lo, hi, peak, clamp(lo * t + hi * (1 - t))])] }));
  });

const angle = (x) => new (x.abs().gt(1e10) || x.abs().lt(1e-10) ? Angle : Fine)(x);
const UNARY = {
  invert: [(A, a) => A.invert(a), (x) => (x.isZero() ? undefined : new Exact(1).div(x))],
  square: [(A, a) => A.square(a), (x) => x.times(x)],
  cube: [(A, a) => wholePower(A, a, 3), (x) => x.pow(3)],
  "power −4": [(A, a) => wholePower(A, a, -4), (x) => (x.isZero() ? undefined : x.pow(-4))],
  abs: [(A, a) => A.abs(a), (x) => x.abs()],
  floor: [(A, a) => A.floor(a), (x) => x.floor()],
  sqrt: [(A, a) => A.sqrt(A.abs(a)), (x) => new Angle(x.abs()).sqrt()],
  log: [(A, a) => A.log(A.abs(a)), (x) => (x.isZero() ? undefined : new Fine(x.abs().toSD(90)).ln())],
  exp: [(A, a) => A.exp(a), (x) => (x.abs().gt(1e12) ? undefined : new Fine(x.toSD(90)).exp())],
  sin: [(A, a) => A.sinCos(a)[0], (x) => angle(x).toSD(400).sin()],
  cos: [(A, a) => A.sinCos(a)[1], (x) => angle(x).toSD(400).cos()],
  atan: [(A, a) => A.atan(a), (x) => new Fine(x.toSD(90)).atan()],
};
const BINARY = { add: "plus", subtract: "minus", multiply: "times" };

describe.each([
  ["doubles", DOUBLES, 47],
  ["BigInt", BIG, 122],
])("in %s", (_, A, bits) => {
  const read = ({ lo, hi }) => A.hull(A.from(lo), A.from(hi));

  test.each(Object.keys(UNARY))("%s holds its value at every point of an interval, at every magnitude", (name) => {
    const [enclose, oracle] = UNARY[name];
    const property = fc.property(spans, (span) => {
      const result = enclose(A, read(span));
      for (const x of span.inside) {
        const value = oracle(real(x));
        if (value) expectHolds(A, result, value, `${name}(${x})`);
      }
    });
    fc.assert(property, { numRuns });
  });

  test.each(Object.keys(BINARY))("%s holds its value for every pair of points", (name) => {
    const property = fc.property(spans, spans, (a, b) => {
      const result = A[name](read(a), read(b));
      for (const x of a.inside) {
        for (const y of b.inside) expectHolds(A, result, real(x)[BINARY[name]](real(y)), `${name}(${x}, ${y})`);
      }
    });
    fc.assert(property, { numRuns });
  });

  test.each(Object.keys(UNARY))("%s of one number loses only a few bits", (name) => {
    const property = fc.property(scaled(-20, 8), (x) => {
      expect(accuracy(A, UNARY[name][0](A, A.from(x)))).toBeGreaterThanOrEqual(bits - (name === "cos" ? 8 : 3));
    });
    fc.assert(property, { numRuns });
  });

  test("a numeral is enclosed as typed, and π too", () => {
    const numerals = fc
      .tuple(fc.bigInt({ min: 0n, max: 10n ** 25n }), fc.nat(999), fc.integer({ min: -400, max: 400 }))
      .chain(([whole, part, e]) => fc.constantFrom(`${whole}`, `${whole % 99n}.${part}`, `${whole}.${part}e${e}`));
    fc.assert(fc.property(numerals, (text) => expectHolds(A, A.decimal(text), new Exact(text), text)));
    for (const text of ["1e-400", "1e23", "9007199254740993", ".1"]) {
      expectHolds(A, A.decimal(text), new Exact(text), text);
    }
    expectHolds(A, A.pi(), Fine.acos(-1), "π");
  });

  test("what is exact stays exact", () => {
    const [two, quarter] = [A.from(2), A.decimal("0.25")];
    const results = [A.sqrt(quarter), A.invert(two), A.multiply(two, quarter), A.add(quarter, quarter)];
    for (const result of results) expect(A.toDoubles(result)).toEqual({ lo: 0.5, hi: 0.5 });
    for (const result of [A.log(A.one), A.sinCos(A.zero)[0], A.atan(A.zero)]) expect(A.size(result)).toBe(-Infinity);
  });

  test("infinite ends give limits, and never NaN", () => {
    const ray = A.max(A.entire, A.one);
    const ends = (a) => Object.values(A.toDoubles(a)).map((end) => Number(end.toPrecision(3)) + 0);
    expect(ends(A.multiply(A.zero, A.entire))).toEqual([0, 0]);
    expect(ends(A.subtract(ray, ray))).toEqual([-Infinity, Infinity]);
    expect(ends(A.invert(ray))).toEqual([0, 1]);
    expect(ends(A.exp(A.negate(ray)))).toEqual([0, 0.368]);
    expect(ends(A.log(ray))).toEqual([0, Infinity]);
    expect(ends(A.sqrt(ray))).toEqual([1, Infinity]);
    expect(ends(A.atan(A.entire))).toEqual([-1.57, 1.57]);
    expect(ends(A.sinCos(ray)[0])).toEqual([-1, 1]);
    expect(ends(wholePower(A, A.entire, 3))).toEqual([-Infinity, Infinity]);
  });
});

test("at 1,000 bits the functions of a long argument agree with the oracle", () => {
  const A = new BigIntervals(1000);
  const Long = Decimal.clone({ precision: 340 });
  const property = fc.property(
    fc.bigInt({ min: 1n, max: 1n << 900n }),
    fc.integer({ min: -920, max: -890 }),
    (m, e) => {
      const [a, x] = [{ low: { m, e }, high: { m, e } }, new Long(exactly({ m, e })).toSD(340)];
      const [sin, cos] = A.sinCos(a);
      const pairs = { exp: A.exp(a), ln: A.log(a), sqrt: A.sqrt(a), sin, cos };
      if (x.gt(1e-10)) for (const [name, result] of Object.entries(pairs)) expectHolds(A, result, x[name](), name);
    },
  );
  fc.assert(property, { numRuns: numRuns / 4 });
});

test("a BigInt interval rounds outwards to doubles", () => {
  const property = fc.property(fc.bigInt(), fc.integer({ min: -1400, max: 1000 }), (m, e) => {
    const result = BIG.toDoubles({ low: { m, e }, high: { m, e } });
    expectHolds(DOUBLES, result, exactly({ m, e }), `${m}·2^${e}`);
  });
  fc.assert(property, { numRuns: 5 * numRuns });
});
