import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseFormula, polynomial, SteklovError } from "../../src/index.js";
import { FUNCTIONS } from "../../src/objective/formula/functions.js";
import { toObjective } from "../../src/objective/objective.js";

const { abs, cbrt, cos, E, exp, log, PI, sin, sqrt } = Math;
const tex = String.raw;

const expectClose = (actual, expected, tolerance, label) =>
  expect(abs(actual - expected), label).toBeLessThanOrEqual(tolerance * Math.max(1, abs(expected)));

function refusal(text) {
  try {
    parseFormula(text);
  } catch (error) {
    if (error instanceof SteklovError) return error;
    throw error;
  }
}

test.each([
  [
    (x) => 8 * x ** 3,
    ["8x^3", "8*x**3", "8.*x.^3", "8x³", "8·x^3", "8 × x^{3}", tex`8\,x^3`, tex`8\cdot x^3`, tex`8\times x^3`],
  ],
  [
    (x) => 8 * x ** 3,
    ["8T^3", "8θ³", tex`8\theta^3`, "8theta^3", "8𝑥³", "8X x^2", "８ｘ＾３", "f(e) = 8e^3", "8E^3", "8e e^2"],
  ],
  [
    (x) => x * (x - 1),
    [
      "x(x-1)",
      "x[x − 1]",
      "x\u00a0(x\u200b–\u20091)",
      tex`x\left(x-1\right)`,
      tex`x\bigl\{x-1\bigr\}`,
      "\ufeffx*(x\n-1)",
    ],
  ],
  [
    (x) => x + 1,
    [
      "f(x) = x+1",
      "y=x+1;",
      "$f_{10}(x) := x+1$.",
      tex`$$x+1\,.$$`,
      tex`\(x+1\),`,
      tex`\[ x\;+\!1\quad \]`,
      "p₂(t) = $t+1$",
    ],
  ],
  [(x) => x + 1, [tex`\begin{align*} f(x) &= x + 1 \\ \end{align*}`, "+x - -1", "x + 1.", "x+.1e1", "x + 1000e−3"]],
  [
    (x) => sin(3 * x),
    ["sin 3x", tex`\sin3x`, "Sin(3X)", "Sin[3 x]", "Math.sin(3*x)", "np.sin(3*x)", tex`\operatorname{sin}{3x}`],
  ],
  [(x) => sin(2 * x) * cos(x), ["sin 2x cos x", "sin2xcosx", tex`\sin 2x\,\cos x`, "sin 2x * cos x"]],
  [(x) => sin(x) ** 2, ["sin^2 x", "sin²(x)", "sin²x", tex`\sin^{2}x`, tex`\sin^2x`, "sin(x)^2", "pow(sin x, 2)"]],
  [(x) => sin(x * x), ["sin x^2", "sin x²"]],
  [(x) => sin(2 * PI * x), ["sin 2πx", "sin 2 pi x", tex`\sin 2\pi x`, "Math.sin(2*Math.PI*x)"]],
  [(x) => sin(x) / x, ["sin x / x", tex`\frac{\sin x}x`, "sin(x) ÷ x", "sin(x)./x"]],
  [(x) => x * sin(x), ["xsin(x)", "xsinx", "sin(x)x"]],
  [(x) => sin(x) * exp(-x), ["sin x e^-x", tex`\sin x\,\mathrm{e}^{-x}`, "e⁻ˣ sin x", "E^-x sin x", "exp(-x)sin x"]],
  [(x) => exp(-(x * x)), ["e^{-x^2}", "e^-x^2", "e^-x²", "exp -x^2"]],
  [(x) => x * 2 ** -x, ["2^-x x", tex`x\,2^{-x}`]],
  [(x) => -(x ** 8), ["-x^2^3", "---x^8"]],
  [(x) => x / 2, ["½x", tex`\frac12x`, tex`\tfrac1{2} x`, tex`\frac x2`, "1/2 x", ".5x", "2⁻¹x", "1/2*x", "5*10^-1x"]],
  [(x) => 1 / x, ["x⁻¹", "x^-1", tex`\dfrac1x`]],
  [(x) => sqrt(x), ["√x", tex`\sqrt{x}`, "sqrt x", tex`x^\frac12`, "x^½", "√(x)"]],
  [(x) => sqrt(2) * x, ["√2 x", tex`\sqrt2x`, "sqrt(2)x"]],
  [(x) => cbrt(-x), [tex`\sqrt[3]{-x}`, "∛(-x)", "cbrt(-x)", "(-x)^(1/3)"]],
  [(x) => cbrt(x) ** 2, ["(-x)^(2/3)"]],
  [
    (x) => abs(abs(x - 1) - 2),
    ["||x-1|-2|", "|2-|x-1||", tex`\left|\lvert x-1\rvert-2\right|`, tex`\left\vert abs(x-1)-2\right\vert`],
  ],
  [(x) => 2 * abs(x) * abs(x - 1), ["2|x||x-1|", "|x-1|*2|x|", "|(2|x|)(x-1)|", "2|x| |x-1|"]],
  [(x) => 2 * E + 2000 + 2 * exp(x) + 2 * E - x, ["2e + 2e3 + 2e^x + 2e-x"]],
  [(x) => log(x), ["ln x", "log(x)", "ln|x|", tex`\log_e x`]],
  [(x) => Math.log10(x), ["log10(x)", "log10 x", tex`\log_{10} x`, "log₁₀x", "log_10(x)"]],
  [
    (x) => Math.max(1, Math.min(x, 2)),
    ["max(1,min(x,2))", tex`\max\{0,1,\min(x,2)\}`, "np.maximum(1, np.minimum(x, 2))"],
  ],
  [(x) => Math.floor(x) + Math.sign(x - 1), ["floor(x) + sign(x-1)", tex`\lfloor x\rfloor + \operatorname{sgn}(x-1)`]],
  [(x) => Math.atan(x) + Math.asinh(x) * Math.tanh(x), ["arctan x + arsinh x tanh x"]],
  [(x) => 0.06 * x * x + sin(3 * x), [tex`f(x)=0.06\,x^2 + \sin3x\,,`]],
])("%s is read from each of its spellings", (f, spellings) => {
  for (const text of spellings)
    for (const x of [0.3, 1.7, 2.9]) expectClose(parseFormula(text).value(x), f(x), 1e-14, text);
});

test.each([
  ["", "empty", undefined],
  [" $ $ ", "empty", undefined],
  ["f(x) =", "empty", undefined],
  ["x + y", "two-variables", 5],
  ["ax^2", "two-variables", 1],
  ["f(x) = t^2", "two-variables", 8],
  ["x + 1,5", "ambiguous", 6],
  ["1{,}5x", "ambiguous", 2],
  ["1/2x", "ambiguous", 4],
  ["1/(x+1)(x+2)", "ambiguous", 8],
  ["x2", "ambiguous", 2],
  ["2 3", "ambiguous", 3],
  ["2½x", "ambiguous", 2],
  ["e^2x", "ambiguous", 4],
  ["√2x", "ambiguous", 3],
  ["sin^-1 x", "ambiguous", 1],
  ["sin x/2", "ambiguous", 6],
  ["sin 3*x", "ambiguous", 6],
  ["cos x(1 - x)", "ambiguous", 6],
  ["log2x", "ambiguous", 1],
  ["sin 1/x", "ambiguous", 6],
  [tex`\cos^22x`, "ambiguous", 6],
  ["sin(x) = 1", "syntax", 8],
  ["|x - 2|x| + 1|", "ambiguous", 9],
  ["x + constructor", "syntax", 5],
  ["x + erf(x)", "syntax", 5],
  ["__proto__", "syntax", 1],
  [tex`\int x`, "syntax", 1],
  ["x^2 = 4", "syntax", 5],
  ["(x + 1", "syntax", 7],
  ["(x + 1]", "syntax", 7],
  ["1.2.3", "syntax", 4],
  ["max(x)", "syntax", 1],
  ["𝑥²³ + ½\u200b + )", "syntax", 12],
  ["sin(x)/(1 - 1)", "invalid-input", 7],
  ["x + 0^-1", "invalid-input", 6],
  ["x + 1e999999999", "limit", 5],
  ["1e-999999999", "limit", 1],
])("%j is refused as %s at column %s", (text, code, column) => {
  const error = refusal(text);
  expect(error).toMatchObject({ code, column });
  if (column) expect(error.message).toContain(`column ${column}:`);
});

test.each([
  ["length", "x+".repeat(10_000) + "x"],
  ...["(", "|", "√", "sin ", "x^", "sin^", tex`\frac`].map((opener) => ["nesting", opener.repeat(3000) + "x"]),
])("input past the limit of %s is refused", (cause, text) => {
  expect(refusal(text)).toMatchObject({ code: "limit", message: expect.stringContaining(cause) });
});

test("long sums, products and chains of signs are read", () => {
  expect(parseFormula("x+".repeat(9000) + "x").derivative(1)).toBe(9001);
  expect(parseFormula("1*".repeat(9000) + "x").value(2)).toBe(2);
  expect(parseFormula("-".repeat(19_001) + "x").value(2)).toBe(-2);
});

describe("polynomials", () => {
  test.each([
    [tex`f(x) = x^4 - 8\,x^3 - 18\,x^2 + 56\,x\,,`, [1, -8, -18, 56, 0]],
    [
      tex`$f(x) = x^6 - 66\,x^5/5 - 9\,x^4/2 + 422\,x^3 - 474\,x^2 - 2160\,x$\,.`,
      [1, -13.2, -4.5, 422, -474, -2160, 0],
    ],
    [tex`$f(x)=x^6 -\dfrac{8}{5}\,x^5+\dfrac{2}{3}\,x^3$`, [1, -1.6, 0, 2 / 3, 0, 0, 0]],
    [tex`x^4 - 4\,x^3/15 - 0.82\,x^2 + 0.168\,x + 1`, [1, -4 / 15, -0.82, 0.168, 1]],
    ["(x+1)^3 - x^3", [3, 3, 1]],
    ["x^201 + x - x^201", [1, 0]],
    ["(0.1 + 0.2 - 0.3)x^3 + 2^-2 x^(4/2)", [0.25, 0, 0]],
    ["x/(-2) + 0e999999999", [-0.5, 0]],
    ["x - x", [0]],
  ])("%s is expanded", (text, coefficients) => {
    expect(polynomial(text).coefficients).toEqual(coefficients);
  });

  test("decimals and fractions are exact", () => {
    const { numerators, denominator } = polynomial("x/3 + 1 + 1e-30").exact();
    expect([numerators[0] * 3n, (numerators[1] - denominator) * 10n ** 30n]).toEqual([denominator, denominator]);
  });

  test("the highest degree is read with 17 digits a coefficient, in powers and in Horner's form", () => {
    const a = Array.from({ length: 201 }, (_, i) => sin(i + 1) * 10 ** ((i % 41) - 20));
    expect(polynomial(a.map((c, i) => `${c.toExponential(16)} * x^${200 - i}`).join(" + ")).coefficients).toEqual(a);
    expect(polynomial(a.map(String).reduce((text, c) => `(${text})x + ${c}`)).coefficients).toEqual(a);
  });

  test.each(["pi x^2", "sqrt(2)x^4", "x^2/x", "x^0.5", "2^x", "x^999 + sin x"])("%s is not one", (text) => {
    expect(parseFormula(text).polynomial).toBeUndefined();
    expect(() => polynomial(text)).toThrow(expect.objectContaining({ code: "not-a-polynomial" }));
  });

  test.each([
    ["degree 201", "x^201", 1],
    ["degree", "((x-2)^200)^200", 1],
    ["bits", "x + 0.5^9^9", 1],
    ["work", "(1.234567890123x-1.234567890123)^200+".repeat(500) + "1", 1],
  ])("one that is past the limit of %s is an ordinary formula", (cause, text, atOne) => {
    const { polynomial, expansionLimit, value } = parseFormula(text);
    expect([polynomial, value(1)]).toEqual([undefined, atOne]);
    expect(expansionLimit).toMatchObject({ code: "limit", message: expect.stringContaining(cause) });
  });

  test("evaluation follows the formula as typed, not its expansion", () => {
    expect(toObjective("(x - 1000)^10").value(1001)).toBe(1);
  });

  test("a typed array is a list of coefficients", () => {
    expect(toObjective(Float64Array.of(1, 0, 2)).value(3)).toBe(11);
  });

  test.each([null, undefined, 3, {}, true, new DataView(new ArrayBuffer(8))])("%s is refused as f", (f) => {
    expect(() => toObjective(f)).toThrow(expect.objectContaining({ code: "invalid-input" }));
  });
});

const SMOOTH = [
  ...Object.keys(FUNCTIONS).map((name) => `${name}(x^2/3 + ${name === "acosh" ? 1.2 : 0.1})`),
  ...["x^x", "2^-x", "(-x)^(5/3)", "(-x)^-3", "(x+1)/(x^2+x)", "x sin x", "max(x, x^2, 0)", "min(x, x^2)"],
];

test.each(SMOOTH)("the derivatives of %s agree with differences", (text) => {
  const { value, derivative, secondDerivative } = parseFormula(text);
  const difference = (f, x) => (f(x + 1e-6) - f(x - 1e-6)) / 2e-6;
  for (const x of [0.4, 1.3]) {
    expectClose(derivative(x), difference(value, x), 1e-7);
    expectClose(secondDerivative(x), difference(derivative, x), 1e-7);
  }
});

test("derivatives have a value where a rule would multiply 0 by Infinity", () => {
  expect(["sqrt(x^2)", "x^0", "x^1"].map((text) => parseFormula(text).derivative(0))).toEqual([0, 0, 1]);
});

/** A random formula in two spellings, with the function that it means. */
const { node: formulas } = fc.letrec((tie) => ({
  node: fc.oneof(
    { depthSize: "small" },
    fc.constant({ plain: "x", latex: "x", f: (x) => x }),
    fc.double({ min: 1e-9, max: 9, noNaN: true }).map((c) => ({ plain: `${c}`, latex: `{${c}}`, f: () => c })),
    fc.tuple(tie("node"), tie("node"), fc.nat(6)).map(
      ([a, b, choice]) =>
        [
          { plain: `${a.plain} + (${b.plain})`, latex: `${a.latex}+{${b.latex}}`, f: (x) => a.f(x) + b.f(x) },
          { plain: `${a.plain} − (${b.plain})`, latex: `${a.latex}-[${b.latex}]`, f: (x) => a.f(x) - b.f(x) },
          {
            plain: `(${a.plain})(${b.plain})`,
            latex: tex`\left(${a.latex}\right)\cdot(${b.latex})`,
            f: (x) => a.f(x) * b.f(x),
          },
          {
            plain: `(${a.plain})/(1 + (${b.plain})²)`,
            latex: tex`\frac{${a.latex}}{1+(${b.latex})^2}`,
            f: (x) => a.f(x) / (1 + b.f(x) * b.f(x)),
          },
          { plain: `cos(${a.plain})`, latex: tex`\cos\left(${a.latex}\right)`, f: (x) => cos(a.f(x)) },
          { plain: `|${a.plain}|`, latex: tex`\left|${a.latex}\right|`, f: (x) => abs(a.f(x)) },
          { plain: `2**-abs(${a.plain})`, latex: tex`2^{-\lvert ${a.latex}\rvert}`, f: (x) => 2 ** -abs(a.f(x)) },
        ][choice],
    ),
  ),
}));
const points = fc.double({ min: -9, max: 9, noNaN: true });

test("a random formula, written out and read back, has the same values", () => {
  const property = fc.property(formulas, points, ({ plain, latex, f }, x) => {
    for (const text of [plain, `$f(x) = ${latex}$`]) expectClose(parseFormula(text).value(x), f(x), 1e-14, text);
  });
  fc.assert(property, { numRuns: 500 });
});

test("random text is read, or refused with a column inside it", () => {
  const words = tex`x y e 2 1.5 e3 + - * / ^ ( ) { } [ ] | , . = _ $ ² ½ √ sin log max pi \frac \sqrt \left \right| \, \ 😀`;
  const nearMisses = fc.array(fc.constantFrom(" ", ...words.split(" ")), { maxLength: 8 }).map((list) => list.join(""));
  const property = fc.property(fc.oneof(nearMisses, nearMisses, fc.string({ unit: "binary" })), (text) => {
    const error = refusal(text);
    if (!error) expect(parseFormula(text).secondDerivative(1)).toBeTypeOf("number");
    else if (error.code !== "empty") expect(error.column).toBeLessThanOrEqual([...text].length + 1);
  });
  fc.assert(property, { numRuns: 5000 });
});
