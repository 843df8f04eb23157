// The TypeScript compiler that tslab brings, so that marking reads a cell as the kernel does. It checks no types.
import type * as TS from "@tslab/typescript-for-tslab";
import { tslabRequire } from "../../installation.js";

let loaded: typeof TS | undefined;

export function compiler(): typeof TS {
  loaded ??= tslabRequire()("@tslab/typescript-for-tslab") as typeof TS;
  return loaded;
}

const CACHE_SIZE = 2000;

/** Hand-ins repeat their lesson, so most of their text has been seen before. */
export function cached<T>(compute: (text: string) => T): (text: string) => T {
  const recent = new Map<string, T>();
  return (text) => {
    const value = recent.get(text) ?? compute(text);
    recent.delete(text);
    recent.set(text, value);
    if (recent.size > CACHE_SIZE) recent.delete(recent.keys().next().value!);
    return value;
  };
}

export const toJavaScript = cached((text): string => {
  const ts = compiler();
  // CommonJS turns `import(…)` into a call of `require`, which the runner provides.
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS, removeComments: true };
  return ts.transpileModule(text, { compilerOptions }).outputText;
});
