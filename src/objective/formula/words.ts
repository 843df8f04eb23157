// Decides what each word is: a known name, the variable, or a run of them such as xsinx.
import { quote, type SteklovError } from "../../error.js";
import type { Dialect } from "./dialect.js";
import { formulaError } from "./expression.js";
import { calledName, CONSTANTS, DISPUTED, LOCAL_NAME, MODULE_CONSTANTS, nearestName, PAPER_NAMES } from "./names.js";
import { cut } from "./pieces.js";
import { opensBracket, type Token } from "./tokenize.js";
import { UnknownWords } from "./unknown-words.js";

/** What a program prints where it has no number to print. */
const NO_NUMBER = /^(inf|infinity|z?oo|nan|null|none|undefined|true|false)$/i;

export function unknownName({ typed, column }: Token, isCalled: boolean): SteklovError {
  const nearest = nearestName(typed.replace(/^.*[.:](?=.)|\.$/g, ""));
  if (nearest === typed) return formulaError("syntax", column, `${typed} needs its arguments in brackets`);
  let advice = isCalled ? "; give f as a callback to use it" : "";
  if (nearest)
    advice = `; the nearest known name is ${nearest}${isCalled ? ", and a callback may use any function" : ""}`;
  return formulaError("syntax", column, `${quote(typed)} is an unknown ${isCalled ? "function" : "name"}${advice}`);
}

/** The function or constant that a whole word names, if it does. */
function knownName(token: Token, next: Token): Token | undefined {
  const name = token.text.toLowerCase();
  const inModule = token.prefix !== undefined && token.prefix !== "\\operatorname";
  if (name === "power" && !token.prefix && !opensBracket(next)) return undefined;
  const hasBareArgument = next.kind === "word" || next.kind === "number" || token.typed.startsWith("\\");
  const isPaperName = LOCAL_NAME.test(name) || Object.hasOwn(DISPUTED, name);
  const needsNoBracket = token.prefix || /^a(cot|sec|csc)h?$/.test(name) || (isPaperName && hasBareArgument);
  const known = needsNoBracket || opensBracket(next) ? calledName(token.text) : PAPER_NAMES.get(name);
  if (known) return { ...token, kind: known === "pi" ? "constant" : "function", text: known };

  // On paper, ln2 may be the start of ln 2x. JavaScript's LN2 is in capitals, with an operator after it.
  const isPlainlyConstant = token.text === token.text.toUpperCase() && next.kind !== "word" && !opensBracket(next);
  const mayRunOn = /^(ln|sqrt)\d+$/.test(name) && !inModule && !isPlainlyConstant;
  const formula = (inModule ? MODULE_CONSTANTS.get(name) : undefined) ?? CONSTANTS.get(name);
  const mayBeFunction =
    /^log/.test(name) && !inModule && (opensBracket(next) || (next.text === "^" && token.text === name));
  if (formula && !mayRunOn && !mayBeFunction) return { ...token, kind: "constant", text: formula };
  if (inModule) throw unknownName(token, opensBracket(next));
  return undefined;
}

/** Replaces every word. What is no name becomes a variable, and `chooseVariable` then sees that there is only one. */
export function readWords(typed: Token[], declared: string | undefined, dialect: Dialect): Token[] {
  const tokens = typed.map((token, i) => {
    if (token.kind !== "word" || token.text === declared) return token;
    if (NO_NUMBER.test(token.text))
      throw formulaError("syntax", token.column, `${quote(token.typed)} is no finite number`);
    return knownName(token, typed[i + 1]) ?? token;
  });
  const unknown = new UnknownWords(tokens, declared, dialect);
  const read: Token[] = [];
  for (const [i, token] of tokens.entries()) {
    if (token.kind !== "word") read.push(token);
    else if (unknown.isOneName(i)) read.push({ ...token, kind: "variable" });
    else read.push(...cut(tokens, i, unknown.spellings.get(token.text)!.pieces));
  }
  return read;
}
