import type { Root } from "hast";
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, relative, resolve, sep } from "node:path";
import { visit } from "unist-util-visit";
import type { TextCell } from "../../dist/esm/kernel/index.js";
import { imageUrl } from "../src/render/images";
import { digest, type Files } from "./files";
import type { Lesson, LessonCell } from "./lesson";
import { slug } from "./slug";

/** A link from a lesson to a page that is no lesson, which can be checked only once the site is built. */
export interface SiteLink {
  /** The route, without the base path. */
  route: string;
  anchor: string;
  place: string;
}

/** Undoes percent-encoding, and takes a stray "%" for itself. */
export function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
// macOS may store "é" as two characters.
const samePath = (a: string, b: string): boolean => a.normalize() === b.normalize();

/** Resolves what the lessons link to, and collects the files that the site must serve for them. */
export class Links {
  readonly files: Files = new Map();
  readonly siteLinks: SiteLink[] = [];

  constructor(
    private readonly lessons: Lesson[],
    private readonly baseUrl: string,
    /** No file outside this folder is published. */
    private readonly notebooksDir: string,
  ) {}

  /** Adds a file to the site and gives its URL. */
  publish(name: string, content: string | Uint8Array): string {
    this.files.set(name, content);
    return this.baseUrl + name.split("/").map(encodeURIComponent).join("/");
  }

  /** Moves an image from its data URL to a file, which a page loads only when it nears the screen. */
  publishImage(dataUrl: string): string {
    const [, format, base64, data] = /^data:image\/([a-z]+)[^,]*?(;base64)?,(.*)$/s.exec(dataUrl) ?? [];
    if (!format) return dataUrl;
    const content = base64 ? Buffer.from(data, "base64") : decode(data);
    return this.publish(`figures/${digest(content)}.${format}`, content);
  }

  urlOf(lesson: Lesson): string {
    return `${this.baseUrl}course/${lesson.topic}`;
  }

  /** The link for an id such as "lemma-4": to the lesson's own, or else to the first in the course. */
  reference(id: string, from: Lesson): { href: string; title?: string } | undefined {
    const lesson = [from, ...this.lessons].find(({ anchors }) => anchors.targets.has(id));
    if (!lesson) return undefined;
    const target = lesson.anchors.targets.get(id)!;
    // The browser's tooltip would cover the preview.
    const title = target.preview ? undefined : target.name;
    return { href: `${lesson === from ? "" : this.urlOf(lesson)}#${target.id}`, title };
  }

  /** Points the links and images in a cell's prose, or in one of its outputs, at their places on the site. */
  resolve(tree: Root, lesson: Lesson, cell: LessonCell): void {
    visit(tree, "element", ({ tagName, properties }) => {
      const { href, src } = properties;
      if (typeof href === "string") properties.href = this.resolveLink(href, lesson, cell);
      if (typeof src === "string") properties.src = this.resolveSource(src, lesson, cell);
      if (tagName === "img") properties.loading = "lazy";
    });
  }

  private resolveLink(href: string, from: Lesson, cell: LessonCell): string | undefined {
    if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(href)) return href;
    const [path, anchor] = /^([^?#]*)[^#]*#?(.*)$/s.exec(href)!.slice(1).map(decode);
    if (path.startsWith("/")) {
      this.siteLinks.push({ route: path, anchor, place: cell.place });
      return this.baseUrl + href.slice(1);
    }
    if (path && !/\.ipynb$/i.test(path)) return this.publishFile(path, from, cell);

    const to = path ? this.lessons.find((other) => samePath(other.path, resolve(dirname(from.path), path))) : from;
    if (!to) return void cell.report(`the link to ${path} is broken: the course has no such notebook`);
    if (!anchor) return this.urlOf(to);
    // Jupyter's anchor for a heading keeps its capitals and its punctuation.
    const id = [anchor, slug(anchor)].find((candidate) => to.anchors.ids.has(candidate));
    if (!id) return void cell.report(`the link to ${path}#${anchor} is broken: ${to.label} has no such anchor`);
    return `${to === from ? "" : this.urlOf(to)}#${id}`;
  }

  private resolveSource(src: string, lesson: Lesson, cell: LessonCell): string | undefined {
    if (src.startsWith("data:")) return this.publishImage(src);
    if (!src.startsWith("attachment:")) return this.publishFile(decode(src.replace(/[?#].*/s, "")), lesson, cell);

    const name = src.slice("attachment:".length);
    const { attachments = {} } = cell.cell as TextCell;
    const [image] = Object.entries(attachments[name] ?? attachments[decode(name)] ?? {});
    if (!image) return void cell.report(`the cell has no attachment named ${decode(name)}`);
    return this.publishImage(imageUrl(image[0], [image[1]].flat().join("")));
  }

  private publishFile(name: string, lesson: Lesson, cell: LessonCell): string | undefined {
    const path = resolve(dirname(lesson.path), name);
    const steps = relative(this.notebooksDir, path).split(sep);
    if (steps.some((step) => step.startsWith("."))) {
      return void cell.report(`${name} is hidden or outside the notebooks folder, so it is not published`);
    }
    if (!isFile(path)) return void cell.report(`the link to ${name} is broken: there is no such file`);
    const content = readFileSync(path);
    cell.linkedFiles.set(name, content);
    return this.publish(`files/${digest(content)}/${basename(path)}`, content);
  }
}
