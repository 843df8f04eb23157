// Type-checks a cell against the cells before it, and translates it to a JavaScript module.
import { basename, join, relative, resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import type { CodeMetadata } from "tslab/dist/metadata.js";
import { tslabRequire } from "../../installation.js";
import type { Language } from "../../nbformat.js";
import { providePackages } from "../runtime/packages.js";
import { type CellProgram, type Converter, createConverter, isCompleteCode, PREFIX } from "./converter.js";
import { CONSOLE, NEWER_METHODS } from "./globals.js";
import { localsOf, parse, toTranslation, type Translation, transpile, type TS, ts } from "./typescript.js";

const MODULE_NOT_FOUND = 2307;
/**
 * JavaScript itself forbids these, but cannot see them once a cell's names are shared: declaring a name twice in one
 * cell, and assigning to a constant or to an import.
 */
const BINDING_ERRORS = [2451, 2588, 2632];
const TYPE_ROOT = resolve(tslabRequire().resolve("@types/node/package.json"), "../..");

export interface CompilerSettings {
  language: Language;
  /** An editor is attached. The compiler then keeps the doc comments and knows all of Node, for help. */
  isInteractive: boolean;
}

export interface CompiledCell extends Translation {
  /** Makes the cell's names known to later cells. */
  commit(): void;
}

export class CompileError extends Error {
  override readonly name = "CompileError";
}

export class Compiler {
  readonly isJavaScript: boolean;
  private readonly converter: Converter;
  private declarations = "";
  private emitted = 0;
  private knowsNode = false;
  /** The text of each cell that is marked `@module`, by the path under which it is imported. */
  readonly moduleCells = new Map<string, string>();

  constructor({ language, isInteractive }: CompilerSettings) {
    this.isJavaScript = language === "javascript";
    const compilerOptions: TS.CompilerOptions = {
      paths: providePackages(),
      pathsBasePath: process.cwd(),
      // This also finds a package that has `exports` and no `main`.
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      allowImportingTsExtensions: true,
      // Without `types`, the compiler reads every package in node_modules/@types.
      types: [],
      typeRoots: [TYPE_ROOT],
      lib: ["lib.es2023.d.ts"],
      disableTopLevelAwait: false,
      sourceMap: true,
    };
    this.converter = unoptimized(() =>
      createConverter({
        isJS: this.isJavaScript,
        compilerOptions,
        adjustSystem: (system) => adjustSystem(system, isInteractive),
      }),
    );
    unoptimized(() => (isInteractive ? this.learnNode() : this.declareGlobals(CONSOLE)));
  }

  /** The program of an unfinished cell, for completion and help. */
  analyze(source: string): CellProgram {
    return this.converter.build(this.declarations, source);
  }

  isComplete(source: string): object {
    const { completed, indent } = isCompleteCode(source);
    return completed ? { status: "complete" } : { status: "incomplete", indent };
  }

  /** Throws a {@link CompileError}, or returns undefined for a cell that is not to be run now. */
  compile(source: string): CompiledCell | undefined {
    const metadata: CodeMetadata = tslabRequire()("./dist/metadata.js").getCodeMetadata(source);
    if (metadata.module) this.addModuleCell(metadata.module, source, metadata);
    if (metadata.module || metadata.mode === "browser") return undefined;
    return unoptimized(() => this.emit(this.check(source), source));
  }

  private addModuleCell(name: string, source: string, metadata: CodeMetadata): void {
    this.learnNode();
    const extension = (this.isJavaScript ? ".js" : ".ts") + (metadata.jsx ? "x" : "");
    this.moduleCells.set(resolve(name + extension), source);
    const errors = this.converter.addModule(name, source, metadata).map(({ fileName, start, messageText }) => {
      return `${fileName ? `${fileName} ` : ""}${start.line + 1}:${start.character + 1} - ${messageText}`;
    });
    if (errors.length > 0) throw new CompileError(errors.join("\n"));
  }

  private check(source: string): CellProgram {
    // Only what a module exports gets a declaration.
    const names = [...localsOf(parse(source))!.values()].filter((symbol) => !isExported(symbol));
    const built = this.analyze(`${source}\nexport { ${names.map(ts.symbolName).join(", ")} };`);
    const program = built.builder.getProgram();
    const files = built.builder
      .getAllDependencies(built.cell)
      .filter((path) => /(?<!\.d)\.[jt]s$/.test(path) && !relative(process.cwd(), path).startsWith(".."))
      .map((path) => program.getSourceFile(path));
    let errors = files.flatMap((file) => program.getSyntacticDiagnostics(file) as TS.Diagnostic[]);
    if (errors.length > 0) throw this.toError(errors, built, source);
    errors = files.flatMap((file) => program.getSemanticDiagnostics(file));
    if (this.isJavaScript) errors = errors.filter(({ code }) => BINDING_ERRORS.includes(code));
    if (errors.length === 0) return built;

    // Node's types take as long to read as twenty cells take to check, so they wait for a cell that fails without them.
    if (!this.knowsNode) {
      this.learnNode();
      return this.check(source);
    }
    // Importing something else makes the compiler forget the failure, and look again once the package is installed.
    if (errors.some(({ code }) => code === MODULE_NOT_FOUND)) this.analyze('import "steklov";');
    throw this.toError(errors, built, source);
  }

  private emit({ builder, cell, earlier }: CellProgram, source: string): CompiledCell {
    const program = builder.getProgram();
    const texts = new Map<string, string>();
    const keep = (path: string, text: string): unknown => texts.set(basename(path).replace("__tslab__", ""), text);
    // The last argument, which is internal, writes the declarations even where a type cannot be named. Later cells
    // then know less about that variable, which is no reason to refuse this one.
    const transformers = { afterDeclarations: [dropExports] };
    Reflect.apply(program.emit, program, [cell, keep, undefined, this.isJavaScript, transformers, true]);

    const declarations = texts.get(".d.ts") + this.converter.remainingDecls(program.getTypeChecker(), cell, earlier);
    // A change in the text has the spoilt tree parsed again, should this cell fail.
    this.emitted++;
    this.declarations = `${this.declarations.replace(/\/\/ \d+\n$/, "")}// ${this.emitted}\n`;
    const translation = this.isJavaScript
      ? transpile(source, "cell.js", ts.ModuleKind.ESNext)
      : toTranslation(texts.get(".js")!, texts.get(".js.map")!, 1);
    const commit = () => {
      this.declarations = declarations;
    };
    return { ...translation, commit };
  }

  private toError(errors: readonly TS.Diagnostic[], { cell }: CellProgram, source: string): CompileError {
    const lines = errors.map(({ file = cell, start = 0, messageText }) => {
      // What a cell leaves open is noticed only in the text that we add after it.
      const position = file === cell ? Math.min(start, PREFIX.length + source.length) : start;
      const { line, character } = file.getLineAndCharacterOfPosition(position);
      const hasPrefix = file === cell || this.moduleCells.has(resolve(file.fileName));
      const name = file === cell ? "" : `${relative(process.cwd(), file.fileName)} `;
      const message = ts.flattenDiagnosticMessageText(messageText, "\n");
      return `${name}${hasPrefix ? line : line + 1}:${character + 1} - ${message}`;
    });
    return new CompileError([...new Set(lines)].join("\n"));
  }

  private learnNode(): void {
    if (!this.knowsNode) this.declareGlobals(`import ${JSON.stringify(join(TYPE_ROOT, "node/index"))};`);
    this.knowsNode = true;
  }

  private declareGlobals(text: string): void {
    this.converter.addFile("__globals__.d.ts", `${text}\n${NEWER_METHODS}`);
  }
}

const isExported = (symbol: TS.Symbol): boolean => (symbol as { exportSymbol?: TS.Symbol }).exportSymbol !== undefined;

/** Later cells see the declarations from within, so exports would only clash. */
const dropExports: TS.TransformerFactory<TS.SourceFile | TS.Bundle> = () => (file) => {
  if (!ts.isSourceFile(file)) return file;
  const kept = file.statements.filter((node) => !ts.isExportDeclaration(node) && !ts.isExportAssignment(node));
  return ts.factory.updateSourceFile(file, kept);
};

function adjustSystem(system: Required<TS.System>, isInteractive: boolean): void {
  const { readFile, watchFile } = system;
  const unwatched = { close: () => {} };
  // Watching would walk every folder below node_modules. Only the user's own modules are read again when they change.
  system.watchDirectory = () => unwatched;
  system.watchFile = (path, ...rest) =>
    /(?<!__)\.d\.[cm]?ts$|package\.json$/.test(path) ? unwatched : watchFile(path, ...rest);
  if (isInteractive) return;
  // Doc comments are most of the text to parse.
  system.readFile = (path) =>
    path.endsWith(".d.ts") ? readFile(path)?.replace(/^\s*\/\*\*[^]*?\*\//gm, "") : readFile(path);
}

/** V8 would spend more on optimising the compiler than a notebook's few cells repay. The cells are still optimised. */
function unoptimized<T>(work: () => T): T {
  setFlagsFromString("--no-opt");
  try {
    return work();
  } finally {
    setFlagsFromString("--opt");
  }
}
