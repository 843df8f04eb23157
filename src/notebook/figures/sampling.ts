import { type RealFunction, SteklovError } from "../../index.js";
import { linspace } from "../checks/numerics.js";
import { refuse } from "../refuse.js";
import { extent, pad, type Pair } from "./geometry.js";

/** The solver refuses a NaN. A figure leaves a gap there. */
export function allowingGaps<Input extends number[]>(f: (...input: Input) => number): (...input: Input) => number {
  return (...input) => {
    try {
      return f(...input);
    } catch (error) {
      if (error instanceof SteklovError && ["not-a-number", "out-of-range"].includes(error.code)) return NaN;
      throw error;
    }
  };
}

/** The graph of f, broken where it changes sign through a pole. */
export function sampleGraph(f: RealFunction, [a, b]: Pair, samples: number): Pair[] {
  const graph: Pair[] = [];
  let last: Pair = [NaN, NaN];
  for (const x of linspace(a, b, samples)) {
    const y = f(x);
    const middle = (last[0] + x) / 2;
    // Beside a zero the middle lies between its neighbours; beside a pole it lies beyond both.
    if (y * last[1] < 0 && (f(middle) - y) * (f(middle) - last[1]) > 0) graph.push([middle, NaN]);
    last = [x, y];
    graph.push(last);
  }
  return graph;
}

/** The heights at which a graph turns. */
function turningHeights(graph: readonly Pair[]): number[] {
  const heights: number[] = [];
  let direction = 0;
  for (let i = 1; i < graph.length; i++) {
    const rise = graph[i][1] - graph[i - 1][1];
    const next = Number.isFinite(rise) ? Math.sign(rise) : NaN;
    if (next * direction < 0) heights.push(graph[i - 1][1]);
    if (next !== 0) direction = next;
  }
  return heights;
}

/**
 * A vertical range that shows the graphs and the heights in `wanted`. Steep walls beside the wells and the spikes of
 * poles are cut off, since they would flatten everything else; most of each graph always stays.
 */
export function fitRange(graphs: readonly (readonly Pair[])[], wanted: readonly number[] = []): Pair {
  const heights = graphs.flatMap((graph) => {
    const sorted = Float64Array.from(graph.map(([, y]) => y).filter(Number.isFinite)).sort();
    const [turns, whole] = [turningHeights(graph), [sorted[0], sorted[sorted.length - 1]]];
    const hasPole = graph.some(
      ([, y], i) => !Number.isFinite(y) && Number.isFinite(graph[i - 1]?.[1] + graph[i + 1]?.[1]),
    );
    if (turns.length < 2 && !hasPole) return whole;
    const bulk = (hasPole ? [0.05, 0.95] : [0.2, 0.8]).map((share) => sorted[Math.floor(share * sorted.length)]);
    const [low, high] = pad(extent([...turns, ...bulk]), 0.4);
    return [Math.max(low, whole[0]), Math.min(high, whole[1])];
  });
  const range = extent([...heights, ...wanted]);
  if (!(range[0] <= range[1])) refuse("There is nothing to draw: no value on the domain is a finite number.");
  return pad(range, 0.07);
}

/** A range that suits the first graph, f, and has room above the floor of each of its smoothed copies. */
export function fitFamily([f, ...copies]: readonly (readonly Pair[])[], wanted: readonly number[]): Pair {
  const floors = extent(copies.flatMap((copy) => [extent(copy.map(([, y]) => y))[0], ...turningHeights(copy)]));
  const [low, high] = extent([...fitRange([f]), ...floors]);
  return fitRange([f], [...floors, floors[1] + 0.15 * (high - low), ...wanted]);
}
