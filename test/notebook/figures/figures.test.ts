import { describe, expect, test } from "vitest";
import { examples, quadraticTrajectory, steklovTrajectory } from "../../../src/index.js";
import { colors, curves, figures } from "../../../src/notebook/index.js";
import { near, read } from "./svg.js";

const AWKWARD = [
  "5",
  "x",
  "x^2",
  "x^3",
  "-x^4",
  "(x-1e6)^4 - 2(x-1e6)^2",
  "1e-200(x^4 - 2e-20x^2)",
  "x log x",
  "|x|",
  "sin 20x",
];

describe.each(Object.keys(figures))("%s", (name) => {
  const draw = (source, options = {}) =>
    figures[name](source, { ...(name === "window" && { x: 1, t: 0.5 }), ...options });

  test.each([...Object.values(examples), ...AWKWARD])("is a small, sound and labelled image of %s", (f) => {
    const figure = draw(f);
    expect(read(figure).svg).toMatch(/>x( \/ 10\S+)? →</);
    expect(figure.bundle["text/plain"]).toMatch(/from .* to /);
  });

  test("has the same bytes each time", () => {
    expect(draw(examples.quartic).bundle).toEqual(draw(examples.quartic).bundle);
  });

  test("keeps markup in a title or a label as text", () => {
    const label = `<a href="b">&`;
    const { all, texts } = read(draw(examples.quartic, { title: `${label}\0`, points: [{ x: 3, label }] }));
    expect(all("a")).toEqual([]);
    expect([...texts("title"), ...texts("labels")]).toEqual(expect.arrayContaining([`${label}\ufffd`, label]));
  });

  test("refuses a reversed domain", () => {
    expect(() => draw(examples.quartic, { domain: [2, 1] })).toThrow("The domain is [2, 1]");
  });
});

test("critical points are marked where the paper has them", () => {
  const { markers, texts } = read(figures.criticalPoints(examples.quartic));
  expect(markers()).toEqual(
    [
      [7, -833],
      [-2, -104],
      [1, 31],
    ].map((point) => near(point, 0.5)),
  );
  expect(texts("labels")).toEqual(["7", "−2", "1"]);
  expect(texts("legend")).toEqual(["lowest minimum", "local minimum", "maximum"]);
  expect(read(figures.criticalPoints(examples.curvatureCounterexample)).texts("legend")).toContain("inflection");
});

test("the wells of the degree-20 example fill the figure, however wide the domain", () => {
  const { texts, tickValues } = read(figures.criticalPoints(examples.degree20, { domain: [-6, 9] }));
  expect(texts("y-axis label")).toEqual(["↑ f(x) / 10⁹"]);
  expect(Math.max(...tickValues("y").map(Math.abs))).toBeLessThanOrEqual(1000);
});

test("the window's chord joins its ends, and its level is the mean", () => {
  const { pieces } = read(figures.window("x^2", { x: 1, t: 1.5 }));
  expect(pieces(colors.red)).toEqual([[near([-0.5, 0.25]), near([2.5, 6.25])]]);
  expect(pieces(colors.blue)).toEqual([[near([-0.5, 1.75]), near([2.5, 1.75])]]);
});

test.each([
  ["x^2", {}, (x) => x * x + 4 / 3],
  ["sin x", {}, (x) => (Math.sin(x) * Math.sin(2)) / 2],
  ["x^2", { regularization: "quadratic" }, (x) => 2 * x * x],
])("the slice of %s %j at t = 2 follows its closed form", (f, options, expected) => {
  const [slice] = read(figures.slices(f, { t: 2, ...options })).pieces(colors.blue);
  expect(slice.length).toBeGreaterThan(10);
  for (const [x, y] of slice) expect(y).toBeCloseTo(expected(x), 1);
});

test("the map ends the valleys and the ridge at the critical points, and folds at the flat point", () => {
  const { pieces, markers } = read(figures.valleyMap(examples.quartic));
  const feet = (color) =>
    pieces(color)
      .flat()
      .filter(([, t]) => t < 0.01)
      .map(([x]) => x)
      .sort((a, b) => a - b);
  expect(feet(colors.blue)).toEqual(near([-2, 7]));
  expect(feet(colors.orange)).toEqual(near([1]));
  expect(markers()).toEqual([near([-0.154435, 2.659931])]);
});

test("a trajectory is drawn from its start to its end, on the function that it followed", () => {
  const trajectory = quadraticTrajectory(examples.quartic, { t0: 100 });
  const [path] = read(figures.valleyMap(trajectory)).pieces(colors.red);
  expect([path[0], path.at(-1)]).toEqual([near([-0.68122, 100], 0.05), near([-2, 0], 0.05)]);
  expect(read(figures.slices(trajectory)).texts("y-axis label")).toEqual(["↑ φ(x, t)"]);
  expect(() => figures.slices(trajectory, { regularization: "steklov" })).toThrow('must be "quadratic"');
});

test("on the surface, a trajectory ends at the lowest point of the front edge", () => {
  const { all } = read(
    figures.surface(steklovTrajectory(examples.quartic, { t0: 5 }), { branches: true, legend: false }),
  );
  const points = (color) =>
    all(`path[stroke="${color}"]`)[0]
      .getAttribute("d")
      .slice(1)
      .split(" ")
      .map((at) => at.split(",").map(Number));
  const lowest = points(colors.ink).reduce((a, b) => (b[1] > a[1] ? b : a));
  expect(points(colors.red).at(-1)).toEqual(near(lowest, 2));
});

test("curves break at a pole and where they have no value", () => {
  const { pieces, texts } = read(curves({ pole: "1/(x - 0.1234)", root: Math.sqrt }, { domain: [-2, 2] }));
  expect(texts("legend")).toEqual(["pole", "root"]);
  expect(pieces(colors.blue)).toHaveLength(2);
  expect(pieces(colors.orange)[0][0]).toEqual(near([0, 0], 0.05));
  expect(() => curves({ f: () => NaN })).toThrow("nothing to draw");
});

test("a window's description names the function on its axis, and quotes only a mean that is drawn", () => {
  const text = (options) => figures.window("x^2", { x: 1, t: 1.5, ...options }).bundle["text/plain"];
  expect(text({})).toMatch(/Graph of f with .* its mean is 1\.75\./);
  expect(text({ yLabel: "g′(x)", mean: false })).toMatch(/Graph of g′ with .* g′ is 0\.25 and 6\.25 at its ends\./);
});

test("no slice is drawn in a colour near the trajectory's", () => {
  const { pieces } = read(figures.slices(steklovTrajectory(examples.quartic), { t: [1, 2, 3, 4, 5, 6] }));
  expect(pieces(colors.red)).toHaveLength(1);
  expect(pieces(colors.orange)).toEqual([]);
});
