import { quote, SteklovError } from "../error.js";
import { maximize, type Maximum } from "../maximize.js";
import { minimize, type Minimum } from "../minimize.js";
import { hasVariable } from "../objective/formula/expression.js";
import { type Formula, parseFormula } from "../objective/formula/formula.js";
import { LINE_BREAK } from "../objective/formula/layout.js";
import { readArguments, usageError } from "./arguments.js";
import { readStandardInput } from "./standard-input.js";

const DIRECTIONS = {
  minimize: {
    solve: minimize,
    goal: "minimum",
    best: "lowest",
    examples: ['"x^4 - 8x^3 - 18x^2 + 56x"', '"sin x + sin(10x/3)" --bounds=2.7,7.5'],
  },
  maximize: {
    solve: maximize,
    goal: "maximum",
    best: "highest",
    examples: ['"price * (120 - 3 price)"', '"p^7 (1 - p)^3" --bounds=0,1'],
  },
};
type Direction = keyof typeof DIRECTIONS;

const helpOf = (name: Direction) => `Usage: steklov ${name} "<formula>" [--bounds=a,b] [--json] [--max-evaluations=n]

Finds the global ${DIRECTIONS[name].goal} of a function of one variable, and proves it or says why it could not.
Without a formula, or with - in its place, the formula is read from standard input.

Options:
  --bounds=a,b         look only from a to b, such as -3,2 or 0,2pi or 0,inf
  --json               print the result as JSON
  --max-evaluations=n  stop after n evaluations

Examples:
${DIRECTIONS[name].examples.map((example) => `  steklov ${name} ${example}`).join("\n")}`;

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

function verdictOf({ certified, enclosure, evaluations, outcome, reason }: Minimum | Maximum): string[] {
  if (certified) return ["certified", ...(enclosure ? [`enclosure [${enclosure.join(", ")}]`] : [])];
  const verdict =
    outcome === "evaluation-limit"
      ? `not finished: the limit of ${evaluations} evaluations was reached`
      : `not certified: a search with ${evaluations} evaluations`;
  return [verdict, ...(reason ? [`reason: ${reason}`] : [])];
}

function describe(result: Minimum | Maximum, formula: Formula, direction: Direction): string {
  const { variable } = formula;
  const { goal, best } = DIRECTIONS[direction];
  const points = "minimizers" in result ? result.minimizers : result.maximizers;
  const place =
    result.outcome === "constant" ? `every ${variable}: f is constant` : `${variable} = ${points.join(", ")}`;
  return [
    `${result.outcome === "evaluation-limit" ? `${best} seen` : goal} ${result.fx} at ${place}`,
    ...verdictOf(result),
    ...(result.note ? [`note: ${result.note}`] : []),
    readingOf(formula),
  ].join("\n");
}

const readingOf = ({ variable, reading }: Formula): string => `read as f(${variable}) = ${reading}`;

/** The part of the formula's line around a column, and a caret under that column. */
function pointAt(formula: string, column: number): string {
  const characters = [...formula];
  const before = [
    ...characters
      .slice(0, column - 1)
      .join("")
      .split(LINE_BREAK)
      .at(-1)!,
  ].slice(-49);
  const after = [
    ...characters
      .slice(column - 1)
      .join("")
      .split(LINE_BREAK)[0],
  ];
  const shown = [...before, ...after].slice(0, 75).map((character) => character.replace(/[\s\p{Cc}\p{Cf}]/u, " "));
  return `  ${shown.join("")}\n  ${" ".repeat(before.length)}^`;
}

async function formulaFrom(operands: string[], help: string): Promise<string> {
  if (operands.length === 1 && operands[0] !== "-") return operands[0];
  const usesInput = operands.length === 1 || (operands.length === 0 && !process.stdin.isTTY);
  const text = usesInput ? await readStandardInput() : "";
  if (text.trim() === "") throw usageError("give one formula, in quotation marks or on standard input", help);
  return text;
}

async function command(direction: Direction, args: string[]): Promise<number> {
  const help = helpOf(direction);
  const given = readArguments(protectMinusSigns(args), OPTIONS, help);
  if (!given) return 0;
  const { bounds, json, "max-evaluations": limit } = given.values;
  if (limit !== undefined && !(Number.isInteger(+limit) && +limit > 0)) {
    throw usageError(`--max-evaluations must be a positive whole number, not ${quote(limit)}`, help);
  }
  const text = await formulaFrom(given.positionals, help);
  let formula: Formula | undefined;
  try {
    const options = {
      bounds: bounds === undefined ? undefined : readBounds(bounds),
      maxEvaluations: limit === undefined ? undefined : +limit,
    };
    formula = parseFormula(text);
    const result = DIRECTIONS[direction].solve(text, options);
    const { variable, reading } = formula;
    console.log(json ? JSON.stringify({ ...result, variable, reading }) : describe(result, formula, direction));
    return 0;
  } catch (error) {
    if (!(error instanceof SteklovError)) throw error;
    const lines = [`steklov: ${error.message}`];
    if (error.column) lines.push(pointAt(text, error.column));
    else if (formula) lines.push(readingOf(formula));
    console.error(lines.join("\n"));
    return 1;
  }
}

/** `steklov minimize`. Returns the exit code. */
export const minimizeCommand = (args: string[]): Promise<number> => command("minimize", args);

/** `steklov maximize`. Returns the exit code. */
export const maximizeCommand = (args: string[]): Promise<number> => command("maximize", args);
