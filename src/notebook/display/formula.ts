import { type Expression, type FunctionName, parseFormula } from "../../index.js";

const ENCLOSED: Partial<Record<FunctionName, [string, string]>> = {
  sqrt: ["\\sqrt{", "}"],
  cbrt: ["\\sqrt[3]{", "}"],
  abs: ["\\left|", "\\right|"],
  floor: ["\\left\\lfloor ", "\\right\\rfloor"],
  ceil: ["\\left\\lceil ", "\\right\\rceil"],
};

function operatorName(name: string): string {
  if (name === "log") return "\\ln";
  if (name === "log2" || name === "log10") return `\\log_{${name.slice(3)}}`;
  if (/^a(sin|cos|tan)$/.test(name)) return `\\arc${name.slice(1)}`;
  return /^((sin|cos|tan|cot)h?|sec|csc|exp|min|max)$/.test(name) ? `\\${name}` : `\\operatorname{${name}}`;
}

/** A word is set upright, so that it does not look like a product. */
const word = (text: string) => (/^(.|\d+)$/u.test(text) ? text : `\\mathrm{${text}}`);

/** A variable's name as LaTeX, with its subscript or index. */
export function variableToLatex(name: string): string {
  const [, stem, subscript, index] = /^([^_[(]+)(?:_([^[(]+))?(.*)$/u.exec(name)!;
  return word(stem) + (subscript ? `_{${word(subscript).replaceAll("_", "\\_")}}` : "") + index;
}

const bracket = (latex: string) => (latex.includes("\\frac") ? `\\left(${latex}\\right)` : `(${latex})`);

/** A term of a sum or a factor of a product. */
const operand = (node: Expression) =>
  node.kind === "sum" || node.kind === "negate" ? bracket(typeset(node)) : typeset(node);

function product({ first, rest }: Extract<Expression, { kind: "product" }>): string {
  let latex = rest[0].operator === "/" ? typeset(first) : operand(first);
  for (const step of rest) {
    if (step.operator === "/") latex = `\\frac{${latex}}{${typeset(step.operand)}}`;
    else {
      const factor = operand(step.operand);
      // Side by side, 2 and 3 would read as 23, and 2 and ½ as a mixed number.
      latex += /^([\d.]|\\frac)/.test(factor) ? ` \\cdot ${factor}` : ` ${factor}`;
    }
  }
  return latex;
}

function typeset(node: Expression): string {
  switch (node.kind) {
    case "number": {
      const [digits, exponent] = node.text.split(/e/i);
      return Number(exponent) ? `${digits === "1" ? "" : `${digits} \\cdot `}10^{${Number(exponent)}}` : digits;
    }
    case "variable":
      return variableToLatex(node.name);
    case "constant":
      return node.name === "pi" ? "\\pi" : "e";
    case "negate":
      return `-${operand(node.operand)}`;
    case "sum":
      return [typeset(node.first), ...node.rest.map((step) => `${step.operator} ${operand(step.operand)}`)].join(" ");
    case "product":
      return product(node);
    case "power": {
      const base = typeset(node.base);
      const isAbsolute = node.base.kind === "call" && node.base.name === "abs";
      const isBare = node.base.kind === "variable" || isAbsolute || /^([\d.]+|e|\\pi)$/.test(base);
      return `${isBare ? base : bracket(base)}^{${typeset(node.exponent)}}`;
    }
    case "extremum":
      return operatorName(node.name) + bracket(node.operands.map(typeset).join(", "));
    case "call": {
      const [argument, ends] = [typeset(node.argument), ENCLOSED[node.name]];
      return ends ? ends[0] + argument + ends[1] : operatorName(node.name) + bracket(argument);
    }
  }
}

/**
 * A formula as LaTeX, without dollar signs, showing how the solver reads it. Nothing is expanded or simplified.
 * @example formulaToLatex("x^2/3 + sin 3x") // \frac{x^{2}}{3} + \sin(3 x)
 */
export const formulaToLatex = (text: string): string => typeset(parseFormula(text).tree);
