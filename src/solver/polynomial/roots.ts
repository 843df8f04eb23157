import { compare, type Dyadic, fromNumber, toNumber } from "../../arithmetic/dyadic.js";
import { bitLength, type ExactPolynomial } from "../../arithmetic/exact.js";
import { SteklovError } from "../../error.js";
import { type Bracket, bracketRoots, narrow } from "./brackets.js";
import { countSignChanges } from "./descartes.js";
import { squareFree } from "./square-free.js";

/** Enough to round a root to a double. */
const RESULT_BITS = 72;
/** A double root is never split, and `squareFree` may leave one where the coefficients are very long. */
const MAX_BITS = 20_000;

/** The distinct real roots in [min, max], ascending, each as the nearest double. A constant has none. */
export function realRoots({ numerators }: ExactPolynomial, min = -Infinity, max = Infinity): number[] {
  if (numerators.length < 2) return [];
  const p = squareFree(numerators);
  const isBelow = (x: Dyadic): boolean => min > -Infinity && compare(x, fromNumber(min)) < 0;
  const isAbove = (x: Dyadic): boolean => max < Infinity && compare(x, fromNumber(max)) > 0;

  const roots = new Set<number>();
  const open = bracketRoots(p);
  if (p.at(-1) === 0n) open.push({ kind: "point", m: 0n, e: 0 });
  while (open.length > 0) {
    const bracket = open.pop()!;
    const end = bracket.kind === "point" ? bracket : { m: bracket.m + 1n, e: bracket.e };
    if (isBelow(end) || isAbove(bracket)) continue;
    // Adding 0 turns −0 into 0.
    if (placesRoot(bracket) && !isBelow(bracket) && !isAbove(end)) roots.add(toNumber(bracket) + 0);
    else if (bitLength(bracket.m) < MAX_BITS) open.push(...narrow(p, bracket));
    else throw new SteklovError("limit", `The roots near x = ${toNumber(bracket)} are too close to be counted.`);
  }
  return [...roots].sort((a, b) => a - b);
}

/** Whether a bracket surely holds a root, and is narrow enough to stand for it. */
function placesRoot(bracket: Bracket): boolean {
  if (bracket.kind === "point") return true;
  if (bitLength(bracket.m) < RESULT_BITS) return false;
  return bracket.kind === "simple" || countSignChanges(bracket.image) % 2 === 1;
}
