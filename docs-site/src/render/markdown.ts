// Markdown, HTML and LaTeX as Jupyter shows them, through remark-math and rehype-katex. None of it is read as MDX.
import type { Element, Root } from "hast";
import { h } from "hastscript";
import type { Root as MarkdownRoot } from "mdast";
import remarkGfm from "remark-gfm";
import remarkMath from "remark-math";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { SKIP, visit } from "unist-util-visit";
import { displayDoubleDollars } from "./double-dollars";
import { findMath } from "./find-math";
import { highlight } from "./highlight";
import { respell, unmask, type Respelled } from "./jupyter-dialect";
import { isMathElement, mathElement, sourceOf, typeset, type MathOptions } from "./math";
import { parseUntrusted } from "./sanitize";
import { classesOf, isElement, replaceText, serialize, textOf, trustedHtml } from "./tree";

/** Jupyter has GitHub's tables, task lists and bare links, but not its footnotes. */
const NO_FOOTNOTES = { disable: { null: ["gfmFootnoteCall", "gfmPotentialFootnoteCall", "gfmFootnoteDefinition"] } };

const processor = unified()
  .use(remarkParse)
  .data("micromarkExtensions", [NO_FOOTNOTES])
  .use(remarkGfm)
  .use(remarkMath)
  .use(displayDoubleDollars)
  .use(remarkRehype, { allowDangerousHtml: true })
  .freeze();

const takesNoMath = (element: Element): boolean =>
  isElement(element, /^(code|pre|svg)$/) || classesOf(element).some((name) => /^(tex2jax|mathjax)_ignore$/.test(name));

function highlightCodeBlocks(tree: Root): void {
  visit(tree, "element", (code, _, parent) => {
    const language = classesOf(code).find((name) => name.startsWith("language-"));
    if (!language || isMathElement(code)) return;
    // rehype-katex would typeset a block fenced as "math", which Jupyter shows as code.
    if (language === "language-math") code.properties.className = undefined;
    if (code.tagName !== "code" || !isElement(parent, "pre")) return;
    const text = textOf(code);
    code.children = [trustedHtml(highlight(text, language.slice("language-".length).toLowerCase()), text)];
  });
}

/** A browser would break the line between a formula and its comma, so the comma moves into the formula's element. */
function attachPunctuation(tree: Root): void {
  visit(tree, "element", (element, index, parent) => {
    const next = parent?.children[index! + 1];
    if (!classesOf(element).includes("math--inline") || next?.type !== "text") return;
    const [punctuation] = /^[,.;:!?)]*/.exec(next.value)!;
    element.children.push({ type: "text", value: punctuation });
    next.value = next.value.slice(punctuation.length);
  });
}

/** Marks the formulas in text that remark-math does not read, which is that of HTML and LaTeX. */
function markFormulas(tree: Root, syntax: "text" | "dollars"): void {
  replaceText(tree, takesNoMath, (text) =>
    findMath(text, syntax).map((part) =>
      typeof part === "string" ? unmask(part).replaceAll("\\$", "$") : mathElement(part.tex, part.display),
    ),
  );
}

/** An address is percent-encoded on its way to HTML, so it must be as written before that. */
function restoreAddresses(tree: MarkdownRoot, { asWritten }: Respelled): void {
  visit(tree, (node) => {
    if ("url" in node) node.url = asWritten(node.url);
  });
}

/** Undoes the respelling in attributes, in code and inside formulas. */
function restoreText(tree: Root, { asWritten }: Respelled): void {
  visit(tree, "element", ({ properties }) => {
    for (const [name, value] of Object.entries(properties)) {
      if (typeof value === "string") properties[name] = asWritten(value);
      if (Array.isArray(value)) properties[name] = value.map((word) => asWritten(String(word)));
    }
  });
  visit(tree, "element", (element) => {
    if (isMathElement(element)) element.children = [{ type: "text", value: unmask(textOf(element)) }];
    if (isMathElement(element) || !takesNoMath(element)) return;
    visit(element, (node, index, parent) => {
      if (node.type === "text") node.value = asWritten(node.value);
      if (node.type !== "element" || !parent || !isMathElement(node)) return;
      parent.children[index!] = { type: "text", value: asWritten(sourceOf(node)) };
      return SKIP;
    });
    return SKIP;
  });
}

function finish(tree: Root, options: MathOptions): Root {
  highlightCodeBlocks(tree);
  typeset(tree, options);
  attachPunctuation(tree);
  return tree;
}

export function renderMarkdown(source: string, options: MathOptions = {}): Root {
  const respelled = respell(source);
  const parsed = processor.parse(respelled.markdown);
  restoreAddresses(parsed, respelled);
  const html = serialize(processor.runSync(parsed, respelled.markdown));
  const tree = parseUntrusted(html && `${html}\n`, (untrusted) => {
    markFormulas(untrusted, "dollars");
    restoreText(untrusted, respelled);
  });
  return finish(tree, options);
}

export function renderHtml(html: string, options: MathOptions = {}): Root {
  return finish(
    parseUntrusted(html, (untrusted) => markFormulas(untrusted, "text")),
    options,
  );
}

/** A text/latex output is text in which the mathematics has its delimiters. */
export function renderLatex(latex: string, options: MathOptions = {}): Root {
  const tree = h(null, latex);
  markFormulas(tree, "text");
  return finish(tree, options);
}
