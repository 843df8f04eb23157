// Chooses the solver for each kind of input. All three minimise, so for a maximum they are given −f.
import { type ExactPolynomial, exactFromDoubles, roundingTails } from "../arithmetic/exact.js";
import { above, below } from "../arithmetic/interval/rounding.js";
import { SteklovError } from "../error.js";
import { parseFormula } from "../objective/formula/formula.js";
import { type FunctionInput, polynomial, type RealFunction, toObjective } from "../objective/objective.js";
import { checkCoefficients, isListOfDoubles, Polynomial } from "../objective/polynomial.js";
import { minimizeFormula } from "./formula/minimum.js";
import type { Count, ProvedMinimum } from "./polynomial/candidate.js";
import { minimizeExactly } from "./polynomial/exact.js";
import { minimizeRounded } from "./polynomial/rounded.js";
import type { Goal, Minimum } from "./result.js";
import { searchMinimum } from "./search/search.js";
import { inWordsOf } from "./wording.js";

interface Settings {
  bounds?: ArrayLike<number>;
  derivative?: RealFunction;
  maxEvaluations?: number;
}

function constantResult(value: number, isExact: boolean, min: number, max: number): Minimum {
  if (!Number.isFinite(value)) throw new SteklovError("out-of-range", `The constant ${value} is no finite double.`);
  const x = Math.min(max, Math.max(min, 0));
  const enclosure: [number, number] = isExact ? [value, value] : [below(value), above(value)];
  return { x, fx: value, minimizers: [x], certified: true, enclosure, evaluations: 1, outcome: "constant" };
}

const minimizeHard = (p: ExactPolynomial, min: number, max: number, count: Count, goal: Goal): ProvedMinimum =>
  inWordsOf(goal, () => minimizeExactly(p, min, max, count));

/** Floating point with error bounds first, and exact arithmetic where those cannot decide. */
function minimizePolynomial(
  a: readonly number[],
  given: Polynomial | undefined,
  min: number,
  max: number,
  goal: Goal,
): Minimum {
  const degree = a.length - 1;
  const exact = given?.exact();
  if (degree === 0) return constantResult(a[0], !exact || isDouble(exact, a[0]), min, max);
  const risesRight = exact ? exact.numerators[0] > 0n : a[0] > 0;
  const fallsRight = max === Infinity && !risesRight;
  if (fallsRight || (min === -Infinity && risesRight === (degree % 2 === 1))) {
    const cause = `its leading term ${goal.sign * a[0]}·x^${degree} ${goal.moves} without end as x → ${fallsRight ? "∞" : "−∞"}`;
    throw new SteklovError(
      "unbounded",
      `f is unbounded ${goal.side}: ${cause}. Give bounds to ${goal.verb} on an interval.`,
    );
  }
  const count = { evaluations: 0 };
  const only = minimizeRounded(a, exact && roundingTails(exact, a), min, max, count);
  const { minimizers, fx, enclosure } = only ?? minimizeHard(exact ?? exactFromDoubles(a), min, max, count, goal);
  const { evaluations } = count;
  return { x: minimizers[0], fx, minimizers, certified: true, enclosure, evaluations, outcome: "converged" };
}

function isDouble({ numerators: [numerator], denominator }: ExactPolynomial, value: number): boolean {
  if (!Number.isFinite(value)) return false;
  const double = exactFromDoubles([value]);
  return numerator * double.denominator === double.numerators[0] * denominator;
}

function minimizeGiven(p: Polynomial, min: number, max: number, goal: Goal): Minimum {
  if (goal.sign > 0) return minimizePolynomial(p.coefficients, p, min, max, goal);
  const { numerators, denominator } = p.exact();
  const negative = new Polynomial({ numerators: numerators.map((n) => -n), denominator });
  return minimizePolynomial(negative.coefficients, negative, min, max, goal);
}

function minimizeCallback(f: RealFunction, min: number, max: number, goal: Goal, settings?: Settings): Minimum {
  const given = toObjective(f, settings);
  const { value, derivative } = given;
  const objective =
    goal.sign > 0
      ? given
      : { value: (x: number) => -value(x), derivative: derivative && ((x: number) => -derivative(x)) };
  const found = inWordsOf(goal, () => searchMinimum(objective, [min, max], settings?.maxEvaluations));
  const reason = "A callback can only be sampled, and samples prove nothing about the points between them.";
  return { x: found.minimizers[0], ...found, certified: false, reason };
}

/** The global minimum of `goal.sign`·f, for settings that have been checked. */
export function solve(f: FunctionInput, goal: Goal, settings?: Settings): Minimum {
  // Adding 0 turns −0 into 0.
  const min = settings?.bounds ? settings.bounds[0] + 0 : -Infinity;
  const max = settings?.bounds ? settings.bounds[1] + 0 : Infinity;
  // Building a Polynomial would take longer than solving a quartic.
  if (isListOfDoubles(f)) {
    const a = checkCoefficients(f);
    return minimizePolynomial(goal.sign > 0 ? a : a.map((term) => -term), undefined, min, max, goal);
  }
  if (typeof f === "function") return minimizeCallback(f, min, max, goal, settings);
  if (typeof f !== "string") return minimizeGiven(polynomial(f), min, max, goal);
  const formula = parseFormula(f);
  if (formula.polynomial) return minimizeGiven(formula.polynomial, min, max, goal);
  return minimizeFormula(formula, [min, max], goal, settings?.maxEvaluations);
}
