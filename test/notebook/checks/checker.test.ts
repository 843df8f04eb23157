import fc from "fast-check";
import { expect, test } from "vitest";
import { polynomial } from "../../../src/index.js";
import { toLiteral, veil } from "../../../src/notebook/checks/samples.js";
import { fitsSeal, sealValue } from "../../../src/notebook/checks/seal.js";
import { bisect, checker, exercise, EXERCISE_MIME, rational } from "../../../src/notebook/index.js";
import { recordOutputs } from "../host.js";

function verdict(id, call) {
  const outputs = recordOutputs();
  exercise(id, call);
  return outputs[0][EXERCISE_MIME];
}

test("a short call is checked by its checker, and says so if that has not run", () => {
  expect(verdict("1", { answer: 4 })).toMatchObject({
    status: "unanswered",
    message: expect.stringContaining("has not run"),
  });
  checker("1", { expected: 4 });
  expect([4, 5].map((answer) => verdict("1", { answer }).status)).toEqual(["correct", "wrong"]);
});

test("samples bring back polynomials and fractions, and a veiled hint its text", () => {
  expect(toLiteral([polynomial([2, 1]), rational(1, 3), -0, { "a b": NaN }])).toBe(
    '[{ $polynomial: [2, 1] }, { $rational: [1n, 3n] }, -0, { "a b": NaN }]',
  );
  const edgeCases = [[{ $polynomial: [2, 1] }, { $rational: [1n, 4n] }]];
  checker("2", { edgeCases, results: [1.5], veiledHint: veil("Use μ, 100% of it.") });
  expect(verdict("2", { answer: (p, x) => p.value(x.toNumber()) }).status).toBe("correct");
  expect(verdict("2", { answer: () => 0 }).message).toContain("should be 1.5. Hint: Use μ, 100% of it.");
});

test("a rule catches a direct call, and neither a comment nor a method", () => {
  checker("3", { edgeCases: [[polynomial([1, 0])]], expected: () => 0, only: [], without: ["Math.abs"] });
  const answers = [() => Math.abs(0), (p) => p.value(0) /* no bisect() */, (p) => bisect(p.value.bind(p), 0, 1)];
  // Vitest rewrites a call of an import, so the last answer is given the text that a cell would have.
  answers[2].toString = () => "(p) => (0, exports.bisect)(p.value, 0, 1)";
  expect(answers.map((answer) => verdict("3", { answer }).status)).toEqual(["wrong", "correct", "wrong"]);
});

test("a seal admits what lies within the tolerance, and nothing beyond it", () => {
  const number = fc.double({ min: -1e9, max: 1e9, noNaN: true });
  fc.assert(
    fc.property(number, fc.constantFrom(1e-3, 1e-6, 1e-10), fc.constantFrom(-1, 1), (x, tolerance, side) => {
      const seal = sealValue(x, tolerance);
      const at = (share) => fitsSeal(x + side * share * tolerance * Math.max(1, Math.abs(x)), seal, tolerance);
      expect([0, 0.99, 1.01, 3].map(at)).toEqual([true, true, false, false]);
    }),
  );
});

test("a seal tells lists, objects, text and types apart", () => {
  const seal = sealValue({ at: [1, 2], why: "fold" }, 1e-6);
  const values = [
    { why: "fold", at: [1, 2 + 1e-7], more: 0 },
    { at: [1, 2, 3], why: "fold" },
    { at: [1, "2"], why: "fold" },
    { at: [1, 2], why: "flat" },
    null,
  ];
  expect(values.map((value) => fitsSeal(value, seal, 1e-6))).toEqual([true, false, false, false, false]);
});
