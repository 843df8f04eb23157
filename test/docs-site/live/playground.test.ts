import fc from "fast-check";
import { expect, test } from "vitest";
import { fromHash, toHash } from "../../../docs-site/src/playground/link";
import { movingMean } from "../../../docs-site/src/playground/movingMean";
import { FURTHER_PRESETS, PAPER_PRESETS } from "../../../docs-site/src/playground/presets";
import { solve } from "../../../docs-site/src/playground/worker/solve";

const solved = (formula, from = "", to = "", goal = undefined) =>
  Object.assign({}, ...solve({ formula, from, to, goal }));
const verdicts = ({ methods }) => [methods.algorithm1, methods.algorithm3, methods.throughFolds].map((m) => m.verdict);

test("a link gives back whatever was typed", () => {
  const text = fc.string({ unit: "grapheme" });
  fc.assert(
    fc.property(fc.record({ formula: text, from: text, to: text }), (problem) => {
      expect(fromHash(new URL(toHash(problem), "http://localhost").hash)).toEqual(problem);
    }),
  );
  expect(["", "#anchor", "#%", "#v=2&f=x"].map(fromHash)).toEqual([undefined, undefined, undefined, "other-version"]);
});

test("a link of the first release opens whole, and a maximum has a link of its own", () => {
  const problem = { formula: "x^3 - 3x", from: "-1.5", to: "2pi" };
  expect(fromHash("#v=1&f=x%5E3+-+3x&from=-1.5&to=2pi")).toStrictEqual(problem);
  expect(toHash({ ...problem, goal: "minimum" })).toBe("#v=1&f=x%5E3+-+3x&from=-1.5&to=2pi");
  expect(fromHash(toHash({ ...problem, goal: "maximum" }))).toEqual({ ...problem, goal: "maximum" });
});

test("a maximum is drawn the right way up, and the methods run on −f", () => {
  const solution = solved("-x^4 + 8x^3 + 18x^2 - 56x", "", "", "maximum");
  const { curve, minima, ticks } = solution.scene;
  expect(solution.answer).toMatchObject({ fx: 833, minimizers: [7], certified: true });
  expect(Math.max(...curve.map(([, y]) => y))).toBeCloseTo(minima[0][1], 9);
  const [a, b] = ticks.y.map(({ at, label }) => ({ at, value: Number(label.replace("−", "-")) }));
  expect(a.value + ((b.value - a.value) * (minima[0][1] - a.at)) / (b.at - a.at)).toBeCloseTo(833, 6);
  expect(verdicts(solution)).toEqual(["global", "local", "global"]);
  expect(solution.methods.algorithm3.explanation).toContain("where f is 104");
});

test.for([
  ["f(cost) = 2cost - cost^2", "cost"],
  ["2*x[0] - x[0]**2", "x[0]"],
  ["2theta_0 - theta_0^2", "θ_0", "θ₀"],
  ["=2*A1-A1^2", "A1"],
  ["2E - E^2", "E"],
])("%s is typeset, drawn and followed in its own variable", ([formula, name, variable = name]) => {
  const solution = solved(formula, "", "", "maximum");
  expect(solution).toMatchObject({ reading: `2*${name} - ${name}^2`, scene: { variable } });
  expect(solution.typesetHtml).toContain("katex");
  expect(solution.methods.algorithm1.explanation).toBe(`It comes down at ${variable} = 1.`);
});

test.for([
  ...[...PAPER_PRESETS, ...FURTHER_PRESETS].map(({ problem }) => Object.values(problem)),
  ["x^2"],
  ["5"],
  ["floor(abs(x))"],
  ["1/x^2 + x^2"],
  ["(x - 1e8)^4 - (x - 1e8)^2"],
  ["1e-200 (x^4 - x^2 + x/9)"],
  ["x^4 - x^2 + 1e40"],
  ["x log x", "0", "1"],
  ["-sin(x)/x", "-9", "9"],
  ["4(r^-12 - r^-6)", "0"],
  ["-x", "", "3"],
  ["x^2", "1", "1"],
  ["sin(1/x)", "0.01", "1"],
])("the window stays in the picture, always holds the minimiser, and ends at its height: %s", (problem) => {
  const { chords, minima } = solved(...problem).scene;
  const [[x, y]] = minima;
  for (const { left, right } of chords) {
    expect([...left, ...right].every((c) => c >= 0 && c <= 1)).toBe(true);
    expect(minima.some(([x]) => left[0] - 0.1 <= x && x <= right[0] + 0.1)).toBe(true);
  }
  expect(x > 0 && x < 1).toBe(true);
  expect(chords.at(-1).left[1]).toBeCloseTo(y, 3);
});

test.for([["4(r^-12 - r^-6)", "0"], ["x^300 - x"]])("steep walls do not flatten the well: %s", (problem) => {
  for (const { label } of solved(...problem).scene.ticks.y) expect(label).toMatch(/^−?\d{1,2}(\.\d+)?$/);
});

test("the methods fare on the paper's polynomials as the paper says", () => {
  for (const { problem } of PAPER_PRESETS.slice(0, 3)) {
    expect(verdicts(solved(problem.formula))).toEqual(["global", "local", "global"]);
  }
});

test("a tie that only rounding makes is not called a success", () => {
  const solution = solved("x^4 - 2x^2 + 1e-30x");
  expect(solution.answer.minimizers).toEqual([-1]);
  expect(solution.methods.algorithm1.verdict).not.toBe("tie");
});

test.for([
  [["x^3"], "coercive"],
  [["x^2", "0"], "takes no bounds"],
  [["2"], "constant"],
  [["x - log x"], "defined on the whole line"],
])("the methods say why they do not apply to %j", ([problem, reason]) => {
  const { methods } = solved(...problem);
  for (const result of Object.values(methods)) expect(result.explanation).toContain(reason);
  expect(verdicts({ methods })).toEqual(Array(3).fill("inapplicable"));
});

test("bounds are constant formulas, and a fault names its box", () => {
  expect(solved("x", "−pi/2", "∞").answer.minimizers).toEqual([-Math.PI / 2]);
  expect(solved("x", "2y").refusal).toMatchObject({ field: "from" });
  expect(solved("x", "0", "1,5").refusal).toMatchObject({ field: "to", column: 2 });
  expect(solved("x", "3", "1").refusal).toMatchObject({ field: "to", message: expect.stringContaining("reversed") });
});

test("the moving mean of x² is x² + t²/3", () => {
  const mean = movingMean(Array.from({ length: 1401 }, (_, i) => (i / 700 - 0.5) ** 2));
  for (const t of [0, 0.001, 0.2, 0.5]) {
    for (const [x, y] of mean(t)) expect(y).toBeCloseTo(x * x + (t * t) / 3, 5);
  }
});
