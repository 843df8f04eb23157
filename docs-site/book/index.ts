// Prints the course as one PDF. It needs the executed notebooks and Chromium, but no build of the site.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import type { Browser } from "playwright-core";
import { prepareCourse } from "../publish";
import { mirror } from "../publish/files";
import { settings } from "../publish/settings";
import { findChromium, launchChromium } from "../scripts/chromium";
import { chapterOf } from "./chapter";
import { bookHtml } from "./document";
import { notationChapter } from "./notation";
import { fillPageNumbers, pagesOfAnchors } from "./page-numbers";

/** The first Chromium that prints in a page's margins, where the page numbers are. */
const OLDEST_CHROMIUM = 131;

async function print(browser: Browser, file: string): Promise<Buffer> {
  if (parseInt(browser.version()) < OLDEST_CHROMIUM) {
    throw new Error(
      `The book needs Chromium ${OLDEST_CHROMIUM} or later, and ${findChromium()} is ${browser.version()}.`,
    );
  }
  const page = await browser.newPage();
  await page.emulateMedia({ media: "print", colorScheme: "light" });
  await page.goto(pathToFileURL(file).href, { timeout: 0 });
  await page.evaluate(() => document.fonts.ready.then(() => {}));

  const options = { preferCSSPageSize: true, printBackground: true };
  const pages = await pagesOfAnchors(await page.pdf(options));
  await fillPageNumbers(page, pages);
  const pdf = await page.pdf({ ...options, outline: true, tagged: true });
  if (!isDeepStrictEqual(await pagesOfAnchors(pdf), pages))
    throw new Error("The book's pages moved as it was printed.");
  return pdf;
}

export async function printBook(): Promise<void> {
  // A missing browser should be reported before the notebooks run.
  findChromium();
  const { lessons, assets } = await prepareCourse("/");
  if (lessons.length === 0) throw new Error(`There is no notebook in ${settings.notebooksDir}.`);
  const chapters = lessons.map(chapterOf);
  // The notation is this course's, and would not fit another folder of notebooks.
  if (!process.env.NOTEBOOKS_DIR) chapters.push(notationChapter());
  const siteUrl = settings.siteUrl && new URL(settings.baseUrl, settings.siteUrl).href;

  console.log("Printing the book.");
  const browser = await launchChromium();
  const folder = mkdtempSync(join(tmpdir(), "steklov-book-"));
  try {
    mirror(folder, new Map(assets).set("book.html", bookHtml(chapters, siteUrl)));
    const pdf = await print(browser, join(folder, "book.html"));
    mkdirSync(dirname(settings.bookFile), { recursive: true });
    writeFileSync(settings.bookFile, pdf);
    console.log(`The book is in ${settings.bookFile}.`);
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
