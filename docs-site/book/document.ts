// Binds chapters into one HTML document, with a cover, contents and the solutions at the back.
import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { visit } from "unist-util-visit";
import { decode } from "../publish/links";
import { isElement, serialize, trustedHtml } from "../src/render/tree";
import type { Chapter } from "./chapter";
import { pageNumberOf } from "./page-numbers";

const TITLE = "Steklov";
const SUBTITLE = "A course on finding the lowest point of a function by blurring it";
const CREDIT =
  "After O. Arıkan, R. S. Burachik and C. Y. Kaya, " +
  "“Steklov Regularization and Trajectory Methods for Univariate Global Optimization”, ";
const ABOUT =
  "Each lesson is a notebook, and every figure, table and check here comes from running it. Code that only draws is " +
  "left out, and a figure with sliders is shown at a few settings. On the site and in Jupyter the cells run, the " +
  "sliders move and the exercises are marked.";

const STYLE_SHEETS = [
  "infima/dist/css/default/default.css",
  "katex/dist/katex.min.css",
  "@fontsource-variable/source-serif-4/wght.css",
  "@fontsource-variable/source-serif-4/wght-italic.css",
  "@fontsource-variable/source-sans-3/wght.css",
  "@fontsource-variable/source-code-pro/wght.css",
  ...["theme", "code", "lesson", "print"].map((name) => `../src/css/${name}.css`),
  "./book.css",
];

/** Gives the anchors of all the site's pages one namespace, in plain letters, as a PDF names its destinations. */
class BookAnchors {
  private readonly ids = new Map<string, string>();

  add(route: string, anchor = ""): string {
    const key = `${route}#${anchor}`;
    if (!this.ids.has(key)) this.ids.set(key, `at-${this.ids.size}`);
    return this.ids.get(key)!;
  }

  find({ pathname, hash }: URL): string | undefined {
    return this.ids.get(`${decode(pathname).replace(/\/$/, "")}#${decode(hash.slice(1))}`);
  }
}

const contentOf = ({ body, solutions }: Chapter): Element => h("div", body, solutions);

function renameAnchors(chapter: Chapter, anchors: BookAnchors): void {
  visit(contentOf(chapter), "element", ({ properties }) => {
    const anchor = properties.id ?? properties.name;
    if (anchor) Object.assign(properties, { id: anchors.add(chapter.route, String(anchor)), name: undefined });
  });
}

/** A link leads within the book if it can, else to the published site if there is one, and else is plain text. */
function redirectLinks(chapter: Chapter, anchors: BookAnchors, siteUrl?: string): void {
  visit(contentOf(chapter), "element", (element) => {
    const { href, src } = element.properties;
    // The figures are in files beside the document.
    if (typeof src === "string" && src.startsWith("/")) element.properties.src = `.${src}`;
    delete element.properties.loading;
    if (typeof href !== "string" || /^([a-z][a-z\d+.-]*:|\/\/)/i.test(href)) return;
    const url = new URL(href.replace(/\.md(?=#|$)/, ""), `site://host${chapter.route}`);
    const id = anchors.find(url);
    if (id) element.properties.href = `#${id}`;
    else if (siteUrl) element.properties.href = siteUrl + url.pathname.slice(1) + url.hash;
    else Object.assign(element, { tagName: "span", properties: {} });
  });
}

function entry(className: string, id: unknown, ...text: (ElementContent[] | string)[]): Element {
  const words = h("span", ...structuredClone(text));
  visit(words, "element", (element) => {
    if (element.tagName === "a") element.tagName = "span";
    delete element.properties.id;
  });
  return h("a", { className, href: `#${id}` }, words, h("span.leader"), pageNumberOf());
}

function contentsOf({ route, kicker, title, body }: Chapter, anchors: BookAnchors): Element {
  const sections = body.flatMap((part) => (part as Element).children).filter((node) => isElement(node, "h2"));
  return h(
    "li",
    entry("contents__chapter", anchors.add(route), kicker && `${kicker.replace(/\D+/, "")}. `, title),
    sections.map(({ properties, children }) => entry("contents__section", properties.id, children)),
  );
}

/** As escapes, the characters of a title can end neither a CSS string nor the style element. */
const cssString = (text: string): string =>
  `"${text.replace(/["\\<]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;

/** `siteUrl` is the address of the published site, with its last slash. */
export function bookHtml(chapters: Chapter[], siteUrl?: string): string {
  const anchors = new BookAnchors();
  for (const { route } of chapters) anchors.add(route);
  for (const chapter of chapters) renameAnchors(chapter, anchors);
  for (const chapter of chapters) redirectLinks(chapter, anchors, siteUrl);

  const solved = chapters.filter(({ solutions }) => solutions.length > 0);
  const solutions: Chapter = {
    route: "solutions",
    kicker: "",
    title: [{ type: "text", value: "Solutions" }],
    label: "Solutions",
    body: solved.map(({ route, label, solutions }) =>
      h("div", h("h2", { id: anchors.add("solutions", route) }, label), solutions),
    ),
    solutions: [],
  };
  const all = solved.length > 0 ? [...chapters, solutions] : chapters;

  const resolve = createRequire(import.meta.url).resolve;
  const runningHeads = all
    .map(({ label }, index) => `@page chapter-${index} { @top-right { content: ${cssString(label)} } }`)
    .join("\n");
  const head = h(
    "head",
    h("meta", { charSet: "utf-8" }),
    h("title", `${TITLE}: ${SUBTITLE}`),
    STYLE_SHEETS.map((file) => h("link", { rel: "stylesheet", href: pathToFileURL(resolve(file)).href })),
    h("style", [trustedHtml(runningHeads, "")]),
  );
  const paper = h("a", { href: "https://arxiv.org/abs/1809.04530" }, "arXiv:1809.04530");
  const body = h(
    "body.lesson",
    h(
      "header.cover",
      h("p.cover__title", TITLE),
      h("p.cover__subtitle", SUBTITLE),
      h("p", CREDIT, paper, "."),
      h("p", ABOUT),
    ),
    h(
      "nav.contents",
      h("h1", "Contents"),
      h(
        "ol",
        all.map((chapter) => contentsOf(chapter, anchors)),
      ),
    ),
    all.map(({ route, kicker, title, body }, index) =>
      h(
        "article",
        { id: anchors.add(route), style: `page: chapter-${index}` },
        h("p.kicker", kicker),
        h("h1", title),
        body,
      ),
    ),
  );
  return `<!doctype html>${serialize(h("html", { lang: "en" }, head, body))}`;
}
