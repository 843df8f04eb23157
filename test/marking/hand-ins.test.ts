import { zipSync } from "fflate";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findHandIns } from "../../src/kernel/marking/hand-ins.js";
import { folderWith, notebook } from "../kernel/fixtures.js";
import { handIn, markAll, MASTER, RIGHT } from "./fixtures.js";

const WORK = Buffer.from(JSON.stringify(handIn(...RIGHT)));
const TEXT = Buffer.from("text");
const zip = (files) => Buffer.from(zipSync(files));
const find = (bytes) => findHandIns([join(folderWith({ "all.zip": bytes }), "all.zip")]);

/** Each hand-in's file and student, and its number of cells or why it cannot be read. */
function listed({ handIns }) {
  return handIns.map(({ file, student, read }) => {
    try {
      return [file, student, read().cells.length];
    } catch (error) {
      return [file, student, error.message];
    }
  });
}

test("Moodle's zip has a folder for each student, who may have sent a zip, or no notebook", () => {
  const found = find(
    zip({
      "Zoé Müller_12_assignsubmission_file_/hw.ipynb": WORK,
      "Zoé Müller_12_assignsubmission_file_/hw.pdf": TEXT,
      "Al Bo_7_assignsubmission_file/hw.zip": zip({
        "hw/a.ipynb": WORK,
        "hw/.ipynb_checkpoints/a.ipynb": WORK,
        "__MACOSX/hw/._a.ipynb": TEXT,
      }),
      "Cy Do_9_assignsubmission_file_/hw.ipynb.pdf": TEXT,
    }),
  );
  expect(listed(found)).toEqual([
    ["Al Bo_7_assignsubmission_file/hw.zip/hw/a.ipynb", "Al Bo", 4],
    ["Cy Do_9_assignsubmission_file_/hw.ipynb.pdf", "Cy Do", expect.stringContaining("not a notebook")],
    ["Zoé Müller_12_assignsubmission_file_/hw.ipynb", "Zoé Müller", 4],
  ]);
  expect(found.skipped).toEqual(["Zoé Müller_12_assignsubmission_file_/hw.pdf"]);
});

test("where each student has a folder, one without a notebook gets a row", () => {
  const found = find(zip({ "al/hw.ipynb": WORK, "al/hw.pdf": TEXT, "eve/hw.pdf": TEXT }));
  expect(found.handIns.map(({ file }) => file)).toEqual(["al/hw.ipynb", "eve/hw.pdf"]);
});

test.each(["", "week 3/"])("a student whose folder in %j is empty, or holds only a checkpoint, gets a row", (top) => {
  const files = {
    [`${top}al/hw.ipynb`]: WORK,
    [`${top}al/figures/`]: Buffer.alloc(0),
    [`${top}bo/`]: Buffer.alloc(0),
    [`${top}cy/.ipynb_checkpoints/hw.ipynb`]: WORK,
    [`${top}Di Ek_5_assignsubmission_file_/`]: Buffer.alloc(0),
  };
  const folder = folderWith(Object.fromEntries(Object.entries(files).filter(([name]) => !name.endsWith("/"))));
  for (const name of Object.keys(files)) if (name.endsWith("/")) mkdirSync(join(folder, name));
  for (const found of [find(zip(files)), findHandIns([folder])]) {
    expect(listed(found)).toEqual([
      [`${top}al/hw.ipynb`, "", 4],
      [`${top}bo/`, "", "this folder is empty"],
      [`${top}cy/`, "", "this folder is empty"],
      [`${top}Di Ek_5_assignsubmission_file_/`, "Di Ek", "this folder is empty"],
    ]);
    expect(found.skipped).toEqual([]);
  }
});

test("a notebook whose name begins with a dot is marked, unlike what editors and macOS leave", () => {
  const files = { ".hw.ipynb": WORK, ".ipynb": WORK, "._hw.ipynb": TEXT, ".~hw.ipynb": WORK, ".DS_Store": TEXT };
  for (const found of [find(zip(files)), findHandIns([folderWith(files)])]) {
    expect([found.handIns.map(({ file }) => file), found.skipped]).toEqual([[".hw.ipynb", ".ipynb"], []]);
  }
});

test("Canvas and Blackboard put the student in the file's name", () => {
  const attempt = "Week 3_abo_attempt_2026-10-05-14-30-00";
  const files = { "boal_LATE_1234_56789_hw-1.ipynb": WORK, [`${attempt}.txt`]: TEXT, [`${attempt}_hw.ipynb`]: WORK };
  expect(listed(find(zip(files))).map(([, student]) => student)).toEqual(["boal", "abo"]);
});

test.each([
  ["UTF-8 that is not marked", [0xc3, 0xa9], "é"],
  ["code page 437", [0x82, 0x81], "éü"],
])("a name in %s keeps its accents", (_, bytes, name) => {
  const archive = zip({ "QQ.ipynb": WORK });
  for (let at; (at = archive.indexOf("QQ.ipynb")) >= 0;) archive.set(bytes, at);
  expect(find(archive).handIns[0].file).toBe(`${name}.ipynb`);
});

test("a damaged entry costs that hand-in only, and a damaged zip is named", () => {
  const archive = zip({ "a.ipynb": WORK, "b.ipynb": WORK });
  expect(() => find(archive.subarray(0, 200))).toThrow(/all\.zip: this is not a whole zip/);
  archive.fill(0xff, 37, 60);
  expect(listed(find(archive))).toEqual([
    ["a.ipynb", "", expect.stringContaining("cannot be unpacked")],
    ["b.ipynb", "", 4],
  ]);
});

test("in a folder, a notebook is known by its content, whatever its name and its kernel", () => {
  const python = { ...handIn(...RIGHT), metadata: { kernelspec: { name: "python3", language: "python" } } };
  const folder = folderWith({
    "a.ipynb.txt": WORK,
    "b/work": WORK,
    "c.json": WORK,
    "d.IPYNB": python,
    "e.zip": TEXT,
    "notes.txt": TEXT,
    "package.json": {},
  });
  const found = findHandIns([folder]);
  expect(listed(found).map(([, , cells]) => cells)).toEqual([4, 4, 4, 4, "this is not a whole zip file"]);
  expect(found.skipped).toEqual(["notes.txt", "package.json"]);
});

test("among masters with the same numbers, content tells the lesson, and an empty file follows the class", async () => {
  const other = notebook("// Another week", 'exercise("1", { answer: TODO, expected: 3 });');
  const handIns = [
    handIn(...RIGHT),
    notebook(),
    notebook("// Another week", 'exercise("1", { answer: 3 });'),
    handIn(...RIGHT),
  ];
  const rows = await markAll(handIns, [other, MASTER]);
  expect(rows.map(({ score, assignment }) => `${score} of ${assignment.max}`)).toEqual([
    "7 of 7",
    "0 of 7",
    "1 of 1",
    "7 of 7",
  ]);
  expect(rows.map(({ flags }) => flags[0])).toEqual([
    undefined,
    expect.stringContaining("cannot be told"),
    expect.stringContaining("most hand-ins are of master-1"),
    undefined,
  ]);
});
