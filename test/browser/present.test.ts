import { expect } from "vitest";
import { PHONE } from "../site/pages";
import { seriousFindings } from "./chromium";
import { button, cellOf, eventually, hydrated, test } from "./fixtures";

const [CLAIM, PROOF, PICTURE, SUM, LONG, END] = [2, 3, 4, 5, 6, 7];

const slideOf = (page) => page.locator(".slide:visible");
const numberOf = async (page) => parseInt(await page.locator(".present__count").innerText());
const textOf = async (page) => (await slideOf(page).innerText()).replace(/\s+/g, " ");

async function openAt(open, slide) {
  const page = await open(`course/lecture?slide=${slide}`);
  await page.getByRole("dialog", { name: "Slides" }).waitFor();
  return page;
}

test("Present opens in large type, keeps its place on a reload, and Escape returns to that place", async ({ open }) => {
  const page = await open("course/lecture");
  const typeSize = () => page.evaluate(() => parseFloat(getComputedStyle(document.documentElement).fontSize));
  const onPage = await typeSize();
  await button(page, "Present").click();
  await eventually(() => textOf(page)).toBe("Lecture It leans on Lemma 3, and comes to (98.1).");
  expect(await typeSize()).toBeGreaterThan(1.5 * onPage);

  await page.keyboard.press("End");
  await page.reload();
  await hydrated(page);
  await eventually(() => numberOf(page)).toBe(END);
  await page.keyboard.press("Escape");
  await page.getByRole("dialog").waitFor({ state: "detached" });
  expect([new URL(page.url()).search, await typeSize()]).toEqual(["", onPage]);
  await eventually(async () => (await page.getByText("That was").boundingBox()).y).toBeLessThan(720);
});

test("Back ends the presentation, and a slide that does not exist is the nearest that does", async ({ open }) => {
  const page = await open("course/lecture");
  await button(page, "Present").click();
  await button(page, "Next").click();
  await page.goBack();
  await page.getByRole("dialog").waitFor({ state: "detached" });
  expect(await page.getByText("Ask who doubts it.").isVisible()).toBe(true);
  expect(await numberOf(await openAt(open, 99))).toBe(END);
  expect(await numberOf(await openAt(open, "x"))).toBe(1);
});

test("a fragment and each step of a proof wait for a key, and go again on the way back", async ({ open }) => {
  const page = await openAt(open, CLAIM);
  const shown = async () =>
    (await textOf(page))
      .match(/Theorem Z|It is old|Ask|Step \d|−|So\./g)
      .join()
      .replace(/(,−)+/, ",−");
  const steps = ["Theorem Z", "Theorem Z,It is old", "Step 1,−", "Step 1,−,Step 2", "Step 1,−,Step 2,So."];
  for (const step of steps) {
    expect(await shown()).toBe(step);
    await page.keyboard.press("ArrowRight");
  }
  expect(await numberOf(page)).toBe(PICTURE);
  for (const step of steps.toReversed()) {
    await page.keyboard.press("ArrowLeft");
    expect(await shown()).toBe(step);
  }
  await page.keyboard.press("n");
  expect(await page.getByRole("complementary", { name: "Notes" }).innerText()).toBe("Ask who doubts it.");
});

test("a slider beside its text takes the arrow keys, and keeps its value while a clicker turns the slides", async ({
  open,
}) => {
  const page = await openAt(open, PICTURE);
  const range = page.getByRole("slider");
  const [text, figure] = [await page.getByText("Drag it.").boundingBox(), await range.boundingBox()];
  expect(figure.x).toBeGreaterThan(text.x + text.width);
  await range.press("ArrowRight");
  await eventually(() => textOf(page)).toContain("tilt: 2");
  await range.press("PageDown");
  expect(await numberOf(page)).toBe(SUM);
  await page.keyboard.press("PageUp");
  expect(await textOf(page)).toContain("tilt: 2");
  await range.press("Escape");
  await page.keyboard.press("ArrowRight");
  expect(await numberOf(page)).toBe(SUM);
});

test("an editor keeps its keys, its cell runs, and the edit is on the page afterwards", async ({ open }) => {
  const page = await openAt(open, SUM);
  const cell = cellOf(page, 3);
  await cell.press("Edit");
  await cell.editor.waitFor();
  for (const key of ["ArrowLeft", "4", "End", "Space", "Shift+Enter"]) await page.keyboard.press(key);
  await eventually(cell.output).toBe("42");
  await page.keyboard.press("Escape");
  expect(await numberOf(page)).toBe(SUM);
  await button(page, "Exit").click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
  expect([(await cell.code()).trim(), await cell.output()]).toEqual(["1 + 41", "42"]);
});

test("a slide that is too long scrolls to its end before the next one comes", async ({ open }) => {
  const page = await openAt(open, LONG);
  const seen = new Set();
  while ((await numberOf(page)) === LONG) {
    const inSight = await slideOf(page).evaluate((slide) => {
      const { top, bottom } = slide.getBoundingClientRect();
      const isInside = (box) => box.top >= top && box.bottom <= bottom;
      return [...slide.querySelectorAll("p")]
        .filter((p) => isInside(p.getBoundingClientRect()))
        .map((p) => p.textContent);
    });
    inSight.forEach((line) => seen.add(line));
    await page.keyboard.press("Space");
  }
  expect(seen.size).toBe(30);
});

test("a reference shows on a slide, and leads to the slide of its statement", async ({ open }) => {
  const page = await openAt(open, END);
  const link = slideOf(page).getByRole("link", { name: "Theorem Z" });
  await link.hover();
  await page.getByRole("tooltip").getByText("Squares").waitFor();
  await page.keyboard.press("Escape");
  await link.click();
  expect(await numberOf(page)).toBe(CLAIM);
});

test("the slides stay on top in full screen", async ({ open }) => {
  const page = await openAt(open, 1);
  await page.keyboard.press("f");
  await eventually(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  await button(page, "Next").click();
  expect(await numberOf(page)).toBe(CLAIM);
});

test.for([{ colorScheme: "light" }, { ...PHONE, colorScheme: "dark" }])(
  "axe is content with slides at %j",
  async (options, { profile }) => {
    const { open } = await profile(options);
    for (const slide of [PROOF, PICTURE, END]) {
      const page = await openAt(open, slide);
      expect(await seriousFindings(page)).toEqual([]);
      expect(await page.getByRole("dialog").evaluate((all) => all.scrollWidth - all.clientWidth)).toBe(0);
    }
  },
);
