import { join } from "node:path";
import { renderCourse } from "../../docs-site/publish/course";
import { dom, notebook, notebooksFolder } from "./notebooks";

/** Renders notebooks that are taken as executed, under the base path /base/. */
export function render(notebooks, files = {}) {
  const folder = notebooksFolder(files);
  const executed = Object.entries(notebooks).map(([name, cells]) => ({
    path: join(folder, name),
    label: name,
    notebook: Array.isArray(cells) ? notebook(cells) : cells,
  }));
  const course = renderCourse(executed, "/base/", folder);
  const page = (topic) => JSON.parse(course.pages.get(`lesson-${topic}.json`));
  const body = (topic) =>
    dom(
      page(topic)
        .blocks.map(({ html = "" }) => html)
        .join(""),
    );
  const links = (topic) =>
    [...body(topic).querySelectorAll("a:not(.hash-link)")].map((a) => `${a.textContent} → ${a.getAttribute("href")}`);
  const asset = (url) => course.assets.get(decodeURIComponent(url.slice("/base/".length)));
  return { ...course, page, body, links, asset };
}
