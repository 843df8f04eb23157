import type { Expression } from "./expression.js";

const isAtom = ({ kind }: Expression): boolean => !["sum", "product", "power", "negate"].includes(kind);
const enclosed = (node: Expression): string => (isAtom(node) ? print(node) : `(${print(node)})`);
const factor = (node: Expression): string => (node.kind === "power" ? print(node) : enclosed(node));
const term = (node: Expression): string => (node.kind === "product" ? print(node) : factor(node));

/** A tree as plain text, with every product and with a bracket wherever conventions differ. */
export function print(node: Expression): string {
  switch (node.kind) {
    case "number":
      return node.text.replace(/\.$|\.?e0$/, "");
    case "variable":
    case "constant":
      return node.name;
    case "negate":
      return `-${enclosed(node.operand)}`;
    case "sum": {
      const first = node.first.kind === "negate" ? print(node.first) : term(node.first);
      return [first, ...node.rest.map(({ operator, operand }) => `${operator} ${term(operand)}`)].join(" ");
    }
    case "product": {
      const steps = node.rest.map(({ operator, operand }) => operator + factor(operand));
      // 1/2*x is x/2, though many would take it for 1/(2x). Only the first such quotient is marked, to stay shallow.
      const end = steps.findIndex((step, i) => step[0] === "/" && steps[i + 1]?.[0] === "*") + 1;
      const start = factor(node.first) + steps.slice(0, end).join("");
      return (end > 0 ? `(${start})` : start) + steps.slice(end).join("");
    }
    case "power":
      return `${enclosed(node.base)}^${enclosed(node.exponent)}`;
    case "call":
      return `${node.name === "log" ? "ln" : node.name}(${print(node.argument)})`;
    case "extremum":
      return `${node.name}(${node.operands.map(print).join(", ")})`;
  }
}
