// A jet lists the Taylor coefficients u, u′, u″/2, … of a function of x, each enclosed over an interval of x. The
// coefficients past its end are zero, up to the order in hand. Arithmetic on jets is automatic differentiation.
import { type Arithmetic, wholePower } from "../../arithmetic/interval/arithmetic.js";

export type Jet<I> = readonly I[];

// Each array below is made at its full length, since growing one costs more than the arithmetic in it.

export function addJets<I>(A: Arithmetic<I>, a: Jet<I>, b: Jet<I>): Jet<I> {
  if (a.length < b.length) return addJets(A, b, a);
  const sum = new Array<I>(a.length);
  for (let k = 0; k < a.length; k++) sum[k] = k < b.length ? A.add(a[k], b[k]) : a[k];
  return sum;
}

export function subtractJets<I>(A: Arithmetic<I>, a: Jet<I>, b: Jet<I>): Jet<I> {
  const difference = new Array<I>(Math.max(a.length, b.length));
  for (let k = 0; k < difference.length; k++) {
    if (k >= a.length) difference[k] = A.negate(b[k]);
    else difference[k] = k < b.length ? A.subtract(a[k], b[k]) : a[k];
  }
  return difference;
}

export const negateJet = <I>(A: Arithmetic<I>, a: Jet<I>): Jet<I> => subtractJets(A, [], a);

/** The slope of x itself is 1, and it is a factor very often. */
export function times<I>(A: Arithmetic<I>, a: I, b: I): I {
  if (b === A.one) return a;
  return a === A.one ? b : A.multiply(a, b);
}

export function multiplyJets<I>(A: Arithmetic<I>, a: Jet<I>, b: Jet<I>, order: number): I[] {
  const product = new Array<I>(Math.min(order + 1, a.length + b.length - 1));
  for (let k = 0; k < product.length; k++) {
    const first = Math.max(0, k - b.length + 1);
    let sum = times(A, a[first], b[k - first]);
    for (let i = first + 1; i <= k && i < a.length; i++) sum = A.add(sum, times(A, a[i], b[k - i]));
    product[k] = sum;
  }
  return product;
}

/** The chain rule: the jet of φ(u), from the series of φ about the value of u. */
export function compose<I>(A: Arithmetic<I>, series: Jet<I>, u: Jet<I>, order: number): Jet<I> {
  if (series.length === 1 || (u.length === 2 && u[1] === A.one)) return series;
  const result = new Array<I>(Math.min(order, (series.length - 1) * (u.length - 1)) + 1);
  result[0] = series[0];
  for (let k = 1; k < result.length; k++) result[k] = k < u.length ? times(A, series[1], u[k]) : A.zero;
  // With u(x + h) = u(x) + h·rise(h), the jth term of the series is multiplied by h^j rise^j.
  const rise = order > 2 ? u.slice(1) : undefined;
  let power = rise;
  for (let j = 2; j < series.length; j++) {
    // The first coefficient of rise^j is taken as a power, which is tighter than a product.
    const first = A.multiply(series[j], wholePower(A, u[1], j));
    result[j] = result[j] === A.zero ? first : A.add(result[j], first);
    if (!power || !rise || rise.length === 1) continue;
    power = multiplyJets(A, power, rise, order - j);
    for (let i = 1; i < power.length; i++) result[i + j] = A.add(result[i + j], A.multiply(series[j], power[i]));
  }
  return result;
}
