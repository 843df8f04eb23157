import { existsSync, readdirSync, readFileSync, symlinkSync, watch } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { code, folderWith, isRunning, markdown, notebook, readJson, steklov } from "../kernel/fixtures.js";

const IMPORT = 'import { exercise, TODO } from "steklov/notebook";';
const answer = (id, value) => code(`exercise("${id}", { answer: ${value}, expected: 4, hint: "Add." });`, "exercise");
/** A notebook without code starts no kernel, which keeps the tests of paths quick. */
const prose = (text) => notebook(markdown(text));
const titleOf = (...path) => readJson(...path).cells[0].source.join("");

test("handed-in notebooks are each marked, past errors and past broken files", async () => {
  const cwd = folderWith({
    "in/ann/hw.ipynb": notebook(IMPORT, answer("1.1", "2 + 2"), answer("1.2", "TODO")),
    "in/bob/hw.ipynb": notebook(IMPORT, answer("1.1", "oops"), answer("1.2", "4")),
    "in/cy/hw.ipynb": notebook(IMPORT, answer("1.1", "5")),
    "in/al.ipynb": "{",
  });
  const before = readFileSync(join(cwd, "in/ann/hw.ipynb"));
  const { status, stdout } = await steklov(["run", "in", "--out", "out"], { cwd });
  const report = stdout.replaceAll("\\", "/");
  expect(report).toContain("FAIL in/al.ipynb: the file is not valid JSON");
  expect(report).toContain(`ok   in/ann/hw.ipynb: 3 cells run, 1 of 2 exercises correct
  Exercise 1.1: correct
  Exercise 1.2: unanswered`);
  expect(report).toContain(`FAIL in/bob/hw.ipynb: 3 cells run, 1 of 2 exercises correct
  in/bob/hw.ipynb, cell 2: CompileError: 1:27 - Cannot find name 'oops'.
  Exercise 1.1: error
  Exercise 1.2: correct`);
  expect(report).toMatch(/FAIL in\/cy\/hw.ipynb: .*\n {2}Exercise 1.1: wrong/);
  expect([status, report.split("\n").at(-2)]).toEqual([1, "4 notebooks: 1 passed, 3 failed"]);
  expect(readJson(cwd, "out/bob/hw.ipynb").cells[1].outputs).toMatchObject([{ output_type: "error" }]);
  expect(readFileSync(join(cwd, "in/ann/hw.ipynb"))).toEqual(before);
});

test("two runs at once into one folder both pass, and leave one whole file", async () => {
  const cwd = folderWith({ "a.ipynb": notebook("6 * 7") });
  const runs = await Promise.all([1, 2].map(() => steklov(["run", "a.ipynb", "--out", "out"], { cwd })));
  expect(runs.map(({ status }) => status)).toEqual([0, 0]);
  expect(readdirSync(join(cwd, "out"))).toEqual(["a.ipynb"]);
  expect(readJson(cwd, "out/a.ipynb").cells[0].outputs[0].data["text/plain"]).toBe("42");
});

test("--timeout stops a cell, and the error names the notebook and the cell", async () => {
  const cwd = folderWith({ "a.ipynb": notebook(markdown("text"), 'for (;;) console.log("more");') });
  const { status, stdout } = await steklov(["run", "a.ipynb", "--timeout=0.5", "--jobs=1"], { cwd });
  expect(stdout).toContain("a.ipynb, cell 2: TimeoutError: the cell ran past its time limit of 0.5 s");
  expect(status).toBe(1);
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
  ["SIGKILL", null],
])("%s while a cell spins leaves no kernel, no child of the kernel and no file", async (signal, expectedStatus) => {
  const cwd = folderWith({
    "a.ipynb": notebook(`import { spawn } from "node:child_process";
      import { renameSync, writeFileSync } from "node:fs";
      const { pid } = spawn(process.execPath, ["-e", "setTimeout(() => {}, 100000)"]);
      writeFileSync("draft", JSON.stringify([process.pid, pid]));
      renameSync("draft", "pids");
      while (true) {}`),
  });
  const running = steklov(["run", "a.ipynb", "--out", "out"], { cwd });
  await vi.waitUntil(() => existsSync(join(cwd, "pids")), { timeout: 120_000 });
  const pids = readJson(cwd, "pids");
  expect(pids.map(isRunning)).toEqual([true, true]);
  running.child.kill(signal);
  const { status, stderr } = await running;
  expect([status, stderr]).toEqual([expectedStatus, expectedStatus ? "Interrupted after 0 of 1 notebook.\n" : ""]);
  await vi.waitUntil(() => !pids.some(isRunning), { timeout: 30_000 });
  expect(readdirSync(join(cwd, "out"))).toEqual([]);
});

describe("--out", () => {
  test("interrupted in mid-write leaves only whole notebooks", async () => {
    const text = "long ".repeat(4e6);
    const cwd = folderWith({ "a.ipynb": prose(text), "out/a.ipynb": prose("old") });
    const running = steklov(["run", "a.ipynb", "--out", "out"], { cwd });
    const watcher = watch(join(cwd, "out")).once("change", () => running.child.kill("SIGINT"));
    await running;
    watcher.close();
    expect([readdirSync(join(cwd, "out")), titleOf(cwd, "out/a.ipynb").length]).toEqual([["a.ipynb"], text.length]);
  });

  test("keeps apart notebooks of one name from different folders", async () => {
    const cwd = folderWith({ "ann/hw.ipynb": prose("Ann"), "bob/HW.ipynb": prose("Bob") });
    expect((await steklov(["run", "ann", "bob/HW.ipynb", "--out", "out"], { cwd })).status).toBe(0);
    expect([titleOf(cwd, "out/ann/hw.ipynb"), titleOf(cwd, "out/bob/HW.ipynb")]).toEqual(["Ann", "Bob"]);
  });

  test("inside the folder that is run does not run the last run's copies", async () => {
    const cwd = folderWith({ "a.ipynb": prose("A") });
    await steklov(["run", ".", "--out", "out"], { cwd });
    expect((await steklov(["run", ".", "--out", "out"], { cwd })).stdout).toContain("1 notebook: 1 passed");
    expect(readdirSync(join(cwd, "out"))).toEqual(["a.ipynb"]);
  });

  test.each([
    ["the source's folder", ["in/hw.ipynb", "--out", "in"]],
    ["a link to it", ["in/hw.ipynb", "--out", "link"]],
    ["the folder of another source", ["in", "--out", "in/ann"]],
  ])("is refused where it is %s", async (_, args) => {
    const cwd = folderWith({ "in/hw.ipynb": prose("top"), "in/ann/hw.ipynb": prose("Ann") });
    symlinkSync(join(cwd, "in"), join(cwd, "link"), "junction");
    const { status, stderr } = await steklov(["run", ...args], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringContaining("would overwrite")]);
    expect([readJson(cwd, "in/hw.ipynb"), readJson(cwd, "in/ann/hw.ipynb")]).toEqual([prose("top"), prose("Ann")]);
  });

  test("fails the notebook that it cannot write, and goes on", async () => {
    const cwd = folderWith({ "in/a.ipynb": prose("A"), "in/b.ipynb": prose("B"), "out/a.ipynb/taken": "" });
    const { status, stdout } = await steklov(["run", "in", "--out", "out"], { cwd });
    expect([status, stdout, titleOf(cwd, "out/b.ipynb")]).toEqual([1, expect.stringContaining("cannot write"), "B"]);
  });
});
