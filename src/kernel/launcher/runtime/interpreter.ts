// Runs compiled cells in the scope that they share.
import { pathToFileURL } from "node:url";
import type { Compiler } from "../compiler/compiler.js";
import { boxName, FLAGS, HOOKS, type Import, rewrite } from "../compiler/rewrite.js";
import { evaluateScript, type Place } from "./errors.js";
import type { Interrupts } from "./interrupts.js";
import { Modules } from "./modules.js";
import { CELL_FILE } from "./packages.js";
import { Scope } from "./scope.js";

/** A cell that is ready to run. */
export interface Program {
  /** The top-level statement that is running. */
  place(): Place;
  /** Resolves with the last expression in an array, if the cell ends with one. */
  run(): Promise<[unknown] | undefined>;
  /** Makes the cell's names known to later cells. */
  commit(): void;
  /** Gives the cell's names back the values that they had before it. */
  undo(): void;
}

export class Interpreter {
  private readonly scope = new Scope();
  private readonly modules: Modules;
  /** What every cell has besides the globals. */
  private readonly builtIns: Record<string, unknown>;

  constructor(
    private readonly compiler: Compiler,
    private readonly interrupts: Interrupts,
  ) {
    this.modules = new Modules(compiler.moduleCells, interrupts);
    this.builtIns = { require: this.modules.requireFrom(CELL_FILE), exports: {}, ...interrupts.timers };
  }

  /** Undefined for a cell that is not to be run now. `label` names the cell in tracebacks. */
  prepare(source: string, label: string): Program | undefined {
    const { scope, interrupts } = this;
    const compiled = this.compiler.compile(source);
    if (!compiled) return undefined;
    // In JavaScript, a function may use a name that a later cell defines.
    const isShared = (name: string) => scope.has(name) || !(name in globalThis || name in this.builtIns);
    const { body, origin, imports, declared, hoisted, boxed } = rewrite(compiled.code, isShared);
    const script = { label, source, code: body, sourceLine: (offset: number) => compiled.sourceLine(origin(offset)) };

    const hooks = {
      statement: 0,
      meta: { url: pathToFileURL(CELL_FILE).href, dirname: process.cwd() },
      import: (specifier: unknown) => this.modules.import(String(specifier)),
      typeOf: (name: string) => scope.typeOf(name),
      resume: (value: unknown) => interrupts.resume(value),
      isStarving: () => interrupts.isStarving(),
      pause: () => interrupts.pause(),
    };
    const boxes = Object.fromEntries(boxed.map((name) => [boxName(name), scope.box(name)]));
    const given = { ...this.builtIns, ...boxes, [HOOKS]: hooks, [FLAGS]: interrupts.flags };
    // As constants of an outer function, the boxes cost an optimised loop nothing to find.
    const opening = `(${HOOKS}$) => { const { ${Object.keys(given)} } = ${HOOKS}$; return async () => {`;
    const start = evaluateScript<(given: object) => Program["run"]>(script, opening, "}; }")(given);

    const run = async (): Promise<[unknown] | undefined> => {
      for (const statement of imports) {
        hooks.statement = statement.offset;
        await this.link(statement);
      }
      for (const name of hoisted) if (!scope.has(name)) scope.box(name)[name] = undefined;
      // An interrupt may have come while the cell was compiled.
      await interrupts.pause();
      return interrupts.breakable(start);
    };
    const place = (): Place => ({ script, label, line: compiled.sourceLine(hooks.statement) });
    return { place, run, commit: compiled.commit, undo: scope.save(declared) };
  }

  private async link({ specifier, bindings }: Import): Promise<void> {
    const module = this.interrupts.resume(await this.modules.import(specifier))!;
    for (const [local, exported] of bindings) {
      // In TypeScript the compiler has checked this.
      if (this.compiler.isJavaScript && exported !== "*" && !(exported in module)) {
        throw new SyntaxError(`"${specifier}" has no export named ${exported}`);
      }
      this.scope.link(local, exported === "*" ? () => module : () => module[exported]);
    }
  }
}
