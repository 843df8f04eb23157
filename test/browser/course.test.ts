import { describe, expect, test as plainTest } from "vitest";
import { CHECK_MIME, EXERCISE_MIME, SLIDER_MIME } from "../../src/notebook/protocol";
import { overflowOf, PHONE } from "../site/pages";
import { FIRST_LOAD_BUDGET, loadedBy } from "./budgets";
import { button, eventually, notebookUrl, test } from "./fixtures";
import { seriousFindings } from "./chromium";
import { LESSONS } from "./site";

/** Keeps the bundles that the page's workers display, in `window.bundles`. */
function recordBundles() {
  window.bundles = [];
  window.Worker = class extends Worker {
    constructor(...options) {
      super(...options);
      this.addEventListener(
        "message",
        ({ data }) => data.event?.output?.bundle && bundles.push(data.event.output.bundle),
      );
    }
  };
}

/** Residuals are left out: their last digits differ between versions of the JavaScript engine. */
function resultsOf(bundles) {
  const reports = (type) => bundles.flatMap((bundle) => bundle[type] ?? []);
  return {
    checks: reports(CHECK_MIME).map(({ claim, passed, cases, tolerance }) => ({ claim, passed, cases, tolerance })),
    exercises: reports(EXERCISE_MIME),
    sliders: reports(SLIDER_MIME).map(({ title }) => title),
  };
}

plainTest("there is a course to test", () => expect(LESSONS).toContain("curvature"));

describe.for([...LESSONS, "practice"])("the lesson %s", (topic) => {
  test("gives the kernel's results on Run all, and its sliders draw every preset", async ({ profile }) => {
    const { context, open } = await profile();
    await context.addInitScript(recordBundles);
    const page = await open(`course/${topic}`);
    const { cells } = await (await fetch(await notebookUrl(page, "executed"))).json();
    const onKernel = resultsOf(cells.flatMap(({ outputs = [] }) => outputs.map(({ data = {} }) => data)));

    await button(page, "Run all").click();
    await page.locator(".live-toolbar").getByRole("button", { name: "Stop" }).waitFor({ state: "hidden", timeout: 0 });
    expect(await page.locator(".live-error").allInnerTexts()).toEqual([]);
    expect(await page.locator(".live-notice").allInnerTexts()).toEqual([]);
    expect(await page.locator(".live-toolbar").getByRole("status").innerText()).toBe("Every cell has run.");
    expect(resultsOf(await page.evaluate(() => window.bundles))).toEqual(onKernel);
    expect(await page.locator("[data-check=passed]").count()).toBe(onKernel.checks.length);

    for (const preset of await page.locator(".live-presets button:visible").all()) {
      await preset.click();
      await eventually(() => page.locator(".live-slider__frame[aria-busy=true]").count()).toBe(0);
      expect(await page.locator(".live-error, .live-slider__frame[data-outdated]").allInnerTexts()).toEqual([]);
    }
  });

  test("is presented to its last slide, and no slide is too wide", async ({ profile }) => {
    const page = await (await profile({ viewport: { width: 1280, height: 720 } })).open(`course/${topic}?slide=1`);
    await page.getByRole("dialog").waitFor();
    const tooWide = await page.evaluate(async () => {
      const found = new Set();
      const last = [...document.querySelectorAll(".slide")].at(-1);
      while (last.hidden || last.querySelector("[data-pending]")) {
        document.querySelector(".present [aria-label=Next]").click();
        await new Promise((resolve) => setTimeout(resolve));
        await document.fonts.ready;
        const slide = document.querySelector(".slide:not([hidden])");
        if (slide.scrollWidth > slide.clientWidth) found.add(slide.ariaLabel);
      }
      return [...found];
    });
    expect(tooWide).toEqual([]);
  });

  test("loads within its budget, fits a phone, and has no serious fault of access", async ({ profile }) => {
    // Between them, the lessons are seen in both themes.
    const { context, open } = await profile({ colorScheme: LESSONS.indexOf(topic) % 2 ? "dark" : "light" });
    const { result: page, bytes, urls } = await loadedBy(context, () => open(`course/${topic}`));
    expect(bytes).toBeLessThan(FIRST_LOAD_BUDGET);
    expect([page.workers(), urls.filter((url) => /editor|worker/.test(url))]).toEqual([[], []]);

    expect(urls.filter((url) => /present|previews/.test(url))).toEqual([]);

    await page.setViewportSize(PHONE.viewport);
    await eventually(() => overflowOf(page)).toBe(0);
    expect(await seriousFindings(page)).toEqual([]);
  });
});
