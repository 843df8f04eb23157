import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { button, cellOf, eventually, notebookUrl, hydrated, test } from "./fixtures";
import { CHECK, PRODUCT } from "./practice";

const LESSON = "course/practice";
const KEY = "steklov.edits:/under/a-path/course/practice";

async function reload(page) {
  await page.reload();
  await hydrated(page);
}

async function openWithStored(open, text) {
  const page = await open(LESSON);
  await page.evaluate(([key, text]) => localStorage.setItem(key, text), [KEY, text]);
  await reload(page);
  return page;
}

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

test("an edit survives a reload and runs, and a Reset survives too", async ({ open }) => {
  const page = await open(LESSON);
  const cell = cellOf(page, PRODUCT);
  await cell.edit("scale * 3");
  await reload(page);
  await eventually(cell.code).toBe("scale * 3");
  expect(await cell.run()).toBe("30");
  await cell.press("Reset");
  await reload(page);
  expect([await cell.code(), await page.evaluate((key) => localStorage.getItem(key), KEY)]).toEqual([
    "scale * 2",
    null,
  ]);
});

test("two tabs see each other's edits and erase none", async ({ open }) => {
  const [left, right] = [await open(LESSON), await open(LESSON)];
  await cellOf(left, PRODUCT).edit("'left'");
  await eventually(cellOf(right, PRODUCT).code).toBe("'left'");
  await cellOf(right, CHECK).edit("'right'");
  await reload(left);
  await eventually(cellOf(left, CHECK).code).toBe("'right'");
  expect(await cellOf(left, PRODUCT).code()).toBe("'left'");
});

test("edits from an older lesson find their cell or are shown, and all are in a valid download", async ({ open }) => {
  const edits = [
    { id: "renamed", original: "scale * 2", needsId: false, source: "scale * 5" },
    { id: "check", original: "somethingElse()", needsId: false, source: "myLostWork()" },
  ];
  const page = await openWithStored(open, JSON.stringify({ version: 1, edits }));
  await eventually(cellOf(page, PRODUCT).code).toBe("scale * 5");
  expect(await cellOf(page, CHECK).code()).toContain("f is least at 7");
  await page.getByText("myLostWork()").waitFor();

  const { name, text } = await download(page, "Download with your changes");
  const notebook = JSON.parse(text);
  expect(name).toBe("99-practice.ipynb");
  // The published notebook is valid nbformat 4.5, and these are the fields that its schema asks of the other cells.
  const published = await (await fetch(await notebookUrl(page, "student copy"))).json();
  const edited = { source: "scale * 5", outputs: [], execution_count: null };
  expect(notebook).toEqual({
    ...published,
    cells: [
      ...published.cells.map((cell) => (cell.id === "product" ? { ...cell, ...edited } : cell)),
      { cell_type: "markdown", id: "kept-edit-1", metadata: {}, source: expect.stringContaining("Your edits") },
      { cell_type: "raw", id: "kept-edit-2", metadata: {}, source: "myLostWork()" },
    ],
  });

  await button(page, "Discard this code").click();
  expect(await page.getByText("myLostWork()").count()).toBe(0);
});

test("stored data of an unknown version is reported, kept and offered, while new edits are saved", async ({ open }) => {
  const future = '{"version":2,"cells":{}}';
  const page = await openWithStored(open, future);
  await cellOf(page, PRODUCT).edit("scale * 7");
  await reload(page);
  await eventually(cellOf(page, PRODUCT).code).toBe("scale * 7");
  expect((await download(page, "Download the saved data")).text).toBe(future);
  expect(await page.evaluate((key) => localStorage.getItem(key), KEY)).toBe(future);
});

test("full storage is reported, and the edit is saved once there is room", async ({ open }) => {
  const page = await open(LESSON);
  await page.evaluate(() => {
    for (let size = 2 ** 23, text = ""; size >= 1; size /= 2) {
      try {
        localStorage.setItem("ballast", text + "x".repeat(size));
        text += "x".repeat(size);
      } catch {
        continue;
      }
    }
  });
  const cell = cellOf(page, PRODUCT);
  expect(await cell.run("scale * 4")).toBe("40");
  expect(await cell.root.getByRole("alert").innerText()).toContain("storage is full");

  await page.evaluate(() => localStorage.removeItem("ballast"));
  await cellOf(page, CHECK).edit("1");
  await reload(page);
  await eventually(cell.code).toBe("scale * 4");
});

test("blocked storage is reported, and cells still run", async ({ profile }) => {
  const { context, open } = await profile();
  await context.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied.", "SecurityError");
      },
    }),
  );
  const cell = cellOf(await open(LESSON), PRODUCT);
  expect(await cell.run("scale * 4")).toBe("40");
  expect(await cell.root.getByRole("alert").innerText()).toContain("does not let this site store");
});
