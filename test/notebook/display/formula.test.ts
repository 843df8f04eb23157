import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFormula } from "../../../src/index.js";
import { formulaToLatex } from "../../../src/notebook/index.js";

test.each([
  ["66x^5/5", "\\frac{66 x^{5}}{5}"],
  ["(x+1)/(x-1)", "\\frac{x + 1}{x - 1}"],
  ["2*3^x", "2 \\cdot 3^{x}"],
  ["1 - (x - 2)", "1 - (x - 2)"],
  ["(-x)^2 - -x", "(-x)^{2} - (-x)"],
  ["(x^2)^3", "(x^{2})^{3}"],
  ["2.5e-3 sqrt(t)", "2.5 \\cdot 10^{-3} \\sqrt{t}"],
  ["price^2", "\\mathrm{price}^{2}"],
  ["theta_max^2", "θ_{\\mathrm{max}}^{2}"],
  ["2.0d0*x[0]**2", "2.0 x[0]^{2}"],
  ["asin(x/pi)", "\\arcsin\\left(\\frac{x}{\\pi}\\right)"],
])("%s is typeset as %s", (text, latex) => expect(formulaToLatex(text)).toBe(latex));

test("the LaTeX of a formula reads back as the same function", () => {
  const names = ["sin", "abs", "sqrt", "cbrt", "atan", "exp", "log", "log2", "floor", "sign", "sech", "-"];
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.constantFrom("x", "x", "2", "0.7", "3e-1", "pi", "e"),
      fc
        .tuple(tie("formula"), fc.constantFrom("+", "-", "*", "/", "^"), tie("formula"))
        .map(([a, op, b]) => `(${a})${op}(${b})`),
      fc.tuple(fc.constantFrom(...names), tie("formula")).map(([name, a]) => `${name}(${a})`),
    ),
  }));
  const valueOf = (text) => parseFormula(text).value(0.37);
  const hasValue = (text) => {
    try {
      return Math.abs(valueOf(text)) < 1e6;
    } catch {
      return false;
    }
  };
  fc.assert(
    fc.property(formula.filter(hasValue), (text) => {
      expect(valueOf(formulaToLatex(text))).toBeCloseTo(valueOf(text), 6);
    }),
    { numRuns: 500 },
  );
});
