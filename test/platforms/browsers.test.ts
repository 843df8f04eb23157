// A lesson's live cells in the two engines that the Chromium suite leaves out. SCREENSHOTS names a folder for pictures.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { serveSite } from "../../docs-site/scripts/serve";
import { CHECK_MIME } from "../../src/notebook/protocol";
import { ROOT } from "../kernel/fixtures.js";
import { firefox, webkit } from "./browsers";

let site;
beforeAll(async () => {
  site = await serveSite(join(ROOT, "docs-site/build"), "/", 0);
});
afterAll(() => site?.server.close().closeAllConnections());

describe.each([
  ["Firefox", firefox],
  ["WebKit", webkit],
])("%s", (name, launch) => {
  let page;
  beforeAll(async () => {
    page = await launch();
  });
  afterAll(() => page?.close());
  const eventually = (read) => expect.poll(() => page.evaluate(read), { timeout: 240_000, interval: 250 });

  // One lesson on the follower, and one on the proof for formulas.
  test.each(["trajectory", "intervals"])("passes the kernel's checks in %s, and redraws a slider", async (lesson) => {
    await page.goto(`${site.url}course/${lesson}`);
    await eventually(() => document.documentElement.dataset.hasHydrated).toBe("true");
    const download = await page.evaluate(() => [...document.links].find((a) => /executed/.test(a.textContent)).href);
    const { cells } = await (await fetch(download)).json();
    const checks = cells.flatMap(({ outputs = [] }) => outputs).filter(({ data }) => data?.[CHECK_MIME]);

    await page.evaluate(() =>
      [...document.querySelectorAll("button")].find((b) => b.textContent === "Run all").click(),
    );
    await eventually(() => document.querySelector(".live-toolbar [role=status]").textContent).toBe(
      "Every cell has run.",
    );
    const shown = await page.evaluate(() => ({
      errors: [...document.querySelectorAll(".live-error")].map((error) => error.textContent),
      passed: document.querySelectorAll("[data-check=passed]").length,
    }));
    expect(checks).not.toEqual([]);
    expect(shown).toEqual({ errors: [], passed: checks.length });

    const drawing = () => document.querySelector(".live-slider__frame img").src;
    const before = await page.evaluate(drawing);
    await page.evaluate(() => {
      document.querySelector(".live-slider__frame").scrollIntoView({ block: "center" });
      document.querySelector(".live-presets button[aria-pressed=false]").click();
    });
    await eventually(drawing).not.toBe(before);
    await eventually(() => document.querySelector(".live-slider__frame img").naturalWidth).toBeGreaterThan(0);
    const { SCREENSHOTS } = process.env;
    if (SCREENSHOTS) writeFileSync(join(SCREENSHOTS, `${name}-${lesson}.png`), await page.screenshot());
  });
});
