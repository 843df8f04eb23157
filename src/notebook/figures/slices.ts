import { quote } from "../../error.js";
import { formatNumber } from "../display/format.js";
import type { Output } from "../display/output.js";
import { refuse } from "../refuse.js";
import { chart, type ChartOptions, chosen, type Line, userMarkers } from "./chart.js";
import { colors } from "./colors.js";
import { fitFamily, sampleGraph } from "./sampling.js";
import {
  aboutTrajectory,
  type FigureSource,
  intervalText,
  type RegularizedOptions,
  toSubject,
  trajectoryLayers,
} from "./subject.js";

export interface SlicesOptions extends ChartOptions, RegularizedOptions {
  /** The values of t. By default four, up to t₀ or to where the wells are gone. f itself is always drawn. */
  t?: number | readonly number[];
}

/** Red is kept for the trajectory, and orange is too close to it. */
const SLICE_COLORS = [colors.blue, colors.green, colors.purple, colors.gray, colors.sky];

/** The graphs of μ(·, t) or φ(·, t) for several t. A trajectory runs through their minima. */
export function slices(source: FigureSource, options: SlicesOptions = {}): Output {
  const subject = toSubject(source, options);
  const { domain, value, graph, symbol } = subject;
  const rounded = (t: number, i: number) => (i < 4 ? Number(t.toPrecision(2)) : t);
  const ts =
    options.t === undefined ? subject.spread([0, subject.topT()], 5).map(rounded).slice(1) : [options.t].flat();
  if (!ts.every(Number.isFinite)) refuse(`t is ${quote(options.t)}, where finite numbers are needed.`);

  // A lone t = 0 keeps its entry, so that a slider's figure does not change there.
  const smoothed = ts
    .filter((t) => t !== 0 || ts.length === 1)
    .map((t, i): Line => ({
      name: `t = ${formatNumber(t, 3)}`,
      pieces: [sampleGraph((x) => value(x, t), domain, 321)],
      color: SLICE_COLORS[i % SLICE_COLORS.length],
      symbol: i < SLICE_COLORS.length ? "line" : "dashed",
    }));
  const curve = sampleGraph(graph, domain, 801);
  const path = trajectoryLayers(subject.trajectory, (x, t) => [x, value(x, t)]);
  const markers = [...path.markers, ...userMarkers(options, ({ x, y, t = 0 }) => y ?? value(x, t))];

  const range = chosen("The range", options.range, () => {
    const graphs = smoothed.flatMap(({ pieces }) => pieces);
    return fitFamily(
      [curve, ...graphs],
      markers.map(({ at }) => at[1]),
    );
  });
  const lines = [{ name: "f", pieces: [curve], color: colors.ink }, ...smoothed, ...path.lines];
  const list = ts.map((t) => formatNumber(t, 3)).join(", ");
  const description = `Graphs of f and of ${symbol}(·, t) at t = ${list}, for x ${intervalText(domain)}.${aboutTrajectory(subject)}`;
  return chart({ domain, range, lines, markers, yLabel: `${symbol}(x, t)`, description }, options);
}
