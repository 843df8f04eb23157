import { describe, expect, test } from "vitest";
import { basePath } from "../../docs-site/publish/settings";
import { brokenSiteLinks } from "../../docs-site/publish/site-links";
import { parseFileName } from "../../docs-site/publish/slug";
import { code, dom, markdown, notebooksFolder, PNG, raw } from "./notebooks";
import { render } from "./render";

const display = (data) => ({ output_type: "display_data", data, metadata: {} });

test.each([
  ["05-curvature.ipynb", "curvature"],
  ["curvature.ipynb", "curvature"],
  ["07 Étude finale (1).ipynb", "etude-finale-1"],
  ["3d_plots.IPYNB", "3d-plots"],
  ["12.ipynb", "12"],
  ["1_μ.ipynb", "μ"],
])("%s is published as %s", (name, topic) => expect(parseFileName(name).topic).toBe(topic));

test("a base path is read with or without its slashes, and a URL is refused", () => {
  expect(["", "a", "/a", "/a/b/"].map(basePath)).toEqual(["/", "/a/", "/a/", "/a/b/"]);
  expect(() => basePath("https://example.org/a")).toThrow("BASE_URL must be a path");
});

describe("a page", () => {
  test("has a title with markup, which is plain text in the sidebar and is never MDX", () => {
    const { page, pages } = render({
      "02-a.ipynb": ['# *On* $\\mu_x$: `{a}` <b>"b"</b> [c](https://example.org)\n\n---\n{1 + 1}'],
    });
    expect(dom(page("a").titleHtml).querySelectorAll("em, .katex, code, b, a")).toHaveLength(4);
    const [, frontMatter, mdx] = pages.get("lesson-a.mdx").split(/^---$/m);
    expect(JSON.parse(frontMatter)).toMatchObject({ title: 'On μx: {a} "b" c', sidebar_label: '2. On μx: {a} "b" c' });
    expect(mdx).not.toContain("1 + 1");
  });

  test("takes its file's name when it has no title", () => {
    const { page } = render({ "03-Café_notes.ipynb": ["## Section", "# Later"], "empty.ipynb": [] });
    expect(page("cafe-notes").titleHtml).toBe("Café notes");
    expect(page("cafe-notes").toc.map(({ id, level }) => [id, level])).toEqual([
      ["section", 2],
      ["later", 2],
    ]);
    expect(page("empty")).toMatchObject({ titleHtml: "empty", blocks: [] });
  });

  test("shows a raw cell as text and drops empty cells", () => {
    const { page } = render({ "a.ipynb": ["", code(" \n"), raw("<b>$x$</b>"), raw(""), code("1", ["exercise"])] });
    expect(page("a").blocks).toEqual([
      { kind: "prose", html: "<pre>&#x3C;b>$x$&#x3C;/b></pre>" },
      { kind: "cell", index: 0 },
    ]);
    expect(page("a").lesson.cells).toEqual([{ id: "cell-4", source: "1", tags: ["exercise"], outputs: [] }]);
  });

  test("folds code that is marked as hidden, and its downloads keep the mark", () => {
    const metadata = { jupyter: { source_hidden: true }, slideshow: { slide_type: "slide" } };
    const { page, asset } = render({ "a.ipynb": [{ ...code("draw()"), metadata }, code("prove()")] });
    const { cells, downloads } = page("a").lesson;
    expect(cells.map(({ folded }) => folded)).toEqual([true, undefined]);
    for (const url of Object.values(downloads)) expect(JSON.parse(asset(url)).cells[1].metadata).toEqual(metadata);
  });

  test("runs a checker without showing it", () => {
    const { page } = render({ "a.ipynb": [code("checker()", ["checker"]), code("exercise()", ["exercise"])] });
    expect(page("a").lesson.cells).toHaveLength(2);
    expect(page("a").blocks).toEqual([{ kind: "cell", index: 1 }]);
  });

  test("is an appendix if its title says so", () => {
    const { pages } = render({ "1-a.ipynb": ["# Appendixes"], "2-b.ipynb": ["# Appendix: tools"] });
    expect(JSON.parse(pages.get("index.json")).map(({ isAppendix }) => isAppendix)).toEqual([false, true]);
    expect(pages.get("lesson-b.mdx")).toContain('"sidebar_label":"Appendix: tools"');
  });

  test("keeps figures in files of their own, and shows streams and errors", () => {
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="2"><text>50% é</text></svg>';
    const outputs = [
      display({ "image/svg+xml": svg, "text/plain": "A figure" }),
      { output_type: "stream", name: "stdout", text: "\n" },
      { output_type: "stream", name: "stderr", text: "careful\n" },
      { output_type: "error", ename: "Error", evalue: "no", traceback: ["Error: no", "  at f"] },
    ];
    const { page, asset } = render({ "a.ipynb": [code("f()", [], outputs)] });
    const [figure, ...rest] = page("a").lesson.cells[0].outputs;
    expect(asset(figure.src)).toBe(svg);
    expect(rest).toEqual([
      { kind: "error", html: "careful" },
      { kind: "error", html: "Error: no\n  at f" },
    ]);
  });

  test("shows attachments and images from files", () => {
    const attachments = { "a b.png": { "image/png": PNG } };
    const { body, asset, problems } = render(
      {
        "a.ipynb": [
          markdown('![](attachment:a%20b.png) ![](img/é%20c.png) <img src="img/é c.png">', [], { attachments }),
        ],
      },
      { "img/é c.png": Buffer.from(PNG, "base64") },
    );
    expect(problems).toEqual([]);
    expect([...body("a").querySelectorAll("img")].map(({ src }) => asset(src).toString("base64"))).toEqual([
      PNG,
      PNG,
      PNG,
    ]);
  });
});

describe("the course's conventions", () => {
  const { body, page, pages } = render({
    "a.ipynb": [
      "## Lemma 3\n\n> **Lemma 3 (Curvature).** Claim.\n\n> **Note.** Aside.\n\n**Proof.** One.\n\nTwo. ∎\n\nAfter.",
      "> **Theorem A.** Claim.\n\n**Proof of Lemma 3.** Again. $\\blacksquare$\n\nAfter.\n\n**Figure 2.** Caption.",
      markdown("**Exercise 5.1 (pen, hard).** Ask.\n\nMore.", ["exercise"]),
      markdown("<details>\n<summary>Solution</summary>\n\n*Answer*\n\n</details>", ["solution"]),
      markdown("*Unfolded* answer", ["solution"]),
    ],
  });
  const texts = (selector) =>
    [...body("a").querySelectorAll(selector)].map((node) => node.textContent.replace(/\s+/g, " ").trim());

  test("a statement has its anchor, even where a heading has the same name", () => {
    expect(texts(".statement#lemma-3")).toEqual(["Lemma 3 (Curvature). Claim."]);
    expect(texts(".statement#theorem-a")).toHaveLength(1);
    expect(texts("blockquote")).toEqual(["Note. Aside."]);
    expect(page("a").toc.map(({ id }) => id)).toEqual(["lemma-3-1", "lemma-3", "theorem-a"]);
  });

  test("a proof runs to its end mark", () => {
    expect(texts(".proof#proof-of-lemma-3")).toEqual(["Proof. One. Two. ∎"]);
    expect(texts(".proof")).toHaveLength(2);
    expect(texts(".proof").join()).not.toContain("After");
  });

  test("captions and exercises have anchors, and solutions are folded", () => {
    expect(texts(".caption#figure-2")).toEqual(["Figure 2. Caption."]);
    expect(texts(".exercise#exercise-5-1")).toEqual(["Exercise 5.1 (pen, hard). Ask. More."]);
    expect(texts("details.solution:not([open]) em")).toEqual(["Answer", "Unfolded"]);
  });

  test("the index lists each lesson's statements", () => {
    expect(JSON.parse(pages.get("index.json"))[0].statements).toEqual([
      { name: "Lemma 3 (Curvature)", url: "/base/course/a#lemma-3" },
      { name: "Theorem A", url: "/base/course/a#theorem-a" },
    ]);
  });
});

describe("links", () => {
  const statements = ["Lemma 1", "Lemma 8", "Lemma 9", "Lemma 11", "Corollary 1", "Corollary B"].map(
    (name) => `> **${name}.** So.`,
  );
  const target = [
    ...statements,
    "**Figure 2.** So.",
    "**Exercise 5.1.** So.",
    "## Où est l'idée?",
    '<a name="Here"></a>',
  ];
  const at = (id) => `/base/course/b#${id}`;

  test.each([
    ["Lemma 11.", [`Lemma 11 → ${at("lemma-11")}`]],
    ["Lemma\u00a08(i) and 9", [`Lemma\u00a08 → ${at("lemma-8")}`]],
    ["Lemmas 8–11", [`Lemmas 8 → ${at("lemma-8")}`, `11 → ${at("lemma-11")}`]],
    ["Lemmas 1, 8 and 9, 200 times", [`Lemmas 1 → ${at("lemma-1")}`, `8 → ${at("lemma-8")}`, `9 → ${at("lemma-9")}`]],
    ["Corollaries 1 and B", [`Corollaries 1 → ${at("corollary-1")}`, `B → ${at("corollary-b")}`]],
    ["Figure 2(a), Exercise 5.1.", [`Figure 2 → ${at("figure-2")}`, `Exercise 5.1 → ${at("exercise-5-1")}`]],
    ["`Lemma 7` <cite>Lemma 7</cite> $\\text{Lemma 7}$, the Lemma I like, Table Ahead", []],
    ["> **Lemma 8.** Our own.\n\nLemma 8", ["Lemma 8 → #lemma-8"]],
    ["[Lemma 8](02%20b.ipynb)", ["Lemma 8 → /base/course/b"]],
    ["[x](<./02 b.ipynb#Où-est-l'idée?>) [y](02%20b.ipynb#Here)", [`x → ${at("ou-est-lidee")}`, `y → ${at("Here")}`]],
    ["## Top Part\n[x](#Top-Part) [y](/manual#z)", ["x → #top-part", "y → /base/manual#z"]],
  ])("%j is linked", (source, expected) => {
    const { links, problems } = render({ "a.ipynb": [source], "02 b.ipynb": target });
    expect(problems).toEqual([]);
    expect(links("a")).toEqual(expected);
  });

  test.each([
    [markdown("By Lemmas 8 and 12"), "no lesson has Lemma 12"],
    [markdown("> **Lemma 2.** A.\n\n> **Lemma 2.** B."), "Lemma 2 appears twice"],
    [markdown("[x](gone.ipynb)"), "the link to gone.ipynb is broken"],
    [markdown("[x](02%20b.ipynb#gone)"), "the link to 02 b.ipynb#gone is broken"],
    [markdown("[x](#gone)"), "the link to #gone is broken"],
    [markdown("![x](gone.png)"), "the link to gone.png is broken"],
    [markdown("![x](attachment:gone.png)"), "the cell has no attachment named gone.png"],
    [markdown("[x](../secret.txt)"), "../secret.txt is hidden or outside the notebooks folder"],
    [markdown("$\\frc12$"), "KaTeX cannot typeset $\\frc12$"],
    [code("f()", [], [display({ "text/latex": "$\\frc12$" })]), "KaTeX cannot typeset $\\frc12$"],
    [code("f()", [], [display({ "text/html": '<a href="gone.ipynb">x</a>' })]), "the link to gone.ipynb is broken"],
  ])("problem %# names the notebook and the cell", (cell, problem) => {
    const { problems } = render({ "a.ipynb": ["# A", cell], "02 b.ipynb": target }, { "../secret.txt": "no" });
    expect(problems).toEqual([expect.stringContaining(`a.ipynb, cell 2: ${problem}`)]);
  });

  test("links to the rest of the site are checked against its files", () => {
    const { siteLinks } = render({ "a.ipynb": ["[a](/manual) [b](/manual/#here) [c](/manual#her)", "[d](/gone)"] });
    const site = notebooksFolder({ "manual/index.html": "<h2 class=a id=here>" });
    expect(brokenSiteLinks(siteLinks, site)).toEqual([
      "a.ipynb, cell 1: the link to /manual#her is broken: that page has no such anchor",
      "a.ipynb, cell 2: the link to /gone is broken: the site has no such page",
    ]);
  });
});

describe("the downloads", () => {
  const output = { output_type: "stream", name: "stdout", text: "2\n" };
  const cells = [
    "# A\n[b](02-b.ipynb) ![](red.png)",
    code("1 + 1", [], [output]),
    markdown("Answer", ["solution"]),
    code("2", ["solution"]),
  ];
  const { page, asset } = render({ "01 é.ipynb": cells, "02-b.ipynb": [] }, { "red.png": Buffer.from(PNG, "base64") });
  const { downloads } = page("e").lesson;
  const [executed, student] = [downloads.executed, downloads.student].map((url) => JSON.parse(asset(url)));

  test("keep the file's name and its links, so that they work side by side", () => {
    expect(downloads).toEqual({
      executed: "/base/notebooks/executed/01%20%C3%A9.ipynb",
      student: "/base/notebooks/student/01%20%C3%A9.ipynb",
    });
    expect(student.cells[1].source.join("")).toBe("# A\n[b](02-b.ipynb) ![](attachment:red.png)");
    expect(student.cells[1].attachments).toEqual({ "red.png": { "image/png": PNG } });
  });

  test("say at the top how to run them, once even when published again", () => {
    for (const { cells } of [executed, student]) expect(cells[0].source.join("")).toContain("npm run lab");
    const again = render({ "a.ipynb": [{ ...executed.cells[0], source: "Old note" }] });
    expect(JSON.parse(again.asset(again.page("a").lesson.downloads.student)).cells).toHaveLength(1);
  });

  test("have outputs and solutions, or in the student copy neither", () => {
    expect(executed.cells.slice(2)).toMatchObject([{ outputs: [output] }, { source: ["Answer"] }, { source: ["2"] }]);
    expect(student.cells.slice(2)).toMatchObject([{ id: "cell-1", outputs: [], execution_count: null }]);
  });
});
