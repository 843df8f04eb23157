// Pasting can lose what the layout of a formula said. Read as one line, what is left would be another formula.
import { formulaError } from "./expression.js";

export const LINE_BREAK = /\r\n|[\n\r\u0085\u2028\u2029]/;

const isInk = (character?: string): boolean => character !== undefined && /\S/.test(character);

/** Whether all of a line stands over gaps in the line below, beginning where an exponent would. */
function isRaised(line: string, below: string): boolean {
  const under = [...below];
  const characters = [...line];
  const start = characters.findIndex(isInk);
  return (
    !line.includes("^") &&
    isInk(under[start - 1]) &&
    characters.every((character, i) => !isInk(character) || !isInk(under[i]))
  );
}

/** Trimming a text moves its first line to the left, but the gaps under its exponents remain. */
const isTrimmedExponent = (line: string, below: string): boolean =>
  /^\s*-?\w{1,3}(\s{2,}\w{1,3})*\s*$/.test(line) && /^[^^]*[\w)] {2,}[-+][^^]*$/.test(below);

const isFractionBar = (line: string): boolean => /[─━╱╲⎛⎝]|--|__|^[\s-]+$/.test(line);

/** Refuses a formula that is drawn in two dimensions, as SymPy prints it, or that has lost a part of its layout. */
export function checkLayout(text: string): void {
  // In this pattern, as in an ordinary string, \f, \t, \r and \v are control characters.
  const escaped = /\frac|\times|\tan\b|\right|\vert/.exec(text);
  if (escaped) {
    const cause = "a backslash of LaTeX was taken for an escape of the string; use a raw string, or double it";
    throw formulaError("syntax", columnAt(text, escaped.index), cause);
  }
  const [, factor, exponent] = /^\s*y = (-?[\d.]+)e(-?\d+x)\s*$/.exec(text) ?? [];
  if (exponent) {
    const cure = `write "${factor}e^(${exponent})" for a spreadsheet's trendline, or else put * before x`;
    throw formulaError("ambiguous", text.indexOf("e") + 1, `this may be a power of e or of ten; ${cure}`);
  }
  const lines = text.split(LINE_BREAK).filter(isInk);
  if (lines.length < 2) return;
  const drawn = lines.find((line, i) => {
    const below = lines[i + 1] ?? "";
    if (isRaised(line, below)) return true;
    return i === 0 ? isTrimmedExponent(line, below) : below !== "" && isFractionBar(line);
  });
  if (drawn === undefined) return;
  throw formulaError(
    "ambiguous",
    columnAt(text, text.indexOf(drawn) + drawn.search(/\S/)),
    "the layout puts a superscript or a fraction on a line of its own; write the formula on one line, with ^ and /",
  );
}

const columnAt = (text: string, index: number): number => [...text.slice(0, index)].length + 1;

/** The text with the exponents raised again that a spreadsheet's trendline loses, as in 0.5x2 or 3e0.2x. */
export function raiseExponents(text: string): string {
  return text
    .replace(/(?<=[\d\s])e([-−]?\d*\.\d+\p{L})/gu, "e^($1)")
    .replace(/(?<![\p{L}_]|(?<![\d.])0)(?![de])(\p{L})(\d+\.\d+|[2-9]|[1-9]\d+)(?![\d^]|\*\*)/giu, "$1^$2");
}
