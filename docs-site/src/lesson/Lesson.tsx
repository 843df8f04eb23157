import Link from "@docusaurus/Link";
import useBrokenLinks from "@docusaurus/useBrokenLinks";
import useIsBrowser from "@docusaurus/useIsBrowser";
import type { ReactNode } from "react";
import LiveLesson from "../live/LiveLesson";
import { usePresentation } from "../present/usePresentation";
import BlockView from "./BlockView";
import { LOOK_UP_PAGES } from "./look-up";
import type { PageData } from "./types";

/** The page of one notebook. */
export default function Lesson({ page }: { page: PageData }): ReactNode {
  const { lesson, titleHtml, blocks, anchors } = page;
  // Lets Docusaurus check the links that other pages make to a lemma.
  const { collectAnchor } = useBrokenLinks();
  anchors.forEach((anchor) => collectAnchor(anchor));
  const isBrowser = useIsBrowser();
  const { Present, failed, start, end, button, beforeBlocks } = usePresentation();

  return (
    <div className="lesson">
      <header>
        <h1 dangerouslySetInnerHTML={{ __html: titleHtml }} />
        <div className="lesson__links">
          <span className="lesson__downloads">
            Download the notebook:{" "}
            <a href={lesson.downloads.executed} download={lesson.fileName}>
              executed, with solutions
            </a>
            {" · "}
            <a href={lesson.downloads.student} download={lesson.fileName}>
              student copy
            </a>
          </span>
          {LOOK_UP_PAGES.map(({ label, href }) => (
            <Link key={href} to={href}>
              {label}
            </Link>
          ))}
          <span className="live-control">
            <button type="button" ref={button} disabled={!isBrowser} onClick={start}>
              Present
            </button>
          </span>
        </div>
        {failed && (
          <p className="live-notice live-control" role="alert">
            The slides could not be loaded. Check the connection, or reload.
          </p>
        )}
      </header>
      <LiveLesson lesson={lesson}>
        {/* The search index takes the siblings that follow a heading, so the opening text needs one too. */}
        <h2 hidden ref={beforeBlocks} />
        {Present ? (
          <Present page={page} onEnd={end} />
        ) : (
          blocks.map((block, position) => <BlockView key={position} block={block} lesson={lesson} />)
        )}
      </LiveLesson>
    </div>
  );
}
