// Descartes' rule of signs, on the interval from m·2^e to (m + 1)·2^e.
import { sign } from "../../arithmetic/dyadic.js";
import { bitLength, taylorShift } from "../../arithmetic/exact.js";
import { isWorthTruncating, lostBits, truncatedTaylor } from "../../arithmetic/truncated.js";

/** The most binary digits that one step tries to gain. */
export const MAX_STEP_BITS = 256;

/** A positive multiple of p after the map that takes (0, ∞) to an interval. Its sign changes bound the roots there. */
export interface Image {
  coefficients: bigint[];
  /** Otherwise each coefficient has its true sign, and only its leading digits are right. */
  isExact: boolean;
}

const reversed = (p: bigint[]): bigint[] => [...p].reverse();

/** A positive multiple of p(2^e·x). */
function stretch(p: bigint[], e: number): bigint[] {
  return p.map((c, k) => c << BigInt(e > 0 ? e * (p.length - 1 - k) : -e * k));
}

/** The image from `bits` digits after the point, if they are enough to tell every sign. */
function truncatedImage(p: bigint[], m: bigint, e: number, bits: number): bigint[] | undefined {
  const lost = lostBits(p, { m, e });
  // The term of order j is scaled by 2^(e·j), so all but the first few fall below the last digit.
  const count = Math.ceil((Math.max(...p.map(bitLength)) + bits) / -e);
  const taylor = truncatedTaylor(p, { m, e }, bits, count);
  const image = reversed(taylorShift(p.map((_, j) => (taylor[j] ?? 0n) >> BigInt(-e * j))));
  // The shift by 1 magnifies errors by at most 2ⁿ⁺¹.
  const doubtful = lost + 1 + p.length;
  return image.every((c) => bitLength(c) > doubtful + MAX_STEP_BITS) ? image : undefined;
}

export function imageOn(p: bigint[], m: bigint, e: number): Image {
  const firstBits = lostBits(p, { m, e }) + p.length + MAX_STEP_BITS + 2 * Math.abs(e);
  for (let bits = firstBits; isWorthTruncating(p, { m, e }, bits); bits *= 2) {
    const coefficients = truncatedImage(p, m, e, bits);
    if (coefficients) return { coefficients, isExact: false };
  }
  return { coefficients: reversed(taylorShift(reversed(taylorShift(stretch(p, e), m)))), isExact: true };
}

/** The images on the two halves of an interval. An exact image gives them by additions alone. */
export function imagesOnHalves(p: bigint[], m: bigint, e: number, { coefficients, isExact }: Image): [Image, Image] {
  if (!isExact) return [imageOn(p, 2n * m, e - 1), imageOn(p, 2n * m + 1n, e - 1)];
  return [
    { coefficients: reversed(stretch(taylorShift(reversed(coefficients)), 1)), isExact },
    { coefficients: stretch(taylorShift(coefficients), 1), isExact },
  ];
}

export function countSignChanges({ coefficients }: Image): number {
  const signs = coefficients.map(sign).filter((s) => s !== 0);
  return signs.filter((s, k) => k > 0 && s !== signs[k - 1]).length;
}
