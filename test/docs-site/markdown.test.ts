import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { renderMarkdown } from "../../docs-site/src/render/markdown";
import { serialize } from "../../docs-site/src/render/tree";
import { dom } from "./notebooks";

function show(source, macros = {}) {
  const errors = [];
  const html = serialize(renderMarkdown(source, { macros, onMathError: (message) => errors.push(message) }));
  const body = dom(html);
  const formulas = [...body.querySelectorAll(".math")].map(
    (math) =>
      `${math.querySelector(".katex-display") ? "display" : "inline"} ${math.querySelector("annotation").textContent.trim()}`,
  );
  return { html, body, formulas, errors, text: body.textContent.trim() };
}

describe("text that MDX would run or refuse", () => {
  test.each([
    "The set {a, b} and {1 + 1}",
    "If a<1 and b > 2",
    'import x from "y"',
    "export const answer = 42",
    "{/* no comment */}",
    ":::note",
    "An unclosed { brace",
    "Mail @@0@@ or :smile:",
  ])("%s stays as it is", (source) => expect(show(source).text).toBe(source));

  test("<br> breaks the line, a comment vanishes and an autolink links", () => {
    expect(show("a<br>b <!-- $x$ --> <https://example.org>").html.trim()).toBe(
      '<p>a<br>b  <a href="https://example.org">https://example.org</a></p>',
    );
  });
});

describe("mathematics", () => {
  test.each([
    ["$a<1$ and $b>2$", ["inline a<1", "inline b>2"]],
    ["$ x $", ["inline x"]],
    ["So $$x^2$$ holds", ["display x^2"]],
    ["$$\na\n+ b\n- c\n$$", ["display a\n+ b\n- c"]],
    ["$a_1 * b_2$ and $c_1 * d_2$", ["inline a_1 * b_2", "inline c_1 * d_2"]],
    ["$\\{x\\} \\\\ \\$$", ["inline \\{x\\} \\\\ \\$"]],
    ["$\\text{if $x$}$", ["inline \\text{if $x$}"]],
    ["\\\\(a\\\\) and \\\\[b\\\\]", ["inline a", "display b"]],
    [
      "\\begin{align}\na &= b \\\\\nc &= d\n\\end{align}",
      ["display \\begin{align*}\na &= b \\\\\nc &= d\n\\end{align*}"],
    ],
    ["\\begin{equation}x\\label{one}\\end{equation}", ["display \\begin{equation*}x\\end{equation*}"]],
    ["> $$\n> a > b\n> $$", ["display a > b"]],
    ["$2x$, $3$ or $4 + y $.", ["inline 2x", "inline 3", "inline 4 + y"]],
    ["It costs $5 for each $x$", ["inline x"]],
    ["<div>$x$</div>", ["inline x"]],
    ["`$` then $x$ then `$`", ["inline x"]],
    ["```\n$\n```\n$x$", ["inline x"]],
    ["$a$ @@0@@ $b$", ["inline a", "inline b"]],
    ["$a$$b$", ["inline a", "inline b"]],
    ["$ a\\ $", ["inline a\\"]],
    ["$$\r\na\r\n$$\r\n\r\n$b$", ["display a", "inline b"]],
    ["<div>$a<b$ and $$\nc > d\n$$</div>", ["inline a<b", "display c > d"]],
    ["- one\n  $$\n  a\n  $$\n- [$b$](c.ipynb)", ["display a", "inline b"]],
  ])("%j is typeset", (source, formulas) => expect(show(source)).toMatchObject({ formulas, errors: [] }));

  test.each([
    ["$5 and $10", "$5 and $10"],
    ["$5-$10", "$5-$10"],
    ["\\$x\\$", "$x$"],
    ["\\\\$x and \\\\$y", "$x and $y"],
    ["$a\n\nb$", "$a\nb$"],
    ["`$x$`", "$x$"],
    ["``a ` $x$``", "a ` $x$"],
    ["~~~\n$x$\n~~~", "$x$"],
    ["- ```ts\n  `${a} ${b}`\n  ```", "`${a} ${b}`"],
    ["    $x<y$", "$x<y$"],
    ["    \\\\(a|b\\\\) \\begin{x}\\end{x}", "\\\\(a|b\\\\) \\begin{x}\\end{x}"],
    ["```math\nx^2\n```", "x^2"],
    ['<span class="tex2jax_ignore">$a<b$</span>', "$a<b$"],
    ['<div class="tex2jax_ignore">$a<b$</div>', "$a<b$"],
    ["A note[^1] of no foot", "A note[^1] of no foot"],
    ["<code>$</code> or <code>$</code>", "$ or $"],
  ])("%j is not", (source, text) => expect(show(source)).toMatchObject({ formulas: [], text, errors: [] }));

  test("a formula keeps its punctuation with it, and only a long one may break", () => {
    const { body } = show("So ($x$), and $a+b+c+d+e+f+g+h+i+j$ too");
    expect(body.querySelector(".math--inline:not(.math--long)").lastChild.textContent).toBe("),");
    expect(body.querySelector(".math--long annotation").textContent).toBe("a+b+c+d+e+f+g+h+i+j");
  });

  test("|x| does not split a table's cell", () => {
    const { body, formulas } = show("| a | b |\n|---|---|\n| $|x|$ | 2 |");
    expect(formulas).toEqual(["inline |x|"]);
    expect(body.querySelectorAll("td")[1].textContent).toBe("2");
  });

  test("an image's description keeps its formula as written", () => {
    expect(show("![the graph of $x^2$](a.png)").body.querySelector("img").alt).toBe("the graph of $x^2$");
  });

  test("an address keeps its dollar signs", () => {
    const { body } = show('[a](https://example.org/$b$ "$d<e$") <a href="https://example.org/$f$">g</a>');
    const links = [...body.querySelectorAll("a")].map((link) => [link.getAttribute("href"), link.title]);
    expect(links).toEqual([
      ["https://example.org/$b$", "$d<e$"],
      ["https://example.org/$f$", ""],
    ]);
  });

  test.each([
    "\\begin{eqnarray} a &=& b \\end{eqnarray}",
    "\\begin{multline} a \\\\ b \\end{multline}",
    "$\\begin{align} a &= b \\end{align}$",
    "$\\mbox{if} \\require{cancel}\\cancel{x}$",
    "$\\DeclareMathOperator*{\\argmax}{arg\\,max} \\argmax_x f$",
    "$\\renewcommand{\\new}[1]{#1} \\new{x}$",
    "$é μ$",
  ])("MathJax's %s is accepted", (source) => {
    const { errors, formulas } = show(source);
    expect(errors).toEqual([]);
    expect(formulas).toHaveLength(1);
  });

  test("a macro lasts into later cells, and may take a name that KaTeX has built in", () => {
    const macros = {};
    show("$\\newcommand{\\R}{q}$", macros);
    expect(show("$\\R$", macros).body.querySelector("mi").textContent).toBe("q");
  });

  test.each([
    ["$\\frc12$", "Undefined control sequence: \\frc"],
    ["$\\frac{1$", "expected '}'"],
  ])("%s is reported, and shown as written", (source, cause) => {
    const { errors, text } = show(source);
    expect(errors).toEqual([expect.stringContaining(cause)]);
    expect(text).toBe(source);
  });
});

describe("HTML", () => {
  test("what Jupyter allows stays", () => {
    const html =
      '<center><font color="red">a</font> <span class="b" style="color: blue">c</span> <kbd>d</kbd></center>';
    expect(show(html).html.trim()).toBe(html);
  });

  test.each([
    ["<script>alert(1)</script><style>p{}</style>ok", "ok"],
    ['<div onclick="alert(1)">a</div>', "<div>a</div>"],
    ["[a](javascript:alert(1))", "<p><a>a</a></p>"],
    ['<iframe src="https://example.org"></iframe>', ""],
    ['<div style="color:red;position:fixed;background:url(//example.org/a)">a</div>', '<div style="color:red">a</div>'],
    ["![A cat](https://example.org/cat.png)", '<p><a href="https://example.org/cat.png">A cat</a></p>'],
    [
      "[![Open](//example.org/b.svg)](https://example.org)",
      '<p><a href="https://example.org"><span>Open</span></a></p>',
    ],
  ])("%s is disarmed", (source, html) => expect(show(source).html.trim()).toBe(html));

  test("inline SVG becomes an image, where its script and styles reach nothing", () => {
    const { body } = show('<svg width="20" height="10"><style>p{}</style><circle r="4"/></svg>');
    expect(body.querySelector("svg, style")).toBeNull();
    expect(decodeURIComponent(body.querySelector("img[width='20']").src)).toContain('<circle r="4">');
  });

  test("a code block is highlighted and its markup stays text", () => {
    const { body, text } = show('```ts\nconst a = "<b>";\n```\n\n```constructor\n<i>\n```');
    expect(body.querySelector(".token.keyword").textContent).toBe("const");
    expect(text).toBe('const a = "<b>";\n\n<i>');
  });

  test("no mixture of markup and delimiters gives a script, a handler or a leftover mask", () => {
    const pieces = [
      "$",
      "$$",
      "\\",
      "`",
      "```",
      "\n",
      "\n\n",
      " ",
      "    ",
      "{",
      "}",
      "<",
      ">",
      '"',
      "x",
      "*",
      "|",
      "[",
      "](",
      ")",
    ]
      .concat(["<script>", "</script>", "<img src=x onerror=", "<a title=", "<div class=", "<!--", "-->", "<code>"])
      .concat(["\\begin{align}", "\\end{align}", "<table>", "javascript:"]);
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 25, size: "max" }), (parts) => {
        const { body, html } = show(parts.join(""));
        expect(body.querySelector("script, [onerror], [href^='javascript:']")).toBeNull();
        expect(html).not.toMatch(/[\ufdd0-\ufdef]|%EF%B7/);
      }),
      { numRuns: 1000 },
    );
  });
});
