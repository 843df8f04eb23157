import { Polynomial } from "../../index.js";
import { Rational } from "./rational.js";

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

/** True for fractions and lists of them, which are compared with no tolerance. */
export const isExact = (value: unknown): boolean =>
  Array.isArray(value) ? value.every(isExact) : value instanceof Rational || typeof value === "bigint";

/**
 * For numbers |a − b| / max(1, |a|, |b|), and for lists and objects the largest over their parts, by the keys of b.
 * Other values are at distance 0 or ∞. A NaN anywhere gives NaN.
 */
export function distance(a: unknown, b: unknown): number {
  if (a instanceof Rational && b instanceof Rational) return a.equals(b) ? 0 : Infinity;
  [a, b] = [a, b].map((value) => {
    if (value instanceof Rational) return value.toNumber();
    return value instanceof Polynomial ? value.coefficients : value;
  });
  if (Number.isNaN(a) || Number.isNaN(b)) return NaN;
  if (typeof a === "number" && typeof b === "number" && Number.isFinite(a) && Number.isFinite(b)) {
    return Math.abs(a - b) / Math.max(1, Math.abs(a), Math.abs(b));
  }
  if (!isObject(a) || !isObject(b)) return a === b ? 0 : Infinity;
  if (Array.isArray(a) !== Array.isArray(b) || (Array.isArray(b) && a.length !== b.length)) return Infinity;
  const keys = Object.keys(b);
  // A Map, a Set or a Promise has no keys, and would otherwise equal anything.
  if (keys.length === 0) return Array.isArray(b) || a === b ? 0 : Infinity;
  return keys.reduce((most, key) => Math.max(most, distance(a[key], b[key])), 0);
}
