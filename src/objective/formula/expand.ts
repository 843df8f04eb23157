import type { SteklovError } from "../../error.js";
import { abs, bitLength, type ExactPolynomial, gcd } from "../../arithmetic/exact.js";
import { MAX_DEGREE } from "../polynomial.js";
import { children, type Expression, formulaError, hasVariable } from "./expression.js";

const MAX_BITS = 40_000;
/** In products of 64-bit words, roughly: a few tenths of a second. */
const MAX_WORK = 2e8;

const constant = (numerator: bigint, denominator = 1n): ExactPolynomial => ({ numerators: [numerator], denominator });
const degree = (p: ExactPolynomial) => p.numerators.length - 1;
const bits = (p: ExactPolynomial) => bitLength(p.numerators.reduce((all, n) => all | abs(n), p.denominator));

const isArithmetic = (node: Expression): boolean =>
  node.kind !== "call" && node.kind !== "constant" && node.kind !== "extremum" && children(node).every(isArithmetic);

function decimal(text: string): ExactPolynomial {
  const [, whole, fraction, exponent = "0"] = /^(\d*)\.?(\d*)(?:e(.*))?$/i.exec(text)!;
  const digits = BigInt(whole + fraction);
  const shift = digits === 0n ? 0 : Number(exponent) - fraction.length;
  return constant(digits * 10n ** BigInt(Math.max(shift, 0)), 10n ** BigInt(Math.max(-shift, 0)));
}

function trimmed(numerators: bigint[], denominator: bigint): ExactPolynomial {
  const first = numerators.findIndex((n) => n !== 0n);
  return first < 0 ? constant(0n) : { numerators: numerators.slice(first), denominator };
}

/**
 * Multiplies out a formula in exact arithmetic, if it is a polynomial with rational coefficients. For one that is too
 * large, it gives the limit that was passed.
 */
export function expand(tree: Expression): { exact?: ExactPolynomial; limit?: SteklovError } {
  let work = 0;
  // A limit matters only if the whole is a polynomial: x^300 + sin x is fine. So it is noted, and the walk goes on.
  let refusal: SteklovError | undefined;
  const refuse = (column: number, cause: string) => {
    refusal ??= formulaError("limit", column, cause);
  };

  function affords(p: ExactPolynomial, q: ExactPolynomial, products: number, column: number): boolean {
    if (refusal) return false;
    const [a, b] = [bits(p), bits(q)];
    work += 500 + products * (40 + (1 + a / 64) * (1 + b / 64));
    if (a + b > MAX_BITS) refuse(column, `the exact coefficients grow past the limit of ${MAX_BITS} bits`);
    if (work > MAX_WORK) refuse(column, "multiplying this out is past the limit of work");
    return !refusal;
  }

  function add(p: ExactPolynomial, q: ExactPolynomial, sign: bigint, column: number): ExactPolynomial {
    const length = Math.max(degree(p), degree(q)) + 1;
    work += (bitLength(p.denominator) * bitLength(q.denominator)) / 10; // Euclid's algorithm
    if (!affords(p, q, length, column)) return p;
    const common = gcd(p.denominator, q.denominator);
    const [forP, forQ] = [q.denominator / common, (sign * p.denominator) / common];
    const term = ({ numerators }: ExactPolynomial, i: number) => numerators.at(i - length) ?? 0n;
    return trimmed(
      Array.from({ length }, (_, i) => term(p, i) * forP + term(q, i) * forQ),
      p.denominator * forP,
    );
  }

  function multiply(p: ExactPolynomial, q: ExactPolynomial, column: number): ExactPolynomial {
    const total = degree(p) + degree(q);
    // Leading terms may yet cancel, so a part may go further than the whole.
    if (total > 2 * MAX_DEGREE) refuse(column, `the degree is past the limit of ${MAX_DEGREE}`);
    const terms = [...p.numerators.entries()].filter(([, a]) => a !== 0n);
    if (!affords(p, q, (terms.length + 1) * q.numerators.length, column)) return p;
    const numerators = new Array<bigint>(total + 1).fill(0n);
    for (const [i, a] of terms) {
      for (let j = 0; j < q.numerators.length; j++) numerators[i + j] += a * q.numerators[j];
    }
    return trimmed(numerators, p.denominator * q.denominator);
  }

  function reciprocal(p: ExactPolynomial | undefined, column: number): ExactPolynomial | undefined {
    if (!p || degree(p) > 0) return undefined;
    const [n] = p.numerators;
    if (n === 0n && !refusal) throw formulaError("invalid-input", column, "this divides by zero");
    return constant(n < 0n ? -p.denominator : p.denominator, abs(n) || 1n);
  }

  function raise(p: ExactPolynomial, n: bigint, column: number): ExactPolynomial {
    let result = constant(1n);
    for (const digit of n.toString(2)) {
      if (refusal) return p;
      result = multiply(result, result, column);
      if (digit === "1") result = multiply(result, p, column);
    }
    return result;
  }

  function visit(node: Expression): ExactPolynomial | undefined {
    if (node.kind === "number") return decimal(node.text);
    if (node.kind === "variable") return { numerators: [1n, 0n], denominator: 1n };
    const [first, ...others] = children(node).map(visit);
    if (node.kind === "negate") return first && { ...first, numerators: first.numerators.map((n) => -n) };
    if (node.kind === "power") {
      const [exponent] = others;
      if (!exponent || degree(exponent) > 0 || exponent.numerators[0] % exponent.denominator !== 0n) return undefined;
      const n = exponent.numerators[0] / exponent.denominator;
      const base = n < 0n ? reciprocal(first, node.column) : first;
      return base && raise(base, abs(n), node.column);
    }
    if (node.kind !== "sum" && node.kind !== "product") return undefined;
    let result = first;
    for (const [i, { operator, column }] of node.rest.entries()) {
      const operand = operator === "/" ? reciprocal(others[i], column) : others[i];
      if (!result || !operand) result = undefined;
      else if (node.kind === "product") result = multiply(result, operand, column);
      else result = add(result, operand, operator === "+" ? 1n : -1n, column);
    }
    return result;
  }

  /** Any other formula is only searched for a division by zero, which is much quicker than multiplying out its parts. */
  function checkDivisors(node: Expression): void {
    children(node).forEach(checkDivisors);
    if (node.kind === "power" && node.exponent.kind !== "number" && !hasVariable(node)) visit(node);
    if (node.kind !== "product") return;
    for (const { operator, operand, column } of node.rest) {
      const isPlainlyNonzero = operand.kind === "number" && +operand.text !== 0;
      if (operator === "/" && !isPlainlyNonzero && isArithmetic(operand)) reciprocal(visit(operand), column);
    }
  }

  if (!isArithmetic(tree)) {
    checkDivisors(tree);
    return {};
  }
  const result = visit(tree);
  if (result && degree(result) > MAX_DEGREE)
    refuse(1, `the degree ${degree(result)} is past the limit of ${MAX_DEGREE}`);
  if (!result) return {};
  return refusal ? { limit: refusal } : { exact: result };
}
