import type { Script, Step } from "../runner/messages.js";
import { toJavaScript } from "./compiler.js";
import type { Placed } from "./program.js";

/** A slice as the runner takes it. `isExempt` tells the statements whose own calls no rule applies to. */
export function toScript(slice: Placed[], isExempt: (statement: Placed) => boolean = () => false): Script {
  const script: Script = [];
  for (const [index, statement] of slice.entries()) {
    const { source, declares, syntaxError, runnable, kind } = statement;
    if (source !== slice[index - 1]?.source) script.push([]);
    let code = `throw new SyntaxError(${JSON.stringify(syntaxError)});`;
    if (!syntaxError) code = kind === "import" ? runnable : toJavaScript(runnable);
    const isHoisted = /^(async )?function\b/.test(code);
    const step: Step = { code, declares: syntaxError ? [] : declares, isHoisted, isExempt: isExempt(statement) };
    script.at(-1)!.push(step);
  }
  return script;
}
