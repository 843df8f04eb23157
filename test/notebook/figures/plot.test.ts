import * as Observable from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { colors, Output, Plot, plot, render } from "../../../src/notebook/index.js";
import { read } from "./svg.js";

const rows = [
  { x: 0, y: 1, kind: "a<b" },
  { x: 1, y: 2, kind: 'c&"d"' },
];
const dots = (options = {}) => Plot.dot(rows, { x: "x", y: "y", ...options });

test("the title and the colour legend are inside the one image", () => {
  const { texts, all } = read(
    plot({ title: "T", color: { legend: true }, marks: [dots({ fill: "kind", title: "kind" })] }),
  );
  expect([texts("title"), texts("legend")]).toEqual([["T"], ["a<b", 'c&"d"']]);
  expect(all("circle").map((dot) => dot.getAttribute("fill"))).toEqual([colors.blue, colors.orange]);
});

test("a named colour on the user's own mark darkens with the theme, which data-theme can force", () => {
  const { svg } = read(plot({ marks: [dots({ stroke: colors.green })] }));
  const [forced, preferred] = svg.split("@media (prefers-color-scheme:dark)");
  expect(forced).toContain(`[data-theme="dark"] [stroke="${colors.green}"]{stroke:#`);
  expect(preferred).toContain(`:not([data-theme="light"]) [stroke="${colors.green}"]{stroke:#`);
});

test("ids repeat for the same figure, differ between figures, and are all defined", () => {
  const draw = (width) =>
    read(plot({ width, clip: true, marks: [Plot.line(rows, { x: "x", y: "y", marker: true })] })).svg;
  const ids = (svg) => svg.match(/(?<= id=")[^"]+/g);
  expect(draw(400)).toBe(draw(400));
  expect(ids(draw(400)).filter((id) => ids(draw(500)).includes(id))).toEqual([]);
  expect(new Set(draw(400).match(/(?<=url\(#)[^)]+/g))).toEqual(new Set(ids(draw(400))));
  expect(draw(400)).toContain("<clipPath");
});

test("a bare mark, and an element that Plot drew itself, become figures", () => {
  const { document } = parseHTML("<html></html>");
  const element = Observable.plot({
    document,
    title: "Own",
    color: { legend: true },
    marks: [Observable.dot(rows, { x: "x", fill: "kind" })],
  });
  expect(read(new Output(render(dots()))).all("circle")).toHaveLength(2);
  const { texts, all } = read(new Output(render(element)));
  expect([texts("title"), texts("legend").length, all("circle").length]).toEqual([["Own"], 2, 2]);
});

test("a plot without marks is refused", () => {
  expect(() => plot({})).toThrow("needs `marks`");
});

test("Plot's own ways of writing a plot draw, or are refused with the cause", () => {
  const titled = Plot.lineY([1, 4]).plot({ title: "Squares", subtitle: "two of them" });
  expect(titled.outerHTML).toMatch(/^<svg[^]*Squares: two of them/);
  expect(Plot.plot({ x: { domain: [0, 70] } }).outerHTML).toContain(">70<");
  expect(() => Plot.raster([1], { width: 1, height: 1 }).plot()).toThrow("needs a canvas");
  expect(() => Plot.legend({ color: { domain: ["a"] } })).toThrow("cannot stand alone");
});
