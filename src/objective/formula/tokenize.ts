import { quote } from "../../error.js";
import { normalize, table } from "./characters.js";
import { formulaError } from "./expression.js";
import { LINE_BREAK } from "./layout.js";
import { GREEK, LOCAL_NAME, PAPER_NAMES } from "./names.js";

export interface Token {
  /** A word is later found to be the variable, a constant, a function, or a run of these. */
  kind: "number" | "word" | "variable" | "constant" | "function" | "symbol" | "end";
  text: string;
  /** As it was typed. For a piece of a word, the whole word. */
  typed: string;
  /** Counted in characters of the text as typed. */
  column: number;
  /** Whether space comes before it. */
  spaced: boolean;
  /** Whether that space holds a line break. */
  startsLine: boolean;
  /** What says that a word is a name: a module such as "np.", or LaTeX's \operatorname. */
  prefix?: string;
}

const SYMBOLS = table(String.raw`**=^ .^=^ .*=* ./=/ .+=+ .-=- \cdot=* \times=* \ast=* \div=/ \{={ \}=} \vert=|
  \lvert=⟦ \rvert=⟧ \left|=⟦ \right|=⟧ \lfloor=⌊ \rfloor=⌋ \lceil=⌈ \rceil=⌉ \frac=\frac \dfrac=\frac \tfrac=\frac
  \cfrac=\frac frac=\frac {,}=, "=$ \(=$ \)=$ \[=$ \]=$ \\=$ <-=← ->=→ ↦=→ \mapsto=→ \to=→`);
SYMBOLS.set("=>", "→").set(":=", "=");

const anyOf = (...patterns: string[]): string => `(?:${patterns.join("|")})`;
const raw = String.raw;

const SPACE = anyOf(
  raw`[\s\u0085~&]|\\[,;:! ]`,
  raw`\\(?:q?quad|displaystyle|textstyle|rm|nonumber|[bB]igg?[lr]?|(?:left|right)(?!\|))(?![a-zA-Z])`,
  raw`\\(?:begin|end|label|tag|hspace)\{[^{}]{0,40}\}`,
  raw`,\s*axis\s*=\s*0(?=\))`, // NumPy's amax((a, b), axis=0)
  raw`(?<=, ?)base\s*=`, // R's log(x, base = 2)
  raw`(?<=\s)R(?:\^\{2\}|\^?2)\s*=\s*[\d.,]+\s*$`, // the fit that is printed under a trendline
  raw`(?<=^|\s)#[ \t\p{L}][^\r\n\u2028&]{0,1000}(?![^\r\n\u2028])`, // a comment, unlike the slot of Mathematica's 2 # + 1 &
  raw`(?<=; {0,40})(?:%|//)[^\r\n\u2028]*|/\*[^*]{0,200}\*/`, // a comment in MATLAB, C or JavaScript
  raw`(?:\\|\.\.\.)[ \t]*(?=[\r\n\u2028])`, // a line that goes on, in Python or MATLAB
);
const DIGITS = raw`\d+(?:_\d{3}(?!\d))*`;
const numberWith = (exponents: string): string =>
  raw`(?:${DIGITS}(?:\.(?!\.\.)(?:${DIGITS})?)?|\.${DIGITS})(?:(?:[${exponents}]|\*\^)[+-]?\d+)?(?:_(?:[dw]p|real64)\b)?`;

const MODULES = `[mM]ath MATH np NP numpy jnp jax torch tf sp sy sym smp sympy scipy special constants mp mpmath cmath
  std numbers [bB]ase MathConstants`;
const MODULE = raw`(?:${anyOf(...MODULES.split(/\s+/))}(?:\.|::))+(?=\p{L})`;
const upright = (letters: string): string => raw`\\(?:mathrm|mathit|operatorname|text)\s*\{\s*${letters}\s*\}`;
const STEM = anyOf(
  raw`\$?[A-Z]{1,3}\$\d+`, // a spreadsheet's cell
  raw`(?:LOG|log)(?:2|10)[eE](?![\p{L}\d])`, // LOG2E+1 does not hold the number 2E+1
  raw`\p{L}(?:\p{L}|\d+(?!\d|\.(?![*/^(])|[eE][+-]?\d))*`, // sin2.5x holds the number 2.5
);
const LABEL = raw`[\p{L}\d]+`;
const SUBSCRIPT = anyOf(raw`\d+`, LABEL, upright(LABEL), raw`\{\s*${anyOf(LABEL, upright(LABEL))}\s*\}`);
const COMMAND = raw`\\(?<command>(?!(?:left|right)\|)[a-zA-Z]+)`;
const WORD =
  anyOf(upright(raw`(?<upright>[a-zA-Z][a-zA-Z\d]*)`), COMMAND, `(?<module>${MODULE})?(?<stem>${STEM}|[√∛])`) +
  raw`(?<subscript>(?:(?<!(?:[lL][oO][gG]|\b[lL][nN])\}?)_${SUBSCRIPT})*)(?:\.(?=\())?`; // the dot is Julia's, as in sin.(x)
const SYMBOL = raw`\\(?:left|right)\||\\.|\*\*|\.?//|%%|\.[-+*/^]|:=|<-|[-=]>|\{,\}|.`;

const tokenWith = (exponents: string): RegExp =>
  new RegExp(`(?<space>${SPACE})|(?<number>${numberWith(exponents)})|${WORD}|${SYMBOL}`, "gsu");
const [TOKEN, FORTRAN_TOKEN] = [tokenWith("eE"), tokenWith("eEdD")];

function numberText(typed: string, column: number): string {
  const text = typed.replace(/_[a-z].*|_/g, "").replace(/d|\*\^/i, "e");
  if (+text === Infinity || (+text === 0 && /^[0.]*[1-9]/.test(text))) {
    throw formulaError("limit", column, `${quote(typed)} is past the range of numbers, 5e-324 to 1.8e308`);
  }
  return text;
}

/** A word in one spelling, so that `\theta_{0}` and `θ₀` are both θ_0. Undefined for a command that is no name. */
function wordText({ upright, command, module, stem, subscript }: Record<string, string>): string | undefined {
  const letters = upright ?? command ?? stem?.replaceAll("$", "");
  if (letters === undefined) return undefined;
  const greek = module ? undefined : GREEK.get(letters.toLowerCase());
  const isName = greek || PAPER_NAMES.has(letters.toLowerCase()) || LOCAL_NAME.test(letters);
  if (command && !isName) return undefined;
  return (greek ?? letters) + (subscript && subscript.replace(/\\[a-z]+|[{}\s]/g, ""));
}

/** Cuts a formula into numbers, words and symbols. A word has its module, its digits and its subscript. */
export function tokenize(text: string, { fortranNumbers = true } = {}): Token[] {
  const { plain, columnOf } = normalize(text);
  const pattern = fortranNumbers && /[\d.]d[+-]?\d/i.test(plain) ? FORTRAN_TOKEN : TOKEN;
  const tokens: Token[] = [];
  let space = "";
  const push = (kind: Token["kind"], text: string, typed: string, index: number, prefix?: string) => {
    const [spaced, startsLine] = [space !== "", LINE_BREAK.test(space)];
    tokens.push({ kind, text, typed, column: columnOf(index), spaced, startsLine, prefix });
    space = "";
  };
  // Not matchAll, which copies its pattern at a cost greater than that of reading a short formula.
  pattern.lastIndex = 0;
  for (let match = pattern.exec(plain); match; match = pattern.exec(plain)) {
    const { 0: typed, groups = {}, index } = match;
    // "frac{" has lost its backslash.
    const word = typed === "frac" && plain[index + 4] === "{" ? undefined : wordText(groups);
    if (groups.space) space += typed;
    else if (groups.number) push("number", numberText(typed, columnOf(index)), typed, index);
    else if (word === undefined) push("symbol", SYMBOLS.get(typed) ?? typed, typed, index);
    else push("word", word, typed, index, groups.upright ? "\\operatorname" : groups.module);
  }
  push("end", "", "", plain.length);
  return tokens;
}

export const opensBracket = ({ text }: Token): boolean => text === "(" || text === "[" || text === "{";
