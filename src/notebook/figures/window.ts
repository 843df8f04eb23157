import type { Markish } from "@observablehq/plot";
import { quote } from "../../error.js";
import type { FunctionInput } from "../../index.js";
import { formatNumber } from "../display/format.js";
import type { Output } from "../display/output.js";
import { refuse } from "../refuse.js";
import { chart, type ChartOptions, chosen, type Line, userMarkers } from "./chart.js";
import { colors } from "./colors.js";
import { extent, pad, type Pair, shareOf, simplify } from "./geometry.js";
import type { Marker } from "./markers.js";
import { HEIGHT, Plot, WIDTH } from "./plot.js";
import { fitRange, sampleGraph } from "./sampling.js";
import { intervalText, toSubject } from "./subject.js";

export interface WindowOptions extends ChartOptions {
  /** The centre of the window. */
  x: number;
  /** Half its width. */
  t: number;
  /** Whether to draw the chord between its ends, whose slope is μx; true by default. */
  chord?: boolean;
  /** Whether to draw the mean level μ(x, t), and shade the equal areas above and below it; true by default. */
  mean?: boolean;
}

/** The graph of f with the window [x − t, x + t], its chord and its mean level. */
export function window(f: FunctionInput, options: WindowOptions): Output {
  const { x, t, chord = true, mean = true } = options ?? {};
  if (!Number.isFinite(x) || !Number.isFinite(t))
    refuse(`A window needs finite x and t, not ${quote(x)} and ${quote(t)}.`);
  const ends = extent([x - t, x + t]);
  const { domain, graph, value } = toSubject(f, options, [...ends]);
  const [curve, level] = [sampleGraph(graph, domain, 801), value(x, t)];
  const corners = ends.map((end): Pair => [end, graph(end)]);
  const extra = userMarkers(options, (point) => point.y ?? graph(point.x));
  const wanted = [...corners, ...extra.map(({ at }) => at)].map(([, y]) => y);
  const range = chosen("The range", options.range, () => fitRange([curve], wanted));

  // An axis labelled g(x) makes this the graph of g.
  const name = /^(.+)\(x\)$/.exec(options.yLabel ?? "")?.[1] ?? "f";
  const lines: Line[] = [
    { pieces: ends.map((end) => range.map((y) => [end, y])), color: colors.gray, width: 1 },
    { name, pieces: [curve], color: colors.ink },
  ];
  const markers: Marker[] = [];
  const [low, high] = pad(range, 0.02);
  const clamp = (y: number) => Math.min(high, Math.max(low, y));
  const shown = ends.map((end) => Math.min(domain[1], Math.max(domain[0], end)));
  const ground: Markish[] = [Plot.rectX([shown], { x1: "0", x2: "1", fill: colors.gray, fillOpacity: 0.1 })];
  if (mean) {
    const inside = [corners[0], ...curve.filter(([at]) => at > ends[0] && at < ends[1]), corners[1]];
    const area = inside.filter(([at]) => at >= domain[0] && at <= domain[1]).map(([at, y]): Pair => [at, clamp(y)]);
    ground.push(
      Plot.areaY(
        simplify(area, ([at, y]) => [WIDTH * shareOf(at, domain), HEIGHT * shareOf(y, range)]),
        { x: "0", y1: () => clamp(level), y2: "1", fill: colors.blue, fillOpacity: 0.2 },
      ),
    );
    lines.push({
      name: "mean μ(x, t)",
      pieces: [ends.map((end) => [end, level])],
      color: colors.blue,
      symbol: "dashed",
    });
    markers.push({ at: [x, level], color: colors.blue, symbol: "ring" });
  }
  if (chord) lines.push({ name: "chord", pieces: [corners], color: colors.red, width: 2.5 });
  const color = chord ? colors.red : colors.ink;
  const isNarrow = ends[1] - ends[0] < (domain[1] - domain[0]) / 20;
  markers.push(
    ...corners.map((at, i): Marker => ({
      at,
      color,
      symbol: "dot",
      label: isNarrow ? undefined : ["x − t", "x + t"][i],
    })),
  );

  const [left, right] = corners.map(([, y]) => formatNumber(y, 4));
  const description =
    `Graph of ${name} with the window ${intervalText(ends)}. ${name} is ${left} and ${right} at its ends` +
    (mean ? `, and its mean is ${formatNumber(level, 4)}.` : ".");
  return chart({ domain, range, lines, markers: [...markers, ...extra], ground, yLabel: "f(x)", description }, options);
}
