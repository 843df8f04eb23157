import type * as Observable from "@observablehq/plot";
import { formatNumber, superscript } from "../display/format.js";
import type { Output } from "../display/output.js";
import peers from "../peers.cjs";
import type { Bundle } from "../protocol.js";
import { refuse } from "../refuse.js";
import { colors, SERIES } from "./colors.js";
import type { Pair } from "./geometry.js";
import type { LegendEntry } from "./legend.js";
import { type DomNode, serialize, toFigure } from "./svg.js";
import { textWidth } from "./text.js";

const library = peers.Plot as typeof Observable;
const RasterMark = library.Raster as unknown as new () => object;
const linkedom = peers.linkedom as { parseHTML(html: string): { document: never } };
const { document } = linkedom.parseHTML("<!doctype html><html></html>");

export const WIDTH = 540;
export const HEIGHT = 330;

/** Observable Plot's options. The title, the caption and the legend are drawn inside the image. */
export interface PlotOptions extends Omit<Observable.PlotOptions, "title" | "subtitle" | "caption" | "legend"> {
  title?: string;
  caption?: string;
  /** What the figure shows, for readers who cannot see it. By default, the title and the labels. */
  description?: string;
  /** Entries for marks of a fixed colour. `color: { legend: true }` adds those of the colour scale. */
  legend?: readonly LegendEntry[];
}

interface PlotElement extends DomNode {
  outerHTML: string;
  getAttribute(name: string): string | null;
  querySelectorAll(selector: string): Iterable<PlotElement>;
  scale(name: string): Observable.Scale | undefined;
}

function formatTick(value: unknown): string {
  if (typeof value === "number") return formatNumber(value, 10, 1e6);
  return typeof (value as Date)?.toISOString === "function"
    ? (value as Date).toISOString().slice(0, 10)
    : String(value);
}

/** Logarithmic axes turn to powers of ten sooner. */
function formatLogTick(value: number): string {
  if (value >= 0.01 && value < 1e4) return formatNumber(value);
  const [mantissa, exponent] = value.toExponential(5).split("e").map(Number);
  return `${mantissa === 1 ? "" : `${mantissa}×`}10${superscript(exponent)}`;
}

const texts = (svg: PlotElement, label: string) =>
  [...svg.querySelectorAll(`[aria-label="${label}"] text`)].map((text) => text.textContent ?? "");
const widest = (labels: string[]) => Math.max(0, ...labels.map(textWidth));

/** A continuous scale is shown by five of its values, since Plot's own ramp needs a canvas. */
function scaleLegend(scale: Observable.Scale | undefined): LegendEntry[] {
  if (!scale?.domain) return [];
  let values: unknown[] = [...scale.domain];
  let label = formatTick;
  if (scale.type === "threshold") {
    const lowest = Number(values[0]);
    label = (value) => (value === -Infinity ? `< ${formatNumber(lowest, 3)}` : `≥ ${formatNumber(Number(value), 3)}`);
    values = [-Infinity, ...values];
  } else if (scale.type !== "ordinal") {
    const [a, b] = [Number(values[0]), Number(values.at(-1))];
    values = [0, 0.25, 0.5, 0.75, 1].map((s) => (scale.type === "log" ? a * (b / a) ** s : a + (b - a) * s));
    label = (value) => formatNumber(Number(value), 3);
  }
  return values.map((value) => ({ label: label(value), color: String(scale.apply(value)), symbol: "square" }));
}

/** Draws with margins and ticks that suit large type, and again if the labels turn out to need more room. */
function draw(options: Observable.PlotOptions): PlotElement {
  const axis = (name: "x" | "y") => ({
    tickFormat: options[name]?.type === "log" ? formatLogTick : formatTick,
    tickSize: 5,
  });
  const attempt = (fitted: Observable.PlotOptions, x: Observable.ScaleOptions = {}) =>
    library.plot({
      width: WIDTH,
      height: HEIGHT,
      ...(options.margin === undefined && {
        marginTop: 32,
        marginRight: 22,
        marginBottom: 49,
        marginLeft: 56,
        ...fitted,
      }),
      ...options,
      x: { ...axis("x"), tickSpacing: 70, tickPadding: 6, ...x, ...options.x },
      y: { ...axis("y"), tickSpacing: 48, ...options.y },
      figure: false,
      document,
    }) as unknown as PlotElement;

  let svg = attempt({});
  // Plot's own default colours are not safe for colour-blind readers.
  const colorType = svg.scale("color")?.type ?? "identity";
  const { scheme, range, interpolate } = options.color ?? {};
  const needsColors = /^(ordinal|linear|log)$/.test(colorType) && !scheme && !range && !interpolate;
  const safe = colorType === "ordinal" ? { range: SERIES } : ({ scheme: "viridis" } as const);
  if (needsColors) options = { ...options, color: { ...options.color, ...safe } };
  const [xLabel, yLabel] = ["x", "y"].map((name) => widest(texts(svg, `${name}-axis tick label`)));
  const facetLabel = widest(texts(svg, "fy-axis tick label"));
  const marginLeft = Math.ceil(Math.max(56, yLabel + 14));
  const marginRight = Math.ceil(Math.max(22, xLabel / 2 + 3, facetLabel + 14));
  const room = ((options.width ?? WIDTH) - marginLeft - marginRight) / texts(svg, "x-axis tick label").length;
  const isCrowded = room < xLabel + 8;
  if (needsColors || isCrowded || marginLeft > 56 || marginRight > 22) {
    svg = attempt({ marginLeft, marginRight }, isCrowded ? { tickSpacing: Math.max(110, 1.7 * xLabel) } : {});
  }
  return svg;
}

function fromElement(
  svg: PlotElement,
  { title, caption, description, legend = [] }: PlotOptions,
  overlay = "",
): Output {
  const [x, y] = ["x", "y"].map((name) => texts(svg, `${name}-axis label`)[0]?.replace(/^[↑↓←] | →$/g, ""));
  const summary = [title, x && y ? `Plot of ${y} against ${x}` : "Plot", legend.map(({ label }) => label).join("; ")];
  return toFigure({
    markup:
      [...svg.childNodes].map(serialize).join("").replaceAll('="var(--plot-background)"', `="${colors.paper}"`) +
      overlay,
    width: Number(svg.getAttribute("width")),
    height: Number(svg.getAttribute("height")),
    title,
    caption,
    legend,
    description: description ?? `${summary.filter(Boolean).join(". ")}.`,
  });
}

/** A plot under markup of our own, which is made once the scales are known. */
export function plotWithOverlay(options: PlotOptions, overlay?: (toPixel: (point: Pair) => Pair) => string): Output {
  if (!Array.isArray(options?.marks)) refuse("A plot needs `marks`, a list such as [Plot.line(points)].");
  if ((options.marks as unknown[]).flat(Infinity).some((mark) => mark instanceof RasterMark)) {
    refuse("Plot.raster needs a canvas, and there is none here. Plot.contour and Plot.cell can show the same values.");
  }
  const { title, caption, description = options.ariaLabel ?? undefined, legend = [], color, ...rest } = options;
  const svg = draw({ ...rest, ...(color && { color: { ...color, legend: false } }) });
  const entries = [...(color?.legend ? scaleLegend(svg.scale("color")) : []), ...legend];
  const [x, y] = [svg.scale("x"), svg.scale("y")];
  const markup = overlay?.((point) => [x?.apply(point[0]), y?.apply(point[1])]);
  return fromElement(svg, { title, caption, description, legend: entries }, markup);
}

/**
 * Any Observable Plot figure, as one static SVG that follows the reader's theme.
 * @example plot({ title: "Failures", marks: [Plot.barY(rows, { x: "degree", y: "rate", fill: colors.blue })] })
 */
export const plot = (options: PlotOptions): Output => plotWithOverlay(options);

/** As `plot`, for options written as in Plot's own examples, which may have a subtitle and need no marks. */
function plainPlot({ subtitle, ...options }: PlotOptions & { subtitle?: string } = {}): Output {
  const title = [options.title, subtitle].filter(Boolean).join(": ") || undefined;
  const figure = plot({ marks: [], ...options, title });
  return Object.defineProperty(figure, "outerHTML", { value: figure.bundle["image/svg+xml"] });
}

/** Observable Plot. Its `plot` gives a figure as the one above does, since there is no page here to draw on. */
export const Plot: Omit<typeof Observable, "plot"> & { plot: typeof plainPlot } = {
  ...library,
  plot: plainPlot,
  legend: (options) =>
    hasDocument(options)
      ? library.legend(options)
      : refuse("A legend cannot stand alone here. Give the plot `color: { legend: true }`."),
};

const hasDocument = (options?: object): boolean => "document" in globalThis || "document" in (options ?? {});

// Plot's examples also call `plot` on a mark. Where there is a page or a document to draw on, that stays as it is.
const markPrototype = (library.Mark as unknown as { prototype: Observable.Mark }).prototype;
const plotOnDocument = markPrototype.plot;
markPrototype.plot = function (options = {}) {
  if (hasDocument(options)) return plotOnDocument.call(this, options);
  const marks = [...(options.marks ?? []), this as Observable.RenderableMark];
  return plainPlot({ ...(options as PlotOptions), marks }) as never;
};

/** The bundle of a bare mark, or of an element that Plot drew on a document of the user's own. */
export function renderPlotValue(value: unknown): Bundle | undefined {
  if (value instanceof (library.Mark as unknown as new () => Observable.RenderableMark))
    return plot({ marks: [value] }).bundle;
  const element = value as PlotElement | undefined;
  if (typeof element?.outerHTML !== "string" || typeof element.scale !== "function") return undefined;
  const isFigure = element.nodeName.toLowerCase() === "figure";
  const svg = isFigure
    ? ([...element.childNodes] as PlotElement[]).filter((node) => /^svg$/i.test(node.nodeName)).at(-1)
    : element;
  if (!svg) return undefined;
  const [title, caption] = ["h2", "figcaption"].map(
    (tag) => [...element.querySelectorAll(tag)][0]?.textContent ?? undefined,
  );
  // Its margins were chosen for Plot's own, smaller type.
  const group = {
    nodeName: "g",
    textContent: null,
    attributes: [{ name: "font-size", value: "10" }],
    childNodes: svg.childNodes,
  };
  const legend = isFigure ? scaleLegend(element.scale("color")) : [];
  return fromElement(Object.create(svg, { childNodes: { value: [group] } }), { title, caption, legend }).bundle;
}
