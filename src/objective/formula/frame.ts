// What surrounds a pasted formula: its head, dollar signs and closing punctuation.
import { SteklovError } from "../../error.js";
import { formulaError } from "./expression.js";
import { spellsCall } from "./pieces.js";
import type { Token } from "./tokenize.js";

export interface Frame {
  head: Token[];
  /** Its last token is the end. */
  body: Token[];
  /** The variable, where the head names it. */
  declared?: string;
}

/** Heads are matched against one character for each token: a keyword's capital, w for another word, or the symbol. */
function shapeOf({ kind, text, typed }: Token): string {
  if (kind === "symbol" && text.length === 1) return text;
  if (kind !== "word") return "?";
  if (typed === "lambda") return "L";
  if (typed === "return") return "R";
  if (typed === "function" || typed === "def") return "F";
  return /^(const|let|var|export|static|inline|auto|double|float)$/.test(typed) ? "K" : "w";
}

const TYPE = "(?::+[wK])?";
const PARAMETERS = `(?<parameters>K*[wL]${TYPE}(?:,K*[wL]${TYPE})*)`;
const NAMES = "(?<parameters>[wL](?:,[wL])*)";
const INDEX = String.raw`[[(]+-?\?[\])]+?`;
const HEADS = [
  String.raw`L${NAMES}:`, // lambda x:
  String.raw`(?:@\(|\$)${NAMES}\)`, // @(x), and R's \(x)
  String.raw`K*F(?:w=)?w?\(${PARAMETERS}\)(?:→[wK])?(?::(?:w(?=\{R))?)?`, // function(x), def f(x):
  String.raw`K+w\(${PARAMETERS}\)(?=\{)`, // double f(double x) {
  String.raw`\(${PARAMETERS}\)${TYPE}→`, // (x) =>
  String.raw`(?:w:)?${NAMES}→`, // x ->, f: x ↦
  String.raw`K*(?<name>[wL]+)(?:[([]${PARAMETERS}(?:_|${INDEX})?[)\]])?[=←]`, // y =, f <-, cost(q) =, f[x_] :=
  String.raw`\{?R`, // return
  String.raw`^=`, // a spreadsheet's
  String.raw`\$`,
].map((pattern) => new RegExp(pattern, "dy"));

function matchHead(shape: string, start: number): RegExpExecArray | undefined {
  for (const head of HEADS) {
    head.lastIndex = start;
    const match = head.exec(shape);
    if (match) return match;
  }
  return undefined;
}

function onlyParameter(list: Token[]): string {
  const [first, second] = list.filter((token, i) => /[wL]/.test(shapeOf(token)) && list[i - 1]?.text !== ":");
  if (!second) return first.text;
  const cause = `there are two variables, ${first.text} and ${second.text}, and f takes one`;
  throw formulaError("two-variables", second.column, cause);
}

/** Where the body ends, before closing punctuation and whatever closes the head. */
function endOfBody(tokens: Token[], start: number, head: string): number {
  let end = tokens.length - 1;
  const dropPunctuation = () => {
    while (end > start && /^[$.,;]$/.test(tokens[end - 1].text)) end--;
  };
  dropPunctuation();
  const last = end > start ? tokens[end - 1].text : "";
  if ((head.includes("{R") && last === "}") || (head.includes("F") && last === "end")) end--;
  dropPunctuation();
  return end;
}

export function unwrap(tokens: Token[]): Frame {
  // Before "=", a keyword is the function's name, as in var(x) = x².
  const shape = tokens
    .map(shapeOf)
    .join("")
    .replace(/^(\$*)[KFR](?=(?:\(w\))?=)/, "$1w");
  let start = 0;
  let declared: string | undefined;
  for (let match = matchHead(shape, 0); match; match = matchHead(shape, start)) {
    const { name, parameters } = match.indices!.groups ?? {};
    // With a function on its left, "=" makes an equation.
    if (name && tokens.slice(...name).some((_, i) => spellsCall(tokens, name[0] + i))) break;
    // So does a second one, as in f(x) = x = 3, except in the body of MATLAB's function.
    if (name && !parameters && /^[^F]*[=←→:]/.test(shape.slice(0, start))) break;
    if (parameters) declared = onlyParameter(tokens.slice(...parameters));
    start += match[0].length;
  }
  const end = endOfBody(tokens, start, shape.slice(0, start));
  if (start === end) throw new SteklovError("empty", "The formula is empty.");
  const equals = tokens.slice(start, end).find(({ text }) => text === "=");
  if (equals) throw formulaError("syntax", equals.column, `"=" makes an equation; give only the function`);
  const body: Token[] = [...tokens.slice(start, end), { ...tokens[end], kind: "end", text: "", typed: "" }];
  return { head: tokens.slice(0, start), body, declared };
}
