// `npm run book` on a small course, read back with pdftotext and pdf-lib.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PDFDict, PDFDocument, PDFName } from "pdf-lib";
import { beforeAll, expect, test } from "vitest";
import { findChromium } from "../../docs-site/scripts/chromium";
import { code, markdown, notebooksFolder } from "../docs-site/notebooks";
import { run } from "./commands";

const FILLER = Array.from({ length: 90 }, (_, line) => `Filler ${line}.`).join("\n\n");
const DRAWING = `import { figures, slider } from "steklov/notebook";
slider({ title: "Tilt", parameters: { a: { min: 0, max: 9, value: 2 } }, presets: { Steep: { a: 9 } } }, ({ a }) =>
  [figures.criticalPoints([1, a, 0]), \`tilted by \${a}\`]);`;

const folder = notebooksFolder({
  "01-first.ipynb": [
    '# First "</style>"\n\nIt needs Lemma 3, and the [manual](/manual/solver).',
    { ...code(DRAWING), metadata: { jupyter: { source_hidden: true } } },
    code("6 * 7"),
    FILLER,
    "## Une idée",
    markdown("**Exercise 1.1 (pen, routine).** Which animal?", ["exercise"]),
    markdown("<details>\n<summary>Solution</summary>\n\nA marmot.\n\n</details>", ["solution"]),
  ],
  "02-étude.ipynb": ["# Second", FILLER, "> **Lemma 3.** The flatter well is the higher."],
});
const BOOK_FILE = join(dirname(folder), "out/course.pdf");

let pages, pdf;
beforeAll(async () => {
  const settings = { NOTEBOOKS_DIR: folder, BOOK_FILE, SITE_URL: "https://example.org", BASE_URL: "/here" };
  expect(await run("book", settings).ended).toEqual({ status: 0, log: expect.stringContaining(BOOK_FILE) });
  pages = execFileSync("pdftotext", ["-layout", BOOK_FILE, "-"], { encoding: "utf8" }).split("\f").slice(0, -1);
  pdf = await PDFDocument.load(readFileSync(BOOK_FILE));
});

/** The last page with that text, counted from 1. The contents come before it. */
const pageWith = (pattern) => pages.findLastIndex((text) => pattern.test(text)) + 1;

/** Where the links on a page lead: to a page's number, or to an address. */
function linksOn(number) {
  const destinations = pdf.catalog.lookup(PDFName.of("Dests"), PDFDict);
  const annotations = pdf
    .getPage(number - 1)
    .node.Annots()
    .asArray();
  return annotations.map((reference) => {
    const link = pdf.context.lookup(reference);
    const name = link.get(PDFName.of("Dest"));
    if (!name) return link.lookup(PDFName.of("A")).lookup(PDFName.of("URI")).decodeText();
    return pdf.getPages().findIndex(({ ref }) => ref === destinations.lookup(name).get(0)) + 1;
  });
}

test("every page after the cover ends with its number", () => {
  expect(pages.length).toBeGreaterThan(7);
  pages.slice(1).forEach((text, index) => expect(text.trim().split(/\s+/).at(-1)).toBe(String(index + 2)));
});

test("the contents give the page of each lesson and section, and lead there", () => {
  const entries = [
    ['1. First ""', pageWith(/Lesson 1/)],
    ["Une idée", pageWith(/Une idée/)],
    ["2. Second", pageWith(/Lesson 2/)],
    ["Solutions", pageWith(/A marmot/)],
  ];
  for (const [title, page] of entries) expect(pages[1]).toMatch(new RegExp(`${title} +${page}\\b`));
  expect(linksOn(2)).toEqual(expect.arrayContaining(entries.map(([, page]) => page)));
  expect(pdf.catalog.has(PDFName.of("Outlines"))).toBe(true);
});

test("a reference leads to its page in another lesson, and a link to the manual leads to the site", () => {
  expect(linksOn(pageWith(/It needs/))).toEqual([pageWith(/flatter well/), "https://example.org/here/manual/solver"]);
});

test("a solution is at the back, and is linked with its exercise both ways", () => {
  const [exercise, solution] = [pageWith(/Which animal/), pages.length];
  expect(pages.map((text) => text.includes("A marmot")).indexOf(true) + 1).toBe(solution);
  expect(pages[exercise - 1]).toContain(`Solution on page ${solution}`);
  expect(linksOn(exercise)).toContain(solution);
  expect(linksOn(solution)).toEqual([exercise]);
});

test("code and outputs are printed, and a slider at its default and its presets, without its code", () => {
  const text = pages.join("");
  for (const shown of ["6 * 7", "42", "Tilt (a = 2)", "tilted by 2", "f(x)"]) expect(text).toContain(shown);
  for (const shown of ["Steep (a = 9)", "tilted by 9"]) expect(text).toContain(shown);
  expect(text).not.toContain("criticalPoints");
});

test("a missing Chromium is named before any notebook runs", async () => {
  const missing = join(folder, "no-browser");
  const settings = { NOTEBOOKS_DIR: folder, BOOK_FILE: join(folder, "none.pdf"), CHROMIUM_PATH: missing };
  expect(await run("book", settings).ended).toEqual({
    status: 1,
    log: `CHROMIUM_PATH is ${missing}, which is no file.\n`,
  });
  expect(existsSync(settings.BOOK_FILE)).toBe(false);
});

test("without a Chromium anywhere, the error says what to install", () => {
  expect(() => findChromium({ PATH: folder }, [])).toThrow(/No Chromium was found.*Install Chromium.*CHROMIUM_PATH/);
});
