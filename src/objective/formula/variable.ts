// Finds the one variable of a formula.
import { quote } from "../../error.js";
import { formulaError } from "./expression.js";
import { isE } from "./pieces.js";
import { opensBracket, type Token } from "./tokenize.js";
import { unknownName } from "./words.js";

/** The Greek letters that are better known as functions. */
const SPECIAL_FUNCTION = /^[γζψ]$/i;

const isLetter = (text: string): boolean => /^.$/u.test(text);

/** X and x are the same variable, and so are x[1] and x(1). */
const keyOf = (name: string): string =>
  isLetter(name) ? name.toLowerCase() : name.replace(/[([]+(.*?)[)\]]+/, "[$1]");

/** The tokens of an index such as [0], (1) or R's [[1]], from `start` on. */
function indexAt(tokens: Token[], start: number): Token[] {
  if (!opensBracket(tokens[start])) return [];
  const following = tokens.slice(start, start + 5);
  const shape = following
    .map(({ kind, text }) => (kind === "number" && /^\d+$/.test(text) ? "0" : (text[0] ?? "")))
    .join("");
  const match = /^(?:\[-?0\]|\[\[0\]\]|\(0\))/.exec(shape);
  const index = following.slice(0, match?.[0].length ?? 0);
  return index.every(({ text }) => /^(\d+|.)$/.test(text)) ? index : [];
}

/** Makes one token of a variable and its index. */
function joinIndices(tokens: Token[], declared?: string): Token[] {
  // In log_x(2), the bracket belongs to the logarithm.
  const indices = tokens.map(({ kind }, i) =>
    kind === "variable" && tokens[i - 1]?.text !== "_" ? indexAt(tokens, i + 1) : [],
  );
  const bare = new Set(tokens.filter((_, i) => indices[i].length === 0).map(({ text }) => keyOf(text)));
  const joined: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    const index = indices[i].map(({ text }) => text).join("");
    const canBeList =
      token.text === declared || (isLetter(token.text) && !isE(token) && !SPECIAL_FUNCTION.test(token.text));
    // Beside a plain x, x(2) is twice x. But nobody multiplies by (0) or (1).
    const isPiece = !token.spaced && tokens[i - 1]?.typed === token.typed;
    const isFactor = !canBeList || isPiece || (bare.has(keyOf(token.text)) && !/^\([01]\)$/.test(index));
    if (index === "" || (index.startsWith("(") && isFactor)) joined.push(token);
    else {
      joined.push({ ...token, text: token.text + index, typed: token.text + index });
      i += indices[i].length;
    }
  }
  return joined;
}

/** Refuses every variable but one. The letter e is left as the constant, unless it is the one. */
export function chooseVariable(words: Token[], declared?: string): { variable: string; tokens: Token[] } {
  const tokens = joinIndices(words, declared);
  const all = tokens.filter(({ kind }) => kind === "variable");
  const others = all.filter((token) => !isE(token));
  const called = new Set(tokens.filter((token, i) => token.kind === "variable" && opensBracket(tokens[i + 1])));
  const mayBeFunction = (token: Token) =>
    called.has(token) && (SPECIAL_FUNCTION.test(token.text) || /^(?!.[[(]).{2,}$/u.test(token.text));

  const candidates = others.filter((token) => !mayBeFunction(token));
  const plain = candidates.filter((token) => !called.has(token));
  const chosen =
    plain.find(({ text }) => text === "x") ??
    plain.find(({ typed }) => isLetter(typed)) ??
    plain.find(({ text, typed }) => text === typed) ??
    candidates.at(-1);
  const entry = declared && others.find(({ text }) => keyOf(text).startsWith(`${declared}[`));
  // Nobody minimises a constant such as e^2 - 2e, so there e is the variable.
  const onlyE = others.length === 0 && (all.length > 1 || all[0]?.text === "E") ? all[0].text : "x";
  const variable = (entry ? entry.text : declared) ?? chosen?.text ?? onlyE;

  const key = keyOf(variable);
  const strangers = others.filter(({ text }) => keyOf(text) !== key);
  const unknown = strangers.find(mayBeFunction);
  if (unknown) throw unknownName(unknown, true);
  if (strangers.length > 0) throw secondVariable(strangers[0], variable, tokens);
  const isConstant = (token: Token) => token.kind === "variable" && keyOf(token.text) !== key;
  return {
    variable,
    tokens: tokens.map((token) => (isConstant(token) ? { ...token, kind: "constant", text: "e" } : token)),
  };
}

function secondVariable(stranger: Token, variable: string, tokens: Token[]): Error {
  const { text, typed, column } = stranger;
  const start = tokens.find((token) => token.typed === typed)!;
  const own = tokens.find((token) => token.kind === "variable" && keyOf(token.text) === keyOf(variable));
  const isShared = own?.typed === typed;
  const isGreek = isLetter(text) && !/[a-z]/i.test(text);
  if (/^[a-z]{3,}$/i.test(typed) && isLetter(variable) && !isShared && !isGreek) return unknownName(start, false);
  const [first, second] = own && own.column > column ? [text, variable] : [variable, text];
  const advice = isShared ? `; if ${quote(typed)} is one name, begin with "f(${typed}) ="` : "";
  return formulaError(
    "two-variables",
    column,
    `there are two variables, ${first} and ${second}, and f takes one${advice}`,
  );
}
