// A check that cannot fail shows nothing, so each lesson's checks are run on a library with a fault planted in it.
import { describe, expect, test, vi } from "vitest";
import { LESSONS } from "./course.js";
import { runSpoiled } from "./spoil.js";

// Outside a kernel, outputs go to the console.
vi.spyOn(console, "log").mockImplementation(() => {});

describe.each(LESSONS)("$name", ({ notebook, faults }) => {
  test("has a fault to catch, in its file in test/notebooks/lessons", () => {
    expect(faults).not.toEqual([]);
  });

  test.each(faults)("the check of $caughtBy fails when $name $fault", (fault) => {
    // A check also fails on a case that throws, which would show nothing about its two routes.
    expect(() => runSpoiled(notebook, fault)).toThrow(/^Check failed\.(?![^]*it throws)/);
  });
});
