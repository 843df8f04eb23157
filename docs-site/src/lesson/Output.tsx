import type { CSSProperties, ReactNode } from "react";
import type { OutputData } from "./types";

/** One output. Of a slider it shows the drawing at the default values, and neither the presets nor the declaration. */
export default function Output({ output }: { output: OutputData }): ReactNode {
  if (output.slider || (output.frame && output.frame.preset !== null)) return null;
  if (output.kind === "image") {
    const { src, alt, width, height } = output;
    // A slide sizes a figure by its shape.
    const style = width && height ? ({ "--aspect": (width / height).toFixed(3) } as CSSProperties) : undefined;
    return <img className="output output--image" loading="lazy" {...{ src, alt, width, height, style }} />;
  }
  const Tag = output.kind === "html" ? "div" : "pre";
  return (
    <Tag
      className={`output output--${output.kind}`}
      data-check={output.check && (output.check.passed ? "passed" : "failed")}
      data-exercise={output.exercise?.status}
      dangerouslySetInnerHTML={{ __html: output.html }}
    />
  );
}
