import type { ElementContent } from "hast";
import { h } from "hastscript";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SITE_DIR } from "../publish/settings";
import { Anchors, markHeadings } from "../publish/structure";
import { renderMarkdown } from "../src/render/markdown";
import { isElement } from "../src/render/tree";
import type { Chapter } from "./chapter";

const FRONT_MATTER = /^---\r?\n[^]*?\n---\r?\n/;

/** The manual's page of notation. */
export function notationChapter(): Chapter {
  const tree = renderMarkdown(readFileSync(join(SITE_DIR, "manual/notation.md"), "utf8").replace(FRONT_MATTER, ""));
  markHeadings(tree, new Anchors());
  const text = tree.children.filter((node) => !isElement(node, "h1")) as ElementContent[];
  return {
    route: "/manual/notation",
    kicker: "",
    title: [{ type: "text", value: "Notation" }],
    label: "Notation",
    body: [h("div.prose", text)],
    solutions: [],
  };
}
