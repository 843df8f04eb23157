// The graph of f, and the windows that sink along it.
import { bisect, cumsum, pairs, ticks } from "d3-array";
import type { Point, Trajectory } from "steklov";
import { formatNumber } from "../../../../dist/esm/notebook/display/format.js";
import type { Answer, Chord, Scene, Spot, Tick } from "../types";
import { evenly, fraction, type Frame, type Interval } from "./frame";

const SAMPLES = 700;
const STEPS = 240;

/** A window, with the value of f at its ends. */
type LevelWindow = Point & { level: number };

function ticksOf(interval: Interval, sign = 1): Tick[] {
  const values = ticks(...interval, 5);
  const labels = values.map((value) => formatNumber(sign * value + 0, 14, 1e6));
  // Long labels, as on a narrow well far from the origin, get more room.
  const stride = labels.some(({ length }) => length > 7) ? 2 : 1;
  return values
    .map((value, i) => ({ at: fraction(interval, value), label: labels[i] }))
    .filter((_, i) => i % stride === 0);
}

/** Enough digits to tell apart a thousand places across the frame. */
function labelOf({ x, t }: Point, frame: Frame, variable: string): string {
  const unit = 10 ** Math.floor(Math.log10((frame.x[1] - frame.x[0]) / 300));
  const rounded = (value: number): string => formatNumber(Math.round(value / unit) * unit, 12);
  return `${variable === "t" ? "centre" : variable} = ${rounded(x)}, ${variable === "t" ? "half-width" : "t"} = ${rounded(t)}`;
}

/** The part of a trajectory after its window last enters the frame, in steps that look equally long. */
function windowsAlong({ path }: Trajectory, frame: Frame): LevelWindow[] {
  const between = (a: Point, b: Point, s: number): Point => ({ x: a.x + s * (b.x - a.x), t: a.t + s * (b.t - a.t) });
  const ends = ({ x, t }: Point): number[] => [...frame.onGraph(x - t), ...frame.onGraph(x + t)];
  const parts = evenly([0, 1], Math.ceil(2000 / path.length)).slice(1);
  const fine = [path[0], ...pairs(path).flatMap(([a, b]) => parts.map((s) => between(a, b, s)))];
  const inSight = fine.slice(fine.findLastIndex((point) => !ends(point).every((c) => 0 <= c && c <= 0.99)) + 1);
  if (inSight.length < 2) return [];

  const nudge = (frame.x[1] - frame.x[0]) / SAMPLES;
  const steepness = (x: number): number => Math.abs(frame.f(x + nudge) - frame.f(x - nudge));
  const gaps = pairs(inSight.map(ends), (a, b) => Math.hypot(...a.map((c, i) => (i % 2 ? 0.5 : 1) * (c - b[i]))));
  const lengths = cumsum([0, ...gaps]);
  return evenly([0, lengths.at(-1)!], STEPS).map((length) => {
    const i = Math.min(bisect(lengths, length), gaps.length) - 1;
    const { x, t } = between(inSight[i], inSight[i + 1], (length - lengths[i]) / gaps[i] || 0);
    // Between the points of the path the two ends are not quite level, and the flatter end is the nearer to the truth.
    return { x, t, level: frame.f(steepness(x - t) < steepness(x + t) ? x - t : x + t) };
  });
}

/** Where there is no trajectory: for each falling level, the narrowest window that holds every point below it. */
function windowsByLevel(xs: number[], frame: Frame, { fx, minimizers }: Answer): LevelWindow[] {
  const ys = xs.map(frame.f);
  const crossing = (inside: number, outside: number, level: number): number =>
    xs[inside] + (((xs[outside] - xs[inside]) * (level - ys[inside])) / (ys[outside] - ys[inside]) || 0);
  return evenly([1, 0], STEPS).map((s) => {
    const level = fx + 0.95 * s * s * (frame.y[1] - fx);
    const [first, last] = [ys.findIndex((y) => y <= level), ys.findLastIndex((y) => y <= level)];
    const [left, right] =
      s === 0 || first < 0
        ? [minimizers[0], minimizers.at(-1)!]
        : [crossing(first, first - 1, level), crossing(last, last + 1, level)];
    return { x: (left + right) / 2, t: (right - left) / 2, level };
  });
}

/** Turns the picture of −f into that of f. */
function upsideDown({ curve, heights, minima, ticks, chords, ...rest }: Scene): Scene {
  const flip = ([x, y]: Spot): Spot => [x, 1 - y];
  return {
    ...rest,
    curve: curve.map(flip),
    heights: heights?.map((y) => 1 - y),
    minima: minima.map(flip),
    ticks: { x: ticks.x, y: ticks.y.map(({ at, label }) => ({ at: 1 - at, label })) },
    chords: chords.map(({ left, right, label }) => ({ left: flip(left), right: flip(right), label })),
  };
}

/** For a maximum, the frame, the answer and the trajectory are those of −f. */
export function sceneOf(frame: Frame, answer: Answer, trajectory?: Trajectory): Scene | undefined {
  // A frame as wide as the range of doubles has no coordinates.
  if (![frame.x, frame.y].every(([a, b]) => Number.isFinite(2 * (b - a)))) return undefined;
  const walls = frame.bounds.filter(Number.isFinite);
  const minimizers = answer.minimizers.slice(0, SAMPLES);
  const xs = [...evenly(frame.x, SAMPLES), ...minimizers, ...walls].sort((a, b) => a - b);
  const walked = trajectory ? windowsAlong(trajectory, frame) : [];
  const chords = (walked.length > 0 ? walked : windowsByLevel(xs, frame, answer)).map((window): Chord => {
    const [left, right] = [window.x - window.t, window.x + window.t].map((x) =>
      Math.min(1, Math.max(0, fraction(frame.x, x))),
    );
    const y = fraction(frame.y, window.level);
    return { left: [left, y], right: [right, y], label: labelOf(window, frame, answer.variable) };
  });

  const margin = (frame.x[1] - frame.x[0]) / 2;
  const wide = evenly([frame.x[0] - margin, frame.x[1] + margin], 2 * SAMPLES);
  const isMaximum = answer.goal === "maximum";
  const scene: Scene = {
    goal: answer.goal,
    variable: answer.variable,
    curve: xs.map(frame.onGraph),
    heights: walked.length > 0 ? wide.map((x) => frame.onGraph(x)[1]) : undefined,
    minima: minimizers.map((x) => [fraction(frame.x, x), fraction(frame.y, answer.fx)]),
    walls: walls.map((x) => fraction(frame.x, x)),
    ticks: { x: ticksOf(frame.x), y: ticksOf(frame.y, isMaximum ? -1 : 1) },
    chords,
  };
  return isMaximum ? upsideDown(scene) : scene;
}
