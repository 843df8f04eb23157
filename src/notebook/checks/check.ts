import { quote } from "../../error.js";
import { describe, formatNumber } from "../display/format.js";
import { display, repeat } from "../display/host.js";
import { verdictBundle } from "../display/verdict.js";
import { CHECK_MIME, type CheckReport } from "../protocol.js";
import { refuse } from "../refuse.js";
import { type Cases, countCases, drawCases, requireTolerance } from "./cases.js";
import { distance, isExact } from "./distance.js";

/** The cases, and exactly one of `compare`, `residual` and `holds`. */
export interface CheckSpec<Case> extends Cases<Case> {
  /** The results of two independent routes. Their residual is |a − b| / max(1, |a|, |b|); fractions must be equal. */
  compare?: (input: Case) => readonly [unknown, unknown];
  /** A number that the claim says is zero. */
  residual?: (input: Case) => number;
  /** Whether the claim is true of this case. */
  holds?: (input: Case) => boolean;
  /** The largest residual that passes; 1e-9 by default. */
  tolerance?: number;
}

/** One case's result. A residual of NaN means that the case gave no verdict at all. */
interface Trial {
  residual: number;
  /** How the residual was measured. */
  kind: "rounded" | "exact" | "logical";
  finding: () => string;
}

function tryCase<Case>({ compare, residual, holds }: CheckSpec<Case>, input: Case): Trial {
  try {
    if (compare) {
      const pair = compare(input);
      if (!Array.isArray(pair) || pair.length !== 2) refuse(`\`compare\` gave ${quote(pair)}, not two values.`);
      const [a, b] = pair;
      // Two routes that both overflow have not been shown to agree.
      const overflows = [a, b].flat(Infinity).some((value) => value === Infinity || value === -Infinity);
      const finding = () => `the two routes give ${describe(a)} and ${describe(b)}`;
      return { residual: overflows ? NaN : distance(a, b), kind: isExact(pair) ? "exact" : "rounded", finding };
    }
    if (residual) {
      const value: unknown = residual(input);
      const finding = () => `the residual is ${describe(value)}`;
      return { residual: typeof value === "number" ? Math.abs(value) : NaN, kind: "rounded", finding };
    }
    const value: unknown = holds?.(input);
    const finding = () => `the claim is ${describe(value)}`;
    if (typeof value !== "boolean") return { residual: NaN, kind: "logical", finding };
    return { residual: value ? 0 : Infinity, kind: "logical", finding };
  } catch (error) {
    return { residual: NaN, kind: "logical", finding: () => `it throws ${describe(error)}` };
  }
}

function tryClaim<Case>(claim: string, spec: CheckSpec<Case>) {
  if (typeof claim !== "string" || claim.trim() === "") refuse(`A check starts with its claim, not ${quote(claim)}.`);
  if ([spec?.compare, spec?.residual, spec?.holds].filter((test) => typeof test === "function").length !== 1) {
    refuse(`The check ${quote(claim)} needs exactly one of the functions \`compare\`, \`residual\` and \`holds\`.`);
  }
  const { tolerance = 1e-9 } = spec;
  requireTolerance(tolerance);
  const inputs = drawCases(spec);
  const trials = repeat(claim, inputs.length, (i) => ({ input: inputs[i], ...tryCase(spec, inputs[i]) }));
  const failures = trials.filter(({ residual }) => !(residual <= tolerance));
  const undecided = failures.find(({ residual }) => Number.isNaN(residual));
  const shown = undecided ?? failures[0];
  const worst = trials.reduce((most, { residual }) => Math.max(most, residual), 0);
  const [exact, logical] = ["exact", "logical"].map((kind) => trials.every((trial) => trial.kind === kind));
  const report: CheckReport = {
    claim,
    passed: failures.length === 0,
    cases: trials.length,
    worstResidual: logical || !Number.isFinite(worst) ? null : worst,
    tolerance: exact || logical ? 0 : tolerance,
    ...(shown && { counterexample: `For ${describe(shown.input)}, ${shown.finding()}.` }),
  };

  let summary = report.passed ? countCases(report.cases) : `Fails in ${failures.length} of ${countCases(report.cases)}`;
  if (exact) summary += ` in exact arithmetic${report.passed ? ", residual 0" : ""}`;
  else if (report.worstResidual !== null) {
    summary += `, worst residual ${formatNumber(worst, 2)} (tolerance ${formatNumber(tolerance, 2)})`;
  } else if (report.passed) summary += ", no counterexample";
  return {
    report,
    details: [`${summary}.`, ...(shown ? [`Counterexample: ${report.counterexample}`] : [])],
    undecided,
  };
}

function conclude(report: CheckReport, heading: string, subject: string, details: string[]): void {
  const [status, look] = report.passed ? (["passed", "good"] as const) : (["failed", "bad"] as const);
  display({ ...verdictBundle({ kind: "check", status, look, heading, subject, details }), [CHECK_MIME]: report });
  if (report.passed) return;
  throw Object.assign(new Error([`${heading} ${subject}`, ...details].join("\n")), { name: "CheckError" });
}

/**
 * Tries a claim on seeded cases, and shows their number and the worst residual. If a case fails, gives NaN or throws,
 * it shows that case and throws, which fails the cell.
 * @example
 * check("The mean of x² over a window is x² + t²/3", {
 *   generate: (random) => ({ x: random.uniform(-5, 5), t: random.uniform(0.1, 3) }),
 *   compare: ({ x, t }) => [integrate((s) => s * s, x - t, x + t) / (2 * t), x * x + (t * t) / 3],
 * });
 */
export function check<Case>(claim: string, spec: CheckSpec<Case>): void {
  const { report, details } = tryClaim(claim, spec);
  conclude(report, report.passed ? "Check passed." : "Check failed.", claim, details);
}

/**
 * The opposite of {@link check}, for a claim that is known to be false: it shows a counterexample, and throws if it
 * finds none. A case that gives NaN or throws refutes nothing, and fails the cell too.
 */
export function refute<Case>(claim: string, spec: CheckSpec<Case>): void {
  const { report, details, undecided } = tryClaim(claim, spec);
  const passed = !report.passed && !undecided;
  const heading = passed ? "Refuted, as expected:" : "Not refuted:";
  conclude({ ...report, claim: `It is false that: ${claim}`, passed }, heading, claim, details);
}
