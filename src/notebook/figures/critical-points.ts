import { criticalPoints as findCriticalPoints, type FunctionInput } from "../../index.js";
import { formatNumber } from "../display/format.js";
import type { Output } from "../display/output.js";
import { chart, type ChartOptions, chosen, userMarkers } from "./chart.js";
import { colors } from "./colors.js";
import type { Marker } from "./markers.js";
import { fitRange, sampleGraph } from "./sampling.js";
import { intervalText, toSubject } from "./subject.js";

const KINDS = {
  lowest: { name: "lowest minimum", color: colors.red, symbol: "dot" },
  minimum: { name: "local minimum", color: colors.blue, symbol: "ring" },
  maximum: { name: "maximum", color: colors.orange, symbol: "diamond" },
  flat: { name: "inflection", color: colors.green, symbol: "square" },
} as const;
/** With more critical points than this, only the lowest are labelled. */
const MAX_LABELS = 5;

/** The graph of f with its critical points, marked by kind and labelled with their x. */
export function criticalPoints(f: FunctionInput, options: ChartOptions = {}): Output {
  const { domain, graph } = toSubject(f, options);
  const curve = sampleGraph(graph, domain, 1201);
  const xs = findCriticalPoints(f, domain);
  const extra = userMarkers(options, ({ x, y }) => y ?? graph(x));
  const range = chosen("The range", options.range, () => {
    const [low, high] = fitRange([curve], [...xs.map(graph), ...extra.map(({ at }) => at[1])]);
    const roomForLabel = 0.08 * (high - low);
    return [low - roomForLabel, high];
  });

  // f is monotone between neighbouring critical points, so its heights there and past the ends tell the kinds apart.
  const step = (domain[1] - domain[0]) / 1000;
  const beyond = (end: number, x: number, side: number) => graph(x === end ? x + side * step : end);
  const heights = [beyond(domain[0], xs[0], -1), ...xs.map(graph), beyond(domain[1], xs[xs.length - 1], 1)];
  const kinds = xs.map((_, i): keyof typeof KINDS => {
    const [before, here, after] = heights.slice(i, i + 3);
    if (here < before && here < after) return "minimum";
    return here > before && here > after ? "maximum" : "flat";
  });
  const least = Math.min(...xs.filter((_, i) => kinds[i] === "minimum").map(graph));
  const markers = xs.map((x, i): Marker => {
    const kind = kinds[i] === "minimum" && graph(x) - least <= 1e-12 * (range[1] - range[0]) ? "lowest" : kinds[i];
    const isLabelled =
      (xs.length <= MAX_LABELS || kind === "lowest") && !extra.some((it) => it.label && Math.abs(it.x - x) < step);
    const digits = 3 + Math.max(0, Math.floor(Math.log10(Math.abs(x) / (1000 * step))));
    return {
      ...KINDS[kind],
      at: [x, graph(x)],
      label: isLabelled ? formatNumber(Math.abs(x) < 1e-6 * step ? 0 : x, digits) : undefined,
    };
  });
  const lowest = markers.filter(({ name }) => name === KINDS.lowest.name);
  if (lowest.length > MAX_LABELS) for (const marker of lowest) marker.label = undefined;

  const where =
    lowest.length > 0
      ? ` Its lowest minimum is at x = ${formatNumber(lowest[0].at[0])}${lowest.length > 1 ? ", in a tie" : ""}.`
      : "";
  const description = `Graph of f for x ${intervalText(domain)}, with ${xs.length} critical ${xs.length === 1 ? "point" : "points"}.${where}`;
  const lines = [{ pieces: [curve], color: colors.ink }];
  return chart(
    {
      domain,
      range,
      lines,
      markers: [...lowest, ...markers.filter((it) => !lowest.includes(it)), ...extra],
      yLabel: "f(x)",
      description,
    },
    options,
  );
}
