import { expect, test } from "vitest";
import { code, dom, markdown } from "./notebooks";
import { render } from "./render";

const typed = (slide_type, cell) => ({
  ...(typeof cell === "string" ? markdown(cell) : cell),
  metadata: { slideshow: { slide_type } },
});

/** Each slide as the text of its blocks, with "+" before a fragment and the notes in brackets. */
function slides(...cells) {
  const { blocks, slides, lesson } = render({ "a.ipynb": cells }).page("a");
  const text = (at) =>
    blocks[at].kind === "cell" ? lesson.cells[blocks[at].index].source : dom(blocks[at].html).textContent.trim();
  return slides.map(({ blocks, fragments, notes }) =>
    [...blocks.map((at) => (fragments.includes(at) ? "+" : "") + text(at)), ...notes.map((at) => `[${text(at)}]`)].join(
      " ",
    ),
  );
}

test("the metadata deals the cells out, and headings then open nothing", () => {
  expect(
    slides(
      typed("slide", "# T\n\na"),
      typed("skip", "b\n\n## c\n\nd"),
      typed("slide", "## e\n\nf\n\n## g\n\nh"),
      typed("fragment", code("i")),
      typed("notes", "## j\n\nk"),
      typed("-", "l"),
      "m",
      typed("subslide", code("n")),
      typed("nonsense", "o"),
    ),
  ).toEqual(["a", "e f g h +i l m [j] [k]", "n o"]);
});

test("a heading that ends a slide moves to the next", () => {
  expect(slides("# T", typed("slide", "a\n\n## b"), typed("slide", "c"))).toEqual(["", "a", "b c"]);
});

test("without metadata, headings and cells of text open slides, code follows its text, and imports are left out", () => {
  const solution = markdown("i", ["solution"]);
  expect(
    slides("# T\n\na", code('import { x } from "y";'), "## b", "c", code("d"), code("e"), "f\n\n## g\n\nh", solution),
  ).toEqual(["a", "b c d", "e", "f", "g h Solutioni"]);
});

test("a notebook that only skips a cell is still split by its headings", () => {
  expect(slides("## a\n\nb", typed("skip", "c"), "## d\n\ne")).toEqual(["", "a b", "d e"]);
});

test("an empty notebook has its title slide", () => expect(slides()).toEqual([""]));
