// Hands a tree's formulas to rehype-katex, read as Jupyter's MathJax would read them.
import type { Element, Root } from "hast";
import { h } from "hastscript";
import rehypeKatex from "rehype-katex";
import { unified } from "unified";
import { EXIT, SKIP, visit } from "unist-util-visit";
import type { VFile } from "vfile";
import { classesOf, serialize, textOf, trustedHtml } from "./tree";

export interface MathOptions {
  /** Collects the macros that formulas define, for the formulas after them. */
  macros?: Record<string, string>;
  /** Told of each formula that KaTeX refuses. The formula then shows as it was written. */
  onMathError?(message: string): void;
}

/** Rewrites that make KaTeX read a formula as MathJax does. */
const FROM_MATHJAX: [RegExp, string][] = [
  // Jupyter numbers no equation unless it has a \tag.
  [/\\(begin|end)\{(align|alignat|equation|gather)\}/g, "\\$1{$2*}"],
  [/\\(begin|end)\{multline\*?\}/g, "\\$1{gather*}"],
  [/\\begin\{eqnarray\*?\}/g, "\\begin{darray}{rcl}"],
  [/\\end\{eqnarray\*?\}/g, "\\end{darray}"],
  [/\\DeclareMathOperator(\*?)\{(\\[a-zA-Z]+)\}\{((?:[^{}]|\{[^{}]*\})*)\}/g, "\\newcommand{$2}{\\operatorname$1{$3}}"],
  // MathJax lets either command define or redefine, and KaTeX has some favourite names, such as \R, built in.
  [/\\(?:re)?newcommand\*?\s*(\{\\[a-zA-Z]+\}|\\[a-zA-Z]+)/g, "\\providecommand$1{}\\renewcommand$1"],
  [/\\(?:label|require)\{[^{}]*\}/g, ""],
  [/\\mbox\b/g, "\\text"],
];
/** An inline formula of at most this many symbols stays on one line. */
const UNBROKEN_LENGTH = 16;
const NEEDS_DISPLAY = /\\begin\{(align|alignat|equation|gather)\*\}|\\tag\b/;

/** A formula as remark-math marks it for rehype-katex. */
export const mathElement = (tex: string, display: boolean): Element =>
  h("code", { className: display ? "math-display" : "math-inline" }, tex);

export const isMathElement = (element: Element): boolean =>
  classesOf(element).some((name) => name === "math-inline" || name === "math-display");

/** A marked formula between its dollar signs. */
export function sourceOf(formula: Element): string {
  const fence = classesOf(formula).includes("math-display") ? "$$" : "$";
  return fence + textOf(formula) + fence;
}

/** The TeX of a formula that `typeset` has finished, or undefined for any other element. */
export const texOf = (element: Element): string | undefined => (element.data as { tex?: string } | undefined)?.tex;

/** Puts each formula in a span that outlasts typesetting, and gives the spans with their formulas as written. */
function prepare(tree: Root): Map<Element, string> {
  const sources = new Map<Element, string>();
  visit(tree, "element", (formula, index, parent) => {
    if (!isMathElement(formula)) return;
    const tex = FROM_MATHJAX.reduce((text, [from, to]) => text.replace(from, to), textOf(formula));
    const display = classesOf(formula).includes("math-display") || NEEDS_DISPLAY.test(tex);
    const span = h("span.math", { className: display ? "math--display" : "math--inline" }, mathElement(tex, display));
    sources.set(Object.assign(span, { data: { tex } }), sourceOf(formula));
    parent!.children[index!] = span;
    return SKIP;
  });
  return sources;
}

/** The symbols of a typeset formula, for titles and descriptions: "μx" for `\mu_x`. */
function symbolsOf(span: Element): string {
  let symbols = "";
  visit(span, { tagName: "semantics" }, (semantics) => {
    symbols = textOf((semantics as Element).children[0]).replaceAll("\u2061", "");
    return EXIT;
  });
  return symbols;
}

/** Closes KaTeX's markup, so that later passes take a formula for one word and never look for links in it. */
function seal(span: Element): void {
  const symbols = symbolsOf(span);
  span.children = [trustedHtml(serialize(span.children), symbols)];
  if (classesOf(span).includes("math--inline") && symbols.length > UNBROKEN_LENGTH) classesOf(span).push("math--long");
}

/** Typesets the formulas of a sanitised tree. */
export function typeset(tree: Root, { macros = {}, onMathError }: MathOptions): void {
  const sources = prepare(tree);
  if (sources.size === 0) return;

  function finish(_: Root, { messages }: VFile): void {
    for (const [span, source] of sources) {
      const error = messages.find(({ ancestors }) => ancestors?.includes(span))?.cause;
      if (!error) {
        seal(span);
        continue;
      }
      const cause = (error as { rawMessage?: string }).rawMessage ?? String(error);
      onMathError?.(`KaTeX cannot typeset ${source}: ${cause}`);
      Object.assign(span, h("code.math-error", { title: cause }, source), { data: undefined });
    }
  }
  unified()
    .use(rehypeKatex, { macros, globalGroup: true, strict: false })
    .use(() => finish)
    .runSync(tree);
}
