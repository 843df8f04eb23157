import type { Element, Root, RootContent } from "hast";
import { h } from "hastscript";
import { basename } from "node:path";
import { visit } from "unist-util-visit";
import type { Cell, Output } from "../../dist/esm/kernel/index.js";
import { isChecker } from "../src/lesson/cells";
import type { CodeCellData, OutputData, PageData } from "../src/lesson/types";
import { bundleOutput, textOutput } from "../src/render/outputs";
import { classesOf, isElement, serialize, textOf } from "../src/render/tree";
import { downloadsOf } from "./downloads";
import { linkEquations } from "./equations";
import type { Lesson, LessonCell } from "./lesson";
import type { Links } from "./links";
import { linkReferences } from "./references";
import { slidesOf, type PlacedBlock } from "./slides";
import { HEADING } from "./structure";

export interface Page {
  /** The title and the opening words as plain text. */
  title: string;
  description: string;
  /** How the sidebar names it: "4. The trajectory", or an appendix by its title alone. */
  label: string;
  isAppendix: boolean;
  titleElement: Element;
  data: PageData;
}

const DESCRIPTION_LENGTH = 220;

const plainText = (node: Element | Root): string =>
  textOf(node)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();

/** A heading's content without its links, since the contents and the course index put it inside one. */
function unlinked(heading: Element): string {
  const copy = structuredClone(heading);
  visit(copy, "element", (element, index, parent) => {
    if (element.tagName !== "a") return;
    parent!.children.splice(index!, 1, ...element.children);
    return index;
  });
  return serialize(copy.children);
}

/** Whole sentences from the first paragraph, or as many words of it as fit. */
function describe(nodes: RootContent[]): string {
  const paragraphs = nodes.filter((node) => isElement(node, "p")).map(plainText);
  const text = paragraphs.find((paragraph) => paragraph.length > 20) ?? "";
  if (text.length <= DESCRIPTION_LENGTH) return text;
  const start = text.slice(0, DESCRIPTION_LENGTH);
  return /^.{40,}[.?!](?=\s)/.exec(start)?.[0] ?? start.replace(/\s\S*$/, "…");
}

function prepareOutput(output: Output, lesson: Lesson, cell: LessonCell, links: Links): OutputData {
  if (output.output_type === "stream") return textOutput(output.text, output.name === "stderr" ? "error" : "text");
  if (output.output_type === "error") {
    return textOutput(output.traceback.join("\n") || `${output.ename}: ${output.evalue}`, "error");
  }
  const prepared = bundleOutput(output.data, { ...cell, rewrite: (tree) => links.resolve(tree, lesson, cell) });
  return prepared.kind === "image" ? { ...prepared, src: links.publishImage(prepared.src) } : prepared;
}

const isFolded = ({ metadata }: Cell): boolean =>
  (metadata.jupyter as { source_hidden?: unknown } | undefined)?.source_hidden === true;

/** Resolves a lesson's links and lays it out as the data of its page. */
export function pageOf(lesson: Lesson, links: Links): Page {
  for (const cell of lesson.cells) {
    links.resolve(cell.tree, lesson, cell);
    linkReferences(cell.tree, (id) => links.reference(id, lesson), cell.report);
    linkEquations(cell, lesson, links);
  }
  const prose = lesson.cells.flatMap(({ tree }) => tree.children);
  const firstHeading = prose.find((node) => isElement(node, HEADING));
  const title = firstHeading?.tagName === "h1" ? firstHeading : h("h1", lesson.name.replace(/[-_]+/g, " "));

  const placed: PlacedBlock[] = [];
  const cells: CodeCellData[] = [];
  const toc: PageData["toc"] = [];

  function addProse(node: RootContent, cell: Cell): void {
    if (node === title) return addProse(h("span", { id: title.properties.id }), cell);
    if (isElement(node, HEADING)) {
      // A page has one <h1>, its title.
      const level = Math.max(2, Number(node.tagName[1])) as 2;
      const id = String(node.properties.id);
      placed.push({ cell, block: { kind: "heading", level, id, html: serialize(node.children) } });
      toc.push({ value: unlinked(node), id, level });
      return;
    }
    if (node.type === "element" && classesOf(node).includes("statement")) {
      const value = unlinked(node.children[0] as Element).replace(/\.$/, "");
      toc.push({ value, id: String(node.properties.id), level: 3 });
    }
    const last = placed.at(-1);
    const html = serialize(node);
    if (last?.cell === cell && last.block.kind === "prose") last.block.html += html;
    else if (html.trim()) placed.push({ cell, block: { kind: "prose", html } });
  }

  for (const lessonCell of lesson.cells) {
    const { cell, tags, tree } = lessonCell;
    for (const node of tree.children) addProse(node, cell);
    if (cell.cell_type !== "code" || !cell.source.trim()) continue;
    const outputs = cell.outputs
      .map((output) => prepareOutput(output, lesson, lessonCell, links))
      .filter((output) => output.kind !== "text" || output.html !== "");
    if (!isChecker(lessonCell)) placed.push({ cell, block: { kind: "cell", index: cells.length } });
    cells.push({ id: cell.id, source: cell.source, tags, outputs, folded: isFolded(cell) || undefined });
  }

  const fileName = basename(lesson.path);
  const { executed, student } = downloadsOf(lesson);
  const downloads = {
    executed: links.publish(`notebooks/executed/${fileName}`, executed),
    student: links.publish(`notebooks/student/${fileName}`, student),
  };
  const plainTitle = plainText(title) || lesson.topic;
  const isAppendix = /^Appendix\b/.test(plainTitle);
  return {
    title: plainTitle,
    label: lesson.number === undefined || isAppendix ? plainTitle : `${lesson.number}. ${plainTitle}`,
    isAppendix,
    titleElement: title,
    description: describe(prose),
    data: {
      lesson: { topic: lesson.topic, fileName, cells, downloads },
      titleHtml: unlinked(title),
      blocks: placed.map(({ block }) => block),
      slides: slidesOf(placed),
      anchors: [...lesson.anchors.ids],
      toc,
    },
  };
}
