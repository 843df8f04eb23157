// One lesson on paper: its text, the code that carries the mathematics, and its outputs, with the solutions set aside.
import type { Element, ElementContent } from "hast";
import { fromHtmlIsomorphic } from "hast-util-from-html-isomorphic";
import { h } from "hastscript";
import { visit } from "unist-util-visit";
import { formatNumber } from "../../dist/esm/notebook/display/format.js";
import type { PublishedLesson } from "../publish/course";
import type { LessonCell } from "../publish/lesson";
import { isChecker, isOnlyImports } from "../src/lesson/cells";
import type { CodeCellData, OutputData } from "../src/lesson/types";
import { highlight } from "../src/render/highlight";
import { classesOf, isElement, trustedHtml } from "../src/render/tree";
import { pageNumberOf } from "./page-numbers";

/** What starts on a page of its own. Its anchors and links are still those of the site. */
export interface Chapter {
  /** Its place on the site, such as "/course/curvature". */
  route: string;
  /** What stands above the title, such as "Lesson 5". */
  kicker: string;
  title: ElementContent[];
  /** Its name in plain text, for the head of each page. */
  label: string;
  body: ElementContent[];
  solutions: Element[];
}

/** A listing of at most this many lines is not split between pages. */
const SHORT_LINES = 12;

export const parseHtml = (html: string): ElementContent[] =>
  fromHtmlIsomorphic(html, { fragment: true }).children as ElementContent[];

/** A slider's controls become a line that gives their default values. */
function printedOutput(output: OutputData): Element | undefined {
  if (output.exercise?.status === "unanswered") return undefined;
  if (output.slider) {
    const values = output.slider.parameters.map(({ label, value }) => `${label} = ${formatNumber(value)}`);
    return h("p.slider-title", h("strong", output.slider.title), ` (${values.join(", ")})`);
  }
  const className = ["output", `output--${output.kind}`];
  if (output.kind === "image") {
    const { src, alt, width, height } = output;
    return h("img", { className, src, alt, width, height });
  }
  return h(output.kind === "html" ? "div" : "pre", { className, dataCheck: !!output.check }, parseHtml(output.html));
}

/** The text tells the reader to move a slider, so on paper its default and each preset get a panel. */
function printedOutputs(outputs: OutputData[]): (Element | undefined)[] {
  if (!outputs.some(({ frame }) => frame?.preset)) return outputs.map(printedOutput);
  const printed: (Element | undefined)[] = [];
  let panel = h("div.panel");
  outputs.forEach((output, index) => {
    const { slider, frame } = output;
    if (slider || (frame?.preset && frame.preset !== outputs[index - 1].frame?.preset)) {
      panel = h("div.panel");
      printed.push(panel);
    }
    const element = printedOutput(output);
    if (element && (slider || frame)) panel.children.push(element);
    else printed.push(element);
  });
  return printed;
}

function printedCell({ source, folded, outputs }: CodeCellData): Element {
  const isListed = !folded && !isOnlyImports(source);
  const listing = h("pre.code-view", h("code", [trustedHtml(highlight(source, "typescript"), source)]));
  if (source.split("\n").length <= SHORT_LINES) classesOf(listing).push("code-view--short");
  return h("div.cell", isListed ? listing : undefined, printedOutputs(outputs));
}

/** Paper has nothing to unfold. A solution loses its "Solution", as it gets a heading. */
function printedProse({ tree }: LessonCell): Element {
  const prose = h("div.prose", structuredClone(tree.children));
  visit(prose, "element", (element) => {
    if (element.tagName === "h1") element.tagName = "h2";
    if (element.tagName !== "details") return;
    element.properties.open = true;
    if (!classesOf(element).includes("solution")) return;
    element.tagName = "div";
    element.children = element.children.filter((child) => !isElement(child, "summary"));
  });
  return prose;
}

const isOnlyFigures = ({ children }: Element): boolean =>
  children.length > 0 && children.every((child) => isElement(child, "img"));

/** Moves each solution to the back, and links it with its exercise both ways. */
export function chapterOf({ lesson, page }: PublishedLesson): Chapter {
  const body: Element[] = [];
  const solutions: Element[] = [];
  let exercise: { id: string; solution?: Element } | undefined;

  function openSolution(): Element {
    const id = `solution:${solutions.length + 1}`;
    const name = exercise && lesson.anchors.targets.get(exercise.id)!.name.replace(/\s\(.*/, "");
    const heading = exercise ? h("a", { href: `#${exercise.id}` }, name) : "Solution";
    body.push(h("p.to-solution", h("a", { href: `#${id}` }, "Solution on page ", pageNumberOf())));
    solutions.push(h("section.printed-solution", h("h3", { id }, heading)));
    return solutions.at(-1)!;
  }

  const codeCells = page.data.lesson.cells.values();
  for (const lessonCell of lesson.cells) {
    const { cell, tags, tree } = lessonCell;
    const isCode = cell.cell_type === "code" && cell.source.trim() !== "";
    const printed = isCode ? printedCell(codeCells.next().value!) : printedProse(lessonCell);
    if (isChecker(lessonCell)) continue;

    const title = tree.children.indexOf(page.titleElement);
    if (title >= 0) printed.children[title] = h("span", { id: page.titleElement.properties.id });
    for (const node of printed.children) {
      if (isElement(node, "section") && classesOf(node).includes("exercise")) {
        exercise = { id: String(node.properties.id) };
      }
    }
    if (!tags.includes("solution")) {
      // The panels of a figure may have a cell each, for the sake of the slides.
      const last = body.at(-1);
      if (last && isOnlyFigures(last) && isOnlyFigures(printed)) last.children.push(...printed.children);
      else body.push(printed);
      continue;
    }
    const solution = exercise?.solution ?? openSolution();
    if (exercise) exercise.solution = solution;
    solution.children.push(printed);
  }

  const kicker = lesson.number === undefined || page.isAppendix ? "" : `Lesson ${lesson.number}`;
  const title = parseHtml(page.data.titleHtml);
  return { route: `/course/${lesson.topic}`, kicker, title, label: page.label, body, solutions };
}
