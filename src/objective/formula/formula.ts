import { quote, SteklovError } from "../../error.js";
import { Polynomial } from "../polynomial.js";
import { compile, type Jet, JETS, REALS } from "./evaluate.js";
import { expand } from "./expand.js";
import type { Expression } from "./expression.js";
import { print } from "./print.js";
import { read } from "./read.js";

const MAX_LENGTH = 20_000;

/** A formula, ready to evaluate. Outside its domain its functions give NaN. */
export interface Formula {
  /** The name of the variable, such as "t", "price" or "x[0]"; "x" for a constant. */
  variable: string;
  /** The formula as it was understood, with every product and bracket written out. */
  readonly reading: string;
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
 * Reads a formula as people type or paste it, in plain text, code or LaTeX.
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
  const { variable, tree } = read(text);
  const { exact, limit } = expand(tree);
  // Most callers want only the tree or the value.
  let jet: ((x: Jet) => Jet) | undefined;
  const jetAt = (x: number): Jet => {
    jet ??= compile(tree, JETS);
    return jet({ y: x, d: 1, dd: 0 });
  };
  return {
    variable,
    get reading() {
      return print(tree);
    },
    tree,
    value: compile(tree, REALS),
    derivative: (x) => jetAt(x).d,
    secondDerivative: (x) => jetAt(x).dd,
    polynomial: exact && new Polynomial(exact),
    expansionLimit: limit,
  };
}
