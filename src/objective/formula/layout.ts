// Pasting can lose what the layout of a formula said. Read as one line, what is left would be another formula.
import { columnAt, formulaError } from "./expression.js";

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

/** A drawing has no sign for a power or a quotient, no head, and no product without a sign. */
const isTypedOut = (text: string): boolean => /[\^/=\\²³⁴]|\*\*|\d\p{L}/u.test(text);

/** Trimming a text moves its first line to the left, but the gaps under its exponents remain. */
const hasGapsUnder = (line: string, below: string): boolean =>
  /^\s*-?\w{1,3}(\s{2,}\w{1,3})*\s*$/.test(line) && /^[^^]*[\w)] {2,}[-+][^^]*$/.test(below);

/** Over a line that begins with a minus, trimmed exponents look like a first term, as the 2 of −x² does. */
function mayBeExponents(line: string, below: string): boolean {
  const isWhole = /[\w)]/.test(line.trimEnd().slice(-1)) && line.split("(").length === line.split(")").length;
  if (!isWhole || !below.startsWith("-") || isTypedOut(line) || isTypedOut(below)) return false;
  // A drawing of one term has no space after its minus.
  if (/^- \S+\s*$/.test(below) && /\p{L}/u.test(line)) return false;
  // The power of a function is drawn before its bracket, and nobody raises 1.
  const withoutCalls = below.replace(/\b[a-z]+\([^()\s]{0,80}\)|(?<![\d.])1\b/g, "?");
  return /[\p{L}\d)](?:\s|$)/u.test(withoutCalls);
}

/** A field of one line turns a line break into a space, which leaves the exponents in front and the gaps behind. */
const isJoinedDrawing = (line: string): boolean =>
  /^\s*-?[\w.]{1,4} {3,}[^\s+]/.test(line) && /[\p{L}\d)] {2,}[-+] \S/u.test(line.trim().slice(4)) && !isTypedOut(line);

const isFractionBar = (line: string): boolean => /[─━╱╲⎛⎝]|--|__|^[\s-]+$|[-+] -\s*$/.test(line);

/** Refuses a formula that is drawn in two dimensions, as SymPy prints it, or that has lost a part of its layout. */
export function checkLayout(text: string): void {
  const lines = text.split(LINE_BREAK).filter(isInk);
  const drawn = lines.find((line, i) => {
    const below = lines[i + 1];
    if (below === undefined) return i === 0 && isJoinedDrawing(line);
    if (isRaised(line, below)) return true;
    if (i > 0) return isFractionBar(line);
    // Of three lines, the second may be an exponent too, as the −x of e^(−x²) is.
    const mayBeDrawn = lines.length === 2 || /^-\S/.test(below);
    return hasGapsUnder(line, below) || (mayBeDrawn && mayBeExponents(line, below));
  });
  if (drawn === undefined) return;
  throw formulaError(
    "ambiguous",
    columnAt(text, text.indexOf(drawn) + drawn.search(/\S/)),
    "the layout puts a superscript or a fraction on a line of its own; write the formula on one line, with ^ and /",
  );
}
