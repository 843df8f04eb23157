import { evenlySpaced, goldenSection, type RealFunction, solve } from "../arithmetic/solve.js";
import { compile, REALS } from "./formula/evaluate.js";
import { children, type Expression, hasVariable } from "./formula/expression.js";

const MAX_LANDMARKS = 64;

/** The parts of a formula near whose zeros it may peak: arguments, bases, exponents and divisors. Inner ones come first. */
function innerParts(node: Expression): RealFunction[] {
  const deeper = children(node).flatMap(innerParts);
  let parts: Expression[] = [];
  if (node.kind === "power" || (node.kind === "call" && !["sin", "cos"].includes(node.name))) parts = children(node);
  if (node.kind === "product") parts = node.rest.filter(({ operator }) => operator === "/").map((step) => step.operand);
  const own = parts.filter(hasVariable).map((part) => compile(part, REALS));
  if (node.kind !== "extremum") return [...deeper, ...own];
  const operands = node.operands.map((operand) => compile(operand, REALS));
  return [...deeper, ...operands.slice(1).map((g, i) => (x: number) => g(x) - operands[i](x))];
}

/** Where g crosses zero or comes nearest to it, as far as its values on the grid show. */
function nearZeros(g: RealFunction, grid: number[]): number[] {
  const y = grid.map(g);
  const found: number[] = [];
  for (let i = 0; i < grid.length && found.length < MAX_LANDMARKS; i++) {
    const [before, after] = [Math.max(0, i - 1), Math.min(grid.length - 1, i + 1)];
    const [here, ...beside] = [y[i], y[before], y[after]].map(Math.abs);
    if (here === 0 && Math.max(...beside) > 0) found.push(grid[i]);
    else if (y[i] < 0 && y[after] > 0) found.push(solve(g, grid[i], grid[after]));
    else if (y[i] > 0 && y[after] < 0) found.push(solve(g, grid[after], grid[i]));
    else if (y[before] * y[i] > 0 && here <= Math.min(...beside) && 1.5 * here < Math.max(...beside)) {
      found.push(goldenSection((x) => Math.abs(g(x)), grid[before], grid[after]));
    }
  }
  return found;
}

/**
 * The places in [a, b] where a formula may have a peak too narrow for samples to find. The parts of a formula are
 * tamer than the whole: exp(−(x − 500)²) is 0 nearly everywhere, but x − 500 shows the way.
 */
export function landmarksOf(tree: Expression): (a: number, b: number) => number[] {
  let parts: RealFunction[] | undefined;
  return (a, b) => {
    parts ??= innerParts(tree);
    const found = new Set<number>();
    for (const part of parts) {
      const grid = [...new Set([...evenlySpaced(a, b, 64), ...found])].sort((p, q) => p - q);
      for (const x of nearZeros(part, grid)) found.add(x);
    }
    return [...found];
  };
}
