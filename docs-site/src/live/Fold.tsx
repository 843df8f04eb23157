import { type ReactNode, useEffect, useRef } from "react";
import { isOnlyImports } from "../lesson/cells";
import type { CodeCellData } from "../lesson/types";

/** What a folded cell is called, or undefined if its code stays open. */
function summaryOf({ source, folded, outputs }: CodeCellData): string | undefined {
  if (isOnlyImports(source)) return folded || source.split("\n").length > 3 ? "Imports" : undefined;
  if (!folded) return undefined;
  return outputs.some(({ kind }) => kind === "image") ? "Code for the figure" : "Code";
}

interface Props {
  cell: CodeCellData;
  /** Unfolds the code, as when the reader has an edit in it. */
  needsAttention: boolean;
  children: ReactNode;
}

/** Folds away code that only draws, and a long list of imports, so that the lesson comes first. */
export default function Fold({ cell, needsAttention, children }: Props): ReactNode {
  const details = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (needsAttention && details.current) details.current.open = true;
  }, [needsAttention]);

  const summary = summaryOf(cell);
  if (!summary) return children;
  return (
    <details className="live-fold" ref={details}>
      <summary>{summary}</summary>
      {children}
    </details>
  );
}
