// What release 0.1.0 exported, and what its readers stored.
import { describe, expect, test } from "vitest";
import { EditStore } from "../../docs-site/src/live/edits/EditStore";
import { fromHash } from "../../docs-site/src/playground/link";
import * as core from "../../src/index.js";
import { readNotebook } from "../../src/kernel/read.js";
import * as helpers from "../../src/notebook/index.js";
import { ROOT } from "../kernel/fixtures.js";
import { RELEASED } from "./lessons.js";
import NAMES from "./names.json";

test.each([
  ["steklov", core],
  ["steklov/notebook", helpers],
  ["figures", helpers.figures],
])("%s still has every released name", (name, module) => {
  expect(NAMES[name].filter((exported) => !(exported in module))).toEqual([]);
});

test("a released playground link opens the same problem", () => {
  const problem = fromHash("#v=1&f=x%5E4+-+8x%5E3+-+18x%5E2+%2B+56x&from=-3&to=2");
  expect(problem).toMatchObject({ formula: "x^4 - 8x^3 - 18x^2 + 56x", from: "-3", to: "2" });
});

const codeOf = ({ cells }) => cells.filter(({ cell_type }) => cell_type === "code");

describe.each(RELEASED)("edits of every cell of the released $name", ({ name, notebook }) => {
  const edits = codeOf(notebook).map(({ id, source }) => ({
    id,
    original: source,
    needsId: false,
    source: `${source}\n// my note on ${id}`,
  }));
  const stored = JSON.stringify({ version: 1, edits });
  const storage = { length: 1, key: () => "steklov.edits:lesson", getItem: () => stored };

  test("open whole in today's lesson, in their own cell or beside it", () => {
    const cells = codeOf(readNotebook(`${ROOT}/notebooks/${name}`));
    const { byCell, orphans, unreadable } = new EditStore(() => storage, "lesson", cells).load();
    const placed = byCell.filter(Boolean);
    const texts = (list) => list.map(({ source }) => source).sort();
    expect(unreadable).toEqual([]);
    expect(texts([...placed, ...orphans])).toEqual(texts(edits));
    expect(placed.length).toBeGreaterThan(0);
  });
});
