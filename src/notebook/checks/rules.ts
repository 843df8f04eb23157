import * as solver from "../../index.js";
import * as numerics from "./numerics.js";

/** What an answer may call. `steklov mark` watches the calls themselves; a notebook sees only the answer's text. */
export interface Rules {
  /** Functions that it may not use: the library's, the lesson's, or such as "Math.sinh". */
  without?: readonly string[];
  /** All that it may call from steklov and steklov/notebook. An empty list allows nothing. */
  only?: readonly string[];
}

export function isForbidden(name: string, isLibrary: boolean, { without, only }: Rules): boolean {
  return without?.includes(name) || (isLibrary && only !== undefined && !only.includes(name));
}

/** The rules as a clause about the answer, or "" if there are none. */
export function describeRules({ without = [], only }: Rules): string {
  const clauses = without.length > 0 ? [`may not use ${without.join(" or ")}`] : [];
  if (only) clauses.push(`may call nothing from the library${only.length > 0 ? ` but ${only.join(" and ")}` : ""}`);
  return clauses.length > 0 ? `it ${clauses.join(", and ")}` : "";
}

/** A call as it is written, `f(`, or as a kernel compiles it, `exports.f(` and `(0, module.f)(`. */
const CALL = /(?:\(0, [\w$]+\.|(?<![\w$.])(?:exports\.)?)((?:Math\.)?[\w$]+)\)?\(/g;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

/** The first forbidden function that an answer calls by its name. */
export function forbiddenCallIn(answer: unknown, rules: Rules): string | undefined {
  if (typeof answer !== "function") return undefined;
  const text = String(answer).replace(COMMENT, "");
  const isOwn = (name: string) => new RegExp(`\\b(function|const|let|var) ${name}\\b`).test(text);
  return [...text.matchAll(CALL)]
    .map(([, name]) => name)
    .find(
      (name) => isForbidden(name, Object.hasOwn(solver, name) || Object.hasOwn(numerics, name), rules) && !isOwn(name),
    );
}
