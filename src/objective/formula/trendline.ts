// A spreadsheet prints a trendline with superscripts, which pasting lowers: 0.5x² becomes 0.5x2, and 3e²ˣ becomes 3e2x.
import { formulaError } from "./expression.js";

const NUMBER = String.raw`[\d.]+(?:E[-+]\d\d)?`;
/** The sign of a sum has spaces around it, so one without them belongs to an exponent. */
const trendline = (curve: string): RegExp =>
  new RegExp(String.raw`^\s*y = (?<factor>-?(?:${NUMBER})?)${curve}(?:\s+(?<fit>R[²2] = [\d.,E-]+))?\s*$`);
const EXPONENTIAL = trendline(`e(?<exponent>-?(?:${NUMBER})?x)`);
const NEGATIVE_POWER = trendline(`x(?<exponent>-${NUMBER})`);

/** Refuses the trendlines that would otherwise be read as a straight line. */
export function checkTrendline(text: string): void {
  const power = NEGATIVE_POWER.exec(text)?.groups;
  // People type y = 3x-0.5 for a line, but not with a fit under it or with a factor such as 3E+06.
  if (power && (power.fit || /E/.test(power.factor))) {
    const cure = `write "${power.factor}x^(${power.exponent})" for a spreadsheet's trendline, or else space the minus`;
    throw formulaError("ambiguous", text.indexOf("x") + 1, `this may be a power of x or a straight line; ${cure}`);
  }
  const exponential = EXPONENTIAL.exec(text)?.groups;
  if (!exponential) return;
  const { factor, exponent, fit } = exponential;
  // These are how people and programs write powers of ten: 1e-3x and 2e-05x.
  if (!fit && /^-?(?:1e-?\d+|[\d.]+e-?0\d+)x$/.test(`${factor}e${exponent}`)) return;
  const cure = `write "${factor}e^(${exponent})" for a spreadsheet's trendline, or else put * before x`;
  throw formulaError("ambiguous", text.indexOf("e") + 1, `this may be a power of e or a straight line; ${cure}`);
}

/** The text with its exponents raised again. */
export function raiseExponents(text: string): string {
  return text
    .replace(/(?<=[\d\s])e([-−]?\d*\.\d+\p{L})/gu, "e^($1)")
    .replace(/(?<![\p{L}_]|(?<![\d.])0)(?![de])(\p{L})(\d+\.\d+|[2-9]|[1-9]\d+)(?![\d^]|\*\*)/giu, "$1^$2");
}
