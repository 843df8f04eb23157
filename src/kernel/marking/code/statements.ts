// A cell as a list of top-level statements, each of which can run without the others.
import type * as TS from "@tslab/typescript-for-tslab";
import { type Call, callsIn } from "./calls.js";
import { cached, compiler } from "./compiler.js";
import { declaredBy, hoistedIn, type Uses, usesOf } from "./names.js";

export interface Statement extends Uses {
  /** An "effect" declares nothing, as a loop or a call. "data" declares anything but a function. */
  kind: "import" | "type" | "function" | "data" | "effect";
  text: string;
  /** Where it starts in the cell, and where the comments before it do. */
  start: number;
  leadStart: number;
  declares: string[];
  /** TypeScript that declares the same with `var` or `function`. */
  runnable: string;
  /** The module of an import. */
  module?: string;
  syntaxError?: string;
  calls: Call[];
}

export interface ParsedCell {
  statements: Statement[];
  isValid: boolean;
}

const usesNothing = (): Uses => ({ reads: new Set(), readsLater: new Set(), writes: new Set() });

/** One statement for each name, so that a cell which wants one does not load what the others need. */
function imports(node: TS.ImportDeclaration): Pick<Statement, "declares" | "runnable" | "module">[] {
  const ts = compiler();
  const module = (node.moduleSpecifier as TS.StringLiteral).text;
  const bind = (name: TS.Identifier, field?: string) => {
    const value = `require(${JSON.stringify(module)})${field ? `[${JSON.stringify(field)}]` : ""}`;
    return { declares: [name.text], runnable: `var ${name.text} = ${value};`, module };
  };
  const { name, namedBindings: named } = node.importClause ?? {};
  const whole = name ? [bind(name)] : [];
  if (!named) return whole;
  if (ts.isNamespaceImport(named)) return [...whole, bind(named.name)];
  return [
    ...whole,
    ...named.elements.map((element) => bind(element.name, (element.propertyName ?? element.name).text)),
  ];
}

function kindOf(node: TS.Statement): Statement["kind"] {
  const ts = compiler();
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isExportDeclaration(node)) return "type";
  if (/^declare\s/.test(node.getText())) return "type";
  if (ts.isFunctionDeclaration(node)) return "function";
  if (!ts.isVariableStatement(node)) return declaredBy(node).length > 0 ? "data" : "effect";
  const { declarations } = node.declarationList;
  return declarations.every(({ initializer }) => initializer && ts.isFunctionLike(initializer)) ? "function" : "data";
}

function runnableText(node: TS.Statement): string {
  const ts = compiler();
  const text = node.getText().replace(/^export\s+(default\s+)?/, "");
  if (ts.isClassDeclaration(node)) return `var ${node.name?.text} = ${text.replace(/^abstract\s+/, "")};`;
  return ts.isVariableStatement(node) ? text.replace(/^(const|let)\b/, "var") : text;
}

export const parseCell = cached((source): ParsedCell => {
  const ts = compiler();
  const file = ts.createSourceFile("cell.ts", source, ts.ScriptTarget.ES2022, true);
  const errors = (file as unknown as { parseDiagnostics: TS.DiagnosticWithLocation[] }).parseDiagnostics;
  const statements = file.statements.flatMap((node): Statement[] => {
    const place = { text: node.getText(), start: node.getStart(), leadStart: node.pos };
    if (ts.isImportDeclaration(node)) {
      return imports(node).map((binding) => ({ kind: "import", ...place, ...binding, ...usesNothing(), calls: [] }));
    }
    const kind = kindOf(node);
    if (kind === "type") return [{ kind, ...place, declares: [], runnable: "", ...usesNothing(), calls: [] }];
    // A bracket that is never closed is reported at the end of the cell.
    const end = node === file.statements.at(-1) && source.slice(node.end).trim() === "" ? source.length : node.end;
    const error = errors.find(({ start }) => start >= place.start && start <= end);
    const line = error && file.getLineAndCharacterOfPosition(error.start).line + 1;
    const syntaxError = error && `${ts.flattenDiagnosticMessageText(error.messageText, " ")} (line ${line})`;
    const declares = [...new Set([...declaredBy(node), ...hoistedIn(node)])];
    return [
      { kind, ...place, declares, runnable: runnableText(node), syntaxError, ...usesOf(node), calls: callsIn(node) },
    ];
  });
  return { statements, isValid: errors.length === 0 };
});
