import direct from "ml-direct";
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { minimize, parseFormula } from "steklov";

const cases = JSON.parse(readFileSync(new URL("../cases/intervals.json", import.meta.url), "utf8"));
export const published = cases.filter(({ name }) => /^(Hansen|SciPy)/.test(name));

/** Counts the calls from outside, so that neither solver reports on itself. */
function measure({ f, bounds, fx }, solve) {
  const { value } = parseFormula(f);
  let evaluations = 0;
  const counted = (x) => (evaluations++, value(x));
  try {
    // ml-direct does not return on some inputs.
    const found = runInNewContext("run()", { run: () => solve(counted, bounds) }, { timeout: 10_000 });
    return { evaluations, error: Math.abs(found - fx) / Math.max(1, Math.abs(fx)) };
  } catch (error) {
    if (error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return { evaluations, error: Infinity };
  }
}

export function compareOnIntervals() {
  const ours = published.map((problem) => measure(problem, (f, bounds) => minimize(f, { bounds }).fx));
  const peer = published.map((problem) =>
    measure(problem, (f, [a, b]) => direct(([x]) => f(x), [a], [b]).minFunctionValue),
  );
  const row = (problem, describe) => {
    const [[minimize, error], [peerCalls, peerError]] = [ours, peer].map(describe);
    return { problem, minimize, error, "ml-direct": peerCalls, "its error": peerError };
  };
  const solved = (results, limit) => results.filter(({ error }) => error <= limit).length;
  return [
    ...published.map(({ name }, k) => row(name, (all) => [all[k].evaluations, all[k].error.toExponential(0)])),
    row("mean, and solved to 1e-6 / 1e-9", (all) => [
      Math.round(all.reduce((sum, { evaluations }) => sum + evaluations, 0) / all.length),
      `${solved(all, 1e-6)} / ${solved(all, 1e-9)}`,
    ]),
  ];
}
