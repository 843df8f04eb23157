// Jupyter finds mathematics before it parses the Markdown, and remark-math while it does. So they disagree about
// prices, about a line of a formula that starts like a list, and about |x| in a table. This respells a cell so that
// remark-math finds exactly the formulas that Jupyter would.
import { findMath, type Formula } from "./find-math";

/** What Markdown or HTML would misread. Each is masked by a code point that Unicode reserves for such private work. */
const MASKED = ["", "$", "|", "\n", " ", "<", ">", "&", '"'];
const FIRST_MASK = 0xfdd0;
const MASKS = /[\ufdd0-\ufdd8]/g;

const maskOf = (character: string): string => String.fromCharCode(FIRST_MASK + MASKED.indexOf(character));

export const unmask = (text: string): string => text.replace(MASKS, (mask) => MASKED[mask.charCodeAt(0) - FIRST_MASK]);

/** A formula on one line between dollar signs, as remark-math reads it. */
function spell({ tex, display }: Formula): string {
  const fence = display ? "$$" : "$";
  // remark-math would trim a last space, which may be that of "\ ".
  return fence + (tex.replace(/[$|\n<>&"]| $/g, maskOf) || maskOf("")) + fence;
}

export interface Respelled {
  markdown: string;
  /** Gives back the author's text, for places such as indented code, where a formula turns out to be none. */
  asWritten(text: string): string;
}

export function respell(source: string): Respelled {
  const written = new Map<string, string>();
  const parts = findMath(source.replace(/\r\n?/g, "\n").replace(MASKS, "\ufffd"), "markdown");
  const spelled = parts.map((part, index) => {
    if (typeof part !== "string") {
      written.set(spell(part), part.source);
      return spell(part);
    }
    // The dollar signs of two formulas must not touch.
    if (part === "" && index > 0 && index < parts.length - 1) return maskOf("");
    return part.replaceAll("$", maskOf("$"));
  });
  return {
    markdown: spelled.join(""),
    asWritten: (text) => unmask(text.replace(/(\$\$?)[^$]+\1/g, (formula) => written.get(formula) ?? formula)),
  };
}
