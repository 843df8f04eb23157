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

/** Digits between a function and its argument are the base in log3(x). In sin2(x) they may be a power or a factor. */
function withBase(pieces: Piece[], word: Token, next: Token): Piece[] {
  const [name, digits] = pieces.slice(-2);
  const hasArgument = opensBracket(next) || (next.kind === "word" && !isE(next));
  if (!isFunction(name) || digits.kind !== "number" || !hasArgument || /sqrt|cbrt/.test(name.text)) return pieces;
  if (/log\d+$/i.test(word.text) && +digits.text > 1 && opensBracket(next)) {
    return [...pieces.slice(0, -1), { kind: "symbol", text: "_", index: digits.index }, digits];
  }
  const [power, factor] = [`${name.text}(x)^${digits.text}`, `${name.text}(${digits.text}x)`];
  const cause = `${quote(word.typed)} is an unknown function; its digits may be a power or a factor`;
  throw formulaError("ambiguous", word.column, `${cause}, so write ${power} or ${factor}`);
}

/** One token for each of a word's two or more pieces. */
export function cut(word: Token, pieces: Piece[], next: Token): Token[] {
  return withBase(pieces, word, next).map(({ kind, text, index }) => ({
    ...word,
    kind,
    text,
    column: Math.min(word.column + index, next.column),
    spaced: word.spaced && index === 0,
    startsLine: word.startsLine && index === 0,
  }));
}
