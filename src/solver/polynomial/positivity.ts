import { MAX_DEGREE } from "../../objective/polynomial.js";
import { ROUNDOFF, TINY } from "../../arithmetic/compensated.js";

const MAX_DEPTH = 24;

// Allocation would cost more than the arithmetic. No user code runs while these are in use.
const quotient = new Float64Array(MAX_DEGREE + 1);
const sizes = new Float64Array(MAX_DEGREE + 1);
const pieces = new Float64Array((MAX_DEPTH + 3) * (MAX_DEGREE + 1));
const pieceStarts = new Float64Array(MAX_DEPTH + 3);
const pieceDepths = new Int32Array(MAX_DEPTH + 3);

/**
 * De Casteljau's rule. A piece's `length` Bernstein coefficients start at index `at`.
 * Those of its right half take their place, and those of its left half follow them.
 */
function halve(pieces: Float64Array, at: number, length: number): void {
  for (let round = 0; round < length; round++) {
    let previous = pieces[at];
    pieces[at + length + round] = previous;
    for (let j = at; j < at + length - 1 - round; j++) {
      const next = pieces[j + 1];
      pieces[j] = 0.5 * (previous + next);
      previous = next;
    }
  }
}

/**
 * Divides f by (x − c) once or twice, and tries to prove that sign·quotient > margin on [min, max]. Returns Infinity
 * for a proof, else a point where the claim seems false, or NaN where rounding leaves it open.
 *
 * With x = ±scale·u/(1 − u), each half-line becomes 0 ≤ u ≤ 1, and the coefficients become Bernstein coefficients by
 * scaling alone, with no ill-conditioned shift. A piece whose coefficients are all positive is positive; any other is
 * halved. Halving only averages, so lowering each coefficient at the start pays for every later rounding.
 */
export function findDip(
  a: readonly number[],
  c: number,
  divisions: 1 | 2,
  sign: number,
  margin: number,
  scale: number,
  min: number,
  max: number,
): number {
  const degree = a.length - 1 - divisions;
  const length = degree + 1;
  // Roundings on the way to a coefficient: 1 of f's own, 4n dividing, 3n + 3 scaling, and n for each halving.
  const lowering = (MAX_DEPTH + 12) * a.length * ROUNDOFF;
  for (let k = 0, once = 0, twice = 0, onceSize = 0, twiceSize = 0; k < length; k++) {
    once = once * c + a[k];
    twice = twice * c + once;
    onceSize = onceSize * Math.abs(c) + (Math.abs(a[k]) + TINY);
    twiceSize = twiceSize * Math.abs(c) + onceSize;
    quotient[degree - k] = sign * (divisions === 1 ? once : twice);
    sizes[degree - k] = divisions === 1 ? onceSize : twiceSize;
  }
  quotient[0] -= margin;
  sizes[0] += margin;

  // A quartic leaves a quadratic, which its discriminant decides.
  if (degree === 2) {
    const lead = quotient[2] - lowering * sizes[2];
    const middle = Math.abs(quotient[1]) + lowering * sizes[1];
    if (lead > 0 && 4 * (lead * (quotient[0] - lowering * sizes[0])) > middle * middle + TINY) return Infinity;
  }

  // Piece 0 is the half-line x ≤ 0 and piece 1 is x ≥ 0.
  for (let k = 0, weight = 1; k < length; k++) {
    if (!(weight > TINY)) return NaN;
    const slack = lowering * sizes[k];
    pieces[k] = ((k % 2 ? -quotient[k] : quotient[k]) - slack) * weight - TINY;
    pieces[length + k] = (quotient[k] - slack) * weight - TINY;
    if (!(sizes[k] * weight < 1e300)) return NaN;
    weight *= (scale * (k + 1)) / (degree - k);
  }
  for (let side = 0; side < 2; side++) {
    pieceStarts[side] = 0;
    pieceDepths[side] = 0;
  }

  for (let top = 1, side = 1; top >= 0;) {
    if (top === 0) side = -1;
    const at = top * length;
    let k = 0;
    while (k < length && pieces[at + k] > 0) k++;
    if (k === length) {
      top--;
      continue;
    }
    const start = pieceStarts[top];
    const depth = pieceDepths[top];
    const width = 1 / (1 << depth);
    // Distances from 0, widened by more than their rounding.
    const inner = ((1 - 1e-15) * scale * start) / (1 - start);
    const outer = ((1 + 1e-15) * scale * (start + width)) / (1 - start - width);
    if (side > 0 ? inner > max || outer < min : -inner < min || -outer > max) {
      top--;
      continue;
    }
    // A piece's first and last coefficients have the signs of its values at its ends.
    let dip = k === 0 ? side * inner : NaN;
    if (pieces[at + degree] <= 0) dip = side * outer;
    if (min <= dip && dip <= max && Number.isFinite(dip)) return dip;
    if (depth === MAX_DEPTH) return NaN;
    // The outer half stays in place, and the inner half goes on top of it.
    halve(pieces, at, length);
    pieceStarts[top] = start + width / 2;
    pieceStarts[top + 1] = start;
    pieceDepths[top] = depth + 1;
    pieceDepths[top + 1] = depth + 1;
    top++;
  }
  return Infinity;
}
