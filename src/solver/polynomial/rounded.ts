import { coarseWalk, type Count, firstWindow, polish, type ProvedMinimum } from "./candidate.js";
import { compensatedJet, ROUNDOFF } from "../../arithmetic/compensated.js";
import { findDip } from "./positivity.js";

/** Half of the promised relative error; the other half covers the last roundings. */
const ACCURACY = 5e-13;
const MAX_ROUNDS = 12;

/**
 * Walks, polishes and certifies in floating point. Returns the only global minimiser on [min, max], or undefined where
 * the error bounds cannot prove that. Every test is written so that overflow and NaN fail it.
 *
 * Inside the bounds, f(x) = f(c) + f′(c)(x − c) + q(x)(x − c)². If f is convex within a radius R of c and q > |f′(c)|/R
 * everywhere, then f exceeds f(c) beyond R and has one minimiser within it. At a bound, f(x) = f(c) + q(x)(x − c), and
 * it is enough that q has the sign of x − c.
 */
export function minimizeRounded(
  a: readonly number[],
  tails: readonly number[] | undefined,
  min: number,
  max: number,
  count: Count,
): ProvedMinimum | undefined {
  const n = a.length - 1;
  const { l, r } = firstWindow(a, min, max);
  const scale = 0.5 * Math.max(Math.abs(l), Math.abs(r));
  // By Lemma 4, the lower end of a centred window is on the side of a quartic's minimiser.
  const steps = n === 4 ? 1 : n;
  let stride = (r - l) / n;
  count.evaluations += steps + 1;
  let c = polish(a, Math.min(max, Math.max(min, coarseWalk(a, l, r, steps))), stride, min, max, count);

  const noise = 8 * n * ROUNDOFF;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    count.evaluations++;
    const { value, slope, curvature, valueSize, slopeSize, curvatureSize } = compensatedJet(a, tails, c);
    let valueError = noise * noise * valueSize;
    let x = c;
    let dip: number;
    if (c === min || c === max) dip = findDip(a, c, 1, c === min ? 1 : -1, 0, scale, min, max);
    else {
      if (!(curvature > 10 * noise * curvatureSize)) return undefined;
      // |f‴| ≤ 1.3·n·curvatureSize/|c| within this radius, so there f″ keeps half of its value at c.
      const radius = (Math.abs(c) * (curvature / curvatureSize)) / (4 * n);
      const slopeBound = 1.01 * Math.abs(slope) + noise * noise * slopeSize;
      const distance = (4 * slopeBound) / curvature;
      valueError += slopeBound * distance;
      x = Math.min(max, Math.max(min, c - slope / curvature));
      if (!(distance < ACCURACY * Math.abs(c))) {
        c = x;
        continue;
      }
      dip = findDip(a, c, 2, 1, slopeBound / radius, scale, min, max);
    }
    if (dip === Infinity) {
      if (!(valueError < ACCURACY * Math.abs(value))) return undefined;
      // This also covers the last rounding of the value, and that of the enclosure's ends.
      const margin = 2 * valueError + 3 * ROUNDOFF * Math.abs(value);
      return { minimizers: [x], fx: value, enclosure: [value - margin, value + margin] };
    }
    if (Number.isNaN(dip)) return undefined;
    // The certificate found a lower point. Shorter strides keep the descent in that point's well.
    stride /= 2;
    c = polish(a, dip, stride, min, max, count);
  }
  return undefined;
}
