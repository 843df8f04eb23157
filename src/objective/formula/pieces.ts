// On paper, names and letters run together, as in xsinx and 2pit. This cuts such a run into its pieces.
import { quote } from "../../error.js";
import { formulaError } from "./expression.js";
import { GREEK, PAPER_NAMES } from "./names.js";
import { opensBracket, type Token } from "./tokenize.js";

export interface Piece {
  kind: Token["kind"];
  text: string;
  /** Its place in the word. */
  index: number;
}

const NAMES = [...PAPER_NAMES.keys()]
  .sort((a, b) => b.length - a.length)
  .map((name) => (/\d$/.test(name) ? `${name}(?!\\d)` : name));
const LONG_GREEK = [...GREEK.keys()].filter((name) => name.length > 2);
const PIECE = new RegExp(`${NAMES.join("|")}|(?:${LONG_GREEK.join("|")})$|\\d+|.`, "giu");

/** The longest names that a word holds, its numbers, and its other letters one by one. */
export function piecesOf(word: string): Piece[] {
  let end = 0;
  return word.match(PIECE)!.map((typed): Piece => {
    const index = end;
    end += typed.length;
    const name = PAPER_NAMES.get(typed.toLowerCase());
    if (name) return { kind: name === "pi" ? "constant" : "function", text: name, index };
    return { kind: /^\d+$/.test(typed) ? "number" : "variable", text: GREEK.get(typed.toLowerCase()) ?? typed, index };
  });
}

export const isFunction = ({ kind }: Piece): boolean => kind === "function";
export const takesList = ({ text }: Piece): boolean => text === "min" || text === "max" || text === "pow";
export const isE = ({ text }: { text: string }): boolean => text === "e" || text === "E";

/** The letters that are left when the names and e are taken out, in lower case. */
export const lettersOf = (pieces: Piece[]): string[] =>
  pieces.filter((piece) => piece.kind === "variable" && !isE(piece)).map(({ text }) => text.toLowerCase());

/** Whether the word at `i`, on the left of "=", applies a function as in `sin(x) =` or `lny =`, and defines none. */
export function spellsCall(tokens: Token[], i: number): boolean {
  const pieces = piecesOf(tokens[i].text);
  const letters = lettersOf(pieces);
  if (pieces.length === 1 && pieces[0].kind === "constant") return !opensBracket(tokens[i + 1]);
  if (!pieces.some(isFunction) || pieces.some(takesList) || new Set(letters).size > 1) return false;
  if (opensBracket(tokens[i + 1])) return isFunction(pieces.at(-1)!);
  return (
    letters.length === 0 || letters[0] === "x" || letters[0] === "y" || tokens.some(({ text }) => text === letters[0])
  );
}

/** Whether the digits at the end of the word at `i` are plainly a factor, as in sin 2(x − 1), and no lowered power. */
function endsInFactor(tokens: Token[], i: number, name: Piece, digits: Piece): boolean {
  const next = tokens[i + 1];
  if (next.kind === "word" && !next.spaced) return true; // cos2\theta, like cos2θ
  if (!/^(sin|cos|tan|cot|sec|csc)h?$/.test(name.text)) return false;
  // A factor needs a bracket only before a sum, so sin2(x) is a call.
  const endOfTerm = tokens.slice(i + 3).find(({ text }) => /^[-+)\]}]$/.test(text));
  if (opensBracket(next) && endOfTerm?.text !== "+" && endOfTerm?.text !== "-") return false;
  // Where one exponent is still raised, pasting has lowered none.
  return digits.text.length > 1 || tokens.some(({ text }) => text === "^");
}

/** Digits between a function and its argument are the base in log3(x). In sin2(x) they may be a power or a factor. */
function withBase(tokens: Token[], i: number, pieces: Piece[]): Piece[] {
  const [word, next] = [tokens[i], tokens[i + 1]];
  const [name, digits] = pieces.slice(-2);
  const hasArgument = opensBracket(next) || (next.kind === "word" && !isE(next));
  if (!isFunction(name) || digits.kind !== "number" || !hasArgument || /sqrt|cbrt/.test(name.text)) return pieces;
  const isLogarithm = /log\d+$/i.test(word.text);
  if (isLogarithm && +digits.text > 1 && opensBracket(next)) {
    return [...pieces.slice(0, -1), { kind: "symbol", text: "_", index: digits.index }, digits];
  }
  if (endsInFactor(tokens, i, name, digits)) return pieces;
  const typed = word.text.slice(name.index, digits.index);
  const [power, factor] = [`${typed}(x)^${digits.text}`, `${typed}(${digits.text}x)`];
  const cause = isLogarithm
    ? `the digits of ${quote(word.typed)} may be its base or a factor, so write ${typed}${digits.text}(x)`
    : `${quote(word.typed)} is an unknown function; its digits may be a power or a factor, so write ${power}`;
  throw formulaError("ambiguous", word.column, `${cause} or ${factor}`);
}

/** One token for each of the two or more pieces of the word at `i`. */
export function cut(tokens: Token[], i: number, pieces: Piece[]): Token[] {
  const [word, next] = [tokens[i], tokens[i + 1]];
  return withBase(tokens, i, pieces).map(({ kind, text, index }) => ({
    ...word,
    kind,
    text,
    column: Math.min(word.column + index, next.column),
    spaced: word.spaced && index === 0,
    startsLine: word.startsLine && index === 0,
  }));
}
