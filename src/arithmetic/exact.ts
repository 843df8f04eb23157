/** A polynomial with rational coefficients: `numerators`, highest power first, over a positive `denominator`. */
export interface ExactPolynomial {
  numerators: bigint[];
  denominator: bigint;
}

export const abs = (n: bigint): bigint => (n < 0n ? -n : n);

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

/** The number of binary digits of |n|; none for zero. */
export function bitLength(n: bigint): number {
  const hex = abs(n).toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(parseInt(hex[0], 16));
}

/** A finite double as numerator / 2^shift, with the least shift ≥ 0. */
export function toDyadic(x: number): { numerator: bigint; shift: number } {
  let shift = 0;
  for (; Math.trunc(128 * x) !== 128 * x; shift += 8) x *= 256;
  for (; Math.trunc(x) !== x; shift++) x *= 2;
  return { numerator: BigInt(x), shift };
}

/** Doubles are rationals, so nothing is rounded here. */
export function exactFromDoubles(coefficients: readonly number[]): ExactPolynomial {
  const parts = coefficients.map(toDyadic);
  const shift = Math.max(...parts.map((part) => part.shift));
  const numerators = parts.map((part) => part.numerator << BigInt(shift - part.shift));
  return { numerators, denominator: 1n << BigInt(shift) };
}

/** The double nearest to numerator / denominator, for a positive denominator, however long both are. */
export function ratioToNumber(numerator: bigint, denominator: bigint): number {
  if (numerator <= 0n) return numerator === 0n ? 0 : -ratioToNumber(-numerator, denominator);
  const shift = 66 - bitLength(numerator) + bitLength(denominator);
  if (shift > 0) numerator <<= BigInt(shift);
  else denominator <<= BigInt(-shift);
  // The last bit records a remainder, so that a near tie is not rounded as a tie.
  const quotient = Number((numerator / denominator) | (numerator % denominator === 0n ? 0n : 1n));
  // 2^-shift may be out of range where the product is not.
  return quotient * 2 ** -(shift >> 1) * 2 ** ((shift >> 1) - shift);
}

export const differentiate = (p: readonly bigint[]): bigint[] =>
  p.slice(0, -1).map((c, k) => c * BigInt(p.length - 1 - k));

/** p(x + by). */
export function taylorShift(p: readonly bigint[], by = 1n): bigint[] {
  const q = [...p];
  for (let end = q.length; end > 1; end--) for (let k = 1; k < end; k++) q[k] += by === 1n ? q[k - 1] : by * q[k - 1];
  return q;
}

/** What each exact coefficient has beyond the double that it was rounded to. */
export function roundingTails({ numerators, denominator }: ExactPolynomial, rounded: readonly number[]): number[] {
  return rounded.map((double, k) => {
    if (!Number.isFinite(double)) return NaN;
    const { numerator, shift } = toDyadic(double);
    return ratioToNumber((numerators[k] << BigInt(shift)) - numerator * denominator, denominator << BigInt(shift));
  });
}
