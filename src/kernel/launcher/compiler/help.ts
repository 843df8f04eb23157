// What Shift-Tab shows.
import type { Compiler } from "./compiler.js";
import { PREFIX } from "./converter.js";
import { NEVER_CANCELLED, type TS, ts } from "./typescript.js";

/** The signature of the call around the cursor, and the type of the name under it, each with its documentation. */
export function help(compiler: Compiler, code: string, cursor: number): string {
  const { builder, cell } = compiler.analyze(code);
  const program = builder.getProgram();
  const position = PREFIX.length + cursor;
  const name = orNothing(() => describeName(program, cell, position));
  const token = ts.getTouchingPropertyName(cell, position);
  if (name && isCalled(token)) return name;
  const call = orNothing(() => describeCall(program, cell, position));
  // Within a callback, the call that it is passed to is far away.
  const nearest = ts.findAncestor(token, (node) => ts.isFunctionLike(node) || ts.isCallOrNewExpression(node));
  return (ts.isFunctionLike(nearest) ? [name, call] : [call, name]).filter(Boolean).join("\n\n");
}

/** TypeScript's assertions fail on some unfinished code. */
function orNothing(describe: () => string): string {
  try {
    return describe();
  } catch {
    return "";
  }
}

function isCalled(name: TS.Node): boolean {
  const callee =
    name.parent && ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  return callee.parent !== undefined && ts.isCallOrNewExpression(callee.parent) && callee.parent.expression === callee;
}

function describeName(program: TS.Program, cell: TS.SourceFile, position: number): string {
  const info = ts.getQuickInfoAtPosition(cell, program.getTypeChecker(), NEVER_CANCELLED, position);
  if (!info) return "";
  // An imported name comes as "(alias) function f(…)", with a last line "import f".
  const type = text(info.displayParts).replace(/^\(alias\) ([^]*)\n(import|export) .*$/, "$1");
  return type && documented(type, info);
}

function describeCall(program: TS.Program, cell: TS.SourceFile, position: number): string {
  const found = ts.SignatureHelp.getSignatureHelpItems(program, cell, position, { kind: "invoked" }, NEVER_CANCELLED);
  if (!found) return "";
  const { items, selectedItemIndex } = found;
  const signatures = items.map(({ prefixDisplayParts, parameters, suffixDisplayParts }) => {
    const list = parameters.map(({ displayParts }) => text(displayParts)).join(", ");
    return text(prefixDisplayParts) + list + text(suffixDisplayParts);
  });
  return documented(signatures.join("\n"), items[selectedItemIndex]);
}

function documented(
  heading: string,
  { documentation, tags = [] }: Pick<TS.QuickInfo, "documentation" | "tags">,
): string {
  const notes = tags.map((tag) => `@${tag.name} ${text(tag.text)}`).join("\n");
  const paragraphs = [heading, text(documentation), notes].filter(Boolean);
  return paragraphs.join("\n\n").replace(/\{@link ([^}]*?)\s*\}/g, "$1");
}

const text = (parts?: TS.SymbolDisplayPart[]): string => ts.displayPartsToString(parts);
