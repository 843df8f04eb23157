import { Polynomial } from "../../index.js";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Text that stays text in HTML and XML, in content and in attributes. */
export const escapeMarkup = (text: string): string => text.replace(/[&<>"]/g, (character) => ENTITIES[character]);

/** Escaped HTML. Each dollar sign gets an element of its own, so that Jupyter does not take two for mathematics. */
export const htmlText = (text: string): string => escapeMarkup(text).replaceAll("$", "<span>$</span>");

export const superscript = (n: number): string =>
  String(n).replace(/./g, (digit) => (digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]));

/** A number rounded to significant digits, with its power of ten apart where it is below 10⁻⁴ or at least `large`. */
export function scientific(x: number, digits: number, large = 1e9): { mantissa: number; exponent?: number } {
  const size = Math.abs(x);
  if (size >= 10 ** digits && size < large) return { mantissa: Math.round(x) };
  if (x === 0 || (size >= 1e-4 && size < large)) return { mantissa: Number(x.toPrecision(digits)) };
  const [mantissa, exponent] = x.toExponential(digits - 1).split("e");
  return { mantissa: Number(mantissa), exponent: Number(exponent) };
}

/** A number as tables and figures print it, to `digits` significant digits: −0.51671, 27726.3, 1.08×10¹³. */
export function formatNumber(x: number, digits = 6, large = 1e9): string {
  if (Number.isNaN(x)) return "NaN";
  if (!Number.isFinite(x)) return x > 0 ? "∞" : "−∞";
  const { mantissa, exponent } = scientific(x, digits, large);
  const text = String(mantissa).replace("-", "−");
  return exponent === undefined ? text : `${text}×10${superscript(exponent)}`.replace(/^(−?)1×/, "$1");
}

const MAX_ITEMS = 30;
const MAX_LENGTH = 800;

/** Any value on one line, with numbers in full so that a failing case can be typed in again. */
export function describe(value: unknown, depth = 4): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return String(value).replace(/\s+/g, " ").slice(0, 80);
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Polynomial) return `polynomial(${describe(value.coefficients)})`;
  const isList = Array.isArray(value);
  // Objects from a cell have another realm's Object.prototype, so the default toString is known by its result.
  if (!isList && "toString" in value && !String(value).startsWith("[object ")) return String(value);
  if (depth === 0) return "…";
  const entries = Object.entries(value);
  const items = entries
    .slice(0, MAX_ITEMS)
    .map(([key, item]) => (isList ? "" : `${key}: `) + describe(item, depth - 1));
  const text = [...items, ...(entries.length > MAX_ITEMS ? ["…"] : [])].join(", ");
  const short = text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
  return isList ? `[${short}]` : `{ ${short} }`;
}
