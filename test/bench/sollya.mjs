import { spawnSync } from "node:child_process";
import { minimize } from "steklov";
import { published } from "./intervals.mjs";

/** Each side is given the quickest of this many runs. */
const RUNS = 5;
/** One of our runs is the mean of many calls, so that it is about as long as one of Sollya's, and pays for its garbage. */
const CALLS = 100;

const median = (values) => {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
};

/**
 * Sollya encloses the zeros of f′, and compares no values. It times itself, so that its start-up does not count.
 * The formula is written inline, as Sollya 8 differentiates some named ones wrongly.
 */
function timeSollya({ f, bounds: [a, b] }) {
  const run = `print(time(findzeros(diff(${f}), [${a};${b}])));\n`;
  const input = `prec=64!; diam=1b-45!; verbosity=0!; roundingwarnings=off!;\n${run.repeat(RUNS)}quit;\n`;
  const { stdout } = spawnSync("sollya", { input, encoding: "utf8", timeout: 60_000 });
  const seconds = stdout.split("\n").filter((line) => /^[\d.e-]+$/.test(line));
  return seconds.length > 0 ? 1000 * Math.min(...seconds.map(Number)) : Infinity;
}

/** From the text of the formula to its certificate. No part of a problem is kept from one call to the next. */
function timeProof({ name, f, bounds, fx }) {
  const result = minimize(f, { bounds });
  if (!result.certified || Math.abs(result.fx - fx) > 1e-12 * Math.abs(fx)) throw new Error(`${name} is not proved.`);
  let quickest = Infinity;
  for (let run = 0; run < RUNS; run++) {
    const start = performance.now();
    for (let call = 0; call < CALLS; call++) minimize(f, { bounds });
    quickest = Math.min(quickest, (performance.now() - start) / CALLS);
  }
  return quickest;
}

export const hasSollya = () => !spawnSync("sollya", ["--version"]).error;

export function compareWithSollya() {
  const isThere = hasSollya();
  // The first pass lets the JavaScript engine compile the solver.
  published.forEach(timeProof);
  const times = published.map((problem) => [timeProof(problem), isThere ? timeSollya(problem) : NaN]);
  const row = (problem, [ours, theirs], ratio = theirs / ours) => ({
    problem,
    minimize: ours.toFixed(3),
    ...(isThere && { Sollya: theirs.toFixed(1), ratio: `${ratio.toFixed(0)}×` }),
  });
  const medians = [0, 1].map((k) => median(times.map((pair) => pair[k])));
  return [
    ...published.map(({ name }, k) => row(name, times[k])),
    row("median of each column", medians, median(times.map(([ours, theirs]) => theirs / ours))),
  ];
}
