// Lets a student copy recognise the right value, to within a tolerance, without holding it.
import { Polynomial } from "../../index.js";
import { Rational } from "./rational.js";

/** The value's lists and objects, with an offset for each finite number and null for anything else. */
type Shape = number | null | Shape[] | { [key: string]: Shape };

export interface Seal {
  shape: Shape;
  digest: string;
}

/** Numbers are rounded to whole steps, which a double could not count if they were finer than this. */
const FINEST_TOLERANCE = 1e-15;

function plain(value: unknown): unknown {
  if (value instanceof Rational) return value.toNumber();
  return value instanceof Polynomial ? value.coefficients : value;
}

/** x on a scale where its tolerance reaches half a step each way: absolute up to 1, and relative beyond. */
function inSteps(x: number, tolerance: number): number {
  const step = 2 * Math.max(tolerance, FINEST_TOLERANCE);
  return (Math.abs(x) <= 1 ? x : Math.sign(x) * (1 + Math.log(Math.abs(x)))) / step;
}

/** An offset puts the right number in the middle of its step. It tells only digits that are below the tolerance. */
function shapeOf(whole: unknown, tolerance: number): Shape {
  const value = plain(whole);
  if (Number.isFinite(value)) return Number((inSteps(value as number, tolerance) % 1).toFixed(3));
  if (Array.isArray(value)) return value.map((part) => shapeOf(part, tolerance));
  if (typeof value !== "object" || value === null) return null;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, shapeOf(part, tolerance)]));
}

/** A text that is the same for all values within the tolerance of the sealed one. */
function spell(whole: unknown, shape: Shape, tolerance: number): string {
  const value = plain(whole);
  if (typeof shape === "number" && typeof value === "number") return `${Math.round(inSteps(value, tolerance) - shape)}`;
  if (typeof value !== "object" || value === null) return `${typeof value} ${String(value)}`;
  if (typeof shape !== "object" || shape === null) return "object";
  const parts = Object.entries(shape).map(([key, part]) => spell(Reflect.get(value, key), part, tolerance));
  return `${Array.isArray(value) ? value.length : ""}(${parts.join()})`;
}

/** The 64-bit FNV-1a hash. A stronger one would not help: whoever can ask for a verdict can also search. */
function hash(text: string): string {
  let state = 0xcbf29ce484222325n;
  for (const byte of encodeURIComponent(text)) {
    state = BigInt.asUintN(64, (state ^ BigInt(byte.charCodeAt(0))) * 0x100000001b3n);
  }
  return state.toString(36);
}

export function sealValue(value: unknown, tolerance: number): Seal {
  const shape = shapeOf(value, tolerance);
  return { shape, digest: hash(spell(value, shape, tolerance)) };
}

export const fitsSeal = (value: unknown, { shape, digest }: Seal, tolerance: number): boolean =>
  hash(spell(value, shape, tolerance)) === digest;
