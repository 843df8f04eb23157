// A check that cannot fail shows nothing, so each check of each lesson is run with a fault planted.
import { describe, expect, test, vi } from "vitest";
import { LESSONS } from "./course.js";
import { claimsOf, runSpoiled } from "./spoil.js";

// Outside a kernel, outputs go to the console.
vi.spyOn(console, "log").mockImplementation(() => {});

describe.each(LESSONS)("$name", ({ notebook, faults }) => {
  test("has a fault for each check, and one check for each fault, in its file in test/notebooks/lessons", () => {
    const claims = claimsOf(notebook);
    const catchers = faults.map(({ caughtBy }) => claims.filter((claim) => claim.startsWith(caughtBy)));
    expect(claims).not.toEqual([]);
    expect(catchers.filter(({ length }) => length !== 1)).toEqual([]);
    expect(new Set(catchers.flat())).toEqual(new Set(claims));
  });

  test.each(faults)("the check of $caughtBy fails when $name $fault", (fault) => {
    // A check also fails on a case that throws, which would show nothing about its two routes.
    expect(() => runSpoiled(notebook, fault)).toThrow(/^Check failed\.(?![^]*it throws)/);
  });
});
