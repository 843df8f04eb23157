import Decimal from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFormula } from "../../../src/index.js";
import { Effort } from "../../../src/solver/formula/effort.js";
import { expand } from "../../../src/solver/formula/expansion.js";
import { sumsOn } from "../../../src/solver/formula/pieces.js";
import { Problem } from "../../../src/solver/formula/problem.js";
import { toProgram } from "../../../src/solver/formula/program.js";

const numRuns = Number(process.env.DRAWS ?? 12);
const D = Decimal.clone({ precision: 70 });
const one = new D(1);

/** Every function that the parser reads, from decimal.js. Outside a domain these give NaN. */
const ORACLES = {
  ...Object.fromEntries(
    "sin cos tan asin acos atan asinh acosh atanh exp sqrt cbrt abs floor ceil"
      .split(" ")
      .map((name) => [`${name}(x)`, (x) => x[name]()]),
  ),
  "sinh(x)": (x) => x.exp().minus(x.neg().exp()).div(2),
  "cosh(x)": (x) => x.exp().plus(x.neg().exp()).div(2),
  "tanh(x)": (x) => ORACLES["sinh(x)"](x).div(ORACLES["cosh(x)"](x)),
  ...Object.fromEntries(
    Object.entries({ cot: "tan", sec: "cos", csc: "sin", coth: "tanh", sech: "cosh", csch: "sinh" }).map(
      ([name, of]) => [`${name}(x)`, (x) => one.div(ORACLES[`${of}(x)`](x))],
    ),
  ),
  "expm1(x)": (x) => x.exp().minus(1),
  "log(x)": (x) => x.ln(),
  "log1p(x)": (x) => x.plus(1).ln(),
  "log2(x)": (x) => x.log(2),
  "log10(x)": (x) => x.log(10),
  "sign(x)": (x) => new D(D.sign(x)),
  "round(x)": (x) => x.plus(0.5).floor(),
  "x^pi": (x) => x.pow(D.acos(-1)),
  "x^(-2/3)": (x) => x.cbrt().pow(-2),
  "x^x": (x) => (x.isNeg() ? new D(NaN) : x.pow(x)),
  "min(x^3, 1/x)": (x) => D.min(x.pow(3), one.div(x)),
  "x^3 exp(-x) log(x)": (x) => x.pow(3).times(x.neg().exp()).times(x.ln()),
  "(1 - cos x)/x^2": (x) => one.minus(x.cos()).div(x.times(x)),
  "log(1 + exp x) - sqrt(x^2 + 1)": (x) => x.exp().plus(1).ln().minus(x.times(x).plus(1).sqrt()),
};

const real = (x) => new D(x.toPrecision(70));
const problemOf = (f) => new Problem(toProgram(parseFormula(f).tree), -Infinity, Infinity, new Effort());
const fraction = fc.noBias(fc.integer({ min: 1, max: 1e9 })).map((n) => n / 1e9);
const numbers = fc
  .tuple(fraction, fc.integer({ min: -20, max: 6 }), fc.constantFrom(1, -1))
  .map(([t, e, s]) => s * t * 2 ** e);

/** The slack is for the oracle's own rounding, and for the error of its differences. */
function expectWithin({ lo, hi }, value, slack, context) {
  const margin = value.abs().times(slack).plus(slack);
  const holds =
    (lo === -Infinity || real(lo).lte(value.plus(margin))) && (hi === Infinity || real(hi).gte(value.minus(margin)));
  expect(holds, `${context}: ${value.toPrecision(20)} in [${lo}, ${hi}]`).toBe(true);
}

test.each(Object.entries(ORACLES))(
  "the jet of %s holds its value, and its derivatives where it is smooth",
  (f, oracle) => {
    const property = fc.property(numbers, numbers, fraction, (lo, step, t) => {
      const { quick, precise, big } = problemOf(f);
      const hi = lo + Math.abs(step) / 16;
      const x = real(Math.min(hi, lo + t * (hi - lo)));
      const h = x.abs().times(1e-16);
      const [before, value, after] = [x.minus(h), x, x.plus(h)].map(oracle);
      const terms = [
        value,
        after.minus(before).div(h).div(2),
        after.plus(before).minus(value.times(2)).div(h.times(h)).div(2),
      ];
      for (const [evaluator, box] of [
        [quick, { lo, hi }],
        [precise, big.fromDoubles({ lo, hi })],
      ]) {
        const enclosure = evaluator.enclose(box, 2);
        if (!value.isFinite()) expect(enclosure?.isContinuous, `defined at ${x}`).toBeFalsy();
        if (!value.isFinite()) continue;
        terms.slice(0, enclosure.snag ? 1 : 3).forEach((term, k) => {
          const { A } = evaluator;
          expectWithin(A.toDoubles(enclosure.jet[k] ?? A.zero), term, k === 0 ? 1e-40 : 1e-10, `term ${k} at ${x}`);
        });
      }
    });
    fc.assert(property, { numRuns });
  },
);

test.each(Object.entries(ORACLES))("the asymptotic sum of %s holds it all along a flank", (f, oracle) => {
  const centres = fc.constantFrom(0, 1, -1, 0.5, undefined);
  let decided = 0;
  const property = fc.property(
    centres,
    fc.constantFrom(1, -1),
    fraction,
    fraction,
    fc.nat(1),
    (centre, side, r, t, attempts) => {
      const problem = problemOf(f);
      const { big } = problem;
      const isTail = centre === undefined;
      const [end, x] = isTail
        ? [3 + 9 * r, 3 + 9 * r + 30 * t].map((far) => -side * far)
        : [r, r * t].map((near) => centre + (side * near) / 3);
      const anchor = isTail ? undefined : { x: big.from(centre) };
      const { S, x: variable } = sumsOn(problem, { anchor, side, end: big.from(end), attempts });
      const sum = expand(problem, S, variable);
      if (sum === "undecided" || x === centre) return;
      decided++;
      const value = oracle(real(x));
      expect(value.isFinite(), `defined at ${x}`).toBe(sum !== "undefined");
      if (sum === "undefined") return;
      // Each scale is evaluated at this x, so that every coefficient is tested, and not only the range.
      const X = isTail ? big.from(Math.abs(x)) : big.invert(big.abs(big.subtract(big.from(x), anchor.x)));
      const total = (terms) =>
        terms.reduce((all, term) => big.add(all, big.multiply(term.coefficient, size(term.scale))), big.zero);
      const size = ({ growth, powers }) => {
        let [exponent, logarithm] = [total(growth), X];
        for (const power of powers) {
          logarithm = big.log(logarithm);
          exponent = big.add(exponent, big.multiply(power, logarithm));
        }
        return big.exp(exponent);
      };
      for (const interval of [total(sum), S.range(sum)]) expectWithin(big.toDoubles(interval), value, 1e-40, `at ${x}`);
    },
  );
  fc.assert(property, { numRuns });
  expect(decided).toBeGreaterThan(0);
});
