import { SteklovError } from "../../error.js";
import {
  compare,
  type Dyadic,
  evaluate,
  fromNumber,
  magnitude,
  sign,
  subtract,
  toNumber,
  toNumberOnSide,
} from "../../arithmetic/dyadic.js";
import { bitLength, differentiate, type ExactPolynomial } from "../../arithmetic/exact.js";
import { valueAbove } from "../../arithmetic/truncated.js";
import { type Bracket, bracketRoots, narrow } from "./brackets.js";
import type { Count, ProvedMinimum } from "./candidate.js";
import { squareFree } from "./square-free.js";

/** Enough to round a minimiser and a minimum to doubles. */
const RESULT_BITS = 72;
/** Values that agree to 200 bits are tied; the rest covers the slack of the bounds. */
const TIE_BITS = 204;
/** Zero has no leading digit to count from, so near it the work ends below the least double. */
const ZERO_BITS = 1300;

/** A bracket with f at its left end, rounded up. At a critical point within it, f is less than 2^error from that value. */
type Candidate = Bracket & { value: Dyadic; error: number };

/** Whether f rises to the left and to the right of x, by the first derivative that is not zero there. */
function risesFrom(p: bigint[], x: Dyadic): { left: boolean; right: boolean } {
  for (let order = 1; ; order++) {
    p = differentiate(p);
    const s = sign(evaluate(p, x).m);
    if (s !== 0) return { left: (order % 2 ? -s : s) > 0, right: s > 0 };
  }
}

/** The magnitude of how far a lies above b. */
function magnitudeAbove(a: Dyadic, b: Dyadic): number {
  const excess = subtract(a, b);
  return excess.m > 0n ? magnitude(excess) : -Infinity;
}

/**
 * Every global minimiser on [min, max] of a polynomial that is not constant and is bounded below there, in exact
 * arithmetic. Brackets around the critical points shrink, and each is dropped once it provably holds no minimiser.
 */
export function minimizeExactly(
  { numerators: p, denominator }: ExactPolynomial,
  min: number,
  max: number,
  count: Count,
): ProvedMinimum {
  const n = p.length - 1;
  const slope = differentiate(p);
  const critical = n > 1 ? squareFree(slope) : slope;
  const [lower, upper] = [min, max].map((end) => (Number.isFinite(end) ? fromNumber(end) : undefined));
  const pastLower = (x: Dyadic): number => (lower ? compare(x, lower) : 1);
  const shortOfUpper = (x: Dyadic): number => (upper ? compare(upper, x) : 1);

  const mayHoldMinimizer = (bracket: Bracket): boolean => {
    const end = bracket.kind === "point" ? bracket : { m: bracket.m + 1n, e: bracket.e };
    const [after, before] = [pastLower(end), shortOfUpper(bracket)];
    if (bracket.kind !== "point") return after > 0 && before > 0;
    const { left, right } = risesFrom(p, bracket);
    return (after === 0 || (after > 0 && left)) && (before === 0 || (before > 0 && right));
  };

  const curvatureBits = differentiate(slope).map((c) => (c === 0n ? -Infinity : bitLength(c)));
  /** By Taylor's theorem at a critical point in the bracket, f varies by at most width²·max|f″|/2 there. */
  const variationBits = ({ m, e }: Dyadic): number => {
    const farEnd = m < 0n ? -m : m + 1n;
    const logX = e + bitLength(farEnd) + Math.log2(toNumber({ m: farEnd, e: -bitLength(farEnd) }));
    const logCurvature = Math.log2(n) + Math.max(...curvatureBits.map((bits, k) => bits + (n - 2 - k) * logX));
    return 2 * e + Math.ceil(logCurvature);
  };
  // The minimum is no higher than this.
  let ceiling: Dyadic | undefined;
  const assess = (bracket: Bracket): Candidate => {
    count.evaluations++;
    const variation = bracket.kind === "point" ? -Infinity : variationBits(bracket);
    const value = valueAbove(p, bracket, variation);
    const isInside = pastLower(bracket) >= 0 && shortOfUpper(bracket) >= 0;
    if (isInside && (!ceiling || compare(value, ceiling) < 0)) ceiling = value;
    return { ...bracket, value, error: variation + 1 };
  };

  const isSettled = ({ kind, m, value, error }: Candidate, hasRivals: boolean): boolean => {
    if (kind === "point") return true;
    if (bitLength(m) < RESULT_BITS) return false;
    if (error < bitLength(denominator) - ZERO_BITS && 2 * bitLength(m) > ZERO_BITS) return true;
    if (!hasRivals) return error < magnitude(value) - RESULT_BITS;
    // A large constant term must not hide the difference between two wells.
    return error < Math.min(magnitude(value), magnitude(subtract(value, { m: p[n], e: 0 }))) - TIE_BITS;
  };

  /** A bracket that has just been found to hold one critical point is kept only if that is a local minimiser. */
  const admit = (brackets: Bracket[], isNew: boolean): Candidate[] => {
    const isWell = ({ m, e }: Dyadic): boolean =>
      evaluate(slope, { m, e }).m < 0n && evaluate(slope, { m: m + 1n, e }).m > 0n;
    return brackets.filter((b) => mayHoldMinimizer(b) && !(isNew && b.kind === "simple" && !isWell(b))).map(assess);
  };

  const points = [lower, upper, { m: 0n, e: 0 }].flatMap((x): Bracket[] => (x ? [{ kind: "point", ...x }] : []));
  let candidates = admit([...points, ...bracketRoots(critical)], true);
  for (;;) {
    candidates = candidates.filter(({ value, error }) => !ceiling || magnitudeAbove(value, ceiling) <= error);
    const open = new Set(candidates.filter((candidate) => !isSettled(candidate, candidates.length > 1)));
    if (open.size === 0) break;
    candidates = candidates.flatMap((c) => (open.has(c) ? admit(narrow(critical, c), c.kind === "cluster") : [c]));
  }

  // Adding 0 turns −0 into 0.
  const minimizers = [...new Set(candidates.map((x) => toNumber(x) + 0))].sort((a, b) => a - b);
  const fx = toNumber(ceiling!, denominator) + 0;
  if (![fx, ...minimizers].every(Number.isFinite)) {
    const answer = `x = ${minimizers.join(", ")} and f = ${fx}`;
    throw new SteklovError("out-of-range", `The minimum is too large for double precision, which gives ${answer}.`);
  }
  const floors = candidates.map(({ value, error }) =>
    error > -Infinity ? subtract(value, { m: 1n, e: error }) : value,
  );
  const low = Math.min(...floors.map((floor) => toNumberOnSide(floor, denominator, -1)));
  return { minimizers, fx, enclosure: [low, toNumberOnSide(ceiling!, denominator, 1)] };
}
