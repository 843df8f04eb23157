import { quote } from "../../error.js";
import { meaningOf } from "./calls.js";
import type { Dialect } from "./dialect.js";
import { children, type Expression, formulaError, hasVariable, type Operation } from "./expression.js";
import { type FunctionName, FUNCTIONS } from "./functions.js";
import { opensBracket, type Token, tokenize } from "./tokenize.js";
import { unknownName } from "./words.js";

/** Enough for a polynomial of the highest degree in Horner's form. */
const MAX_NESTING = 256;
/** Functions such as mod repeat an argument when they are written out, so nesting them doubles the tree each time. */
const MAX_WRITTEN_OUT = 100_000;

const DISPUTED_SYMBOLS: Record<string, string> = {
  "//": "rounds down in Python and is a fraction in Julia; write floor(a/b) or a/b",
  "%": "may be a percentage or one of two remainders; write a/100, mod(a, b) or fmod(a, b)",
  "%%": "is not read; write mod(a, b)",
};

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "|": "|", "⟦": "⟧", "⌊": "⌋", "⌈": "⌉" };
const ENCLOSING: Record<string, FunctionName> = { "|": "abs", "⟦": "abs", "⌊": "floor", "⌈": "ceil" };

const call = (name: FunctionName, argument: Expression): Expression => ({ kind: "call", name, argument });
const product = (first: Expression, rest: Operation<"*" | "/">[]): Expression =>
  rest.length ? { kind: "product", first, rest } : first;
const quotient = (top: Expression, operand: Expression, column: number) =>
  product(top, [{ operator: "/", operand, column }]);
const sizeOf = (node: Expression): number => children(node).reduce((sum, child) => sum + sizeOf(child), 1);

/** The tree of one of the formulas in names.ts, with the operands in place of a, b and c. */
function writeOut(formula: string, operands: Expression[], column: number): Expression {
  const kindOf = ({ kind, text }: Token): Token["kind"] => {
    if (kind !== "word") return kind;
    if (text === "pi" || text === "e") return "constant";
    return text.length === 1 ? "variable" : "function";
  };
  const tokens = tokenize(formula).map((token) => ({ ...token, kind: kindOf(token), column }));
  return parse(tokens, ({ text }) => operands["abc".indexOf(text)], {});
}

/** Recursive descent, with one function to each level of precedence. The last token is the end. */
export function parse(tokens: Token[], variable: (token: Token) => Expression, dialect: Dialect): Expression {
  let position = 0;
  let depth = 0;
  let writtenOut = 0;
  let closer = "";
  const peek = (offset = 0) => tokens[position + offset];
  const at = (...texts: string[]) => texts.includes(peek().text);
  const ambiguous = (cause: string, { column } = peek()) => formulaError("ambiguous", column, cause);
  const isSpreadsheet = dialect.spreadsheet || dialect.cells;
  const startsFactor = () =>
    peek().kind === "symbol"
      ? at("\\frac") || (Object.hasOwn(CLOSERS, peek().text) && !at(closer))
      : peek().kind !== "end";

  function take() {
    position++;
    return peek(-1);
  }

  function accept(text: string): boolean {
    if (!at(text)) return false;
    position++;
    return true;
  }

  function unexpected(wanted: string) {
    const { kind, text, typed, column } = peek();
    if (text === "," && peek(-1)?.kind === "number" && peek(1).kind === "number") {
      const number = quote(`${peek(-1).text},${peek(1).text}`);
      return ambiguous(`the comma in ${number} may be a decimal comma or group digits; write decimals with a point`);
    }
    if (kind === "symbol" && text in DISPUTED_SYMBOLS) return ambiguous(`"${text}" ${DISPUTED_SYMBOLS[text]}`);
    if (/^\\[a-z]+$/i.test(text) && peek(1).text === "(") return unknownName(peek(), true);
    return formulaError("syntax", column, `expected ${wanted}, but found ${kind === "end" ? "the end" : quote(typed)}`);
  }

  function sum(): Expression {
    const first = signed(term);
    const rest: Operation<"+" | "-">[] = [];
    while (at("+", "-")) {
      const { text, column } = take();
      rest.push({ operator: text as "+" | "-", operand: signed(term), column });
    }
    return rest.length ? { kind: "sum", first, rest } : first;
  }

  function signed(read: () => Expression): Expression {
    let negative = false;
    while (at("+", "-")) if (take().text === "-") negative = !negative;
    return negative ? { kind: "negate", operand: read() } : read();
  }

  function term(): Expression {
    const first = power();
    const rest: Operation<"*" | "/">[] = [];
    for (let afterBars = false; ;) {
      const { text, column, spaced } = peek();
      if (accept("*") || accept("/")) {
        rest.push({ operator: text as "*" | "/", operand: signed(power), column });
        afterBars = false;
        continue;
      }
      if (!startsFactor()) return product(first, rest);
      const last = rest.at(-1);
      if (last?.operator === "/" && !(spaced && last.operand.kind === "number")) {
        throw ambiguous("this factor may be above or below the division, as in 1/2x; write (1/2)x or 1/(2x)");
      }
      if (peek(-1).text === "|") afterBars = true;
      else if (afterBars && at("|")) throw ambiguous("these bars can be paired in two ways; write abs(…)");
      rest.push(juxtaposed());
    }
  }

  /** A factor with no sign of multiplication before it. */
  function juxtaposed(): Operation<"*"> {
    const [before, token] = [peek(-1), peek()];
    if (token.startsLine && !dialect.latex) {
      throw ambiguous("in this layout a new line may be a factor, a superscript or a second formula; join the lines");
    }
    const opensIndex = at("[") ? before.kind !== "number" : at("{") && before.kind === "variable" && !dialect.latex;
    if (opensIndex && /^\d+$/.test(peek(1).text) && peek(2).text === CLOSERS[token.text]) {
      throw ambiguous("this may be an index or a factor; write an index as in x[1], and a factor with *");
    }
    if (token.kind === "number" && before.kind === "number" && !token.spaced) throw unexpected("an operator");
    if (token.kind === "number" && peek(1).text !== "^") {
      throw ambiguous(`${quote(token.text)} may be a factor, an exponent or more digits; put * or ^ before it`);
    }
    const isCoefficient = before.kind === "number" && peek(-2)?.text !== "^";
    const operand = power();
    if (isCoefficient && (token.kind === "number" || (token.text === "\\frac" && isNumeric(operand)))) {
      throw ambiguous("two numbers side by side may be one number, a sum or a product; put + or * between", token);
    }
    return { operator: "*", operand, column: token.column };
  }

  const isNumeric = (node: Expression) =>
    node.kind === "product" && node.first.kind === "number" && node.rest[0].operand.kind === "number";

  function power(): Expression {
    const [beforeSign, before] = [peek(-2), peek(-1)];
    const base = atom();
    const { column } = peek();
    if (!at("^")) return base;
    const isNegated = before?.text === "-" && (!beforeSign || /^[-+*/^(,;]$/.test(beforeSign.text));
    if (isNegated && isSpreadsheet) {
      throw ambiguous("a spreadsheet reads -a^b as (-a)^b, unlike mathematics; write -(a^b) or (-a)^b", before);
    }
    const isChained = before?.text === "^" || (isNegated && beforeSign?.text === "^");
    if (isChained && (isSpreadsheet || (dialect.dotted && !dialect.arrow))) {
      throw ambiguous("MATLAB and spreadsheets read a^b^c from the left, unlike others; write (a^b)^c or a^(b^c)");
    }
    position++;
    const node: Expression = { kind: "power", base, exponent: nested(() => signed(power)), column };
    const mayRunOn = peek(-1).kind === "number" && !peek().spaced && (peek().kind === "variable" || at("pi", "("));
    if (mayRunOn && !hasVariable(node) && !(base.kind === "number" && base.text === "10")) {
      throw ambiguous("this may be inside or outside the exponent, as in e^2x; write e^(2x) or e^2*x");
    }
    return node;
  }

  function nested(read: () => Expression): Expression {
    if (depth > MAX_NESTING) {
      throw formulaError("limit", peek().column, `the nesting is past the limit of ${MAX_NESTING} levels`);
    }
    depth++;
    const node = read();
    depth--;
    return node;
  }

  const atom = () => nested(primary);

  /** Julia's 1 // 3, where the rest of the text shows that it is not Python, and nothing beside it binds tighter. */
  function isJuliaFraction(): boolean {
    if (!(dialect.dotted || dialect.arrow) || peek().kind !== "number" || peek(1).text !== "//") return false;
    const isExponent = peek(-1)?.text === "^" || (peek(-1)?.text === "-" && peek(-2)?.text === "^");
    return !isExponent && peek(2).kind === "number" && /^[-+*/),]?$/.test(peek(3).text);
  }

  function primary(): Expression {
    const token = peek();
    const { kind, text, column } = token;
    if (isJuliaFraction()) {
      position += 3;
      return quotient({ kind: "number", text }, { kind: "number", text: peek(-1).text }, peek(-2).column);
    }
    if (kind === "symbol" && text in CLOSERS) return text in ENCLOSING ? call(ENCLOSING[text], group()[0]) : group()[0];
    if (accept("\\frac")) return quotient(latexArgument(), latexArgument(), column);
    if (kind === "symbol" || kind === "end") throw unexpected("a number, the variable or a function");
    position++;
    if (kind === "number") return { kind, text };
    if (kind === "variable") return variable(token);
    if (kind === "function") return application(token);
    if (text === "pi" && at("(") && peek(1).text === ")") position += 2;
    return text === "pi" || text === "e" ? { kind: "constant", name: text } : writeOut(text, [], column);
  }

  /** A bracket with what it holds. `separates` says whether a list goes on at the next token. */
  function group(separates = () => false): Expression[] {
    const outer = closer;
    const opening = take();
    closer = CLOSERS[opening.text];
    const items = [sum()];
    while (separates()) {
      position++;
      items.push(sum());
    }
    if (!accept(closer)) throw unexpected(`the ${quote(opening.typed)} of column ${opening.column} to be closed`);
    closer = outer;
    return items;
  }

  /** As in \frac12, LaTeX takes a single digit where there are no braces. */
  function latexArgument(): Expression {
    const token = peek();
    if (token.kind !== "number" || !/^\d\d/.test(token.text)) return atom();
    tokens[position] = { ...token, text: token.text.slice(1), column: token.column + 1 };
    return { kind: "number", text: token.text[0] };
  }

  /** The arguments in a bracket. Where a comma may be a decimal one, as in log(x + 1,5), it does not separate. */
  function operandsOf({ text: name, prefix }: Token): Expression[] {
    const takesOne = name === "log" ? !prefix && !dialect.spreadsheet : Object.hasOwn(FUNCTIONS, name);
    const isInNumber = () => peek(-1).kind === "number" && peek(1).kind === "number" && !peek(1).spaced;
    return group(() => (dialect.semicolons ? at(";") : at(",") && !(takesOne && isInNumber())));
  }

  function extremum(token: Token, name: "min" | "max"): Expression {
    if (!opensBracket(peek())) throw unexpected(`"(" after ${name}`);
    const end = endOfList();
    if (end) position++;
    const operands = operandsOf(token);
    if (end) position = end;
    if (operands.length < 2) throw formulaError("syntax", token.column, `${name} takes two arguments or more`);
    return { kind: "extremum", name, operands };
  }

  /** Where a call ends whose one argument is a list, as in max([a, b]). */
  function endOfList(): number | undefined {
    if (!at("(") || !opensBracket(peek(1))) return undefined;
    let end = position + 2;
    for (let open = 1; open > 0 && tokens[end].kind !== "end"; end++) {
      if (opensBracket(tokens[end])) open++;
      else if (/^[)\]}]$/.test(tokens[end].text)) open--;
    }
    return tokens[end].text === ")" ? end + 1 : undefined;
  }

  /** LaTeX's \sqrt[n]{x}, also where it has lost its backslash. */
  function root({ typed, column }: Token): Expression {
    const index = at("[") ? group()[0] : undefined;
    if (typed !== "\\sqrt" && index && !at("{")) {
      const mayBeDegree = typed !== "Sqrt" && !hasVariable(index) && startsFactor();
      if (mayBeDegree) throw ambiguous("the number in [ ] may be the root's degree or its argument; write x^(1/n)");
      return call("sqrt", index);
    }
    const base = latexArgument();
    if (!index) return call("sqrt", base);
    return { kind: "power", base, exponent: quotient({ kind: "number", text: "1" }, index, column), column };
  }

  function application(token: Token): Expression {
    const { text: name, typed, column } = token;
    if (name === "min" || name === "max") return extremum(token, name);
    if (typed === "\\sqrt" || (name === "sqrt" && at("["))) return root(token);
    const runsOn = /^log\d+$/.test(name) && !peek().spaced && !at("(", "[", "{", "|", "^");
    const mayBeBase = typed === "\\log" && !peek().spaced && peek().kind === "number" && peek(1).text === "(";
    if (runsOn || mayBeBase) {
      throw ambiguous(
        `the digits of ${runsOn ? name : `log${peek().text}`} may be its base or a factor; use brackets`,
        token,
      );
    }
    const base = name === "log" && accept("_") ? logarithmBase(token) : undefined;
    if (typed[0] === "\\" && at("^") && /^\d\d/.test(peek(1).text)) {
      throw ambiguous("LaTeX would raise only the first of these digits; use braces", peek(1));
    }
    const exponent = accept("^") ? signed(atom) : undefined;
    if (exponent?.kind === "negate") {
      throw ambiguous(`a negative power of ${name} may be its inverse or a reciprocal; write asin x or 1/sin x`, token);
    }
    const isInBraces = typed[0] === "\\" && peek().typed === "{" && peek(1).text !== "(";
    const operands = opensBracket(peek()) ? operandsOf(token) : [signed(() => bareArgument(name))];
    // LaTeX shows no braces, so \sin{\pi}x is printed as sin πx.
    if (isInBraces && !hasVariable(operands[0]) && peek().kind === "variable" && !peek().spaced) {
      throw ambiguous(`the argument of ${name} may end here or go on; put it in brackets`);
    }
    if (base && operands.length > 1) throw formulaError("syntax", column, "log with a base takes one argument");
    const node = base ? quotient(call("log", operands[0]), call("log", base), column) : apply(token, operands);
    return exponent ? { kind: "power", base: node, exponent, column } : node;
  }

  function logarithmBase({ typed }: Token): Expression {
    if (peek().kind !== "number") return latexArgument();
    const mayRunOn = /^(?!10$)\d\d+$/.test(peek().text) && peek(1).kind === "variable" && !peek(1).spaced;
    if (typed[0] === "\\" && mayRunOn) throw ambiguous("LaTeX would lower only the first of these digits; use braces");
    return atom();
  }

  function apply(token: Token, operands: Expression[]): Expression {
    const formula = meaningOf(token, operands, dialect);
    if (formula === undefined) return call(token.text as FunctionName, operands[0]);
    const node = writeOut(formula, operands, token.column);
    if (token.text !== "pow") writtenOut += sizeOf(node);
    if (writtenOut <= MAX_WRITTEN_OUT) return node;
    throw formulaError("limit", token.column, `written out, the formula is past the limit of ${MAX_WRITTEN_OUT} parts`);
  }

  /** An argument without brackets, as in sin 2πx: constants, and then one factor that holds the variable. */
  function bareArgument(name: string): Expression {
    const isRoot = name === "sqrt" || name === "cbrt";
    const continues = () => startsFactor() && peek().kind !== "function";
    const first = power();
    const rest: Operation<"*">[] = [];
    const isConstant = () => !hasVariable(rest.at(-1)?.operand ?? first);
    while (!isRoot && isConstant() && continues()) rest.push(juxtaposed());
    const mayRunOn = isRoot
      ? continues() && !peek().spaced
      : (continues() && !at("e")) || (at("/") && /^(\d|pi)/.test(peek(1).text)) || (at("*", "/") && isConstant());
    if (mayRunOn) throw ambiguous(`the argument of ${name} may end here or go on; put it in brackets`);
    return product(first, rest);
  }

  const tree = sum();
  if (peek().kind !== "end") throw unexpected("an operator");
  return tree;
}
