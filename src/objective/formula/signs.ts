// Signs that mean one thing in LaTeX or on paper, and another where the text may have been copied from.
import { columnAt, formulaError } from "./expression.js";

interface Doubt {
  sign: RegExp;
  /** What the whole text must be like for the sign to be in doubt. */
  within?: RegExp;
  cause: string;
}

const DOUBTS: Doubt[] = [
  {
    sign: /\\begin\{(?:\w{0,6}matrix|d?cases)/,
    cause: "a matrix or a list of cases is not read; write one formula, with brackets, min, max or abs",
  },
  {
    sign: /&(?<=[\w)] ?&) ?[\w(]/,
    cause: `"&" may part columns, join texts or mean "and"; write * for a product`,
  },
  {
    sign: /(?<=[\w)] )\\ [\w(]/,
    within: /^(?![^]*(?:\\\S|[${]))/,
    cause: String.raw`"\" is a space in LaTeX, but a \ b is b/a in MATLAB and Julia; write * or /`,
  },
  {
    sign: /÷/,
    within: /->/,
    cause: `"÷" drops the remainder in Julia; write a/b or trunc(a/b)`,
  },
  {
    sign: /\((?<=(?:[\w)}](?:\s{3,80}|\t)|quad ?)\()\d+(?:\.\d+)?\)[\s$.]*$/,
    cause: "this may be the equation's number or a factor; leave it out, or put * before it",
  },
  {
    sign: /(?<=[\w)]\s{1,9})\{\\displaystyle /,
    within: /^[^\\$]*\{\\displaystyle /,
    cause: "a formula that is copied from Wikipedia comes twice, as text and as LaTeX; give only the part in braces",
  },
];

export function checkSigns(text: string): void {
  // In this pattern, as in an ordinary string, \f, \t, \r and \v are control characters.
  const escaped = /\frac|\times|\tan\b|\right|\vert/.exec(text);
  if (escaped) {
    const cause = "a backslash of LaTeX was taken for an escape of the string; use a raw string, or double it";
    throw formulaError("syntax", columnAt(text, escaped.index), cause);
  }
  for (const { sign, within, cause } of DOUBTS) {
    const index = text.search(sign);
    if (index >= 0 && (!within || within.test(text))) throw formulaError("ambiguous", columnAt(text, index), cause);
  }
}
