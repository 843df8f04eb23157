// tslab's converter, which keeps a TypeScript program of one cell and of the declarations of the cells before it.
import type * as Tslab from "tslab/dist/converter.js";
import { loadPatched, type Patch } from "./patch.js";
import { type TS, ts } from "./typescript.js";

/** What tslab puts before a cell to make it a module. It is one line. */
export const PREFIX = `export {};${ts.sys.newLine}`;

export interface CellProgram {
  builder: TS.BuilderProgram;
  cell: TS.SourceFile;
  earlier: TS.SourceFile;
}

export interface Converter extends Pick<Tslab.Converter, "addModule"> {
  build(declarations: string, source: string): CellProgram;
  /** Adds or replaces a file that exists only for the compiler. */
  addFile(name: string, text: string): void;
  /** The earlier declarations that the cell does not replace. It spoils the tree of `earlier`. */
  remainingDecls(checker: TS.TypeChecker, cell: TS.SourceFile, earlier: TS.SourceFile): string;
}

interface ConverterOptions {
  isJS: boolean;
  compilerOptions: TS.CompilerOptions;
  adjustSystem(system: Required<TS.System>): void;
}

// The replacements use the local names of tslab/dist/converter.js.
const PATCHES: Patch[] = [
  // We check and translate the cell ourselves.
  [
    "        addModule,\n",
    `addModule, remainingDecls, build(declarations, source) {
      updateContent(declarations, source);
      const [cell, earlier] = [srcFilename, declFilename].map((name) => builder.getSourceFile(name));
      cell.parent = earlier;
      return { builder, cell, earlier };
    },
    addFile: (name, text) => addModuleWithPath(tspath_1.normalizeJoin(cwd, name), text),`,
  ],
  // Hands us the compiler's options and its view of the file system before it starts.
  ["        outDir,\n", "outDir, ...options.compilerOptions,"],
  ["const host = ts.createWatchCompilerHost(", "options.adjustSystem(sys); const host = ts.createWatchCompilerHost("],
];

export const { createConverter, isCompleteCode } = loadPatched<{
  createConverter(options: ConverterOptions): Converter;
  isCompleteCode: typeof Tslab.isCompleteCode;
}>("converter", PATCHES);
