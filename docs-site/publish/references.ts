import type { Element, ElementContent, Root } from "hast";
import { h } from "hastscript";
import { classesOf, isElement, replaceText } from "../src/render/tree";
import { slug } from "./slug";
import { LETTER, NUMBER, STATEMENT_KINDS } from "./structure";

const KINDS = [...STATEMENT_KINDS, "Figure", "Table", "Exercise"];
const plural = (kind: string): string => `${kind.replace(/y$/, "ie")}s`;

const NAME = `(?:${NUMBER}|${LETTER})`;
const RANGE = `${NAME}(?:[–-]${NAME})?`;
const LIST = String.raw`${RANGE}(?:,\s${RANGE})*(?:,?\s(?:and|or|to)\s${RANGE})?`;
const REFERENCE = new RegExp(
  String.raw`(\b(?:(?:${KINDS.join("|")})\s${NAME}|(?:${KINDS.map(plural).join("|")})\s${LIST}))`,
);
const EACH_NAME = new RegExp(String.raw`(^\w+\s${NAME}|${NAME})`);

export const takesNoReferences = (element: Element): boolean =>
  isElement(element, /^(a|cite|code|pre|summary|h[1-6])$/) || classesOf(element).includes("label");

/** Turns "Lemma 4", "Lemmas 8–11" and the like into links. `find` gives the link for an id such as "lemma-4". */
export function linkReferences(
  cell: Root,
  find: (id: string) => { href: string; title?: string } | undefined,
  report: (problem: string) => void,
): void {
  function links(reference: string): (ElementContent | string)[] {
    const [word] = reference.split(/\s/);
    const kind = KINDS.find((kind) => word === kind || word === plural(kind));
    return reference.split(EACH_NAME).map((piece, index) => {
      if (index % 2 === 0) return piece;
      const name = `${kind} ${piece.split(/\s/).at(-1)}`;
      const link = find(slug(name));
      if (!link) report(`no lesson has ${name}. If it belongs to another work, write <cite>${name}</cite>`);
      return link ? h("a.reference", link, piece) : piece;
    });
  }

  replaceText(cell, takesNoReferences, (text) =>
    text.split(REFERENCE).flatMap((piece, index) => (index % 2 === 1 ? links(piece) : [piece])),
  );
}
