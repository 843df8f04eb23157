import { memo, type ReactNode } from "react";
import BlockView from "../lesson/BlockView";
import type { Block, LessonData, PageData, Slide } from "../lesson/types";

/** One figure with its code folded needs only half of the screen's width. */
function isFigure(block: Block, { cells }: LessonData): boolean {
  if (block.kind !== "cell") return false;
  const { folded, outputs } = cells[block.index];
  const shown = outputs.filter(({ kind, frame }) => kind === "image" && !frame?.preset);
  return folded === true && shown.length === 1;
}

interface Props {
  page: PageData;
  slide: Slide;
  number: number;
  isShown: boolean;
}

/** A slide stays in the page while it is hidden, so that its sliders and editors keep their state. */
export default memo(function SlideView({ page, slide, number, isShown }: Props): ReactNode {
  const { blocks, lesson } = page;
  const figures = slide.blocks.filter((position) => isFigure(blocks[position], lesson));
  const hasText = slide.blocks.some((position) => !figures.includes(position) && blocks[position].kind !== "heading");
  const aside = figures.length === 1 && hasText ? figures[0] : undefined;
  return (
    <section className="slide" aria-label={`Slide ${number}`} hidden={!isShown} tabIndex={0}>
      {number === 1 && <h1 dangerouslySetInnerHTML={{ __html: page.titleHtml }} />}
      {slide.blocks.map((position) => (
        <div
          key={position}
          className="slide__block"
          data-fragment={slide.fragments.includes(position) ? "" : undefined}
          data-aside={position === aside ? "" : undefined}
        >
          <BlockView block={blocks[position]} lesson={lesson} />
        </div>
      ))}
    </section>
  );
});
