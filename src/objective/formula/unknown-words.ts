// A word that is no known name is either one name, as `price` is, or a product, as `xsinx` is. The rest of the formula
// usually shows which. Where it does not, the word is refused.
import { quote, type SteklovError } from "../../error.js";
import { type Dialect, looksLikeCell } from "./dialect.js";
import { formulaError } from "./expression.js";
import { isE, isFunction, lettersOf, type Piece, piecesOf, takesList } from "./pieces.js";
import { opensBracket, type Token } from "./tokenize.js";

/** Ordinary words that happen to spell a function or π beside one letter. */
const ORDINARY_WORD = /^(cost|tan[gk]|sin[egks]|sec[st]|logs|pi[egp]|[cdk]pi)$/i;

/** A function that is not sought inside words, run together with its argument. */
const HIDDEN_CALL = /^(l[gbd]|c?o?tg|arcc?tg|[sct]h|cth|sen|erf)(\d*[xθ])$/i;

function ambiguous({ typed, column }: Token, product: string): SteklovError {
  const cure = `use * and brackets, or begin with "f(${typed}) ="`;
  return formulaError("ambiguous", column, `${quote(typed)} may be ${product} or the variable's name; ${cure}`);
}

/** As in ax, xy and sinkx. Taken for one name, these would hide a second variable. */
function looksLikeTwoVariables(word: string, pieces: Piece[]): boolean {
  const letters = lettersOf(pieces);
  if (letters.length > 2) return false;
  return letters.includes("x") || (/[ty]/.test(letters.join("")) && !/^[A-Z]/.test(word) && !pieces.some(isE));
}

export class UnknownWords {
  /** For each spelling, its pieces and the positions where it stands. */
  readonly spellings = new Map<string, { pieces: Piece[]; positions: number[] }>();
  /** For each letter, the spellings that hold no other. */
  private readonly spellingsIn = new Map<string, string[]>();

  constructor(
    private readonly tokens: Token[],
    private readonly declared: string | undefined,
    private readonly dialect: Dialect,
  ) {
    for (const [i, { kind, text }] of tokens.entries()) {
      if (kind !== "word") continue;
      if (!this.spellings.has(text)) this.add(text);
      this.spellings.get(text)!.positions.push(i);
    }
  }

  private add(word: string): void {
    const pieces = piecesOf(word);
    this.spellings.set(word, { pieces, positions: [] });
    const letters = new Set(lettersOf(pieces));
    if (letters.size !== 1 || /_|^.\d+$/u.test(word)) return;
    const [letter] = letters;
    this.spellingsIn.set(letter, [...(this.spellingsIn.get(letter) ?? []), word]);
  }

  /** Whether something besides this word says that the letter is the variable. */
  private standsElsewhere(letter: string, word: string): boolean {
    return (
      letter === this.declared?.toLowerCase() || (this.spellingsIn.get(letter) ?? []).some((text) => text !== word)
    );
  }

  private isRaised(i: number): boolean {
    return this.tokens[i + 1].text === "^";
  }

  private isRaisedToNumber(i: number): boolean {
    const exponent = this.tokens.slice(i + 2, i + 5).find(({ text }) => text !== "{" && text !== "-");
    return this.isRaised(i) && exponent?.kind === "number";
  }

  /** Whether the word at position i is one name, and not the product of its pieces. */
  isOneName(i: number): boolean {
    const { text } = this.tokens[i];
    const { pieces } = this.spellings.get(text)!;
    const isCalled = opensBracket(this.tokens[i + 1]);
    const last = pieces.at(-1)!;
    const letters = lettersOf(pieces);
    if (pieces.length === 1 || text === this.declared) return true;
    if (HIDDEN_CALL.test(text)) throw ambiguous(this.tokens[i], text.replace(HIDDEN_CALL, "$1 $2"));
    if (/^\p{L}\d+$/u.test(text)) return isCalled || this.isNumberedName(i);
    if (this.dialect.spreadsheet && /^[A-Z]{2}\d+$/.test(text)) return true;
    if (text.includes("_")) return this.isSubscriptedName(i, pieces);
    if (/\p{Script=Greek}/u.test(text) && /[a-zπ]/i.test(text)) return false; // ωt, πr
    if (pieces.some((piece) => takesList(piece) && !(piece === last && isCalled))) return true; // xmax, minute
    if (new Set(letters).size > 1) return isCalled || !looksLikeTwoVariables(text, pieces);
    if (isCalled && isE(last) && pieces.some(isFunction)) return true; // sine(x) is no sin(e·x)

    const isSupported = letters.length > 0 ? this.standsElsewhere(letters[0], text) : this.spellings.size > 1;
    const endsInLetter = last.kind === "variable" && letters.length > 0;
    if (isCalled && endsInLetter && !isSupported && this.spellings.size > 1) return true; // expi(x)
    // Re is Reynolds's number, while Te^-T is a product.
    if (/^[^EXa-z]e$/.test(text)) return !(isSupported && this.isRaised(i) && !this.isRaisedToNumber(i));
    return !isSupported && this.isLoneName(i, pieces);
  }

  /** A letter with digits: x1 and B2 are names, x2^x is a product, and x2 may be x² with its exponent lowered. */
  private isNumberedName(i: number): boolean {
    const [before, token] = [this.tokens[i - 1], this.tokens[i]];
    const digits = token.text.replace(/^./u, "");
    const letter = token.text.slice(0, -digits.length).toLowerCase();
    if (before?.typed === "0" && !token.spaced && "box".includes(letter)) {
      throw formulaError("syntax", before.column, "numbers are read in decimal only");
    }
    if (this.dialect.spreadsheet || digits === "0" || digits === "1") return true;
    if (!this.standsElsewhere(letter, token.text)) {
      const isCell = looksLikeCell(token.text) && letter !== "e" && before?.kind !== "number";
      const isInSeries = this.spellings.has(`${letter}0`) || this.spellings.has(`${letter}1`);
      const { positions } = this.spellings.get(token.text)!;
      const isSometimesRaised = positions.some((j) => this.isRaised(j) !== this.isRaised(i));
      if (isCell || isInSeries || isSometimesRaised) return true;
    }
    if (!this.isRaisedToNumber(i)) return false;
    if (digits !== "10") throw ambiguous(token, "a product");
    if (letter === "x" && before?.kind === "number") {
      throw formulaError("ambiguous", token.column, "this x may be the variable or a times sign; write x*10 or *10");
    }
    return false;
  }

  /** It is, unless it begins like sinx_1. */
  private isSubscriptedName(i: number, pieces: Piece[]): boolean {
    const end = pieces.findIndex(({ text }) => text === "_");
    const stem = pieces.slice(0, end);
    const endsInItsLetter = lettersOf(stem).length === 1 && stem.at(-1)!.kind === "variable";
    if (endsInItsLetter && stem.some(({ kind }) => kind !== "variable")) throw ambiguous(this.tokens[i], "a product");
    return true;
  }

  /** Nobody minimises 3·cost − 1 over a variable named cost, and whoever names one in code writes the product's sign. */
  private isTrivialAsName(i: number): boolean {
    const isArithmetic = ({ kind, text }: Token) => kind === "constant" || /^([-+/(){}]|\\frac|[\d.].*|)$/.test(text);
    return this.tokens.every((token, j) => j === i || isArithmetic(token));
  }

  /** For a word whose one letter stands nowhere else in the formula. */
  private isLoneName(i: number, pieces: Piece[]): boolean {
    const [token, next] = [this.tokens[i], this.tokens[i + 1]];
    const letters = lettersOf(pieces);
    const last = pieces.at(-1)!;
    const hasNoName = pieces.every(({ kind }) => kind === "variable" || kind === "number");
    const hasStrayE = letters.length > 0 && letters[0] !== "x" && pieces.some(isE);
    if (hasNoName && letters.length > 0 && pieces.length > 2 && (hasStrayE || last.kind === "number")) return true; // fee

    const mayLackArgument = isFunction(last) && letters.length > 0 && /^[-+*/^)]?$/.test(next.text); // msec
    const isRepeated = letters.length === pieces.length; // xx
    if ((isRepeated || /^(cos|sec)t$/i.test(token.text)) && this.isTrivialAsName(i)) return false;
    if (hasStrayE || mayLackArgument || isRepeated || ORDINARY_WORD.test(token.text)) {
      if (next.text === "[") return true; // cost[0]
      throw ambiguous(token, pieces.map(({ text }) => text).join(" "));
    }
    return false;
  }
}
