// Says how a trajectory fared, against the solver's answer. For a maximum, the formula and the answer are those of −f.
import { max } from "d3-array";
import type { Formula, Point, Trajectory } from "steklov";
import { formatNumber } from "../../../../dist/esm/notebook/display/format.js";
import type { Answer, MethodResult, Spot } from "../types";
import { WORDS } from "../words";
import type { Frame } from "./frame";

const MOST_POINTS = 2000;

function outcomeOf(trajectory: Trajectory, formula: Formula, answer: Answer, frame: Frame): MethodResult {
  const { outcome, x, t, folds } = trajectory;
  const { point, better } = WORDS[answer.goal];
  const at = (value: number): string => `${answer.variable} = ${formatNumber(value)}`;
  if (outcome === "fold") {
    const place = `${at(x)}, ${answer.variable === "t" ? "parameter" : "t ="} ${formatNumber(t, 4)}`;
    return { verdict: "fold", explanation: `The valley turns back at ${place}, and can be followed no lower.` };
  }
  const isMinimizer = (value: number): boolean =>
    answer.minimizers.some((best) => Math.abs(best - value) <= 1e-6 * (frame.x[1] - frame.x[0]));
  if (outcome === "tie") {
    const ends = `${at(x - t)} and ${at(x + t)}`;
    if (isMinimizer(x - t) && isMinimizer(x + t)) {
      return { verdict: "tie", explanation: `The ends of the window land together on two ${point}s, ${ends}.` };
    }
    const explanation = `It cannot tell the wells at ${ends} apart, though they are not both global ${point}s.`;
    return { verdict: "unfinished", explanation };
  }
  if (outcome !== "reached") {
    const cause = outcome === "lost" ? "its start was not wide enough to smooth f" : "it used up its steps";
    return { verdict: "unfinished", explanation: `It gave up at ${at(x)}, as ${cause}.` };
  }

  const value = formula.value(x);
  const shown = formatNumber(answer.goal === "maximum" ? 0 - value : value);
  // One point stands for a plateau, so there the values decide. A certificate lists every minimiser.
  const isAsLow = !answer.certified && value - answer.fx <= 1e-12 * (frame.y[1] - frame.y[0]);
  if (!isMinimizer(x) && !isAsLow) {
    return {
      verdict: "local",
      explanation: `It ends in the wrong well, at ${at(x)}, where f is ${shown}.`,
    };
  }
  const crossed = folds.length === 0 ? "" : `, after crossing ${folds.length} fold${folds.length > 1 ? "s" : ""}`;
  const isLower = !answer.certified && answer.fx - value > 1e-9 * (frame.y[1] - frame.y[0]);
  const lower = isLower ? ` There f is ${shown}, ${better} than the search found.` : "";
  return { verdict: "global", explanation: `It comes down at ${at(x)}${crossed}.${lower}` };
}

export const inapplicable = (explanation: string): MethodResult => ({ verdict: "inapplicable", explanation });

export function judge(trajectory: Trajectory | Error, formula: Formula, answer: Answer, frame: Frame): MethodResult {
  if (trajectory instanceof Error) return inapplicable(trajectory.message);
  const { path, folds, t0 } = trajectory;
  const highest = max(path, ({ t }) => t)!;
  const place = ({ x, t }: Point): Spot => [frame.onGraph(x)[0], t / highest];
  const stride = Math.ceil(path.length / MOST_POINTS);
  const picture = {
    path: path.filter((_, i) => i % stride === 0 || i === path.length - 1).map(place),
    folds: folds.slice(0, 50).map(place),
    t0: formatNumber(t0, 3, 1e6),
  };
  return { ...outcomeOf(trajectory, formula, answer, frame), picture };
}
