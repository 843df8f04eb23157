import { isList, quote, SteklovError } from "../error.js";
import type { RealFunction } from "../arithmetic/solve.js";
import { parseFormula } from "./formula/formula.js";
import { landmarksOf } from "./landmarks.js";
import { type Coefficients, Polynomial } from "./polynomial.js";

export type { RealFunction };

/** A function of one variable: a formula, coefficients with the highest power first, a polynomial or a callback. */
export type FunctionInput = string | Coefficients | Polynomial | RealFunction;

export interface DerivativeOption {
  /** The derivative of a callback. Without it, differences stand in. Formulas and polynomials have their own. */
  derivative?: RealFunction;
}

/** The one form that every kind of input takes inside the solver. Its functions refuse a NaN, naming the x. */
export interface Objective {
  value: RealFunction;
  /** Present only where it is known exactly. */
  derivative?: RealFunction;
  /** Present only where it is known exactly. */
  secondDerivative?: RealFunction;
  /** Present when f is known to be a polynomial. */
  polynomial?: Polynomial;
  /** Present for a formula: where in [a, b] it may have a narrow peak or a singularity. */
  landmarks?: (a: number, b: number) => number[];
}

/** The refusal of a callback's result that is no number. `place` says where it was called, as "x = 2". */
export function notANumber(name: string, result: unknown, place: string): SteklovError {
  let hint = "";
  if (quote(result) === "a Promise") hint = " An async function cannot be used.";
  else if (name === "f" && Number.isNaN(result)) {
    hint = " Give bounds within which it has a value, or return Infinity where it has none.";
  }
  return new SteklovError("not-a-number", `${name} is ${quote(result)} at ${place}, where a number is needed.${hint}`);
}

function refusingNaN(name: string, f: RealFunction): RealFunction {
  return (x) => {
    const y: unknown = f(x);
    if (typeof y === "number" && !Number.isNaN(y)) return y;
    throw notANumber(name, y, `x = ${x}`);
  };
}

/** A function of an {@link Objective} at x, or NaN where it has no value. */
export function valueOrNaN(f: RealFunction, x: number): number {
  try {
    return f(x);
  } catch (error) {
    if (error instanceof SteklovError && error.code === "not-a-number") return NaN;
    throw error;
  }
}

/** Reads any kind of input as an {@link Objective}. */
export function toObjective(f: FunctionInput, { derivative }: DerivativeOption = {}): Objective {
  if (typeof f === "string") {
    const formula = parseFormula(f);
    return {
      value: refusingNaN("f", formula.value),
      derivative: refusingNaN("The derivative", formula.derivative),
      secondDerivative: refusingNaN("The second derivative", formula.secondDerivative),
      polynomial: formula.polynomial,
      landmarks: landmarksOf(formula.tree),
    };
  }
  if (typeof f === "function") {
    return { value: refusingNaN("f", f), derivative: derivative && refusingNaN("The derivative", derivative) };
  }
  const p = polynomial(f);
  const slope = p.derivative();
  const curvature = slope.derivative();
  return {
    value: (x) => p.value(x),
    derivative: (x) => slope.value(x),
    secondDerivative: (x) => curvature.value(x),
    polynomial: p,
  };
}

/** Reads coefficients or a formula as a {@link Polynomial}. */
export function polynomial(f: FunctionInput): Polynomial {
  if (f instanceof Polynomial) return f;
  if (isList(f) && typeof f === "object") return new Polynomial(f);
  if (typeof f !== "string" && typeof f !== "function") {
    throw new SteklovError(
      "invalid-input",
      `f must be a formula, a list of coefficients or a function, not ${quote(f)}.`,
    );
  }
  const formula = typeof f === "string" ? parseFormula(f) : undefined;
  if (formula?.polynomial) return formula.polynomial;
  if (formula?.expansionLimit) throw formula.expansionLimit;
  throw new SteklovError("not-a-polynomial", `${quote(f)} is not a polynomial with rational coefficients.`);
}
