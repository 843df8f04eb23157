// What `import` does in a cell. Node loads packages; we translate the user's own files, and again when they change.
import { existsSync, readFileSync, statSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, isAbsolute, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { types } from "node:util";
import { tslabRequire } from "../../installation.js";
import { awaits, parse, transpile, ts } from "../compiler/typescript.js";
import { evaluateScript } from "./errors.js";
import type { Interrupts } from "./interrupts.js";
import { CELL_FILE, cellRequire } from "./packages.js";

type Exports = Record<string, unknown>;
type PlotModule = Record<"plot" | "legend", (options?: Exports) => unknown>;

interface LocalModule {
  source: string;
  module: { exports: Exports };
  /** The user's files that it imports, each as it was then. */
  dependencies: Map<string, LocalModule | undefined>;
}

/** How `require` refuses a module that `import` can load. */
const NEEDS_IMPORT = /^ERR_(REQUIRE_ASYNC_MODULE|REQUIRE_ESM|PACKAGE_PATH_NOT_EXPORTED)$/;
const PLOT = "@observablehq/plot";

export class Modules {
  private readonly loaded = new Map<string, LocalModule>();
  private plot?: Exports;

  constructor(
    private readonly moduleCells: Map<string, string>,
    private readonly interrupts: Interrupts,
  ) {}

  /** The module as `import * as` gives it. */
  async import(specifier: string, from = CELL_FILE): Promise<Exports> {
    const { exports } = await this.load(specifier, from);
    if (exports?.__esModule || types.isModuleNamespaceObject(exports)) return exports;
    const names = Object.keys(exports ?? {}).map((name) => [name, { get: () => exports[name], enumerable: true }]);
    return Object.defineProperties({}, { ...Object.fromEntries(names), default: { value: exports, enumerable: true } });
  }

  /** The `require` of a file. It also knows the user's modules that have been imported. */
  requireFrom(from: string, imported = new Map<string, Exports>()): NodeJS.Require {
    const apply = (require: NodeJS.Require, _: unknown, [specifier]: string[]): unknown => {
      if (imported.has(specifier)) return imported.get(specifier);
      if (specifier === "tslab") return tslabRequire()("./dist/public.js");
      if (specifier === PLOT) {
        this.plot ??= drawingPlot(require(PLOT));
        return this.plot;
      }
      return this.loaded.get(this.findLocal(specifier, from) ?? "")?.module.exports ?? require(specifier);
    };
    return new Proxy(createRequire(from), { apply });
  }

  /** The exports come wrapped, as a promise would take any `then` among them for its own. */
  private async load(specifier: string, from: string): Promise<{ exports: Exports }> {
    const path = this.findLocal(specifier, from);
    if (path) return (await this.loadLocal(path)).module;
    try {
      // A package that was broken off while it loaded would stay half made, so only the user's files can be.
      const require = (): Exports => this.requireFrom(from)(specifier);
      return { exports: isPath(specifier) ? this.interrupts.breakable(require) : require() };
    } catch (error) {
      const needsImport = NEEDS_IMPORT.test(String((error as NodeJS.ErrnoException)?.code));
      if (!needsImport && !specifier.startsWith("file:")) throw error;
      return { exports: await nativeImport(specifier, from) };
    }
  }

  private async loadLocal(path: string): Promise<LocalModule> {
    if (this.isCurrent(path, new Set())) return this.loaded.get(path)!;
    const local: LocalModule = { source: this.read(path)!, module: { exports: {} }, dependencies: new Map() };
    // Entered first, for a circle of imports.
    this.loaded.set(path, local);
    try {
      await this.evaluate(path, local);
      return local;
    } catch (error) {
      this.loaded.delete(path);
      throw error;
    }
  }

  private async evaluate(path: string, { source, module, dependencies }: LocalModule): Promise<void> {
    const { code, sourceLine } = transpile(source, path.replace(/\.mts$/, ".ts"), ts.ModuleKind.CommonJS);
    const imported = new Map<string, Exports>();
    for (const specifier of staticImports(source, code)) {
      const { exports } = await this.load(specifier, path);
      imported.set(specifier, types.isModuleNamespaceObject(exports) ? { ...exports, __esModule: true } : exports);
      const dependency = this.findLocal(specifier, path);
      if (dependency) dependencies.set(dependency, this.loaded.get(dependency));
    }
    const given = {
      exports: module.exports,
      module,
      require: this.requireFrom(path, imported),
      __filename: path,
      __dirname: dirname(path),
      ...this.interrupts.timers,
    };
    const script = { label: relative(process.cwd(), path), source, code, sourceLine };
    const kind = awaits(parse(source)) ? "async function" : "function";
    const start = evaluateScript<(given: object) => () => unknown>(
      script,
      `({ ${Object.keys(given)} }) => ${kind} () {`,
      "}",
    );
    await this.interrupts.breakable(() => start(given).call(module.exports));
  }

  private isCurrent(path: string, seen: Set<string>): boolean {
    if (seen.has(path)) return true;
    seen.add(path);
    const local = this.loaded.get(path);
    if (!local || local.source !== this.read(path)) return false;
    return [...local.dependencies].every(([it, was]) => this.loaded.get(it) === was && this.isCurrent(it, seen));
  }

  /** The path of a file that is ours to translate. */
  private findLocal(specifier: string, from: string): string | undefined {
    if (!isPath(specifier)) return undefined;
    const base = resolve(dirname(from), specifier);
    const endings = ["", ".ts", ".tsx", ".js", ".jsx", "/index.ts", "/index.js"];
    const candidates = [base.replace(/\.(m?)js$/, ".$1ts"), ...endings.map((ending) => resolve(base + ending))];
    const path = candidates.find((it) => /\.(m?ts|js|[jt]sx)$/.test(it) && this.read(it) !== undefined);
    if (!path?.endsWith(".js")) return path;
    // Built code runs as it is, and so must a module that asks Node where it lies.
    const isBuilt = path.includes("node_modules") || existsSync(path.replace(/\.js$/, ".d.ts"));
    return isBuilt || this.read(path)!.includes("import.meta") ? undefined : path;
  }

  private read(path: string): string | undefined {
    if (this.moduleCells.has(path)) return this.moduleCells.get(path);
    return existsSync(path) && statSync(path).isFile() ? readFileSync(path, "utf8") : undefined;
  }
}

const isPath = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier) || isAbsolute(specifier);

/** An import of types alone is missing from the translated code. */
function staticImports(source: string, code: string): string[] {
  const required = ts.preProcessFile(code, true, true).importedFiles.map(({ fileName }) => fileName);
  return parse(source)
    .statements.map((node) => (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && node.moduleSpecifier)
    .flatMap((literal) => (literal && ts.isStringLiteral(literal) ? literal.text : []))
    .filter((specifier) => required.includes(specifier));
}

/** Node resolves `import()` from the file that holds it, so we make such a file in memory. */
function nativeImport(specifier: string, from: string): Promise<Exports> {
  const module = new Module(from) as Module & { _compile(source: string, filename: string): void };
  module._compile("module.exports = (specifier) => import(specifier);", from);
  return module.exports(isAbsolute(specifier) ? pathToFileURL(specifier).href : specifier);
}

/** Plot's examples give it no document, as they run in a page. Such a call goes to the Plot of steklov/notebook. */
function drawingPlot(library: PlotModule): PlotModule {
  const ours: PlotModule = cellRequire("steklov/notebook").Plot;
  const choose = (options?: Exports) => (options?.document || "document" in globalThis ? library : ours);
  return {
    ...library,
    plot: (options) => choose(options).plot(options),
    legend: (options) => choose(options).legend(options),
  };
}
