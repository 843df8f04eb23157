// Finds mathematics as Jupyter does: before the Markdown is parsed, and never across a blank line.

export interface Formula {
  /** The text as it was written, delimiters included. */
  source: string;
  tex: string;
  display: boolean;
}

const FENCE =
  /^(?:[ \t>]|[-*+] |\d+[.)] )*(?<fence>`{3,}(?!.*`)|~{3,}).*$[^]*?(?:^[ \t>]*\k<fence>[`~]*[ \t]*$|(?![^]))/;
const CODE_SPAN = /(?<!`)(?<ticks>`+)(?!`)(?:(?!\n\s*\n)[^])*?(?<!`)\k<ticks>(?!`)/;
const HTML_WITHOUT_MATH = /<!--[^]*?-->|<(?<tag>code|pre|script|style)\b[^]*?<\/\k<tag>>/;
const IMAGE_DESCRIPTION = /!\[(?:[^[\]\n]|\[[^[\]\n]*\])*\](?=[([])/;
const ESCAPE = /\\\\\$|\\[^]/;
// Markdown eats one backslash, so there \( and \[ are written with two.
const MARKDOWN_OPENER = /(?<opener>\$\$?|\\begin\{[a-zA-Z]+\*?\}|\\\\[([])/;
const TEXT_OPENER = /(?<opener>\$\$?|\\begin\{[a-zA-Z]+\*?\}|\\[([])/;

const anyOf = (...patterns: RegExp[]): string => patterns.map(({ source }) => source).join("|");
const TOKENS = {
  markdown: anyOf(FENCE, CODE_SPAN, HTML_WITHOUT_MATH, IMAGE_DESCRIPTION, MARKDOWN_OPENER, ESCAPE),
  text: anyOf(TEXT_OPENER, ESCAPE),
  /** Respelled Markdown, where every dollar sign is a delimiter. */
  dollars: anyOf(/(?<opener>\$\$?)/),
};

const closerOf = (opener: string): string => opener.replace("begin", "end").replace("(", ")").replace("[", "]");

/** Where `closer` stands outside braces. If the braces never balance, its last place, so that KaTeX reports them. */
function findCloser(text: string, from: number, closer: string): number | undefined {
  const blankLine = /\n[ \t>]*\n/y;
  let depth = 0;
  let last: number | undefined;
  for (let at = from; at < text.length; at++) {
    blankLine.lastIndex = at;
    if (blankLine.test(text)) break;
    if (text.startsWith(closer, at)) {
      if (depth === 0) return at;
      last = at;
    }
    if (text[at] === "\\") at++;
    else if (text[at] === "{") depth++;
    else if (text[at] === "}" && depth > 0) depth--;
  }
  return last;
}

/** In "$5 and $10", and in "$5 for each $x$", the second dollar sign opens something and closes nothing. */
const isPrice = (inside: string, next = ""): boolean =>
  /^\d/.test(inside) && (/\d/.test(next) || (/\s$/.test(inside) && /[\p{L}\\]/u.test(next)));

/** Splits text into the formulas and what lies between them. */
export function findMath(text: string, syntax: keyof typeof TOKENS): (string | Formula)[] {
  const tokens = new RegExp(TOKENS[syntax], "gm");
  const parts: (string | Formula)[] = [];
  let done = 0;
  for (let token; (token = tokens.exec(text));) {
    const opener = token.groups?.opener;
    if (!opener) continue;
    const closer = closerOf(opener);
    const close = findCloser(text, tokens.lastIndex, closer);
    if (close === undefined) continue;
    const inside = text.slice(tokens.lastIndex, close);
    if (opener === "$" && syntax !== "dollars" && isPrice(inside, text[close + 1])) continue;

    const source = opener + inside + closer;
    const tex = opener.startsWith("\\begin") ? source : inside;
    const quoted = /^\s*>/.test(text.slice(text.lastIndexOf("\n", token.index) + 1, token.index));
    const display = opener !== "$" && !opener.endsWith("(");
    parts.push(text.slice(done, token.index), {
      source,
      tex: quoted ? tex.replace(/\n[ \t>]*>/g, "\n") : tex,
      display,
    });
    done = close + closer.length;
    tokens.lastIndex = done;
  }
  return [...parts, text.slice(done)];
}
