import type { Element } from "hast";
import { visit } from "unist-util-visit";
import type { Previews } from "../src/preview/types";
import { classesOf, serialize } from "../src/render/tree";
import type { Lesson } from "./lesson";

/** A copy that can stand in any page: it has no anchor, no link and no heading. */
function excerptOf(element: Element): string {
  const copy = structuredClone(element);
  visit(copy, "element", (part, index, parent) => {
    delete part.properties.id;
    if (classesOf(part).includes("statement__name")) part.tagName = "div";
    if (part.tagName !== "a") return;
    parent!.children.splice(index!, 1, ...part.children);
    return index;
  });
  return serialize(copy);
}

/** What a reference to one of the lesson's statements or equations shows in place. */
export function previewsOf(lesson: Lesson, label: string): Previews {
  const excerpts = [...lesson.anchors.targets.values()].flatMap(({ id, preview }) =>
    preview ? [[id, excerptOf(preview)]] : [],
  );
  return { lesson: label, excerpts: Object.fromEntries(excerpts) };
}
