import { expect, test } from "vitest";
import { steklov } from "../../../src/index.js";
import { exercise, EXERCISE_MIME, TODO } from "../../../src/notebook/index.js";
import { recordOutputs } from "../host.js";

function mark(spec) {
  const outputs = recordOutputs();
  exercise("1.1", { hint: "Think.", ...spec });
  expect(outputs).toHaveLength(1);
  return outputs[0][EXERCISE_MIME];
}
const doubling = { generate: (random) => [random.uniform(1, 2)], edgeCases: [[3]], expected: (x) => x + x };

test("a right function is correct, without the hint", () => {
  expect(mark({ ...doubling, answer: (x) => 2 * x })).toEqual({
    id: "1.1",
    status: "correct",
    message: "Your function is right in 101 cases.",
  });
});

test("a wrong function is shown its input, both values and the hint", () => {
  expect(mark({ ...doubling, answer: (x) => x * x }).message).toBe(
    "For the input (3), your answer is 9, but it should be 6. Hint: Think.",
  );
});

test.each([
  ["gives NaN", () => NaN],
  ["throws", () => JSON.parse("{")],
  ["is a number", 6],
  ["gives text", (x) => String(2 * x)],
  ["is right only on the edge case", () => 6],
  ["sometimes returns nothing", (x) => (x === 3 ? undefined : 2 * x)],
])("an answer that %s is wrong", (_, answer) => {
  expect(mark({ ...doubling, answer }).status).toBe("wrong");
});

test.each([
  ["TODO", TODO],
  ["undefined", undefined],
  ["a function that returns TODO", () => TODO],
  ["a function that returns nothing", () => {}],
  ["a function that computes with TODO", (x) => x * TODO],
  ["a function that branches on TODO", (x) => (x < TODO ? 1 : 2)],
  ["a function that leaves a part to do", (x) => ({ x, t: [TODO] })],
  ["a function that hands TODO to the solver", (x) => steklov("x^2").value(x, TODO)],
])("%s is unanswered, and is shown no hint yet", (_, answer) => {
  expect(mark({ ...doubling, answer })).toMatchObject({
    status: "unanswered",
    message: expect.not.stringContaining("Think."),
  });
});

test("a value computed with TODO is unanswered, and the next exercise is not affected", () => {
  expect(mark({ answer: 2 * TODO, expected: 4 }).status).toBe("unanswered");
  expect(mark({ answer: NaN, expected: 4 }).status).toBe("wrong");
});

test("a value is compared to the tolerance, and a wrong one is not told the solution", () => {
  expect(mark({ answer: [4.583, 0], expected: [Math.sqrt(21), 0], tolerance: 1e-3 }).status).toBe("correct");
  expect(mark({ answer: false, expected: false }).status).toBe("correct");
  expect(mark({ answer: 5, expected: 42 }).message).toBe("Your answer is 5, which is not right. Hint: Think.");
});

test("accept judges answers of which many are right", () => {
  const accept = (n) => n % 2 === 0 || "It is odd.";
  expect(mark({ answer: 8, accept }).status).toBe("correct");
  expect(mark({ answer: 7, accept }).message).toContain("It is odd.");
});

test("an answer cannot change the question by changing its arguments", () => {
  const answer = (list) => list.fill(0)[0];
  expect(mark({ answer, edgeCases: [[[5]]], expected: (list) => list[0] }).status).toBe("wrong");
});

test("a faulty exercise says so, and does not throw", () => {
  expect(mark({ answer: 1, tolerance: 1 }).message).toContain("The exercise itself is faulty");
  expect(mark({ ...doubling, answer: () => 1, edgeCases: [], cases: 0 }).status).toBe("wrong");
});
