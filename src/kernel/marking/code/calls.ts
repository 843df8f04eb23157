// The calls of `exercise` and `checker` in a statement.
import type * as TS from "@tslab/typescript-for-tslab";
import { compiler } from "./compiler.js";

export interface Call {
  name: "exercise" | "checker";
  /** Undefined unless it is written out. */
  id?: string;
  /** Where the call stands in its statement's text. */
  start: number;
  end: number;
  /** The second argument. */
  spec: string;
  /** Each field's whole text, such as `tolerance: 1e-9`. Undefined unless the argument is a plain object literal. */
  fields?: Map<string, string>;
}

function fieldsOf(spec: TS.Expression | undefined): Call["fields"] {
  const ts = compiler();
  if (!spec || !ts.isObjectLiteralExpression(spec)) return undefined;
  const fields = new Map<string, string>();
  for (const field of spec.properties) {
    if (!field.name || ts.isComputedPropertyName(field.name)) return undefined;
    fields.set(field.name.text, field.getText());
  }
  return fields;
}

export function callsIn(statement: TS.Statement): Call[] {
  const ts = compiler();
  const calls: Call[] = [];
  const offset = statement.getStart();
  const visit = (node: TS.Node): void => {
    node.forEachChild(visit);
    if (!ts.isCallExpression(node)) return;
    const callee = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
    if (!ts.isIdentifier(callee) || (callee.text !== "exercise" && callee.text !== "checker")) return;
    const [id, spec] = node.arguments;
    calls.push({
      name: callee.text,
      id: id && (ts.isStringLiteralLike(id) || ts.isNumericLiteral(id)) ? id.text.trim() : undefined,
      start: node.getStart() - offset,
      end: node.end - offset,
      spec: spec?.getText() ?? "undefined",
      fields: fieldsOf(spec),
    });
  };
  visit(statement);
  return calls;
}

/** An object literal of the chosen fields of a call. */
export function pickFields({ fields, spec }: Call, isWanted: (name: string) => boolean): string {
  if (!fields) return spec;
  return `{ ${[...fields].flatMap(([name, text]) => (isWanted(name) ? [text] : [])).join(", ")} }`;
}

/** Whether a call says how to check: that of `checker` does, and so does one of `exercise` with more than the answer. */
export const holdsChecks = ({ name, fields }: Call): boolean =>
  name === "checker" || !fields || [...fields.keys()].some((field) => field !== "answer");
