import { useMemo, type ReactNode } from "react";
import { highlight } from "../render/highlight";

/** TypeScript source, highlighted and read-only. */
export default function CodeView({ source }: { source: string }): ReactNode {
  const html = useMemo(() => highlight(source, "typescript"), [source]);
  return (
    <pre className="code-view">
      <code dangerouslySetInnerHTML={{ __html: html }} />
    </pre>
  );
}
