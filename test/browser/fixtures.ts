/* eslint-disable no-empty-pattern -- Vitest reads a fixture's needs from the pattern of its first parameter. */
import { test as base, expect, inject } from "vitest";
import { launchChromium } from "./chromium";

const SITE_URL = inject("siteUrl");
const PATIENCE_MS = 60_000;

/** `expect` for what a page will come to show. */
export const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS });

/** Waits until the page has come alive, which is when its controls do. */
export const hydrated = (page) => page.locator("html[data-has-hydrated=true]").waitFor();

/**
 * Gives each test a fresh browser profile, and `open(route)` to visit the site in a new tab of it.
 * Any console error, dialog, failed request or request to another host fails the test.
 */
export const test = base
  .extend("browser", { scope: "file" }, async ({}, { onCleanup }) => {
    const browser = await launchChromium();
    onCleanup(() => browser.close());
    return browser;
  })
  .extend("faults", () => [])
  .extend("profile", async ({ browser, faults }, { onCleanup }) => {
    const contexts = [];
    onCleanup(async () => {
      const seen = [...faults];
      await Promise.all(contexts.map((context) => context.close()));
      expect(seen).toEqual([]);
    });
    return async (options = {}) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      context.setDefaultTimeout(PATIENCE_MS);
      context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      context.on("weberror", (error) => faults.push(String(error.error())));
      context.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
      context.on("response", (response) => response.status() >= 400 && faults.push(`not found: ${response.url()}`));
      context.on("request", (request) => {
        if (!request.url().startsWith(SITE_URL) && !/^(data|blob):/.test(request.url())) faults.push(request.url());
      });
      async function open(route) {
        const page = await context.newPage();
        await page.goto(SITE_URL + route);
        if (options.javaScriptEnabled !== false) await hydrated(page);
        return page;
      }
      return { context, open };
    };
  })
  .extend("open", async ({ profile }) => (await profile()).open);

export const button = (within, name) => within.getByRole("button", { name, exact: true });

/** A code cell, by its number on the page, with what a reader does to it. */
export function cellOf(page, number) {
  const root = page.getByRole("group", { name: `Cell ${number}`, exact: true });
  const status = () => root.getAttribute("data-status");
  const cell = {
    root,
    status,
    editor: root.getByRole("textbox"),
    code: () => root.locator(".code-view, .cm-content").innerText(),
    output: async () => (await root.locator(".live-outputs").innerText()).trim(),
    press: (name) => button(root, name).click(),
    ended: () => eventually(status).toMatch(/done|failed|blocked|stopped/),
    async edit(source) {
      await cell.press("Edit");
      await cell.editor.fill(source);
    },
    async run(source) {
      if (source !== undefined) await cell.edit(source);
      await cell.press("Run");
      await cell.ended();
      return cell.output();
    },
  };
  return cell;
}

export const notebookUrl = (page, name) =>
  page
    .getByRole("link", { name })
    .first()
    .evaluate(({ href }) => href);
