// Text pasted from other tools is read as it was meant, or refused with the cause.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseFormula, SteklovError } from "../../src/index.js";
import { DERIVED, PAPER_NAMES } from "../../src/objective/formula/names.js";

const { abs, acos, asin, atan, cos, exp, floor, log, PI, sin, sqrt, tan } = Math;
const tex = String.raw;

function attempt(text) {
  try {
    return parseFormula(text);
  } catch (error) {
    if (error instanceof SteklovError) return error;
    throw error;
  }
}

const expectValue = (text, x, y) =>
  expect(abs(parseFormula(text).value(x) - y), text).toBeLessThan(1e-10 * (1 + abs(y)));

test.each([
  ["x[0]", ["x[0]**2 - x[0]", "lambda x: x[0]**2 - x[0]", "x [0]^2 - x[0]", "f(x[0]) = x[0]^2 - x[0]"]],
  ["x(1)", ["x(1)^2 - x(1)", "@(x) x(1).^2 - x(1)", "x(1)^2 - x[1]", "f(x(1)) = x(1)^2 - x(1)"]],
  ["par[[2]]", ["function(par) par[[2]]^2 - par[[2]]"]],
  ["x[-1]", ["x[-1]**2 - x[-1]"]],
  ["x_1", ["x_1^2 - x_1", "x₁² − x_{1}", "x_1x_1 - x_1"]],
  ["θ_0", ["theta_0**2 - theta_0", tex`\theta_{0}^2 - θ₀`]],
  ["T_c", [tex`T_\mathrm{c}^2 - T_{\text{c}}`]],
  ["x_i", ["xᵢ² − x_i"]],
  ["price", ["price^2 - price", "price(price - 1)", tex`\text{price}^2 - price`]],
  ...["Re", "x1", "x2", "B2", "fee", "time", "xmax", "power", "unit_cost", "cost[0]", "größe"].map((v) => [
    v,
    [`${v}^2 - ${v}`],
  ]),
  ["cost", ["f(cost) = cost^2 - cost", "lambda cost: cost**2 - cost"]],
  ["A1", ["=A1^2-A1", "=POWER($A$1;2)-$A1", "=POWER(A$1,2)-A1"]],
  ["d", ["d^2 + 2d-3d"]],
  [
    "q",
    [
      ...["lambda q:", "f = lambda q:", "@(q)", "f <- function(q)", tex`\(q)`, "(q) =>", "q ->", "f: q ↦", "cost(q) ="],
      ...[
        "const f = (q: number): number =>",
        "def f(q: float) -> float:\n    return",
        "f[q_] :=",
        "y = f(q) =",
        "cost =",
        "Total cost =",
        "var(q) =",
        "return =",
        tex`\Delta G(q) =`,
      ],
    ].map((head) => `${head} q^2 - q`),
  ],
  [
    "t",
    [
      "cost(t) = t^2 - t",
      "function f(t) { return t*t - t; }",
      "double f(double t) { return t*t - t; }",
      "f <- function(t) {\n  return(t^2 - t)\n}",
      "function y = f(t)\n  y = t.^2 ...\n    - t;\nend",
      "t**2 \\\n  - t  # the loss",
      "t^2\r\n    - t\r\n",
      "t^2\n- t",
      "t*t\n- t",
      "t*t - t #the loss",
      "t.^2 - t; % the loss",
      "float f(float t) { return 1.0f*t*t /* a square */ - 10e-1f*t; // the loss\n}",
      "0.1*^1 t^2 - t",
      "1.0d0*t**2 &\n  - 1_000D-3*t",
    ],
  ],
])("the variable is %s in each spelling of v² − v", (variable, spellings) => {
  for (const text of spellings) {
    const formula = parseFormula(text);
    expect([formula.variable, formula.polynomial?.coefficients], text).toEqual([variable, [1, -1, 0]]);
  }
});

test.each([
  [(x) => Math.log10(x), ["LOG10(x)", "=LOG(A1)", "math.log(x, 10)", "log(x, base = 10)", "log10f(x)", "log10.(x)"]],
  [(x) => log(x), ["LOG(X)", "=LN(A1)", "LOG(X1)**1", "Log[x]", "std::log(x)", "reallog(x)"]],
  [(x) => log(x) / log(3), ["log3(x)", "log(x, 3)", "=LOG(A1;3)"]],
  [(x) => 2 ** x, ["np.exp2(x)", "pow2(x)", "ldexp(1, x)", "exp(x*Math.LN2)", "exp(x*M_LN2)", "exp(x/LOG2E+0)"]],
  [(x) => 10 ** x, ["exp10(x)", "exp(LN10*x)", "exp(x/Math.LOG10E)", "np.float_power(10, x)"]],
  [(x) => Math.cbrt(x), ["sqrt[3]{x}", "nthroot(x, 3)", "sp.root(x, 3)", "x .^ (1 // 3)", "x^frac{1}{3}"]],
  [(x) => 2 * PI * x, ["math.tau*x", "=2*PI()*A1", "4*M_PI_2*x", "4*x/M_2_PI", "2*scipy.constants.pi*x"]],
  [(x) => x * sqrt(2), ["Math.SQRT2*x", "x/SQRT1_2", "hypot(x, x)", "Sqrt[2] x", "sqrt2 x"]],
  [(x) => Math.hypot(x, 1, 2), ["Math.hypot(x, 1, 2)"]],
  [(x) => (x * (1 + sqrt(5))) / 2, ["GoldenRatio*x", "mpmath.phi*x"]],
  [(x) => sin((PI * x) / 180), ["sind(x)", "np.sin(np.deg2rad(x))", "=SIN(RADIANS(A1))", "sinpi(x/180)"]],
  [(x) => (180 / PI) * atan(x), ["atand(x)", "math.degrees(math.atan(x))"]],
  [(x) => Math.atan2(x - 1, 2), ["atan2(x - 1, 2)", "=ATAN2(2, A1 - 1)"]],
  [(x) => Math.atan2(2, x - 1), ["np.arctan2(2, x - 1)", "=ACOT((A1 - 1)/2)"]],
  [(x) => acos(1 / (x + 1)) + 2 * asin(1 / (x + 1)), ["asec(x + 1) + 2 arccsc(x + 1)"]],
  [(x) => Math.trunc(1 - 3 * x), ["trunc(1 - 3x)", "fix(1 - 3x)"]],
  [(x) => floor(1 - 3 * x), ["=INT(1 - 3*A1)"]],
  [(x) => (1 - 3 * x) % 2, ["fmod(1 - 3x, 2)", "rem(1 - 3x, 2)"]],
  [(x) => (((1 - 3 * x) % 2) + 2) % 2, ["mod(1 - 3x, 2)", "=MOD(1 - 3*A1, 2)"]],
  [(x) => Math.min(Math.max(x, 0.5), 2), ["np.clip(x, 0.5, 2)", "pmin(fmax(x, 0.5), 2)", "min([max([x, 0.5]), 2])"]],
  [(x) => (x < 1 ? -2 : 2), ["copysign(2, x - 1)", "4 Heaviside(x - 1) - 2", "4 np.heaviside(x - 1, 0) - 2"]],
  [(x) => x + 1.25, ["x + np.heaviside(0, 0.25) + copysign(-1, 0)"]],
  [(x) => 1 / (1 + exp(-x)), ["scipy.special.expit(x)", "exp(-softplus(-x))", "exp(x - logaddexp(0, x))"]],
  [(x) => x, ["logit(sigmoid(x))", "inv(reciprocal(x))", "sqrt(abs2(x))", "relu(x)", "np.add(np.negative(-x), 0)"]],
  [(x) => x * sin(x), ["xsin(x)", "tsint", "θsinθ", "theta sintheta"]],
  [(x) => sin(2 * x) + log(3 * x) + exp(2 * x), ["sin2x + log3x + exp2x", "SIN2X + LN3X + EXP2X"]],
  [(x) => sin(x) + cos(x) + tan(x), ["sint + cost + tant"]],
  [(x) => x * exp(-x), ["xe^-x", "Te^{-T}", "x_1e^{-x_1}"]],
  [(x) => sin(2 * x), [tex`sin2\theta`, "sin2 x^1", "2 tg x/(1 + (tg x)^2)", tex`\frac{2}{\tg x + \ctg x}`]],
  [(x) => x * x + cos(2 * (x - 1)), ["x^2 + cos2(x - 1)"]],
  [(x) => cos(100 * (x - 1)), ["cos100(t - 1)"]],
  [(x) => 3 / (2 + cos(x)), ["3/(2 + cost)", tex`\frac{3}{2 + cost}`]],
  [(x) => 2 * x * x - 1, ["2xx - 1"]],
  [(x) => x / 1000, ["y = 1e-3x", "y = 0.1e-02x", "y = 1E-03x"]],
  [(x) => 3 * x - 0.5, ["y = 3x-0.5", "y = 3x - 0.5\nR² = 0.9"]],
  [(x) => sin(x) - 2 * cos(x) + 1, ["sin(x)\n- 2*cos(x) + 1"]],
  [(x) => log(2) / log(x), ["log_x(2)"]],
  [(x) => x * 2 ** x + 2 * x, ["x2^x + x(2)"]],
])("%s is read from each language's spelling", (f, spellings) => {
  for (const text of spellings) for (const x of [0.3, 1.7, 2.9]) expectValue(text, x, f(x));
});

test.each([
  ["two-variables", "two variables", ["x[0] + x[1]", "x(1)*x(2)", "x[0] + x", "x_1 + x_2", "x1^2 + x2^2", "=A1*B1"]],
  ["two-variables", "two variables", ["price*qty", "Re + R", "lambda x, y: x", "lambda t: x", "x[i]"]],
  ["two-variables", "is one name, begin with", ["ax^2", "sin(kx)", "cos ωt", "xsiny"]],
  [
    "syntax",
    "unknown function; give f as a callback",
    ["gamma(x)", "j1(x)", "gamma(3)", tex`\erf(x)`, "x*erf(2)", "sp.zeta(x)"],
  ],
  ["syntax", "the nearest known name is sin", ["sine(x)", "np.sni(x)"]],
  ["syntax", "the nearest known name is log", ["loge(x)", "logL(p)", "logm(x)"]],
  ["syntax", "unknown name", ["x + EulerGamma", "x + np.euler_gamma"]],
  ["syntax", "no finite number", ["undefined^2", "x + NaN", "min(x, np.inf)"]],
  ["syntax", "takes one argument", ["round(x, 2)", "=FLOOR(A1, 5)", "ln(x, 2)"]],
  ["syntax", "equation", ["cosx = 1", "lny = 2x", "sin x = 1", "f(x) = x = 3", "xsin(x) = 1"]],
  ["syntax", "decimal only", ["0x10*x"]],
  ["syntax", "raw string", ["\frac{1}{x}", "2\times x"]],
  ["ambiguous", "index or a factor", ["x[0][1]", "(x + 1)[0]", "x{1}^2"]],
  ["ambiguous", "power or a factor", ["sin2(x)", "sin2 x + cos2 x", "sin2(x - 1)", "x^2 + sin2(x) - 1", "xexp2(x)"]],
  ["ambiguous", "base or a factor", ["LOG2x", "log3 x", tex`\log10(x)`]],
  ["ambiguous", "degree or its argument", ["sqrt[3](x)"]],
  [
    "ambiguous",
    "the variable's name",
    ["cost^2 - cost", "xx**2", "2*cost", "|cost - 1|", "lgx^2 - lgx", "msec - 1", "sinx_1"],
  ],
  [
    "ambiguous",
    "different functions",
    ["sinc(x)", "lg(x)", "x lg x", tex`\lg x`, "sinc x", "sqr(x)", "int(x)", "arccot x"],
  ],
  ["ambiguous", "order of the two arguments", ["log(2, x)", "x -> log(x, 2)", "root(3, x)"]],
  ["ambiguous", "another meaning in a spreadsheet", ["LOG(A1)", "LN(x) - LOG(x)", "POWER(LOG(x), 2)"]],
  ["ambiguous", "(-a)^b", ["=EXP(-A1^2)", "-B2^2"]],
  ["ambiguous", "from the left", ["x.^2.^3", "=A1^2^3"]],
  ["ambiguous", "Python", ["x // 2", "(1 // 3) * x"]],
  ["ambiguous", "times sign", ["1.5x10^-3 + x"]],
  ["syntax", "in brackets", ["x mod 2"]],
  ["ambiguous", "remainders", ["x % 3"]],
  ["ambiguous", "decimal comma", ["log(x + 1,5)", "=MAX(0,5;A1)"]],
  ["ambiguous", "layout", [" 2\nx  - 2⋅x + 3", "2\nx  - 2*x", "   2\r\n- x  + x", "x\n-\n2", "x^2\nx^4", "a = 2\nx"]],
  ["ambiguous", '"y = 0.5x^2 - 3x + 1"', ["y = 0.5x2 - 3x + 1"]],
  ["ambiguous", '"y = 2E-05x^3 + 1"', ["y = 2E-05x3 + 1"]],
  ["ambiguous", '2.5e^(-0.3x)"', ["y = 2.5e-0.3x"]],
  ["ambiguous", '"3e^(2x)"', ["y = 3e2x"]],
  ["ambiguous", '"1E+06e^(-0.3x)"', ["y = 1E+06e-0.3x"]],
  ["ambiguous", '"5e^(-1E-04x)"', ["y = 5e-1E-04x"]],
  ["ambiguous", 'e^(-x)"', ["y = 2e-x", "y = e-x"]],
  ["ambiguous", '"1e^(-3x)"', ["y = 1e-3x\nR² = 0.98"]],
  ["ambiguous", 'x^(-0.5)"', ["y = 3x-0.5\r\nR² = 0.98", "y = 3E+06x-0.5"]],
  ["ambiguous", "layout", ["2\n-x", "3\n- x + 2*x", "x + 1\n- ℯ      + x", "2\n-x\n-e", " 2           x  - 2⋅x + 3"]],
  ["ambiguous", "matrix", [tex`\begin{pmatrix} x & -1 \end{pmatrix}`, tex`\begin{vmatrix} x \end{vmatrix}`]],
  ["ambiguous", "join texts", ["=A1&A1", "x & (x - 1)"]],
  ["ambiguous", "b/a in MATLAB", [tex`2 \ x`]],
  ["ambiguous", "drops the remainder", ["x -> x ÷ 2"]],
  ["ambiguous", "equation's number", [tex`x^2 - x \qquad (2.1)`, "x^2 - x\t(3)"]],
  ["ambiguous", "comes twice", [tex`2 x {\displaystyle 2x}`]],
  ["ambiguous", "end here or go on", [tex`\sin{\pi}x`]],
  ["ambiguous", "lower only the first", [tex`\log_23x`]],
  ["syntax", 'found "#"', ["2 # + 1 &"]],
  ["two-variables", "two variables", ["1.5f-3*x", "2.5f + x"]],
  ["ambiguous", '"y = 2x^0.5"', ["y = 2x0.5"]],
  ["limit", "written out", [`${"trunc(".repeat(60)}x${")".repeat(60)}`]],
])("the refusal is %s, and says %j", (code, cause, spellings) => {
  for (const text of spellings)
    expect(attempt(text), text).toMatchObject({ code, message: expect.stringContaining(cause) });
});

test.each([
  ["0.5x² − 3x + 1", "0.5*x^2 - 3*x + 1"],
  ["sin 2x cos x", "sin(2*x)*cos(x)"],
  ["-x^2^3 + 1/2 x", "-(x^(2^3)) + (1/2)*x"],
  ["LOG(x) - (x - 1)/(2x) * e^-x", "ln(x) - ((x - 1)/(2*x))*e^(-x)"],
])("the reading of %s is %s", (text, reading) => expect(attempt(text).reading).toBe(reading));

// Seeded expressions as SymPy 1.11 prints them for twelve languages and draws them, with its values at 0.37 and 1.63.
const printed = JSON.parse(readFileSync(new URL("../cases/printed.json", import.meta.url), "utf8"));

describe("what SymPy prints", () => {
  const expectValues = (text, values) => [0.37, 1.63].forEach((x, i) => expectValue(text, x, values[i]));

  test("as code has its values, and so has the reading", () => {
    for (const { code, values } of printed) {
      for (const text of code) [text, parseFormula(text).reading].forEach((form) => expectValues(form, values));
    }
  });

  test("on several lines is refused, also when its spaces are stripped", () => {
    const stripped = (text) => text.trim().replace(/^ +| +$/gm, "");
    const forms = (text) => [text, text.trim(), stripped(text), stripped(text).replace(/ +/g, " ")];
    for (const { drawn, values } of printed) {
      for (const text of drawn.flatMap(forms)) {
        if (text.includes("\n")) expect(attempt(text), text).toBeInstanceOf(SteklovError);
        else expectValues(text, values);
      }
    }
  });
});

describe("every name of a function of one argument", () => {
  const names = [...PAPER_NAMES.keys(), ...Object.keys(DERIVED)].filter(
    (name) => /^[a-z]/.test(name) && name !== "pi" && !(attempt(`${name}(x)`) instanceof SteklovError),
  );

  test("means the same in either case, in a module and with any bracket", () => {
    expect(names.length).toBeGreaterThan(80);
    for (const name of names) {
      const spellings = [`${name.toUpperCase()}(x)`, `np.${name}(x)`, `${name} (x)`, `${name}[x]`, `${name}{x}`];
      for (const text of spellings) expect(attempt(text).reading, text).toBe(parseFormula(`${name}(x)`).reading);
    }
  });

  test("beside a digit or a letter is the plain product or refused, unless that makes another name", () => {
    const otherNames = /^(log\d+|exp2|exp10|abs2)\(|(exp|abs)\d+x/;
    for (const name of names) {
      const meanings = [
        [`2${name}(x)`, `2*${name}(x)`],
        [`x${name}(x)`, `x*${name}(x)`],
        [`${name}(x)x`, `${name}(x)*x`],
        [`x + ${name}x`, `x + ${name}(x)`],
        ...[1, 2, 3, 10].filter(() => !/\d$/.test(name)).map((n) => [`x + ${name}${n}x`, `x + ${name}(${n}*x)`]),
        ...[1, 2, 3, 10].map((n) => [`${name}${n}(x)`, undefined]),
        ...["a", "e", "x", "y"].map((letter) => [`${name}${letter}(x)`, undefined]),
      ];
      for (const [text, meaning] of meanings) {
        const read = attempt(text);
        if (read instanceof SteklovError || otherNames.test(text)) continue;
        expect(read.reading, text).toBe(meaning && parseFormula(meaning).reading);
      }
    }
  });
});
