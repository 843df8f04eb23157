/** The unit roundoff: each operation on doubles errs by at most this share of its result. */
export const ROUNDOFF = 2 ** -53;

/** Added to the size of every coefficient, so that error bounds cover underflow too. */
export const TINY = 1e-270;

/** f and two derivatives at a point. A size is the same sum with every term made positive; it scales the errors. */
export interface Jet {
  value: number;
  slope: number;
  curvature: number;
  valueSize: number;
  slopeSize: number;
  curvatureSize: number;
}

/** The upper 26 bits of x, whose products are exact (Veltkamp). */
function upperHalf(x: number): number {
  const spread = 134217729 * x;
  return spread - (spread - x);
}

/** What rounding loses in a·x + b (Dekker's product and Knuth's sum). */
function roundingLoss(a: number, x: number, xHigh: number, b: number): number {
  const product = a * x;
  const sum = product + b;
  const aHigh = upperHalf(a);
  const productLoss = aHigh * xHigh - product + (a - aHigh) * xHigh + aHigh * (x - xHigh) + (a - aHigh) * (x - xHigh);
  const bPart = sum - product;
  return productLoss + (product - (sum - bPart) + (b - bPart));
}

/**
 * Horner's rule with its rounding errors carried along. Beside their last rounding, the value and the slope err by less
 * than (8nu)² times their sizes, and the curvature by less than 8nu times its size, where u is {@link ROUNDOFF}.
 * `tails` holds what each exact coefficient has beyond its double.
 */
export function compensatedJet(a: readonly number[], tails: readonly number[] | undefined, x: number): Jet {
  const xHigh = upperHalf(x);
  const distance = Math.abs(x);
  let value = a[0];
  let valueLoss = tails ? tails[0] : 0;
  let valueSize = Math.abs(value) + TINY;
  let slope = 0;
  let slopeLoss = 0;
  let slopeSize = 0;
  let curvature = 0;
  let curvatureSize = 0;
  for (let k = 1; k < a.length; k++) {
    curvature = curvature * x + 2 * slope;
    curvatureSize = curvatureSize * distance + 2 * slopeSize;
    slopeLoss = slopeLoss * x + (valueLoss + roundingLoss(slope, x, xHigh, value));
    slope = slope * x + value;
    slopeSize = slopeSize * distance + valueSize;
    valueLoss = valueLoss * x + ((tails ? tails[k] : 0) + roundingLoss(value, x, xHigh, a[k]));
    value = value * x + a[k];
    valueSize = valueSize * distance + (Math.abs(a[k]) + TINY);
  }
  return { value: value + valueLoss, slope: slope + slopeLoss, curvature, valueSize, slopeSize, curvatureSize };
}
