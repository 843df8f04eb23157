import { expect } from "vitest";

/** The promise for polynomials: every minimiser and the minimum, each to 1e-12 relative. */
export function expectMinimum(actual, expected) {
  const snap = (value, wanted) => (Math.abs(value - wanted) <= 1e-12 * Math.abs(wanted) ? wanted : value);
  expect({
    minimizers: actual.minimizers.map((x, k) => snap(x, expected.minimizers[k])),
    fx: snap(actual.fx, expected.fx),
  }).toEqual({ minimizers: expected.minimizers, fx: expected.fx });
}
