// The TypeScript that tslab brings, with the internals of it that we use. Its version is fixed by tslab's.
import { SourceMap, type SourceMapping } from "node:module";
import type * as TS from "@tslab/typescript-for-tslab";
import { tslabRequire } from "../../installation.js";

export type { TS };

interface Internals {
  bindSourceFile(file: TS.SourceFile, options: TS.CompilerOptions): void;
  getTouchingPropertyName(file: TS.SourceFile, position: number): TS.Node;
  getQuickInfoAtPosition(
    file: TS.SourceFile,
    checker: TS.TypeChecker,
    token: TS.CancellationToken,
    position: number,
  ): TS.QuickInfo | undefined;
  Completions: { getCompletionsAtPositionForTslab(...args: unknown[]): TS.CompletionInfo | undefined };
  SignatureHelp: { getSignatureHelpItems(...args: unknown[]): TS.SignatureHelpItems | undefined };
}

export const ts: typeof TS & Internals = tslabRequire()("@tslab/typescript-for-tslab");

export const NEVER_CANCELLED: TS.CancellationToken = {
  isCancellationRequested: () => false,
  throwIfCancellationRequested: () => {},
};

export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/** JavaScript that was made from the user's text. */
export interface Translation {
  code: string;
  /** The line of the user's text, counted from 1, that the code at an offset came from. */
  sourceLine(offset: number): number | undefined;
}

/** Parses a module, and finds the names that each of its scopes declares. */
export function parse(text: string): TS.SourceFile {
  const file = ts.createSourceFile("cell.ts", `${text}\nexport {};`, ts.ScriptTarget.ES2022, true);
  ts.bindSourceFile(file, { target: ts.ScriptTarget.ES2022 });
  return file;
}

export const localsOf = (node: TS.Node): Map<TS.__String, TS.Symbol> | undefined =>
  (node as { locals?: Map<TS.__String, TS.Symbol> }).locals;

/** Whether the node awaits, leaving aside the functions within it. */
export function awaits(node: TS.Node): boolean {
  if (ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && node.awaitModifier)) return true;
  return !ts.isFunctionLike(node) && ts.forEachChild(node, awaits) === true;
}

/** `addedLines` came before the user's text in what the compiler read. */
export function toTranslation(code: string, map: string, addedLines = 0): Translation {
  let sourceMap: SourceMap | undefined;
  return {
    code: code.replace(/\/\/# sourceMappingURL=.*$/, ""),
    sourceLine: (offset) => {
      sourceMap ??= new SourceMap(JSON.parse(map));
      const lines = code.slice(0, offset).split(LINE_BREAK);
      const { originalLine } = sourceMap.findEntry(lines.length - 1, lines.at(-1)!.length) as Partial<SourceMapping>;
      return originalLine === undefined ? undefined : originalLine + 1 - addedLines;
    },
  };
}

/** Translates one file by itself, with no check of its types. */
export function transpile(source: string, fileName: string, module: TS.ModuleKind): Translation {
  const compilerOptions = {
    module,
    target: ts.ScriptTarget.ES2022,
    newLine: ts.NewLineKind.LineFeed,
    jsx: ts.JsxEmit.React,
    esModuleInterop: true,
    experimentalDecorators: true,
    noImplicitUseStrict: true,
    sourceMap: true,
  };
  const { outputText, sourceMapText } = ts.transpileModule(source, { fileName, compilerOptions });
  return toTranslation(outputText, sourceMapText!);
}
