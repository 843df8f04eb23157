// The Taylor coefficients φ(u), φ′(u), φ″(u)/2, … of each primitive function φ, up to a given order, over an interval u.
import { type Arithmetic, wholePower } from "../../arithmetic/interval/arithmetic.js";
import { times } from "./jets.js";

/** a/k, for a whole k. */
const over = <I>(A: Arithmetic<I>, a: I, k: number): I => (k === 1 ? a : A.multiply(a, A.reciprocal(k)));

/** Room for a series, with its first term. */
function startingWith<I>(value: I, order: number): I[] {
  const terms = new Array<I>(order + 1);
  terms[0] = value;
  return terms;
}

export function expSeries<I>(A: Arithmetic<I>, u: I, order: number): I[] {
  const terms = startingWith(A.exp(u), order);
  for (let k = 1; k <= order; k++) terms[k] = over(A, terms[k - 1], k);
  return terms;
}

/** Both sin and cos have φ″ = −φ. */
function waveSeries<I>(A: Arithmetic<I>, value: I, slope: I, order: number): I[] {
  const terms = startingWith(value, order);
  for (let k = 1; k <= order; k++) terms[k] = k === 1 ? slope : over(A, terms[k - 2], k * (1 - k));
  return terms;
}

export function sinSeries<I>(A: Arithmetic<I>, u: I, order: number): I[] {
  const [sin, cos] = A.sinCos(u);
  return waveSeries(A, sin, cos, order);
}

export function cosSeries<I>(A: Arithmetic<I>, u: I, order: number): I[] {
  const [sin, cos] = A.sinCos(u);
  return waveSeries(A, cos, A.negate(sin), order);
}

/** For u ≥ 0. */
export function logSeries<I>(A: Arithmetic<I>, u: I, order: number): I[] {
  const terms = startingWith(A.log(u), order);
  const inverse = A.invert(u);
  for (let k = 1; k <= order; k++) terms[k] = over(A, wholePower(A, inverse, k), k % 2 === 1 ? k : -k);
  return terms;
}

/** The series of u^n ends at order n, if n ≥ 0. */
export function wholePowerSeries<I>(A: Arithmetic<I>, u: I, n: number, order: number): I[] {
  const last = n < 0 ? order : Math.min(order, n);
  const terms = new Array<I>(last + 1);
  // A high power is dear, and away from zero the next one up loses nothing by being a product.
  const isChained = n > 8 && A.sign(u) !== 0;
  for (let k = last; k >= 0; k--) {
    terms[k] = isChained && k < last ? A.multiply(terms[k + 1], u) : wholePower(A, u, n - k);
  }
  let binomial = A.one;
  for (let k = 1; k < terms.length; k++) {
    binomial = k === n ? A.one : over(A, times(A, binomial, A.from(n - k + 1)), k);
    terms[k] = times(A, binomial, terms[k]);
  }
  return terms;
}

/** u^p for u ≥ 0, or the square root if p is not given. Every power is monotonic, so its ends bound it. */
export function powerSeries<I>(A: Arithmetic<I>, u: I, p: I | undefined, order: number): I[] {
  const raise = (base: I) => (p ? A.exp(A.multiply(p, A.log(base))) : A.sqrt(base));
  if (order === 0) return [raise(u)];
  const ends = A.spread(u) < A.size(u) - 30 ? [u] : [A.lower(u), A.upper(u)];
  const inverses = ends.map((end) => A.invert(end));
  let powers = ends.map(raise);
  const span = () => A.hull(powers[0], powers[powers.length - 1]);
  const terms = [span()];
  let binomial = A.one;
  for (let k = 1; k <= order; k++) {
    binomial = over(A, A.multiply(binomial, A.subtract(p ?? A.from(0.5), A.from(k - 1))), k);
    powers = powers.map((power, i) => A.multiply(power, inverses[i]));
    terms.push(A.multiply(binomial, span()));
  }
  return terms;
}

/** The series of the integral of (1 + u²)^p, from its value and slope. The slope g obeys (1 + u²) g′ = 2pu·g. */
function integralSeries<I>(A: Arithmetic<I>, u: I, p: number, value: I, slope: I, order: number): I[] {
  const inverse = A.invert(A.add(A.one, A.square(u)));
  const terms = [value];
  let [before, last] = [A.zero, slope];
  for (let k = 1; k <= order; k++) {
    terms.push(over(A, last, k));
    const near = A.multiply(A.from(2 * (p - k + 1)), A.multiply(u, last));
    const far = A.multiply(A.from(2 * p - k + 2), before);
    [before, last] = [last, over(A, A.multiply(A.add(near, far), inverse), k)];
  }
  return terms;
}

export function atanSeries<I>(A: Arithmetic<I>, u: I, order: number): I[] {
  return integralSeries(A, u, -1, A.atan(u), A.invert(A.add(A.one, A.square(u))), order);
}

export function asinhSeries<I>(A: Arithmetic<I>, u: I, order: number): I[] {
  const root = (v: I) => A.sqrt(A.add(A.one, A.square(v)));
  // asinh is odd and increasing, and for a negative v the sum would cancel.
  const atEnd = (v: I) => {
    const size = A.log(A.add(A.abs(v), root(v)));
    return A.sign(v) < 0 ? A.negate(size) : size;
  };
  return integralSeries(A, u, -0.5, A.hull(atEnd(A.lower(u)), atEnd(A.upper(u))), A.invert(root(u)), order);
}

/** The primitives that are smooth on the whole line. */
export const SMOOTH_SERIES = { exp: expSeries, sin: sinSeries, cos: cosSeries, atan: atanSeries, asinh: asinhSeries };
