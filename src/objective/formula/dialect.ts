// A few spellings mean different things in different languages. The rest of the text may say which it comes from.
import type { Frame } from "./frame.js";
import type { Token } from "./tokenize.js";

export interface Dialect {
  /** It begins with "=", or names a cell as $A$1. */
  spreadsheet?: boolean;
  /** Its variable looks like a cell, as A1 does. */
  cells?: boolean;
  /** It has a name that is hardly met outside spreadsheets. */
  spreadsheetNames?: boolean;
  /** Arguments are separated by ";", as where the comma is the decimal mark. */
  semicolons?: boolean;
  /** It has MATLAB's head, or dotted operators, which Julia has too. */
  dotted?: boolean;
  /** It has Julia's head. */
  arrow?: boolean;
  latex?: boolean;
}

export const looksLikeCell = (word: string): boolean => /^[A-W]\d+$/.test(word);

export function dialectOf({ head, body }: Frame): Dialect {
  const has = (tokens: Token[], pattern: RegExp) => tokens.some(({ typed }) => pattern.test(typed));
  const isFortran = has(body, /^\*\*$/);
  const hasPiCall = body.some(
    ({ typed }, i) => typed === "PI" && body[i + 2]?.text === ")" && body[i + 1].text === "(",
  );
  return {
    spreadsheet: head[0]?.typed === "=" || has(body, /\$\d/),
    cells: !isFortran && body.some(({ typed }) => looksLikeCell(typed)),
    spreadsheetNames: !isFortran && (hasPiCall || has(body, /^(LN|POWER|RADIANS|DEGREES|SQRTPI|;)$/)),
    semicolons: has(body, /^;$/),
    dotted: has(head, /^@$/) || has(body, /^\.[*/^]$/),
    arrow: has(head, /^->$/),
    latex: has(head, /^[$\\]/) || has(body, /^\\/),
  };
}
