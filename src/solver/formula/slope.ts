import { Builder, type Program, type Step, stepsFor } from "./program.js";

/** The derivative of a one-operand step with respect to its operand u. Steps are constant between their jumps. */
function outerSlope(b: Builder, step: Step): Step {
  const [u, p] = step.operands;
  const onePlusSquare = () => b.add(b.number(1), b.wholePower(u, 2));
  // A root has no slope at 0. Where its operand stays at 0, as max(x, 0) does, 1 stands in: the chain rule gives 0 anyway.
  const orOne = (v: Step) => b.add(v, b.subtract(b.number(1), b.call("abs", b.call("sign", v))));
  switch (step.op) {
    case "negate":
      return b.number(-1);
    case "wholePower":
      return b.multiply(b.number(step.n), b.wholePower(u, step.n === 0 ? 0 : step.n - 1));
    case "power":
      return b.multiply(p, b.step("power", [orOne(u), b.subtract(p, b.number(1))]));
    case "sqrt":
      return b.divide(b.number(0.5), orOne(step));
    case "exp":
      return step;
    case "log":
      return b.wholePower(u, -1);
    case "sin":
      return b.call("cos", u);
    case "cos":
      return b.negate(b.call("sin", u));
    case "atan":
      return b.wholePower(onePlusSquare(), -1);
    case "asinh":
      return b.wholePower(b.call("sqrt", onePlusSquare()), -1);
    case "abs":
      return b.call("sign", u);
    default:
      return b.number(0);
  }
}

/** The program of f′, which is right wherever f is smooth. */
export function slopeProgram(program: Program): Program {
  const b = new Builder([...program]);
  const slopes: Step[] = [];
  const zero = b.number(0);

  function differentiate(step: Step): Step {
    const [u, v, gap] = step.operands;
    const [du, dv] = step.operands.map(({ id }) => slopes[id]);
    if (step.isConstant) return zero;
    if (step.op === "x") return b.number(1);
    if (step.op === "add" || step.op === "subtract") return b.step(step.op, [du, dv]);
    if (step.op === "multiply") return b.add(b.multiply(du, v), b.multiply(u, dv));
    if (step.op !== "max") return b.multiply(outerSlope(b, step), du);
    // The slope of the lesser operand gets a weight of exactly 0, so that its remainder blurs nothing.
    const weight = b.multiply(b.number(0.5), b.add(b.number(1), b.call("sign", gap)));
    return b.add(b.multiply(weight, du), b.multiply(b.subtract(b.number(1), weight), dv));
  }

  for (const step of program) slopes[step.id] = differentiate(step);
  return stepsFor(slopes[program[program.length - 1].id]);
}
