import { describe, expect, it } from "vitest";
import { maximize, polynomial } from "../src/index.js";
import { refusal } from "./solver/formula/expect.js";

describe("maximize", () => {
  it("proves the maximum of a polynomial in any form, with every tie", () => {
    for (const f of [[-1, 0, 2, 0, 3], "3 + 2x^2 - x^4", polynomial("3 + 2x^2 - x^4")]) {
      const result = maximize(f);
      expect(result).toMatchObject({ x: -1, fx: 4, maximizers: [-1, 1], certified: true });
      expect(result.enclosure[0] <= 4 && 4 <= result.enclosure[1]).toBe(true);
      expect(result).not.toHaveProperty("minimizers");
    }
  });

  it("proves that of a formula, and says where it is undefined", () => {
    const { x, fx, enclosure, note } = maximize("log(x)/x");
    expect([x, fx]).toEqual([expect.closeTo(Math.E, 14), expect.closeTo(1 / Math.E, 15)]);
    expect(enclosure[0] < 1 / Math.E && 1 / Math.E < enclosure[1]).toBe(true);
    expect(note).toMatch(/maximised where it is defined/);
  });

  it("searches a callback, with its derivative", () => {
    const result = maximize(Math.sin, { bounds: [0, 3], derivative: Math.cos });
    expect(result).toMatchObject({ x: expect.closeTo(Math.PI / 2, 12), fx: 1, certified: false });
    expect(result.reason).toMatch(/sampled/);
  });

  it("never gives −0, and encloses a constant that is no double", () => {
    for (const f of ["-x^2", "-|x|", [0]]) expect(maximize(f)).toMatchObject({ x: 0, fx: 0 });
    const [low, high] = maximize("1/3").enclosure;
    expect(low < 1 / 3 && 1 / 3 < high).toBe(true);
  });

  it.each([
    ["x^2", "unbounded", /unbounded above: its leading term 1·x\^2 rises/],
    ["1/x^2", "unbounded", /unbounded above: it rises without end as x → 0/],
    [(x) => x, "unbounded", /unbounded above/],
    ["atan x", "no-minimum", /no maximum: it rises towards 1\.57/],
    [Math.atan, "no-minimum", /no maximum/],
  ])("refuses %s in the words of a maximum", (f, code, message) => {
    expect(() => maximize(f)).toThrow(refusal(code, message));
  });

  it("checks its options", () => {
    expect(() => maximize("-x^2", { bound: [1, 2] })).toThrow(refusal("invalid-input"));
  });
});
