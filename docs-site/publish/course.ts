import type { LessonSummary } from "../src/lesson/types";
import type { Files } from "./files";
import { readLesson, type ExecutedNotebook, type Lesson } from "./lesson";
import { Links, type SiteLink } from "./links";
import { pageOf, type Page } from "./page";
import { previewsOf } from "./previews";

export interface PublishedLesson {
  lesson: Lesson;
  page: Page;
}

export interface Course {
  /** What the docs plugin reads: for each lesson, its data and a few lines of MDX that show it. */
  pages: Files;
  /** What the site serves as it is: figures, linked files and downloads. */
  assets: Files;
  /** In the course's order. */
  lessons: PublishedLesson[];
  siteLinks: SiteLink[];
  /** Each names its notebook and cell. */
  problems: string[];
}

/** JSON is YAML, and in it no title can end the front matter or become code. */
const frontMatter = (fields: object): string => `---\n${JSON.stringify(fields)}\n---\n`;

const lessonMdx = ({ topic }: Lesson, { title, description, label, isAppendix }: Page, position: number): string =>
  frontMatter({
    title,
    description,
    slug: `/${topic}`,
    sidebar_label: label,
    sidebar_class_name: isAppendix ? "menu__apart" : undefined,
    sidebar_position: position,
    hide_title: true,
  }) +
  `
import Lesson from "@site/src/lesson/Lesson";
import page from "./lesson-${topic}.json";

export const toc = page.toc;

<Lesson page={page} />
`;

const INDEX_MDX =
  frontMatter({ title: "The course", sidebar_label: "Overview", sidebar_position: 0, hide_table_of_contents: true }) +
  `
import CourseIndex from "@site/src/lesson/CourseIndex";
import lessons from "./index.json";

How to find the lowest point of a function by blurring it, and following the one valley that is left as the blur is
taken away. You need calculus of one variable. Every lesson is a notebook: read it here, run and change its cells on
the page, or download it for Jupyter.

<CourseIndex lessons={lessons} />
`;

function summarize(lesson: Lesson, { description, isAppendix, data }: Page, url: string): LessonSummary {
  const statements = [...lesson.anchors.targets.values()]
    .filter(({ isStatement }) => isStatement)
    .map(({ id, name }) => ({ name, url: `${url}#${id}` }));
  return { url, number: lesson.number, isAppendix, titleHtml: data.titleHtml, description, statements };
}

/** Turns executed notebooks, in the course's order, into the files of the course's pages. */
export function renderCourse(notebooks: ExecutedNotebook[], baseUrl: string, notebooksDir: string): Course {
  const problems: string[] = [];
  const lessons = notebooks.map((notebook) => readLesson(notebook, problems));
  const links = new Links(lessons, baseUrl, notebooksDir);
  const pages: Files = new Map();
  const published = lessons.map((lesson) => ({ lesson, page: pageOf(lesson, links) }));
  const summaries = published.map(({ lesson, page }, index) => {
    pages.set(`lesson-${lesson.topic}.json`, JSON.stringify(page.data));
    pages.set(`lesson-${lesson.topic}.mdx`, lessonMdx(lesson, page, index + 1));
    links.publish(`previews/${lesson.topic}.json`, JSON.stringify(previewsOf(lesson, page.label)));
    return summarize(lesson, page, links.urlOf(lesson));
  });
  pages.set("index.json", JSON.stringify(summaries)).set("index.mdx", INDEX_MDX);
  return { pages, assets: links.files, lessons: published, siteLinks: links.siteLinks, problems };
}
