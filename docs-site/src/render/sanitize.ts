import type { Element, Root } from "hast";
import { fromHtmlIsomorphic } from "hast-util-from-html-isomorphic";
import { defaultSchema, sanitize, type Schema } from "hast-util-sanitize";
import { h } from "hastscript";
import { SKIP, visit } from "unist-util-visit";
import { imageUrl, sizeOf, SVG_MIME } from "./images";
import { serialize } from "./tree";

const words = (list: string): string[] => list.split(/\s+/);

/** What JupyterLab's sanitiser lets through, less forms. */
const SCHEMA: Schema = {
  tagNames: words(`a abbr acronym address article aside audio b bdi bdo big blockquote br caption center cite code col
    colgroup dd del details dfn div dl dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 header hr i img input ins
    kbd li mark meter nobr ol p pre progress q rp rt ruby s samp section small source span strike strong sub summary sup
    table tbody td tfoot th thead time tr tt u ul var video wbr`),
  attributes: {
    "*": words(`align alt ariaHidden ariaLabel border className color colSpan controls dir face height hidden id lang
      loop max min muted open reversed role rowSpan scope size span start style title type vAlign value width`),
    a: ["href", "name"],
    img: ["src"],
    audio: ["src"],
    video: ["src"],
    source: ["src"],
    input: ["checked"],
  },
  required: { input: { type: "checkbox", disabled: true, ariaLabel: "Done" }, img: { alt: "" } },
  protocols: { href: ["http", "https", "ftp", "mailto", "tel"], src: ["http", "https", "data", "attachment"] },
  ancestors: defaultSchema.ancestors,
  strip: ["script", "style", "textarea", "option", "noscript"],
  clobber: [],
};

/** Declarations that could fetch something, or lift an element out of its cell. */
const UNSAFE_STYLE = /\\|url|image|src\(|position/i;

/** Browsers drop tabs and line breaks from a URL, and read a backslash as a slash. */
const isOnAnotherHost = (url: string): boolean => /^(https?:|[/\\]{2})/i.test(url.replace(/[\0- ]/g, ""));

/** In an `<img>`, an SVG can run no script and its styles reach nothing else. */
function asImage(svg: Element): Element {
  const text = serialize(svg);
  return h("img", { src: imageUrl(SVG_MIME, text), alt: svg.properties.ariaLabel ?? "", ...sizeOf(SVG_MIME, text) });
}

/** Parses HTML into a tree that runs no script and asks no other host for anything. `adjust` sees it first. */
export function parseUntrusted(html: string, adjust: (untrusted: Root) => void): Root {
  const parsed = fromHtmlIsomorphic(html, { fragment: true });
  adjust(parsed);
  visit(parsed, { tagName: "svg" }, (svg, index, parent) => {
    parent!.children[index!] = asImage(svg as Element);
    return SKIP;
  });

  const tree = sanitize(parsed, SCHEMA) as Root;
  visit(tree, "element", (element, _, parent) => {
    const { style, src, alt } = element.properties;
    if (typeof style === "string") {
      element.properties.style = style
        .split(";")
        .filter((declaration) => !UNSAFE_STYLE.test(declaration))
        .join(";");
    }
    if (typeof src === "string" && isOnAnotherHost(src)) {
      const insideLink = parent?.type === "element" && parent.tagName === "a";
      Object.assign(element, h(insideLink ? "span" : "a", { href: insideLink ? undefined : src }, String(alt || src)));
    }
  });
  return tree;
}
