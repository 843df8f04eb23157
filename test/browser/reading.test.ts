// What keeps a reader in the argument: references that show in place, and code that keeps out of the way.
import { describe, expect } from "vitest";
import { PHONE } from "../site/pages";
import { seriousFindings } from "./chromium";
import { cellOf, eventually, hydrated, test } from "./fixtures";
import { WIDEST_LINE } from "./practice";

const LESSON = "course/lecture";
const link = (page, name) => page.locator(".lesson .prose").getByRole("link", { name, exact: true }).first();
const card = (page) => page.getByRole("tooltip");

describe("a reference shows what it names", () => {
  test("on hover, from another lesson, for as long as the pointer is on it", async ({ open }) => {
    const page = await open(LESSON);
    await link(page, "Lemma 3").hover();
    expect(await card(page).innerText()).toMatch(/^Lemma 3 \(Curvature[^]*Go to it in 5\. /);
    await card(page).hover();
    await page.waitForTimeout(500);
    expect(await seriousFindings(page)).toEqual([]);
    expect(await card(page).count()).toBe(1);
    await page.getByRole("heading", { name: "Lecture" }).hover();
    await card(page).waitFor({ state: "detached" });
  });

  test("on focus, as the link's description, until Escape or the focus moves on", async ({ open }) => {
    const page = await open(LESSON);
    await link(page, "Lemma 3").focus();
    await page.keyboard.press("Tab");
    await eventually(() => card(page).locator("annotation").allTextContents()).toEqual(["x^2 \\ge 0 \\tag{98.1}"]);
    expect(await link(page, "(98.1)").getAttribute("aria-describedby")).toBe(await card(page).getAttribute("id"));
    await page.keyboard.press("Escape");
    expect(await card(page).count()).toBe(0);
    await page.keyboard.press("Enter");
    expect(await page.locator(":target").getAttribute("id")).toBe("equation-98-1");
  });

  test("on a tap, within a phone's screen, and a tap on its link goes there", async ({ profile }) => {
    const page = await (await profile({ ...PHONE, hasTouch: true, isMobile: true })).open(LESSON);
    await link(page, "Lemma 3").tap();
    const { x, y, width, height } = await card(page).boundingBox();
    expect([x >= 0, y >= 0, x + width <= 375, y + height <= 700]).toEqual([true, true, true, true]);
    expect(page.url()).toMatch(/lecture$/);
    await page.getByRole("heading", { name: "Lecture" }).tap();
    await card(page).waitFor({ state: "detached" });
    await link(page, "Lemma 3").tap();
    await card(page).getByRole("link").tap();
    await page.waitForURL(/curvature#lemma-3$/);
  });

  test("and is a plain link when that cannot be fetched", async ({ profile, faults }) => {
    const { context, open } = await profile({ hasTouch: true });
    await context.route(/previews/, (route) => route.abort());
    const page = await open(LESSON);
    await link(page, "Lemma 3").tap();
    await page.waitForURL(/curvature#lemma-3$/);
    faults.length = 0;
  });
});

test("folded code opens to be edited and run, and an edit keeps it open", async ({ open }) => {
  const page = await open(LESSON);
  const cell = cellOf(page, 2);
  const code = cell.root.locator(".code-view");
  expect([await code.isVisible(), await cell.root.getByRole("img").isVisible()]).toEqual([false, true]);
  await cell.root.getByText("Code for the figure").click();
  expect(await cell.run("6 * 7")).toBe("42");
  await page.reload();
  await hydrated(page);
  await eventually(() => code.isVisible()).toBe(true);
});

test.for([768, 1000, 1100, 1260, 1440])(
  "88 columns fit on a line in a window %i px wide",
  async (width, { profile }) => {
    const page = await (await profile({ viewport: { width, height: 800 } })).open(LESSON);
    await page.evaluate(() => document.fonts.ready);
    const linesOf = (element) => new Set([...element.getClientRects()].map(({ top }) => top)).size;
    const countLines = async () => {
      const comments = await page.getByText(WIDEST_LINE, { exact: true }).and(page.locator("span")).all();
      return Promise.all(comments.map((comment) => comment.evaluate(linesOf)));
    };
    await eventually(countLines).toEqual([1, 1]);
    await cellOf(page, 1).press("Edit");
    await cellOf(page, 1).editor.waitFor();
    await eventually(countLines).toEqual([1, 1]);
  },
);

test("the notation and the helpers' page are a click away, at the top and in the sidebar", async ({ open }) => {
  const page = await open(LESSON);
  for (const name of ["Notation", "Notebook helpers"]) {
    expect(await page.getByRole("link", { name, exact: true }).count()).toBe(2);
  }
  await page.getByRole("link", { name: "Notation", exact: true }).first().click();
  await page.getByRole("heading", { level: 1, name: "Notation" }).waitFor();
});
