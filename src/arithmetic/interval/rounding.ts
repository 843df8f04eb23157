// JavaScript rounds +, −, ×, ÷ and the square root to the nearest double. From those come results rounded up or down.

/** Just over half of the relative gap between doubles, so that adding this fraction of x always reaches the next. */
const NUDGE = (Number.EPSILON / 2) * (1 + Number.EPSILON);

/** A double above x: the next one, or near underflow the one after (Rump, Zimmermann, Boldo and Melquiond, 2009). */
export function above(x: number): number {
  return x === -Infinity ? -Number.MAX_VALUE : x + (Math.abs(x) * NUDGE + Number.MIN_VALUE);
}

export const below = (x: number): number => -above(-x);

/** Whether x has at most 24 significant bits. The product of two such numbers is exact. */
const isShort = (x: number): boolean => Math.fround(x) === x;

export function addUp(a: number, b: number): number {
  const sum = a + b;
  // Knuth's two-sum gives exactly what the rounding lost.
  const part = sum - a;
  const lost = a - (sum - part) + (b - part);
  return lost <= 0 ? sum : above(sum);
}

/** An infinite end stands for numbers that are large but finite, so 0 × ∞ is 0. */
export function multiplyUp(a: number, b: number): number {
  if (a === 0 || b === 0) return 0;
  const product = a * b;
  if (isShort(a) && isShort(b)) return product;
  return product === 0 && a < 0 !== b < 0 ? 0 : above(product);
}

/** 1/a, for a positive or negative a. */
export function invertUp(a: number): number {
  const inverse = 1 / a;
  const isExact = inverse === 0 || (isShort(a) && isShort(inverse) && a * inverse === 1);
  return isExact ? inverse : above(inverse);
}

export const addDown = (a: number, b: number): number => -addUp(-a, -b);
export const multiplyDown = (a: number, b: number): number => -multiplyUp(-a, b);
export const invertDown = (a: number): number => -invertUp(-a);

export function rootUp(a: number): number {
  const root = Math.sqrt(a);
  return isShort(root) && root * root === a ? root : above(root);
}

export function rootDown(a: number): number {
  const root = Math.sqrt(a);
  return isShort(root) && root * root === a ? root : below(root);
}

const bytes = new DataView(new ArrayBuffer(8));

/** 2^k for a whole k from −1022 to 1023, set bit by bit, since JavaScript promises nothing of its own powers. */
export function powerOfTwo(k: number): number {
  bytes.setUint32(0, (k + 1023) << 20);
  bytes.setUint32(4, 0);
  return bytes.getFloat64(0);
}

/** x·2^k for |k| ≤ 2044. It is exact unless the result overflows or is subnormal. */
export const timesPowerOfTwo = (x: number, k: number): number => x * powerOfTwo(k >> 1) * powerOfTwo(k - (k >> 1));

/** The least k with |x| < 2^k. */
export function binarySize(x: number): number {
  if (x === 0) return -Infinity;
  bytes.setFloat64(0, x);
  const exponent = (bytes.getUint32(0) >>> 20) & 0x7ff;
  if (exponent === 0) return binarySize(x * powerOfTwo(64)) - 64;
  return exponent === 0x7ff ? Infinity : exponent - 1022;
}
