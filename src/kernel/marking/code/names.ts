// Which variables a piece of code declares, reads and changes.
import type * as TS from "@tslab/typescript-for-tslab";
import { compiler } from "./compiler.js";

export interface Uses {
  /** The variables from outside it that it mentions. */
  reads: Set<string>;
  /** Those of them that it mentions inside a function, where they are looked up only at the call. */
  readsLater: Set<string>;
  /** Those of them that it assigns to or plainly changes, as in `list.push(x)` and `table[i] = x`. */
  writes: Set<string>;
}

const MUTATOR = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear)$/;

function boundBy(name: TS.BindingName): string[] {
  const ts = compiler();
  if (ts.isIdentifier(name)) return [name.text];
  return [...name.elements].flatMap((element) => (ts.isBindingElement(element) ? boundBy(element.name) : []));
}

export function declaredBy(node: TS.Node): string[] {
  const ts = compiler();
  if (ts.isVariableStatement(node)) return declaredBy(node.declarationList);
  if (ts.isVariableDeclarationList(node)) return node.declarations.flatMap(({ name }) => boundBy(name));
  const isNamed = ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node) || ts.isEnumDeclaration(node);
  return isNamed && node.name ? [node.name.text] : [];
}

/** The variables that `var` declares anywhere in a node, short of the functions in it. */
export function hoistedIn(node: TS.Node): string[] {
  const ts = compiler();
  const names: string[] = [];
  const visit = (child: TS.Node): void => {
    if (ts.isFunctionLike(child)) return;
    if (ts.isVariableDeclarationList(child) && !(child.flags & ts.NodeFlags.BlockScoped))
      names.push(...declaredBy(child));
    child.forEachChild(visit);
  };
  visit(node);
  return names;
}

/** The names that are in scope only within a node. */
function localsOf(node: TS.Node): string[] {
  const ts = compiler();
  if (ts.isFunctionLike(node)) {
    const { body } = node as TS.FunctionLikeDeclaration;
    const ownName = ts.isFunctionExpression(node) && node.name ? [node.name.text] : [];
    return [...ownName, ...node.parameters.flatMap(({ name }) => boundBy(name)), ...(body ? hoistedIn(body) : [])];
  }
  if (ts.isBlock(node)) return node.statements.flatMap(declaredBy);
  if (ts.isCaseBlock(node)) return node.clauses.flatMap(({ statements }) => statements.flatMap(declaredBy));
  if (ts.isCatchClause(node)) return node.variableDeclaration ? boundBy(node.variableDeclaration.name) : [];
  const isLoop = ts.isForStatement(node) || ts.isForOfStatement(node) || ts.isForInStatement(node);
  return isLoop && node.initializer ? declaredBy(node.initializer) : [];
}

/** False for the name of a property, a label or a declaration. */
function isVariable(node: TS.Identifier): boolean {
  const parent = node.parent as TS.Node & { name?: TS.Node; propertyName?: TS.Node; label?: TS.Node };
  return (
    compiler().isShorthandPropertyAssignment(parent) || ![parent.name, parent.propertyName, parent.label].includes(node)
  );
}

function isChanged(node: TS.Node): boolean {
  const ts = compiler();
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.left === node && kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken;
  }
  if (ts.isPropertyAccessExpression(parent)) return MUTATOR.test(parent.name.text) || isChanged(parent);
  if (ts.isElementAccessExpression(parent)) return parent.expression === node && isChanged(parent);
  // As in `[a, b] = [b, a]`.
  const isPattern = ts.isArrayLiteralExpression(parent) || ts.isObjectLiteralExpression(parent);
  return (isPattern || ts.isObjectLiteralElement(parent)) && isChanged(parent);
}

export function usesOf(root: TS.Node): Uses {
  const ts = compiler();
  const uses: Uses = { reads: new Set(), readsLater: new Set(), writes: new Set() };
  const visit = (node: TS.Node, outer: string[], isLater: boolean): void => {
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    if (ts.isIdentifier(node) && isVariable(node) && !outer.includes(node.text)) {
      uses.reads.add(node.text);
      if (isLater) uses.readsLater.add(node.text);
      if (isChanged(node)) uses.writes.add(node.text);
    }
    const locals = localsOf(node);
    const inner = locals.length > 0 ? [...outer, ...locals] : outer;
    node.forEachChild((child) => visit(child, inner, isLater || ts.isFunctionLike(node)));
  };
  visit(root, [], false);
  return uses;
}
