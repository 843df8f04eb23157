import type { CodeCellData } from "./types";

/** An exercise's checker runs before its starter, and is never shown. */
export const isChecker = ({ tags }: Pick<CodeCellData, "tags">): boolean => tags.includes("checker");

/** A cell's number among those that the reader sees. A checker has its starter's. */
export const numberOf = (cells: readonly CodeCellData[], index: number): number =>
  cells.slice(0, index).filter((cell) => !isChecker(cell)).length + 1;

const IMPORT = /^import [^;]*;$/gm;

export const isOnlyImports = (source: string): boolean => source.replace(IMPORT, "").trim() === "";
