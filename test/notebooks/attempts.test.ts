// Answers other than the solution's, with what the exercise must say to each.
import { beforeAll, describe, expect, test, vi } from "vitest";
import { LESSONS } from "./course.js";
import { helpers, programOf, run } from "./in-process.js";

// Outside a kernel, outputs go to the console.
const log = vi.spyOn(console, "log").mockImplementation(() => {});

describe.each(LESSONS.filter(({ attempts }) => attempts.length > 0))("$name", ({ notebook, attempts }) => {
  beforeAll(() => run(programOf(notebook.cells)));

  test.each(attempts)("gives attempt %$, at Exercise %s, its verdict", (id, answer, verdict) => {
    helpers.exercise(id, { answer });
    expect(log.mock.lastCall[0]).toMatch(verdict);
  });
});
