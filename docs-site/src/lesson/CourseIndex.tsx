import Link from "@docusaurus/Link";
import type { ReactNode } from "react";
import type { LessonSummary } from "./types";

/** The lessons in order, each with its opening words and the results that it states. */
export default function CourseIndex({ lessons }: { lessons: LessonSummary[] }): ReactNode {
  return (
    <ol className="course-index">
      {lessons.map(({ url, number, isAppendix, titleHtml, description, statements }) => (
        <li key={url} data-number={number} className={isAppendix ? "course-index__appendix" : undefined}>
          <Link className="course-index__title" to={url} dangerouslySetInnerHTML={{ __html: titleHtml }} />
          <p>{description}</p>
          <div className="course-index__statements">
            {statements.map(({ name, url }) => (
              <Link key={url} to={url}>
                {name}
              </Link>
            ))}
          </div>
        </li>
      ))}
    </ol>
  );
}
