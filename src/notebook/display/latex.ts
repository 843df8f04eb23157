import { Polynomial } from "../../index.js";
import { Rational } from "../checks/rational.js";
import { formatNumber, scientific, superscript } from "./format.js";
import { Output } from "./output.js";

/** A coefficient with a longer numerator or denominator is printed as a decimal. Most doubles have one. */
const LONGEST = { numerator: 10n ** 21n, denominator: 10n ** 6n };

const LOW_POWERS = ["", "x"];

function numberToLatex(x: number): string {
  if (Number.isNaN(x)) return "\\mathrm{NaN}";
  if (!Number.isFinite(x)) return x > 0 ? "\\infty" : "-\\infty";
  const { mantissa, exponent } = scientific(x, 6);
  return exponent === undefined ? String(mantissa) : `${mantissa} \\cdot 10^{${exponent}}`;
}

function rationalToLatex(q: Rational): string {
  if (q.denominator === 1n) return String(q);
  return `${q.sign() < 0 ? "-" : ""}\\frac{${q.abs().numerator}}{${q.denominator}}`;
}

/** Joins the terms of p with their signs. `term` is given no coefficient where a 1 goes without saying. */
function joinTerms(p: Polynomial, minus: string, term: (power: number, size?: Rational | number) => string): string {
  const { numerators, denominator } = p.exact();
  const terms = numerators.flatMap((numerator, i) => {
    if (numerator === 0n) return [];
    const [power, size] = [p.degree - i, new Rational(numerator, denominator).abs()];
    const isShort = size.numerator < LONGEST.numerator && size.denominator < LONGEST.denominator;
    const shown = isShort ? size : size.toNumber();
    const text = term(power, power > 0 && size.equals(1) ? undefined : shown);
    return numerator < 0n ? `${minus}${i > 0 ? " " : ""}${text}` : `${i > 0 ? "+ " : ""}${text}`;
  });
  return terms.join(" ") || "0";
}

export const polynomialToText = (p: Polynomial): string =>
  joinTerms(p, "−", (power, size) => {
    const monomial = LOW_POWERS[power] ?? `x${superscript(power)}`;
    const factor = typeof size === "number" ? formatNumber(size) : String(size ?? "");
    return monomial && /[/×⁰-⁹¹²³]/.test(factor) ? `(${factor})${monomial}` : factor + monomial;
  });

const polynomialToLatex = (p: Polynomial): string =>
  joinTerms(p, "-", (power, size) => {
    const monomial = LOW_POWERS[power] ?? `x^{${power}}`;
    return (size === undefined ? "" : toLatex(size)) + monomial;
  });

/** What `math` takes between `${` and `}`. A string is LaTeX already. */
export type MathValue = Polynomial | Rational | number | bigint | string;

/** A polynomial, a fraction or a number as LaTeX, without dollar signs. */
export function toLatex(value: MathValue): string {
  if (value instanceof Polynomial) return polynomialToLatex(value);
  if (value instanceof Rational) return rationalToLatex(value);
  return typeof value === "number" ? numberToLatex(value) : String(value);
}

function toText(value: MathValue): string {
  if (value instanceof Polynomial) return polynomialToText(value);
  return typeof value === "number" ? formatNumber(value) : String(value);
}

/**
 * Displayed mathematics, from a string of LaTeX or as a template, in which backslashes need no doubling.
 * @example math`f'(x) = ${f.derivative()}, \quad t_0 = ${t0}`
 */
export function math(latex: string | TemplateStringsArray, ...values: MathValue[]): Output {
  const raw = typeof latex === "string" ? [latex] : latex.raw;
  // Braces let a value stand as an exponent or an argument.
  const typeset = values.map((value) => (typeof value === "string" ? value : `{${toLatex(value)}}`));
  return new Output({
    "text/plain": String.raw({ raw }, ...values.map(toText)),
    "text/latex": `$$${String.raw({ raw }, ...typeset)}$$`,
  });
}
