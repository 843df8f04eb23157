// Deals a lesson's blocks out to slides, by Jupyter's `slideshow` metadata or else by its headings and cells.
import type { Cell } from "../../dist/esm/kernel/index.js";
import { isOnlyImports } from "../src/lesson/cells";
import type { Block, Slide } from "../src/lesson/types";

/** A block of the page, with the notebook's cell that it comes from. */
export interface PlacedBlock {
  block: Block;
  cell: Cell;
}

const SLIDE_TYPES = ["slide", "subslide", "fragment", "skip", "notes"] as const;
type SlideType = (typeof SLIDE_TYPES)[number] | "-";

function declaredType({ metadata }: Cell): SlideType {
  const declared = (metadata.slideshow as { slide_type?: unknown } | undefined)?.slide_type;
  return SLIDE_TYPES.find((type) => type === declared) ?? "-";
}

const opensSlide = (type: SlideType): boolean => type === "slide" || type === "subslide";

/** A cell's type belongs to its first block. The others follow that one, also out of sight. */
function typeFromMetadata({ cell }: PlacedBlock, previous?: PlacedBlock): SlideType {
  const type = declaredType(cell);
  return previous?.cell !== cell || type === "skip" || type === "notes" ? type : "-";
}

/** A heading opens a slide, and so does each cell of text after the first. Code stays with the text before it. */
function typeByDefault(placed: PlacedBlock, previous?: PlacedBlock): SlideType {
  const { block, cell } = placed;
  const declared = typeFromMetadata(placed, previous);
  if (declared !== "-") return declared;
  if (block.kind === "cell" && isOnlyImports(cell.source)) return "skip";
  if (previous?.block.kind === "heading" || cell.metadata.tags?.includes("solution")) return "-";
  if (block.kind === "heading") return "slide";
  if (!previous) return "-";
  if (block.kind === "cell") return previous.block.kind === "cell" ? "subslide" : "-";
  return previous.cell === cell ? "-" : "subslide";
}

/** The first slide also holds the lesson's title, so there is always one. */
export function slidesOf(placed: PlacedBlock[]): Slide[] {
  const isMarkedUp = placed.some(({ cell }) => opensSlide(declaredType(cell)));
  const typeOf = isMarkedUp ? typeFromMetadata : typeByDefault;
  const slides: Slide[] = [{ blocks: [], fragments: [], notes: [] }];
  const isHeading = (position?: number) => position !== undefined && placed[position].block.kind === "heading";

  placed.forEach((current, position) => {
    const type = typeOf(current, placed[position - 1]);
    const isUnderTitle = position === 0 && !isHeading(position);
    if (opensSlide(type) && !isUnderTitle) {
      const { blocks } = slides.at(-1)!;
      // A heading at the end of a slide belongs to what follows it.
      const carried = blocks.length > 1 && isHeading(blocks.at(-1)) ? blocks.splice(-1) : [];
      slides.push({ blocks: carried, fragments: [], notes: [] });
    }
    const slide = slides.at(-1)!;
    if (type === "fragment") slide.fragments.push(position);
    if (type === "notes") slide.notes.push(position);
    else if (type !== "skip") slide.blocks.push(position);
  });
  return slides;
}
