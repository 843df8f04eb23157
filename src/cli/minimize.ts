import { quote, SteklovError } from "../error.js";
import { minimize, type Minimum } from "../minimize.js";
import { hasVariable } from "../objective/formula/expression.js";
import { parseFormula } from "../objective/formula/formula.js";
import { DEFAULT_MAX_EVALUATIONS } from "../solver/search/search.js";
import { readArguments, usageError } from "./arguments.js";

const HELP = `Usage: steklov minimize "<formula>" [--bounds=a,b] [--json] [--max-evaluations=n]

Finds the global minimum of a function of one variable. For a polynomial the result is proved.

Options:
  --bounds=a,b         search only from a to b, such as -3,2 or 0,2pi or 0,inf
  --json               print the result as JSON
  --max-evaluations=n  stop a search after n evaluations (default ${DEFAULT_MAX_EVALUATIONS})

Examples:
  steklov minimize "x^4 - 8x^3 - 18x^2 + 56x"
  steklov minimize "sin x + sin(10x/3)" --bounds=2.7,7.5`;

const OPTIONS = {
  bounds: { type: "string" },
  json: { type: "boolean" },
  "max-evaluations": { type: "string" },
} as const;

/** Formulas and bounds may start with a minus sign, which parseArgs would take for an option. */
function protectMinusSigns(args: string[]): string[] {
  const [options, operands, rest] = [[] as string[], [] as string[], [...args]];
  for (let arg = rest.shift(); arg !== undefined && arg !== "--"; arg = rest.shift()) {
    const takesNext = (arg === "--bounds" || arg === "--max-evaluations") && rest.length > 0;
    if (takesNext) options.push(`${arg}=${rest.shift()}`);
    else (arg.startsWith("--") || arg === "-h" ? options : operands).push(arg);
  }
  return [...options, "--", ...operands, ...rest];
}

function readBounds(text: string): number[] {
  const refusal = new SteklovError("bounds", `--bounds needs two numbers, such as -3,2 or 0,2pi, not ${quote(text)}.`);
  const ends = text.replace(/^\s*\[(.*)\]\s*$/, "$1").split(",");
  if (ends.length !== 2) throw refusal;
  return ends.map((end) => {
    const infinite = /^\s*(?:\+|([-−]))?(?:inf|infinity|∞)\s*$/i.exec(end);
    if (infinite) return infinite[1] ? -Infinity : Infinity;
    try {
      const { tree, value } = parseFormula(end);
      if (!hasVariable(tree)) return value(0);
    } catch {
      // The parser's column would be taken for one in the formula.
    }
    throw refusal;
  });
}

function describe({ minimizers, fx, certified, evaluations, outcome }: Minimum, variable: string): string {
  const place = outcome === "constant" ? `every ${variable}: f is constant` : `${variable} = ${minimizers.join(", ")}`;
  if (outcome === "evaluation-limit") {
    return `lowest seen ${fx} at ${place}\nnot finished: the limit of ${evaluations} evaluations was reached`;
  }
  return `minimum ${fx} at ${place}\n${certified ? "certified" : `not certified: a search with ${evaluations} evaluations`}`;
}

/** The part of the formula around a column, and a caret under that column. */
function pointAt(formula: string, column: number): string {
  const start = Math.max(0, column - 50);
  const shown = [...formula].slice(start, start + 75).map((character) => character.replace(/[\s\p{Cc}\p{Cf}]/u, " "));
  return `  ${shown.join("")}\n  ${" ".repeat(column - 1 - start)}^`;
}

/** `steklov minimize`. Returns the exit code. */
export function minimizeCommand(args: string[]): number {
  const given = readArguments(protectMinusSigns(args), OPTIONS, HELP);
  if (!given) return 0;
  const { bounds, json, "max-evaluations": limit } = given.values;
  if (given.positionals.length !== 1) throw usageError("give one formula, in quotation marks", HELP);
  if (limit !== undefined && !(Number.isInteger(+limit) && +limit > 0)) {
    throw usageError(`--max-evaluations must be a positive whole number, not ${quote(limit)}`, HELP);
  }
  const [formula] = given.positionals;
  try {
    const result = minimize(formula, {
      bounds: bounds === undefined ? undefined : readBounds(bounds),
      maxEvaluations: limit === undefined ? undefined : +limit,
    });
    console.log(json ? JSON.stringify(result) : describe(result, parseFormula(formula).variable));
    return 0;
  } catch (error) {
    if (!(error instanceof SteklovError)) throw error;
    console.error(`steklov: ${error.message}${error.column ? `\n${pointAt(formula, error.column)}` : ""}`);
    return 1;
  }
}
