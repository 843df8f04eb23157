// A jet lists the Taylor coefficients u, u′, u″/2, … of a function of x, each enclosed over an interval of x. The
// coefficients past its end are zero, up to the order in hand. Arithmetic on jets is automatic differentiation.
import { type Arithmetic, wholePower } from "../../arithmetic/interval/arithmetic.js";

export type Jet<I> = readonly I[];

export function addJets<I>(A: Arithmetic<I>, a: Jet<I>, b: Jet<I>): Jet<I> {
  if (a.length < b.length) return addJets(A, b, a);
  return a.map((term, k) => (k < b.length ? A.add(term, b[k]) : term));
}

export const negateJet = <I>(A: Arithmetic<I>, a: Jet<I>): Jet<I> => a.map((term) => A.negate(term));

export function multiplyJets<I>(A: Arithmetic<I>, a: Jet<I>, b: Jet<I>, order: number): I[] {
  const product: I[] = [];
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length && i + j <= order; j++) {
      const term = A.multiply(a[i], b[j]);
      product[i + j] = i + j < product.length ? A.add(product[i + j], term) : term;
    }
  }
  return product;
}

/** The chain rule: the jet of φ(u), from the series of φ about the value of u. */
export function compose<I>(A: Arithmetic<I>, series: Jet<I>, u: Jet<I>, order: number): Jet<I> {
  const result = [series[0]];
  if (u.length === 1) return result;
  // With u(x + h) = u(x) + h·rise(h), the jth term of the series is multiplied by h^j rise^j.
  const rise = u.slice(1);
  let power = rise;
  for (let j = 1; j < series.length; j++) {
    if (j > 1) {
      power = j < order && rise.length > 1 ? multiplyJets(A, power, rise, order - j) : [];
      power[0] = wholePower(A, rise[0], j);
    }
    for (let i = 0; i < power.length; i++) {
      const term = A.multiply(series[j], power[i]);
      result[i + j] = i + j < result.length ? A.add(result[i + j], term) : term;
    }
  }
  return result;
}
