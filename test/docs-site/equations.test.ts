import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { dom, notebook, ROOT } from "./notebooks";
import { render } from "./render";

const strict = (cells) => ({ ...notebook(cells), metadata: { steklov: { strictReferences: true } } });
const NUMBERED = strict([
  "# Four\n\n$$a = b \\tag{4.1}$$",
  "> **Lemma 1.** By (4.1),\n>\n> \\begin{align} c &= d \\tag{4.2} \\\\ e &= f \\tag{4.3} \\end{align}",
]);
const beside = (other) => render({ "04-four.ipynb": NUMBERED, "05-other.ipynb": other });
const to = (number) => `(${number}) → /base/course/four#equation-${number.replace(".", "-")}`;

test("every numbered line has an anchor, which the page declares", () => {
  const { body, page, links, problems } = beside([]);
  const ids = ["equation-4-1", "equation-4-2", "equation-4-3"];
  expect([...body("four").querySelectorAll(".math[id], .math > [id]")].map(({ id }) => id)).toEqual(ids);
  expect(page("four").anchors).toEqual(expect.arrayContaining(ids));
  expect([links("four"), problems]).toEqual([["(4.1) → #equation-4-1"], []]);
});

describe("with strict references", () => {
  test.each([
    ["So (4.1), and (4.2)–(4.3).", [to("4.1"), to("4.2"), to("4.3")]],
    ["f(4.1), `(4.1)`, $(4.1)$, $(4.9)$ and <cite>(4.9)</cite>", []],
    ["Its depth (0.5), slope (4.05), width (4.14), mean (7.2), cost (24.66), and a rise by (0.5)", []],
  ])("%j links as it should", (source, expected) => {
    const { links, problems } = beside(strict([source]));
    expect([links("other"), problems]).toEqual([expected, []]);
  });

  test.each([
    ["Then (4.4) holds", "no lesson has an equation (4.4)"],
    ["By (4.99)", "no lesson has an equation (4.99)"],
    ["Equation (7.2)", "no lesson has an equation (7.2)"],
    ["$$a \\tag{5.1}$$ $$b \\tag{5.1}$$", "Equation (5.1) appears twice"],
  ])("%j fails the build", (source, problem) => {
    expect(beside(strict([source])).problems).toEqual([expect.stringContaining(`05-other.ipynb, cell 1: ${problem}`)]);
  });

  test("as in every lesson of the course", () => {
    const lax = readdirSync(join(ROOT, "notebooks"))
      .filter((name) => name.endsWith(".ipynb"))
      .filter(
        (name) => !JSON.parse(readFileSync(join(ROOT, "notebooks", name), "utf8")).metadata.steklov?.strictReferences,
      );
    expect(lax).toEqual([]);
  });
});

test.each([
  ["The mean (4.1) is low. See equation (4.9) of the book.", []],
  ["By (4.1)", [to("4.1")]],
  ["$$a \\tag{4.1}$$ $$b \\tag{4.1}$$ So (4.1) holds", ["(4.1) → #equation-4-1"]],
  ["## Equation 1\n\n$$a \\tag{1}$$ $$b \\tag{*}$$ (1)", []],
])("in a reader's own notebook, %j builds, and only sure references are linked", (source, expected) => {
  const { links, problems } = beside([source]);
  expect([links("other"), problems]).toEqual([expected, []]);
});

test("an equation takes no anchor from a heading", () => {
  expect(beside(["$$a \\tag{1}$$", "## Equation 1"]).page("other").toc[0].id).toBe("equation-1");
});

test("a preview holds the statement or the equation, without anchors, links or headings", () => {
  const { lesson, excerpts } = JSON.parse(beside([]).asset("/base/previews/four.json"));
  expect(lesson).toBe("4. Four");
  expect(Object.keys(excerpts).sort()).toEqual(["equation-4-1", "equation-4-2", "equation-4-3", "lemma-1"]);
  expect(dom(excerpts["equation-4-1"]).querySelector("annotation").textContent).toBe("a = b \\tag{4.1}");
  expect(dom(excerpts["lemma-1"]).textContent).toMatch(/^Lemma 1\.\s+By \(4\.1\),/);
  expect(dom(Object.values(excerpts).join("")).querySelector("[id], a, h3")).toBeNull();
});
