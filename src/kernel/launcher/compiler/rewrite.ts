// Turns a cell, as a JavaScript module, into the body of an async function.
// A top-level name `f` becomes `$$_f.f`, a property of a box that all cells share, so its latest definition always wins.
import { randomUUID } from "node:crypto";
import { Flag } from "../messaging/flags.js";
import { awaits, localsOf, parse, type TS, ts } from "./typescript.js";

/** The names under which rewritten code expects the kernel's hooks, and the flags that tell of an interrupt. */
export const HOOKS = "$$cell";
export const FLAGS = "$$flags";
export const boxName = (name: string): string => `$$_${name}`;

/** Takes our names out of an error's message, where V8 quotes the code. */
export const unboxed = (text: string): string =>
  text.replace(/\(0 , \$\$_[^\s.]+\.([^\s)]+)\)/g, "$1").replace(/\$\$_[^\s.]+\./g, "");

export interface Import {
  specifier: string;
  /** Where the statement is in the module. */
  offset: number;
  /** Each local name with the name that is exported, or with "*" for the whole module. */
  bindings: [local: string, exported: string][];
}

export interface RewrittenCell {
  /** It returns the last expression in an array, where a promise is not awaited. */
  body: string;
  /** Where in the module the body's text at an offset came from. */
  origin(offset: number): number;
  imports: Import[];
  declared: string[];
  /** Those declared with `var`, which exist from the start. */
  hoisted: string[];
  /** The names whose boxes the body needs. */
  boxed: string[];
}

/** `isShared` says whether a name that the cell does not declare is to be looked for among the cells' variables. */
export function rewrite(code: string, isShared: (name: string) => boolean): RewrittenCell {
  return new Rewriter(parse(code), isShared).result();
}

/** Stands on both sides of a node's offset, to carry it through the rewriting. It is taken out at the end. */
const MARK = randomUUID();

class Rewriter {
  private readonly boxed = new Set<string>();
  private readonly imports: Import[] = [];
  private readonly locals: Map<TS.__String, TS.Symbol>;
  private prologue = "";

  constructor(
    private readonly file: TS.SourceFile,
    private readonly isShared: (name: string) => boolean,
  ) {
    this.locals = localsOf(file)!;
    if (/^["']use strict["'];$/.test(file.statements[0].getText())) this.prologue = '"use strict";';
  }

  result(): RewrittenCell {
    const { file } = this;
    const last = file.statements.filter((node) => !ts.isExportDeclaration(node) && !ts.isEmptyStatement(node)).at(-1);
    const statements = file.statements.map(
      (node) => `${HOOKS}.statement = ${node.getStart()}; ${this.statement(node, node === last)}\n`,
    );
    const symbols = [...this.locals.values()];
    const isVar = ({ declarations }: TS.Symbol): boolean =>
      declarations!.some((node) => isBinding(node) && !(ts.getCombinedNodeFlags(node) & ts.NodeFlags.BlockScoped));
    return {
      ...takeMarks(this.prologue + statements.join("")),
      imports: this.imports,
      declared: symbols.map(ts.symbolName),
      hoisted: symbols.filter(isVar).map(ts.symbolName),
      boxed: [...this.boxed],
    };
  }

  private statement(node: TS.Statement, isLast: boolean): string {
    if (ts.isImportDeclaration(node)) this.imports.push(toImport(node));
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return "";
    if (ts.isExportAssignment(node)) return `(${this.visit(node.expression)});`;
    if (ts.isExpressionStatement(node) && isLast) return `return [(${this.visit(node.expression)})];`;
    if (!ts.isFunctionDeclaration(node) && !ts.isClassDeclaration(node)) return this.visit(node);

    if (!node.name) return `(${this.visit(node)});`;
    const sharing = `${this.box(node.name.text)} = ${node.name.text};`;
    if (ts.isClassDeclaration(node)) return this.visit(node) + sharing;
    this.prologue += sharing;
    return this.visit(node);
  }

  private visit(node: TS.Node): string {
    return MARK + node.getStart() + MARK + this.translate(node);
  }

  private translate(node: TS.Node): string {
    if (ts.isIdentifier(node)) return this.identifier(node);
    // Every top-level name is shared, so these add nothing.
    if (node.kind === ts.SyntaxKind.ExportKeyword || node.kind === ts.SyntaxKind.DefaultKeyword) return "";
    if (node.kind === ts.SyntaxKind.ImportKeyword) return `${HOOKS}.import`;
    if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) return `${HOOKS}.meta`;
    if (ts.isTypeOfExpression(node) && ts.isIdentifier(node.expression) && this.isBoxed(node.expression)) {
      return `${HOOKS}.typeOf("${node.expression.text}")`;
    }
    if (ts.isVariableDeclarationList(node) && isTopLevel(node)) return this.assignments(node);

    const text = this.children(node);
    const { parent } = node;
    if (ts.isAwaitExpression(node)) return `${HOOKS}.resume(${text})`;
    if (ts.isIterationStatement(parent, false) && parent.statement === node) return `{ ${loopCheck(parent)} ${text} }`;
    if (ts.isVariableDeclaration(node) && isTopLevelDeclaration(node)) return this.assignment(node, text);
    if (isAnonymous(node) && isTopLevelDeclaration(parent) && parent.initializer === node) {
      // A function takes its name from a variable or a literal's key, but not from a property that it is assigned to.
      if (ts.isIdentifier(parent.name)) return `({ ${parent.name.text}: ${text} }).${parent.name.text}`;
    }
    return text;
  }

  private children(node: TS.Node, start = node.getStart()): string {
    let text = "";
    ts.forEachChild(node, (child) => {
      text += this.file.text.slice(start, child.getStart()) + this.visit(child);
      start = child.end;
    });
    return text + this.file.text.slice(start, node.end);
  }

  /** `const { a, b } = o, c = 1` becomes an expression that assigns to the boxes. */
  private assignments(list: TS.VariableDeclarationList): string {
    const text = this.children(list, list.declarations.pos);
    return isLoopTarget(list) ? text : `void (${text})`;
  }

  private assignment(node: TS.VariableDeclaration, text: string): string {
    if (node.initializer || isLoopTarget(node.parent)) return text;
    // A second `var x;` in one cell leaves the value alone.
    const isFirst = this.locals.get((node.name as TS.Identifier).escapedText)?.declarations?.[0] === node;
    return isFirst ? `${text} = void 0` : "0";
  }

  private identifier(node: TS.Identifier): string {
    const { parent } = node;
    if (!isVariable(node) || !this.isBoxed(node)) return node.getText();
    const box = this.box(node.text);
    const isShorthand =
      ts.isShorthandPropertyAssignment(parent) ||
      (ts.isBindingElement(parent) &&
        ts.isObjectBindingPattern(parent.parent) &&
        !parent.propertyName &&
        !parent.dotDotDotToken);
    if (isShorthand && parent.name === node) return `${node.text}: ${box}`;
    // The box must not become the call's `this`.
    const isCalled =
      (ts.isCallExpression(parent) && parent.expression === node) || ts.isTaggedTemplateExpression(parent);
    return isCalled ? `(0, ${box})` : box;
  }

  private isBoxed(node: TS.Identifier): boolean {
    if (node.text === "arguments" || isDeclaredWithin(node)) return false;
    return this.locals.has(node.escapedText) || this.isShared(node.text);
  }

  private box(name: string): string {
    this.boxed.add(name);
    return `${boxName(name)}.${name}`;
  }
}

function takeMarks(marked: string): Pick<RewrittenCell, "body" | "origin"> {
  const [first, ...pieces] = marked.split(MARK);
  const places: { inBody: number; inModule: number }[] = [];
  let body = first;
  for (let i = 0; i < pieces.length; i += 2) {
    places.push({ inBody: body.length, inModule: Number(pieces[i]) });
    body += pieces[i + 1];
  }
  return { body, origin: (offset) => places.filter(({ inBody }) => inBody <= offset).at(-1)?.inModule ?? 0 };
}

/** A loop that awaits can outlive its cell's interrupt, or starve the event loop by which a signal arrives. */
function loopCheck(loop: TS.IterationStatement): string {
  if (!awaits(loop)) return `if (${FLAGS}[${Flag.interrupted}]) ${HOOKS}.resume();`;
  return `if (${HOOKS}.isStarving()) await ${HOOKS}.pause(); ${HOOKS}.resume();`;
}

const isBinding = (node: TS.Node): boolean => ts.isVariableDeclaration(node) || ts.isBindingElement(node);

const isLoopTarget = ({ parent }: TS.Node): boolean => ts.isForOfStatement(parent) || ts.isForInStatement(parent);

const isAnonymous = (node: TS.Node): boolean =>
  ts.isArrowFunction(node) || ((ts.isFunctionExpression(node) || ts.isClassExpression(node)) && !node.name);

function isTopLevel(list: TS.VariableDeclarationList): boolean {
  if (list.flags & ts.NodeFlags.BlockScoped) {
    return ts.isVariableStatement(list.parent) && ts.isSourceFile(list.parent.parent);
  }
  return !ts.findAncestor(list, (node) => ts.isFunctionLike(node) || ts.isClassStaticBlockDeclaration(node));
}

const isTopLevelDeclaration = (node: TS.Node): node is TS.VariableDeclaration =>
  ts.isVariableDeclaration(node) && ts.isVariableDeclarationList(node.parent) && isTopLevel(node.parent);

/** False for the name of a property, a label, a function or a class. */
function isVariable(node: TS.Identifier): boolean {
  const parent = node.parent as TS.Node & Partial<Record<"name" | "propertyName" | "label", TS.Node>>;
  if (parent.name === node) return isBinding(parent) || ts.isShorthandPropertyAssignment(parent);
  return parent.propertyName !== node && parent.label !== node;
}

/** Whether a function, class or block around the name declares it. */
function isDeclaredWithin(name: TS.Identifier): boolean {
  for (let inner: TS.Node = name; !ts.isSourceFile(inner.parent); inner = inner.parent) {
    const scope = inner.parent;
    if ((ts.isFunctionExpression(scope) || ts.isClassLike(scope)) && scope.name?.text === name.text) return true;
    const symbol = localsOf(scope)?.get(name.escapedText);
    // A method's computed name lies outside it, and a parameter's default does not see the variables of the body.
    if (!symbol || ts.isComputedPropertyName(inner)) continue;
    if (
      !ts.isParameter(inner) ||
      symbol.declarations?.some(({ end }) => end <= (scope as TS.SignatureDeclaration).parameters.end)
    )
      return true;
  }
  return false;
}

function toImport(node: TS.ImportDeclaration): Import {
  const { name, namedBindings } = node.importClause ?? {};
  const bindings: Import["bindings"] = name ? [[name.text, "default"]] : [];
  if (namedBindings && ts.isNamespaceImport(namedBindings)) bindings.push([namedBindings.name.text, "*"]);
  if (namedBindings && ts.isNamedImports(namedBindings)) {
    for (const { name, propertyName = name } of namedBindings.elements) bindings.push([name.text, propertyName.text]);
  }
  return { specifier: (node.moduleSpecifier as TS.StringLiteral).text, offset: node.getStart(), bindings };
}
