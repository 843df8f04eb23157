import { expect } from "vitest";

export const optionsOf = ({ bounds }) => ({ bounds: bounds?.map(Number) });

const isNear = (actual, expected) => Math.abs(actual - expected) <= 1e-12 * Math.abs(expected);

/** Holds a result to all that `certified` promises. */
export function expectProved(result, { minimizers, fx }) {
  const context = JSON.stringify(result);
  expect(result.certified, context).toBe(true);
  expect(result.minimizers, context).toHaveLength(minimizers.length);
  minimizers.forEach((x, k) => expect(isNear(result.minimizers[k], x), `${x} in ${context}`).toBe(true));
  expect(isNear(result.fx, fx), `${fx} in ${context}`).toBe(true);
  const [low, high] = result.enclosure;
  // The expected value is itself rounded.
  const slack = 2 * Number.EPSILON * Math.abs(fx);
  expect(low - slack <= fx && fx <= high + slack && low <= result.fx && result.fx <= high, context).toBe(true);
  expect(high - low, context).toBeLessThanOrEqual(1e-12 * Math.abs(fx) + 1e-60);
  expect(result.reason).toBeUndefined();
}

export const refusal = (code, message = /./) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });
