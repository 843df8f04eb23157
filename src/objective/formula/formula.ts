import { quote, SteklovError } from "../../error.js";
import { Polynomial } from "../polynomial.js";
import { compile, JETS, REALS } from "./evaluate.js";
import { expand } from "./expand.js";
import type { Expression } from "./expression.js";
import { findVariable, unwrap } from "./frame.js";
import { parse } from "./parse.js";
import { tokenize } from "./tokenize.js";

const MAX_LENGTH = 20_000;

/** A formula, ready to evaluate. Outside its domain its functions give NaN. */
export interface Formula {
  /** The letter of the variable; "x" for a constant. */
  variable: string;
  tree: Expression;
  /** Evaluates the formula as typed, which is often better conditioned than its expansion. */
  value(x: number): number;
  derivative(x: number): number;
  secondDerivative(x: number): number;
  /** The exact expansion, where the formula is a polynomial with rational coefficients. */
  polynomial?: Polynomial;
  /** Why a formula that is written as a polynomial was not expanded: its degree or its coefficients are too large. */
  expansionLimit?: SteklovError;
}

/**
 * Reads a formula as people type or paste it, in plain text or LaTeX.
 *
 * @example parseFormula("0.06x² + sin 3x").derivative(0) // 3
 * @throws A {@link SteklovError} with the column of the fault.
 */
export function parseFormula(text: string): Formula {
  if (typeof text !== "string") throw new SteklovError("invalid-input", `A formula is text, not ${quote(text)}.`);
  if (text.length > MAX_LENGTH) {
    throw new SteklovError(
      "limit",
      `The formula's length ${text.length} is past the limit of ${MAX_LENGTH} characters.`,
    );
  }
  const { body, declared } = unwrap(tokenize(text));
  const variable = findVariable(body, declared);
  const tree = parse(body, variable);
  const { exact, limit } = expand(tree);
  const jet = compile(tree, JETS);
  return {
    variable,
    tree,
    value: compile(tree, REALS),
    derivative: (x) => jet({ y: x, d: 1, dd: 0 }).d,
    secondDerivative: (x) => jet({ y: x, d: 1, dd: 0 }).dd,
    polynomial: exact && new Polynomial(exact),
    expansionLimit: limit,
  };
}
