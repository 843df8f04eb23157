// Chromium cannot print the number of the page that a link leads to. So the book is printed, the pages of its anchors
// are read from the PDF, and it is printed again with them.
import type { Element } from "hast";
import { h } from "hastscript";
import { PDFArray, PDFDict, PDFDocument, PDFName } from "pdf-lib";
import type { Page } from "playwright-core";

/** Room for the page of the link that it stands in. Its width is fixed, so filling it moves nothing. */
export const pageNumberOf = (): Element => h("span.page-number");

/** The page, counted from 1, of every anchor that some link leads to. */
export async function pagesOfAnchors(bytes: Uint8Array): Promise<Record<string, number>> {
  const pdf = await PDFDocument.load(bytes, { updateMetadata: false });
  const pages = pdf.getPages().map(({ ref }) => ref.toString());
  const destinations = pdf.catalog.lookupMaybe(PDFName.of("Dests"), PDFDict);
  const entries = (destinations?.keys() ?? []).map((name) => {
    const page = destinations!.lookup(name, PDFArray).get(0).toString();
    return [name.decodeText(), pages.indexOf(page) + 1];
  });
  return Object.fromEntries(entries);
}

export function fillPageNumbers(page: Page, pages: Record<string, number>): Promise<void> {
  return page.evaluate((pages) => {
    for (const room of document.querySelectorAll(".page-number")) {
      const anchor = room.closest("a")!.hash.slice(1);
      if (!pages[anchor]) throw new Error(`The printed book has no page for #${anchor}.`);
      room.textContent = String(pages[anchor]);
    }
  }, pages);
}
