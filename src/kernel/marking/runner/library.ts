// The modules that cells import in the runner. They are the CommonJS build, which can be loaded on demand.
import { createRequire } from "node:module";
import { join } from "node:path";
import type * as Judge from "../../../notebook/checks/judge.js";
import type * as Rules from "../../../notebook/checks/rules.js";
import type * as Samples from "../../../notebook/checks/samples.js";
import type * as Seal from "../../../notebook/checks/seal.js";
import type * as Format from "../../../notebook/display/format.js";
import { type Host, HOST_KEY } from "../../../notebook/protocol.js";
import { PACKAGE_ROOT } from "../../installation.js";
import type { Setting } from "./messages.js";

type Module = Record<string, unknown>;

const load = createRequire(join(PACKAGE_ROOT, "dist/cjs/index.js"));
const loadChecks = (name: string) => load(`./notebook/checks/${name}.js`);

export const { casesOf, copy, DEFAULT_TOLERANCE, hasCases, judge, TODO }: typeof Judge = loadChecks("judge");
export const { describeRules, isForbidden }: typeof Rules = loadChecks("rules");
export const { revive, toLiteral, veil }: typeof Samples = loadChecks("samples");
export const { sealValue }: typeof Seal = loadChecks("seal");
const format: typeof Format = load("./notebook/display/format.js");
export const { describe } = format;

export const ignore = (): void => {};
Object.assign(globalThis, { [HOST_KEY]: { display: ignore } satisfies Host });

/** Nothing is shown, so these need not run, and no rule forbids them. */
const SILENT: Module = { TODO, checker: ignore, exercise: ignore, show: ignore, showSource: ignore, slider: ignore };
const HARMLESS = /^(formatNumber|math|table|check|refute|repeat)$/;

/** The whole of steklov/notebook loads the plotting packages, which takes longer than most answers do. */
const light: Module = Object.assign(
  { ...SILENT, formatNumber: format.formatNumber },
  ...["exact", "numerics", "random", "rational"].map(loadChecks),
);
const notebook = new Proxy(light, {
  get: (_, name: string) => light[name] ?? (name === "then" ? undefined : load("./notebook/index.js")[name]),
});
const tslab = { display: new Proxy({}, { get: () => ignore }) };

export const isBuiltIn = (name: string): boolean =>
  name.startsWith("Math.")
    ? name.slice("Math.".length) in Math
    : name in load("./index.js") || notebook[name] !== undefined;

/** Wraps a function that the rules forbid, and returns any other as it is. */
export type Watch = (name: string, value: unknown, isLibrary: boolean) => unknown;

/** The `require` of a master's cells or, with `watch`, of a hand-in's. */
export function createCellRequire({ folder, modules }: Setting, watch?: Watch): (name: string) => unknown {
  const watched = (module: Module): Module =>
    new Proxy(
      {},
      {
        get: (_, name) => {
          if (typeof name !== "string") return undefined;
          return !watch || name in SILENT ? module[name] : watch(name, module[name], !HARMLESS.test(name));
        },
        ownKeys: () => Object.keys(module),
        getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
      },
    );
  const provided: Module = { steklov: watched(load("./index.js")), "steklov/notebook": watched(notebook), tslab };
  return (name) => {
    if (Object.hasOwn(provided, name)) return provided[name];
    if (watch && !modules.includes(name) && !/^(node:)?(assert|util)(\/|$)/.test(name)) {
      throw new Error(`An answer cannot import "${name}", as the lesson does not.`);
    }
    return createRequire(join(folder, "cell.js"))(name);
  };
}
