import { SteklovError, type SteklovErrorCode } from "../../error.js";
import type { FunctionName } from "./functions.js";

/** One step of a sum or a product, with the column where it was typed. */
export interface Operation<Operator> {
  operator: Operator;
  operand: Expression;
  column: number;
}

/** The tree of a formula. Sums and products are lists, read from the left, so that a long one is not a deep one. */
export type Expression =
  | { kind: "number"; text: string }
  | { kind: "variable"; name: string }
  | { kind: "constant"; name: "pi" | "e" }
  | { kind: "negate"; operand: Expression }
  | { kind: "sum"; first: Expression; rest: Operation<"+" | "-">[] }
  | { kind: "product"; first: Expression; rest: Operation<"*" | "/">[] }
  | { kind: "power"; base: Expression; exponent: Expression; column: number }
  | { kind: "call"; name: FunctionName; argument: Expression }
  | { kind: "extremum"; name: "min" | "max"; operands: Expression[] };

export function children(node: Expression): Expression[] {
  if ("rest" in node) return [node.first, ...node.rest.map((step) => step.operand)];
  if (node.kind === "power") return [node.base, node.exponent];
  if (node.kind === "extremum") return node.operands;
  if (node.kind === "negate") return [node.operand];
  return node.kind === "call" ? [node.argument] : [];
}

export const hasVariable = (node: Expression): boolean => node.kind === "variable" || children(node).some(hasVariable);

export const formulaError = (code: SteklovErrorCode, column: number, cause: string): SteklovError =>
  new SteklovError(code, `At column ${column}: ${cause}.`, column);

/** The column of an index into the text as it was typed. */
export const columnAt = (text: string, index: number): number => [...text.slice(0, index)].length + 1;
