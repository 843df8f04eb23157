// What a call of a named function means, as a formula in its arguments a, b and c.
import { quote } from "../../error.js";
import type { Dialect } from "./dialect.js";
import { type Expression, formulaError, hasVariable } from "./expression.js";
import { DERIVED, DISPUTED, IN_SPREADSHEETS } from "./names.js";
import type { Token } from "./tokenize.js";

const COUNTS = ["", "one", "two", "three"];

/** Most languages put the base of a logarithm or the degree of a root last. Julia and Mathematica put it first. */
function isInUsualOrder({ typed, prefix }: Token, [a, b]: Expression[], dialect: Dialect): boolean {
  if (dialect.spreadsheet || typed === "LOG" || /^(math|mp|s[pym])/.test(prefix ?? "")) return true;
  return hasVariable(a) && !hasVariable(b) && !dialect.arrow && typed !== "Log";
}

/** The angle of the point (x, y). It is a formula in atan only where that point cannot cross the negative axis. */
function angle(token: Token, operands: Expression[], isSwapped: boolean): string {
  const [y, x] = isSwapped ? [1, 0] : [0, 1];
  const name = (i: number) => "ab"[i];
  const isPositive = (node: Expression) => node.kind === "number" && +node.text > 0;
  if (isPositive(operands[x])) return `atan(${name(y)}/${name(x)})`;
  if (isPositive(operands[y])) return `pi/2 - atan(${name(x)}/${name(y)})`;
  const cause = `${token.typed} is read only where one argument is a positive number; use atan, or give f as a callback`;
  throw formulaError("syntax", token.column, cause);
}

/** Undefined where the name and its one argument make a node of the tree as they are. */
export function meaningOf(token: Token, operands: Expression[], dialect: Dialect): string | undefined {
  const { text: name, typed, column } = token;
  const count = operands.length;
  const ambiguous = (cause: string) => formulaError("ambiguous", column, cause);

  const differsInSpreadsheets =
    count === 1 ? Object.hasOwn(IN_SPREADSHEETS, name) && !/ln$/i.test(typed) : name === "atan2";
  if (
    differsInSpreadsheets &&
    !dialect.spreadsheet &&
    /^[A-Z\d]+$/.test(typed) &&
    (dialect.cells || dialect.spreadsheetNames)
  ) {
    const cure = name === "log" ? "write LN or LOG10" : "write the name in lower case for the usual one";
    throw ambiguous(
      `${typed} has another meaning in a spreadsheet; ${cure}, or begin a spreadsheet's formula with "="`,
    );
  }
  if (name === "atan2" && count === 2) return angle(token, operands, dialect.spreadsheet === true);
  if (differsInSpreadsheets && dialect.spreadsheet) return IN_SPREADSHEETS[name];
  if (typed === "ArcCot" && count === 1) return DERIVED.acot[1]; // Mathematica's
  if (Object.hasOwn(DISPUTED, name)) {
    throw ambiguous(`${quote(typed)} means different functions in different languages; write ${DISPUTED[name]}`);
  }

  const isLogarithm = name === "log" && !/ln$/i.test(typed);
  if (count === 2 && (isLogarithm || name === "root") && !isInUsualOrder(token, operands, dialect)) {
    const cure = isLogarithm ? "log(x)/log(b)" : "x^(1/n)";
    throw ambiguous(`languages differ in the order of the two arguments of ${name}; write ${cure}`);
  }
  if (count === 2 && isLogarithm) return "log(a)/log(b)";

  const forms = Object.hasOwn(DERIVED, name) ? DERIVED[name] : undefined;
  const counts = forms ? Object.keys(forms).map(Number) : [name === "atan2" ? 2 : 1];
  if (counts.includes(count)) return forms?.[count];
  const wanted = `${counts.map((n) => COUNTS[n]).join(" or ")} argument${counts.at(-1) === 1 ? "" : "s"}`;
  throw formulaError("syntax", column, `${name} takes ${wanted}`);
}
