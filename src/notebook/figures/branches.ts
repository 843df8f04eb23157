import { linspace } from "../checks/numerics.js";
import type { Line } from "./chart.js";
import { colors } from "./colors.js";
import { mixPoints, type Pair } from "./geometry.js";
import type { Marker } from "./markers.js";
import { FOLD, type Subject } from "./subject.js";

const [COLUMNS, ROWS] = [200, 100];
/** These keep the map of a function with hundreds of wells legible, and its file small. */
const [MAX_POINTS, MAX_FOLDS] = [3000, 100];

/** The curves g(x, t) = 0 in a box, by marching squares. */
function zeroCurves(g: (x: number, t: number) => number, domain: Pair, range: Pair): Pair[][] {
  const [xs, ts] = [linspace(...domain, COLUMNS), linspace(...range, ROWS)];
  const values = ts.flatMap((t) => xs.map((x) => g(x, t)));
  const node = (k: number): Pair => [xs[k % COLUMNS], ts[Math.floor(k / COLUMNS)]];

  // Edge 2k leaves node k to the right, and edge 2k + 1 upwards.
  const endsOf = (edge: number) => [edge >> 1, (edge >> 1) + (edge % 2 ? COLUMNS : 1)];
  const isCrossed = (edge: number) => values[edge >> 1] < 0 !== values[(edge >> 1) + (edge % 2 ? COLUMNS : 1)] < 0;
  const crossing = (edge: number): Pair => {
    const [from, to] = endsOf(edge);
    let [p, q] = [node(from), node(to)];
    for (let halving = 0; halving < 6; halving++) {
      const middle = mixPoints(p, q, 0.5);
      if (g(...middle) < 0 === values[from] < 0) p = middle;
      else q = middle;
    }
    return mixPoints(p, q, 0.5);
  };

  const links = new Map<number, number[]>();
  const link = (a: number, b: number) =>
    links.set(a, [...(links.get(a) ?? []), b]).set(b, [...(links.get(b) ?? []), a]);
  for (let k = 0; k < values.length - COLUMNS; k++) {
    if (k % COLUMNS === COLUMNS - 1) continue;
    if (Number.isNaN(values[k] + values[k + 1] + values[k + COLUMNS] + values[k + COLUMNS + 1])) continue;
    const edges = [2 * k, 2 * k + 3, 2 * (k + COLUMNS), 2 * k + 1].filter(isCrossed);
    // Where two curves pass through one cell, the sign at its centre tells which corners they cut off.
    if (edges.length === 4 && g(...mixPoints(node(k), node(k + COLUMNS + 1), 0.5)) < 0 !== values[k] < 0)
      edges.push(edges.shift()!);
    for (let i = 0; i < edges.length; i += 2) link(edges[i], edges[i + 1]);
  }

  // Curves with ends come first, so that what is left is closed loops.
  const starts = [...links.keys()].sort((a, b) => links.get(a)!.length - links.get(b)!.length);
  return starts.flatMap((start) => {
    const isLoop = links.get(start)?.length === 2;
    const chain: number[] = [];
    for (let edge: number | undefined = start; edge !== undefined && links.has(edge);) {
      const neighbours: number[] = links.get(edge)!;
      chain.push(edge);
      links.delete(edge);
      edge = neighbours.find((next) => links.has(next));
    }
    return chain.length > 1 ? [(isLoop ? [...chain, start] : chain).map(crossing)] : [];
  });
}

/** Every curve on which μx or φx is zero, cut at the folds into valleys and ridges. Points are [x, t]. */
export function branches(
  { dx, domain, symbol, trajectory }: Subject,
  range: Pair,
): { lines: Line[]; markers: Marker[] } {
  const h = (domain[1] - domain[0]) / COLUMNS / 100;
  const [valleys, ridges, folds]: [Pair[][], Pair[][], Pair[]] = [[], [], []];
  const all = zeroCurves(dx, domain, range).sort((a, b) => b.length - a.length);
  let points = 0;
  for (const curve of all) {
    points += curve.length + 4;
    if (points > MAX_POINTS && curve !== all[0]) break;
    const bends = curve.map(([x, t]) => dx(x + h, t) - dx(x - h, t));
    let piece: Pair[] = [];
    curve.forEach((point, i) => {
      const turns = i > 0 && bends[i] < 0 !== bends[i - 1] < 0;
      if (turns) {
        const fold = mixPoints(curve[i - 1], point, bends[i - 1] / (bends[i - 1] - bends[i]));
        piece.push(fold);
        folds.push(fold);
      }
      if (turns || i === 0) {
        piece = piece.slice(-1);
        (bends[i] < 0 ? ridges : valleys).push(piece);
      }
      piece.push(point);
    });
  }

  // The trajectory marks its own folds, and where curves cross, the grid sees one fold several times.
  const seen = (trajectory?.folds ?? []).map(({ x, t }): Pair => [x, t]);
  const isNear = (p: Pair, q: Pair) =>
    Math.hypot((p[0] - q[0]) / (domain[1] - domain[0]), (p[1] - q[1]) / (range[1] - range[0])) < 0.015;
  const distinct = (folds.length > MAX_FOLDS ? [] : folds).filter(
    (fold) => !seen.some((other) => isNear(fold, other)) && seen.push(fold),
  );
  const isCrowded = distinct.length > 12;
  return {
    lines: [
      {
        name: `valley of ${symbol}${points > MAX_POINTS && all.length > 1 ? " (the longest only)" : ""}`,
        pieces: valleys,
        color: colors.blue,
      },
      { name: "ridge", pieces: ridges, color: colors.orange, symbol: "dashed" },
    ],
    markers: distinct.map((at) => ({ ...FOLD, at, scale: isCrowded ? 0.6 : 1 })),
  };
}
