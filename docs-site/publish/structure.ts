// Recognises the course's conventions in a Markdown cell, and gives them their markup and their anchors.
import type { Element, ElementContent, Root, RootContent } from "hast";
import { h } from "hastscript";
import { visit } from "unist-util-visit";
import { isElement, textOf } from "../src/render/tree";
import { slug } from "./slug";

export const STATEMENT_KINDS = ["Definition", "Lemma", "Proposition", "Theorem", "Corollary", "Algorithm"];
export const NUMBER = String.raw`\d+(?:\.\d+)*`;
/** "I" is far more often a word. */
export const LETTER = String.raw`[A-HJ-Z]\b`;
export const HEADING = /^h[1-6]$/;

const STATEMENT = new RegExp(String.raw`^(${STATEMENT_KINDS.join("|")})\b(?:\s(?:${NUMBER}|${LETTER}))?`);
const CAPTION = new RegExp(String.raw`^(?:Figure|Table)\s${NUMBER}(?=[.:]?$|[.:]\s|\s\()`);
const EXERCISE = new RegExp(String.raw`^Exercise\s${NUMBER}`);
const PROOF = /^Proof(?:\.?$|\s(?:of\s|\())/;
const END_OF_PROOF = /[∎■□]/;

/** Something that prose can refer to by name. */
export interface Target {
  id: string;
  /** The name in full, such as "Lemma 3 (Curvature)". */
  name: string;
  isStatement: boolean;
  /** What a reference to it shows in place. Statements and equations have one. */
  preview?: Element;
}

/** What one lesson can be linked to. */
export class Anchors {
  readonly ids = new Set<string>();
  readonly targets = new Map<string, Target>();

  /** An id like `wanted` that the lesson does not have yet. */
  unique(wanted: string): string {
    let id = wanted;
    for (let count = 1; this.ids.has(id); count++) id = `${wanted}-${count}`;
    this.ids.add(id);
    return id;
  }
}

const firstContent = (parent: Element): ElementContent | undefined =>
  parent.children.find((child) => child.type !== "text" || child.value.trim() !== "");

/** The bold words that a paragraph opens with. */
function labelOf(node: RootContent | undefined): Element | undefined {
  const first = isElement(node, "p") ? firstContent(node) : undefined;
  return isElement(first, "strong") ? first : undefined;
}

const labelText = (node: RootContent | undefined): string => textOf(labelOf(node) ?? h()).trim();

/** Marks up the statements, proofs, captions, exercises and solutions of one cell. */
export function markStructure(cell: Root, tags: string[], anchors: Anchors, report: (problem: string) => void): void {
  const nodes = cell.children as ElementContent[];

  function define(shortName: string, label: string, isStatement = false): string {
    const id = slug(shortName);
    if (anchors.targets.has(id)) report(`${shortName} appears twice in this lesson`);
    anchors.targets.set(id, { id, name: label.replace(/[.:]$/, ""), isStatement });
    anchors.ids.add(id);
    return id;
  }

  function statement(quote: Element): Element {
    const paragraph = firstContent(quote) as Element;
    const [name, kind] = STATEMENT.exec(labelText(paragraph)) ?? [];
    if (!name) return quote;
    const label = labelOf(paragraph)!;
    const id = name === kind ? anchors.unique(slug(kind)) : define(name, labelText(paragraph), true);
    paragraph.children.splice(paragraph.children.indexOf(label), 1);
    // As a heading, the name gets an entry of its own in the search index.
    const title = h("h3.statement__name", label.children, h("a.hash-link", { href: `#${id}`, ariaLabel: name }));
    const section = h("section.statement", { id, className: [`statement--${kind.toLowerCase()}`] });
    section.children = [title, ...quote.children];
    if (name !== kind) anchors.targets.get(id)!.preview = section;
    return section;
  }

  /** Wraps the nodes from `start` through the first that `isLast` picks, stopping short of a heading. */
  function wrap(start: number, wrapper: Element, isLast: (node: ElementContent) => boolean): void {
    let end = start + 1;
    while (end < nodes.length && !isLast(nodes[end - 1]) && !isElement(nodes[end], HEADING)) end++;
    wrapper.children = nodes.splice(start, end - start, wrapper);
  }

  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    const label = labelText(node);
    const [caption] = CAPTION.exec(label) ?? [];
    const [exercise] = EXERCISE.exec(label) ?? [];
    if (caption || exercise) labelOf(node)!.properties.className = ["label"];

    if (isElement(node, "blockquote")) nodes[index] = statement(node);
    else if (caption)
      Object.assign((node as Element).properties, { id: define(caption, label), className: ["caption"] });
    else if (exercise) wrap(index, h("section.exercise", { id: define(exercise, label) }), () => false);
    else if (PROOF.test(label)) {
      const proved = [...anchors.targets.values()].findLast(({ isStatement }) => isStatement);
      const id = anchors.unique(slug(proved && !label.includes(" of ") ? `proof of ${proved.id}` : label));
      wrap(index, h("section.proof", { id }), (last) => END_OF_PROOF.test(textOf(last)));
    }
  }

  if (tags.includes("solution")) {
    const folded = nodes.find((node) => isElement(node, "details"));
    if (folded) folded.properties.className = ["solution"];
    else cell.children = [h("details.solution", h("summary", "Solution"), nodes)];
  }
}

/** Collects the ids that the author wrote, and gives every heading one. Run it last, as `#lemma-3` must be the lemma. */
export function markHeadings(cell: Root, anchors: Anchors): void {
  visit(cell, "element", (element) => {
    const { id, name, className } = element.properties;
    if (id ?? name) anchors.ids.add(String(id ?? name));
    else if (isElement(element, HEADING) && String(className) !== "statement__name") {
      element.properties.id = anchors.unique(slug(textOf(element)) || "section");
    }
  });
}
