// What a master's checker is worth, and what stands for it in a student copy.
import type { CheckerSpec } from "../../../notebook/checks/judge.js";
import { loadChecker, solveCases } from "./checker.js";
import {
  casesOf,
  createCellRequire,
  DEFAULT_TOLERANCE,
  describe,
  hasCases,
  isBuiltIn,
  judge,
  sealValue,
  toLiteral,
  veil,
} from "./library.js";
import type { Survey, SurveyJob } from "./messages.js";
import { evaluate } from "./realm.js";

const SAMPLE_CASES = 16;
const DRAWING_FIELDS = ["generate", "edgeCases", "assuming", "seed"];

/** A list with one item to a line; undefined if some item cannot be written down. */
function listOf(items: unknown[]): string | undefined {
  const literals = items.map(toLiteral);
  return literals.includes(undefined) ? undefined : `[\n${literals.map((item) => `    ${item},\n`).join("")}  ]`;
}

function samplesOf(spec: CheckerSpec): Pick<Survey, "written" | "kept" | "hasNoFreshCases"> {
  const { tolerance, without, only, hint, generate, edgeCases = [] } = spec;
  const write = (fields: object): Record<string, string> =>
    Object.fromEntries(
      Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : [[name, toLiteral(value)!]])),
    );
  const common = write({ tolerance, without, only, veiledHint: hint ? veil(String(hint)) : undefined });
  const cases = Math.min(spec.cases ?? SAMPLE_CASES, SAMPLE_CASES);
  // With nothing to draw from, half of the listed cases are held back for marking.
  const shown = generate || !hasCases(spec) ? spec.edgeCases : edgeCases.slice(0, Math.ceil(edgeCases.length / 2));
  const { inputs, results } = solveCases({ ...spec, cases, edgeCases: shown });
  if (!hasCases(spec)) {
    if (!results) return { written: common, kept: ["accept"] };
    return {
      written: { ...write({ seal: sealValue(results[0], tolerance ?? DEFAULT_TOLERANCE) }), ...common },
      kept: [],
    };
  }
  const listed = listOf(inputs);
  const given = listed ? { edgeCases: listed } : write({ cases });
  const kept = listed ? [] : DRAWING_FIELDS;
  const seen = new Set(inputs.map(toLiteral));
  const fresh = casesOf({ ...spec, seed: (spec.seed ?? 1) + 1 });
  const hasNoFreshCases = listed !== undefined && fresh.every((input) => seen.has(toLiteral(input)));
  if (!results) return { written: { ...given, ...common }, kept: [...kept, "accept"], hasNoFreshCases };
  // Cases that cannot be written down are kept whole, so each needs its result.
  const right = listOf(listed ? results : solveCases({ ...spec, cases }).results!);
  return { written: right === undefined ? undefined : { ...given, results: right, ...common }, kept, hasNoFreshCases };
}

export async function survey(job: SurveyJob): Promise<Survey[]> {
  const surveys: Survey[] = [];
  for (const { checker, starter } of job.checkers) {
    try {
      const spec = await loadChecker(checker, job);
      const attempt = starter && (await evaluate(starter, { require: createCellRequire(job) })).given;
      const isAnswered = attempt !== undefined && judge(attempt.value, spec).status === "correct";
      const { points, without = [], only = [] } = spec;
      const otherNames = [...without, ...only].filter((name) => !isBuiltIn(name));
      surveys.push({ points, without, otherNames, isFunction: hasCases(spec), isAnswered, ...samplesOf(spec) });
    } catch (error) {
      surveys.push({
        fault: describe(error),
        without: [],
        otherNames: [],
        isFunction: false,
        isAnswered: false,
        kept: [],
      });
    }
  }
  return surveys;
}
