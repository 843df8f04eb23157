import Heading from "@theme/Heading";
import type { ReactNode } from "react";
import LiveCell from "../live/LiveCell";
import type { Block, LessonData } from "./types";

/** A heading, a run of prose or a code cell. Each is one element. */
export default function BlockView({ block, lesson }: { block: Block; lesson: LessonData }): ReactNode {
  if (block.kind === "prose") return <div className="prose" dangerouslySetInnerHTML={{ __html: block.html }} />;
  if (block.kind === "heading") {
    return (
      <Heading as={`h${block.level}`} id={block.id}>
        <span dangerouslySetInnerHTML={{ __html: block.html }} />
      </Heading>
    );
  }
  const cell = <LiveCell index={block.index} />;
  if (!lesson.cells[block.index].tags.includes("solution")) return cell;
  return (
    <details className="solution">
      <summary>Solution</summary>
      {cell}
    </details>
  );
}
