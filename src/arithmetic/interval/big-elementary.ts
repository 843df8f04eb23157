// The elementary functions at one BigFloat, by series in fixed point: a whole number n stands for n/2^places. Each
// step loses less than a unit in the last place, so an error is a count of steps, and guard places cover it.
import {
  type BigFloat,
  EXPONENT_LIMIT,
  INFINITY,
  negate,
  ONE,
  round,
  shift,
  sizeOf,
  toDouble,
  ZERO,
} from "./big-float.js";

/** As an interval of doubles, with ends of any length. */
export interface BigInterval {
  readonly low: BigFloat;
  readonly high: BigFloat;
}

/**
 * A series below has fewer terms than places, and each term is off by under 8 units. With fewer than 2¹⁶ places, and
 * a few such sums to a result, the error is under 2²⁴ units.
 */
const ERROR_PLACES = 24;
const GUARD = ERROR_PLACES + 8;

export const thin = (x: BigFloat): BigInterval => ({ low: x, high: x });
export const negated = ({ low, high }: BigInterval): BigInterval => ({ low: negate(high), high: negate(low) });

function enclose(n: bigint, e: number, bits: number, errorPlaces = ERROR_PLACES): BigInterval {
  const error = 1n << BigInt(errorPlaces);
  return { low: round(n - error, e, bits, -1), high: round(n + error, e, bits, 1) };
}

const toFixed = (x: BigFloat, places: number): bigint => (sizeOf(x) < -places ? 0n : shift(x.m, x.e + places, -1));

/** Sums terms that at least halve, until they vanish. What is left out is then no more than the error of one term. */
function sumTerms(first: bigint, next: (term: bigint, k: number) => bigint): bigint {
  let sum = 0n;
  let term = first;
  for (let k = 1; term > 1n || term < -1n; k++) {
    sum += term;
    term = next(term, k);
  }
  return sum;
}

/** atanh z = z + z³/3 + …, for |z| ≤ 1/3. */
function atanhSeries(z: bigint, places: bigint): bigint {
  const square = (z * z) >> places;
  return sumTerms(z, (term, k) => (((term * square) >> places) * BigInt(2 * k - 1)) / BigInt(2 * k + 1));
}

/** Euler's series for atan z, for |z| ≤ 1. */
function atanSeries(z: bigint, places: bigint): bigint {
  const square = (z * z) >> places;
  const divisor = (1n << places) + square;
  const ratio = (square << places) / divisor;
  return sumTerms(
    (z << places) / divisor,
    (term, k) => (((term * ratio) >> places) * BigInt(2 * k)) / BigInt(2 * k + 1),
  );
}

/** A constant to within 2 units. It is worked out when first needed, and again only for more places. */
function constant(compute: (places: bigint) => bigint): (places: number) => bigint {
  let [known, value] = [0, 0n];
  return (places) => {
    if (known < places + GUARD) {
      known = places + 4 * GUARD;
      value = compute(BigInt(known));
    }
    return value >> BigInt(known - places);
  };
}

const ln2 = constant((places) => 2n * atanhSeries((1n << places) / 3n, places));
// Machin's formula.
const halfPi = constant(
  (places) => 8n * atanSeries((1n << places) / 5n, places) - 2n * atanSeries((1n << places) / 239n, places),
);

export const pi = (bits: number): BigInterval => enclose(halfPi(bits + GUARD), 1 - bits - GUARD, bits);

/** k times a constant, to within 2 units. */
function multiple(k: bigint, of: (places: number) => bigint, places: number): bigint {
  const extra = k === 0n ? 0 : sizeOf({ m: k, e: 1 });
  return (k * of(places + extra)) >> BigInt(extra);
}

/** e^x = 2^k (e^(r/256))^256. Each of the eight squarings at most triples the error. */
export function exp(x: BigFloat, bits: number): BigInterval {
  if (x.m === 0n) return thin(ONE);
  const k = Math.round(toDouble(x, -1) / Math.LN2);
  if (k > EXPONENT_LIMIT + 2) return { low: { m: 1n, e: EXPONENT_LIMIT }, high: INFINITY };
  if (k < -EXPONENT_LIMIT - 2) return { low: ZERO, high: { m: 1n, e: -EXPONENT_LIMIT } };
  const places = bits + GUARD + 16;
  const point = BigInt(places);
  const r = (toFixed(x, places) - multiple(BigInt(k), ln2, places)) >> 8n;
  let y = sumTerms(1n << point, (term, n) => ((term * r) >> point) / BigInt(n));
  for (let i = 0; i < 8; i++) y = (y * y) >> point;
  return enclose(y, k - places, bits, ERROR_PLACES + 16);
}

/** log x = k log 2 + 2 atanh z, where x = 2^k (1 + z)/(1 − z). For x ≥ 0. */
export function log(x: BigFloat, bits: number): BigInterval {
  if (x.m === 0n) return { low: negate(INFINITY), high: { m: -1n, e: EXPONENT_LIMIT } };
  if (x.e === Infinity) return { low: ZERO, high: INFINITY };
  const size = sizeOf(x);
  const k = toDouble({ m: x.m, e: x.e - size }, -1) < Math.SQRT1_2 ? size - 1 : size;
  const unit = 1n << BigInt(k - x.e);
  if (k === 0 && x.m === unit) return thin(ZERO);
  // Near x = 1 the logarithm is small, and needs more places for as many significant bits.
  const places = bits + GUARD + (k === 0 ? Math.max(0, -sizeOf({ m: x.m - unit, e: x.e })) : 0);
  const z = ((x.m - unit) << BigInt(places)) / (x.m + unit);
  return enclose(multiple(BigInt(k), ln2, places) + 2n * atanhSeries(z, BigInt(places)), -places, bits);
}

/** For an x so small that x³ is past its last bit, which is all that sin x and atan x differ from it by. */
const nearly = (x: BigFloat, bits: number): BigInterval =>
  enclose(x.m << BigInt(bits + GUARD), x.e - bits - GUARD, bits, sizeOf({ m: x.m, e: 0 }));

export function atan(x: BigFloat, bits: number): BigInterval {
  if (x.m <= 0n) return x.m === 0n ? thin(ZERO) : negated(atan(negate(x), bits));
  const size = sizeOf(x);
  if (size < -bits - GUARD) return nearly(x, bits);
  const places = bits + GUARD + Math.max(0, -size);
  if (size > places + 2) return enclose(halfPi(places), -places, bits);
  const point = BigInt(places);
  const [z, one] = [toFixed(x, places), 1n << point];
  const y = z > one ? halfPi(places) - atanSeries((one << point) / z, point) : atanSeries(z, point);
  return enclose(y, -places, bits);
}

/** The sine and the cosine, of x less a whole number of quarter turns. Their cost grows with the size of x. */
export function sinCos(x: BigFloat, bits: number): [BigInterval, BigInterval] {
  if (x.m === 0n) return [thin(ZERO), thin(ONE)];
  const size = sizeOf(x);
  if (size < -bits - GUARD) return [nearly(x, bits), nearly(ONE, bits)];
  const places = bits + GUARD + Math.max(0, -size);
  const point = BigInt(places);
  const rough = Math.max(0, size) + 16;
  const turns = ((toFixed(x, rough + 1) << 8n) / halfPi(rough) + 256n) >> 9n;
  const rest = toFixed(x, places) - multiple(turns, halfPi, places);
  const square = (rest * rest) >> point;
  const sine = sumTerms(rest, (term, k) => ((term * square) >> point) / BigInt(-2 * k * (2 * k + 1)));
  const cosine = sumTerms(1n << point, (term, k) => ((term * square) >> point) / BigInt(-2 * k * (2 * k - 1)));
  const cycle = [sine, cosine, -sine, -cosine];
  const at = (quarter: bigint) => enclose(cycle[Number(quarter & 3n)], -places, bits);
  return [at(turns), at(turns + 1n)];
}
