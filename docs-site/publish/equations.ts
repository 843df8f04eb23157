// Gives each numbered equation an anchor, and turns "(4.1)" in the prose into a link to it.
import type { Root } from "hast";
import { h } from "hastscript";
import { visit } from "unist-util-visit";
import { texOf } from "../src/render/math";
import { replaceText } from "../src/render/tree";
import type { Lesson, LessonCell } from "./lesson";
import type { Links } from "./links";
import { takesNoReferences } from "./references";
import { slug } from "./slug";
import type { Anchors } from "./structure";

const TAG = /\\tag\*?\s*\{\s*(\w+(?:\.\w+)*)\s*\}/g;
/** Not "f(2.5)", and not "(0.5)" or "(1.05)", which number nothing. */
const BRACKETED_NUMBER = /(?<![\p{L}\p{N}])(\([1-9]\d*\.[1-9]\d*[a-z]?\))/u;
/** Words that an equation's number follows, where a decimal follows a noun. */
const CUE = /\b(?:equations?|eqs?\.|formulas?|identity|inequality|by|from|in|into|see|using|with)\s$/i;

const keyOf = (number: string): string => slug(`equation ${number}`);

/** A number that comes twice belongs to its first equation. */
export function markEquations(cell: Root, anchors: Anchors, onRepeat: (problem: string) => void): void {
  visit(cell, "element", (formula) => {
    for (const [, number] of texOf(formula)?.matchAll(TAG) ?? []) {
      const name = `Equation (${number})`;
      if (anchors.targets.has(keyOf(number))) {
        onRepeat(`${name} appears twice in this lesson`);
        continue;
      }
      const id = anchors.unique(keyOf(number));
      anchors.targets.set(keyOf(number), { id, name, isStatement: false, preview: formula });
      // The lines of one formula may each have a number.
      if (formula.properties.id) formula.children.unshift(h("span", { id }));
      else formula.properties.id = id;
    }
  });
}

/**
 * A decimal in brackets looks just like a reference. So outside a lesson with strict references, only the lesson's own
 * numbers and those after a cue are linked, and one that leads nowhere is left as text.
 */
export function linkEquations(cell: LessonCell, lesson: Lesson, links: Links): void {
  function looksLikeReference(number: string): boolean {
    const [chapter, count] = number.slice(1).split(".");
    return parseInt(count) < 10 && links.reference(keyOf(`${chapter}.1`), lesson) !== undefined;
  }

  replaceText(cell.tree, takesNoReferences, (text) =>
    text.split(BRACKETED_NUMBER).map((piece, index, pieces) => {
      if (index % 2 === 0) return piece;
      const hasCue = CUE.test(pieces[index - 1]);
      const link = links.reference(keyOf(piece), lesson);
      if (link && (hasCue || lesson.strictReferences || lesson.anchors.targets.has(keyOf(piece)))) {
        return h("a.reference", link, piece);
      }
      if (lesson.strictReferences && (hasCue || looksLikeReference(piece))) {
        cell.report(`no lesson has an equation ${piece}. If it is a decimal, write $${piece}$`);
      }
      return piece;
    }),
  );
}
