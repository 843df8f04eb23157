import { bitLength, ratioToNumber, toDyadic } from "./exact.js";
import { above, below } from "./interval/rounding.js";

/** The number m·2^e. Sums and products of these are exact. */
export interface Dyadic {
  m: bigint;
  e: number;
}

export function sign(n: bigint): number {
  if (n === 0n) return 0;
  return n > 0n ? 1 : -1;
}

export function subtract(a: Dyadic, b: Dyadic): Dyadic {
  const e = Math.min(a.e, b.e);
  return { m: (a.m << BigInt(a.e - e)) - (b.m << BigInt(b.e - e)), e };
}

export const compare = (a: Dyadic, b: Dyadic): number => sign(subtract(a, b).m);

/** The least k with |a| < 2^k. */
export const magnitude = (a: Dyadic): number => (a.m === 0n ? -Infinity : bitLength(a.m) + a.e);

export function fromNumber(x: number): Dyadic {
  const { numerator, shift } = toDyadic(x);
  return { m: numerator, e: -shift };
}

/** The double nearest to a / denominator. */
export function toNumber({ m, e }: Dyadic, denominator = 1n): number {
  return e < 0 ? ratioToNumber(m, denominator << BigInt(-e)) : ratioToNumber(m << BigInt(e), denominator);
}

/** A double next to a / denominator that is not above it, for the `side` −1, or not below it, for 1. */
export function toNumberOnSide(a: Dyadic, denominator: bigint, side: -1 | 1): number {
  const nearest = toNumber(a, denominator);
  const next = side > 0 ? above(nearest) : below(nearest);
  if (!Number.isFinite(nearest)) return next;
  const { m, e } = fromNumber(nearest);
  // Adding 0 turns −0 into 0.
  return (compare({ m: m * denominator, e }, a) === -side ? next : nearest) + 0;
}

/** Horner's rule without rounding. Points with the same e give values with the same e. */
export function evaluate(p: readonly bigint[], { m, e }: Dyadic): Dyadic {
  if (e > 0) return evaluate(p, { m: m << BigInt(e), e: 0 });
  return { m: p.reduce((sum, a, k) => sum * m + (a << BigInt(-e * k))), e: e * (p.length - 1) };
}
