// How a student copy writes down its sample cases and its hints, and reads them back.
import { Polynomial, polynomial } from "../../index.js";
import { Rational } from "./rational.js";

declare function atob(text: string): string;
declare function btoa(text: string): string;

const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value?.constructor?.name === "Object";

/** Code that {@link revive} turns into the value again; undefined if it holds a function or another kind of object. */
export function toLiteral(value: unknown): string | undefined {
  if (value instanceof Polynomial) return toLiteral({ $polynomial: value.coefficients });
  if (value instanceof Rational) return toLiteral({ $rational: [value.numerator, value.denominator] });
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (Object.is(value, -0)) return "-0";
  if (value === undefined || value === null || typeof value === "number" || typeof value === "boolean")
    return `${value}`;
  if (!Array.isArray(value) && !isPlainObject(value)) return undefined;
  const parts = Object.values(value).map(toLiteral);
  if (parts.includes(undefined)) return undefined;
  if (Array.isArray(value)) return `[${parts.join(", ")}]`;
  const keys = Object.keys(value).map((key) => (/^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key)));
  return `{ ${keys.map((key, i) => `${key}: ${parts[i]}`).join(", ")} }`;
}

export function revive(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(revive);
  if (!isPlainObject(value)) return value;
  if (value.$polynomial) return polynomial(value.$polynomial as number[]);
  if (value.$rational) return new Rational(...(value.$rational as [bigint, bigint]));
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, revive(part)]));
}

export const veil = (text: string): string => btoa(encodeURI(text).replaceAll("%20", " "));
export const unveil = (text: string): string => decodeURI(atob(text));
