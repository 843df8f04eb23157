// A formula as a list of steps, each one of a few primitive operations on earlier steps.
import { type Expression, hasVariable } from "../../objective/formula/expression.js";
import type { FunctionName } from "../../objective/formula/functions.js";

export type Primitive =
  | ("x" | "number" | "pi" | "add" | "subtract" | "multiply" | "negate" | "max")
  | ("wholePower" | "power" | "sqrt" | "exp" | "log" | "sin" | "cos" | "atan" | "asinh" | "abs" | "sign" | "floor");

export interface Step {
  /** Its place in the list. */
  id: number;
  op: Primitive;
  /** A "power" has its constant exponent second. A "max" has the difference of its two operands third. */
  operands: Step[];
  isConstant: boolean;
  /** The numeral of a "number". */
  text: string;
  /** The exponent of a "wholePower". */
  n: number;
}

/** The last step gives the value. */
export type Program = readonly Step[];

/** The steps that one step needs, ending with itself. */
export function stepsFor(last: Step): Program {
  const needed = new Set([last]);
  // The loop also visits the steps that it adds.
  for (const step of needed) for (const operand of step.operands) needed.add(operand);
  return [...needed].sort((a, b) => a.id - b.id);
}

/** Appends steps to a program. */
export class Builder {
  /** A step that is asked for twice is made once. */
  private readonly made = new Map<string, Step>();

  constructor(readonly steps: Step[] = []) {}

  step(op: Primitive, operands: Step[], text = "", n = 0): Step {
    const key = `${op} ${operands[0]?.id ?? text} ${operands[1]?.id ?? n}`;
    const known = this.made.get(key);
    if (known) return known;
    const isConstant = op !== "x" && operands.every((operand) => operand.isConstant);
    const step = { id: this.steps.length, op, operands, isConstant, text, n };
    this.steps.push(step);
    this.made.set(key, step);
    return step;
  }

  number(value: number | string): Step {
    return typeof value === "number" && value < 0
      ? this.negate(this.number(-value))
      : this.step("number", [], `${value}`);
  }

  call(op: Primitive, u: Step): Step {
    return this.step(op, [u]);
  }

  negate(u: Step): Step {
    return this.call("negate", u);
  }

  add(a: Step, b: Step): Step {
    return this.step("add", [a, b]);
  }

  subtract(a: Step, b: Step): Step {
    return this.step("subtract", [a, b]);
  }

  multiply(a: Step, b: Step): Step {
    return a === b ? this.wholePower(a, 2) : this.step("multiply", [a, b]);
  }

  wholePower(u: Step, n: number): Step {
    return n === 1 ? u : this.step("wholePower", [u], "", n);
  }

  divide(a: Step, b: Step): Step {
    return this.multiply(a, this.wholePower(b, -1));
  }

  max(a: Step, b: Step): Step {
    return this.step("max", [a, b, this.subtract(a, b)]);
  }
}

/** The other functions, in primitives. Where it can, u appears once, since then interval arithmetic loses nothing. */
function rewrite(b: Builder, name: FunctionName, u: Step): Step {
  const of = (other: FunctionName, argument = u) => rewrite(b, other, argument);
  const one = () => b.number(1);
  const half = (v: Step) => b.multiply(b.number(0.5), v);
  const twice = (v: Step) => b.multiply(b.number(2), v);
  switch (name) {
    case "tan":
      return b.divide(of("sin"), of("cos"));
    case "cot":
      return b.divide(of("cos"), of("sin"));
    case "sec":
      return b.wholePower(of("cos"), -1);
    case "csc":
      return b.wholePower(of("sin"), -1);
    case "asin":
      return twice(of("atan", b.divide(u, b.add(one(), of("sqrt", b.subtract(one(), b.wholePower(u, 2)))))));
    case "acos":
      return b.subtract(half(b.step("pi", [])), of("asin"));
    case "sinh":
      return half(b.subtract(of("exp"), of("exp", b.negate(u))));
    case "cosh":
      return half(b.add(of("exp"), of("exp", b.negate(u))));
    case "tanh":
      return b.subtract(one(), b.divide(b.number(2), b.add(of("exp", twice(u)), one())));
    case "coth":
      return b.add(one(), b.divide(b.number(2), of("expm1", twice(u))));
    case "sech":
      return b.wholePower(of("cosh"), -1);
    case "csch":
      return b.wholePower(of("sinh"), -1);
    case "acosh":
      return twice(of("asinh", of("sqrt", half(b.subtract(u, one())))));
    case "atanh":
      return half(b.subtract(of("log1p"), of("log1p", b.negate(u))));
    case "expm1":
      return b.subtract(of("exp"), one());
    case "log1p":
      return of("log", b.add(one(), u));
    case "log2":
      return b.divide(of("log"), of("log", b.number(2)));
    case "log10":
      return b.divide(of("log"), of("log", b.number(10)));
    case "cbrt":
      return b.step("power", [u, b.wholePower(b.number(3), -1)]);
    case "ceil":
      return b.negate(of("floor", b.negate(u)));
    case "round":
      return of("floor", b.add(u, b.number(0.5)));
    default:
      return b.call(name, u);
  }
}

const mayBeLevel = (u: Step): boolean => stepsFor(u).some(({ op }) => ["floor", "sign", "max", "abs"].includes(op));

/**
 * u^v is e^(v log u). Where u or v may be constant on a stretch, two more cases matter, as in max(x, 0)^x and
 * (−1)^floor(x). Each is a factor that is 1 outside its case, and undefined where the power is.
 */
function varyingPower(b: Builder, u: Step, v: Step): Step {
  const plain = (base: Step) => b.call("exp", b.multiply(v, b.call("log", base)));
  if (!mayBeLevel(u) && !mayBeLevel(v) && !/^[0.]+$/.test(u.text)) return plain(u);
  const sign = b.call("sign", u);
  const isZero = b.subtract(b.number(1), b.call("abs", sign));
  const forZero = b.subtract(b.number(1), b.call("sqrt", b.call("sign", b.multiply(isZero, v))));
  if (!mayBeLevel(v)) return b.multiply(plain(b.add(u, isZero)), forZero);
  const turns = b.multiply(b.max(b.number(0), b.negate(sign)), v);
  const needsWhole = b.call("sqrt", b.subtract(b.call("floor", turns), turns));
  const forNegative = b.add(b.call("cos", b.multiply(b.step("pi", []), turns)), needsWhole);
  return b.multiply(b.multiply(plain(b.add(b.call("abs", u), isZero)), forZero), forNegative);
}

/** The value of an exponent that is typed as a whole number. */
function wholeNumber(node: Expression): number | undefined {
  if (node.kind === "number") return /^\d{1,15}$/.test(node.text) ? Number(node.text) : undefined;
  const size = node.kind === "negate" ? wholeNumber(node.operand) : undefined;
  return size && -size;
}

export function toProgram(tree: Expression): Program {
  const b = new Builder();
  const x = b.step("x", []);
  // The parser may use one subtree twice, and nested uses would double the work each time.
  const known = new Map<Expression, Step>();

  function visit(node: Expression): Step {
    if (node.kind === "variable") return x;
    if (node.kind === "number") return b.number(node.text);
    const step = known.get(node) ?? translate(node);
    known.set(node, step);
    return step;
  }

  function raise(base: Expression, exponent: Expression): Step {
    if (base.kind === "constant" && base.name === "e") return b.call("exp", visit(exponent));
    const n = wholeNumber(exponent);
    if (n !== undefined) return b.wholePower(visit(base), n);
    if (hasVariable(exponent)) return varyingPower(b, visit(base), visit(exponent));
    return b.step("power", [visit(base), visit(exponent)]);
  }

  function translate(node: Exclude<Expression, { kind: "variable" | "number" }>): Step {
    switch (node.kind) {
      case "constant":
        return node.name === "pi" ? b.step("pi", []) : b.call("exp", b.number(1));
      case "negate":
        return b.negate(visit(node.operand));
      case "sum":
      case "product": {
        let result = visit(node.first);
        for (const { operator, operand } of node.rest) result = b[METHODS[operator]](result, visit(operand));
        return result;
      }
      case "power":
        return raise(node.base, node.exponent);
      case "call":
        return rewrite(b, node.name, visit(node.argument));
      case "extremum": {
        const orient = (u: Step) => (node.name === "max" ? u : b.negate(u));
        return orient(node.operands.map((operand) => orient(visit(operand))).reduce((p, q) => b.max(p, q)));
      }
    }
  }

  visit(tree);
  return b.steps;
}

const METHODS = { "+": "add", "-": "subtract", "*": "multiply", "/": "divide" } as const;
