// From text to tree: tokens, the head, the words, the variable, and the grammar.
import { SteklovError } from "../../error.js";
import { dialectOf } from "./dialect.js";
import { type Expression, formulaError, hasVariable } from "./expression.js";
import { unwrap } from "./frame.js";
import { checkLayout } from "./layout.js";
import { parse } from "./parse.js";
import { checkSigns } from "./signs.js";
import { type Token, tokenize } from "./tokenize.js";
import { checkTrendline, raiseExponents } from "./trendline.js";
import { chooseVariable } from "./variable.js";
import { readWords } from "./words.js";

interface Reading {
  variable: string;
  tree: Expression;
}

function readTokens(all: Token[]): Reading {
  const frame = unwrap(all);
  const dialect = dialectOf(frame);
  // In a spreadsheet, the dollar of $A1 only fixes the column.
  const body = dialect.spreadsheet ? frame.body.filter(({ typed }) => typed !== "$") : frame.body;
  const { variable, tokens } = chooseVariable(readWords(body, frame.declared, dialect), frame.declared);
  return { variable, tree: parse(tokens, () => ({ kind: "variable", name: variable }), dialect) };
}

function attempt(text: string, fortranNumbers: boolean): Reading | SteklovError {
  try {
    return readTokens(tokenize(text, { fortranNumbers }));
  } catch (error) {
    if (error instanceof SteklovError) return error;
    throw error;
  }
}

/** 2d-3 is Fortran's 0.002 beside another variable, and otherwise 2d − 3. */
function readEitherWay(text: string): Reading | SteklovError {
  const reading = attempt(text, true);
  if (!/[\d.]d[-+−]?\d/i.test(text)) return reading;
  if (reading instanceof SteklovError) {
    const other = attempt(text, false);
    return other instanceof SteklovError || !/^d$/i.test(other.variable) ? reading : other;
  }
  const mayBeInD = hasVariable(reading.tree) ? /^d$/i.test(reading.variable) : /d[-+−]\d/i.test(text);
  return mayBeInD ? attempt(text, false) : reading;
}

/** C's 0.5f is a number where f cannot be the variable, in a text that writes its products out and has no ^. */
function readAsC(text: string): Reading | undefined {
  if (!text.includes("*") || /\^|\*\*/.test(text)) return undefined;
  // With digits after it, as in 1.5f-3, the f may be Julia's exponent.
  const reading = attempt(text.replace(/f\b(?<=(?:\d\.|\.\d{1,20}|\de[-+]?\d{1,3})f)(?![-+]\d)/gi, " "), false);
  return reading instanceof SteklovError || /^f$/i.test(reading.variable) ? undefined : reading;
}

export function read(text: string): Reading {
  checkSigns(text);
  checkTrendline(text);
  checkLayout(text);
  const reading = readEitherWay(text);
  if (!(reading instanceof SteklovError)) return reading;
  const inC = reading.code === "two-variables" ? readAsC(text) : undefined;
  if (inC) return inC;
  const raised = raiseExponents(text);
  if (raised === text || !reading.column || readEitherWay(raised) instanceof SteklovError) throw reading;
  const cause = "a number after a letter may be an exponent that was lowered, as in a spreadsheet's trendline";
  throw formulaError("ambiguous", reading.column, `${cause}; if so, write "${raised.trim().replace(/\s+/g, " ")}"`);
}
