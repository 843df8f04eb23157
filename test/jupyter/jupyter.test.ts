// Our kernel under real Jupyter clients, and our notebooks under the real nbformat.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { readNotebook, serializeNotebook } from "../../src/kernel/index.js";
import { CHECK_MIME } from "../../src/notebook/protocol.js";
import { code, folderWith, markdown, notebook, readJson, ROOT, run, savedForms, steklov } from "../kernel/fixtures.js";
import { findPython } from "./python.js";

const PYTHON = findPython("jupyter_client, nbconvert, nbformat", "jupyter-nbconvert python3-nbformat");
// With no JUPYTER_DATA_DIR, steklov and Jupyter each have to work out the same folder.
const home = folderWith();
const env = { XDG_DATA_HOME: home, APPDATA: home, JUPYTER_DATA_DIR: process.platform === "darwin" ? home : "" };
const python = (args, cwd?) => run(PYTHON, args, { cwd, env });

const LESSON = notebook(
  { ...markdown("![](attachment:dot.png)"), attachments: { "dot.png": { "image/png": "AAAA" } } },
  'import { polynomial, steklovTrajectory } from "steklov";\nconst n = 3;\npolynomial([1, 0, -n])',
  "({ n })",
  'steklovTrajectory("x^4 - 2x^2 + x")',
  'import { check } from "steklov/notebook";\ncheck("n is 3", { generate: () => n, holds: (k: number) => k === 3 });',
  "for (let i = 0; i < 2000; i++) console.log(i);",
  code('console.error("careful"); throw new RangeError("far");', "raises-exception"),
  'import { slider } from "steklov/notebook";\nslider({ title: "T", parameters: { t: { min: 0, max: 1 } } }, () => "frame");',
  { cell_type: "raw", metadata: {}, source: "raw" },
);

beforeAll(async () => {
  expect((await steklov(["kernel", "install"], { env })).status).toBe(0);
});

test("nbconvert executes a notebook on our kernelspec", async () => {
  const cwd = folderWith({ "a.ipynb": LESSON });
  const result = await python(["-m", "nbconvert", "--to=notebook", "--execute", "--output=b", "a.ipynb"], cwd);
  expect(result.status, result.stderr).toBe(0);
  const [, formula, shorthand, figure, check, lines, error, slider] = readJson(cwd, "b.ipynb").cells.map(
    (cell) => cell.outputs,
  );
  expect(Object.keys(formula[0].data)).toEqual(["text/latex", "text/plain"]);
  expect(shorthand).toMatchObject([{ output_type: "execute_result", data: { "text/plain": ["{ n: 3 }"] } }]);
  expect(figure[0].data["text/html"].join("")).toMatch(/^<img /);
  expect(check[0].data[CHECK_MIME].passed).toBe(true);
  expect(lines.flatMap(({ text }) => text).join("")).toBe(Array.from({ length: 2000 }, (_, i) => `${i}\n`).join(""));
  expect(lines.length).toBeLessThan(1000);
  expect(error).toMatchObject([{ name: "stderr" }, { output_type: "error", ename: "RangeError", evalue: "far" }]);
  expect(slider.at(-1).data["text/plain"]).toEqual(["frame"]);
});

test("nbconvert fails on a cell's error, and shows it", async () => {
  const cwd = folderWith({ "a.ipynb": notebook('throw new RangeError("too " + "far")') });
  const { status, stderr } = await python(["-m", "nbconvert", "--to=notebook", "--execute", "a.ipynb"], cwd);
  expect([status, stderr]).toEqual([1, expect.stringContaining("RangeError: too far")]);
});

test("what steklov run writes is valid nbformat 4.5, however the notebook was saved", async () => {
  const cwd = folderWith({ "in/lesson.ipynb": LESSON, "in/died.ipynb": notebook("process.exit(1)", "1") });
  expect((await steklov(["run", "in", "--out", "out"], { cwd })).stdout).toContain("1 passed, 1 failed");
  const forms = folderWith(savedForms());
  for (const name of readdirSync(forms)) {
    writeFileSync(join(cwd, "out", name), serializeNotebook(readNotebook(join(forms, name))));
  }
  // nbformat.read and nbformat.validate would quietly repair ids.
  const validate = `
import json, sys
from nbformat.validator import iter_validate
for path in sys.argv[1:]:
    notebook = json.load(open(path, encoding="utf-8"))
    print([error.message for error in iter_validate(notebook, version=4, version_minor=5)])`;
  const written = readdirSync(join(cwd, "out")).map((name) => join("out", name));
  const verdicts = await python(["-c", validate, ...written, join(forms, "with ids that are invalid")], cwd);
  expect(verdicts.stdout.trim().split(/\r?\n/)).toEqual([
    ...written.map(() => "[]"),
    expect.stringMatching(/^\[.+\]$/),
  ]);
});

test("the kernel answers jupyter_client as the messaging specification says", async () => {
  const result = await python([join(ROOT, "test/jupyter/protocol.py")], folderWith());
  expect(result.status, result.stderr).toBe(0);
  expect(JSON.parse(result.stdout)).toMatchObject({
    info: { status: "ok", protocol_version: "5.3", language_info: { name: "typescript" } },
    comms: { type: "comm_info_reply", status: "ok", comms: {} },
    history: { type: "history_reply", history: [] },
    executed: { status: "ok", execution_count: 1, published: ["status", "execute_input", "execute_result", "status"] },
    silent: { status: "ok", execution_count: 1, published: ["status", "status"] },
    completed: { matches: expect.arrayContaining(["polynomial"]), cursor_start: 0, cursor_end: 6 },
    inspected: { data: { "text/plain": expect.stringContaining("square root of the sum of squares") } },
    failed: { status: "error", ename: "RangeError", evalue: "far", execution_count: 2 },
    interrupted: { status: "error", evalue: expect.stringContaining("interrupted") },
    afterwards: { status: "ok", published: ["status", "execute_input", "execute_result", "status"] },
    queued: ["error", "aborted"],
    shutdown: { status: "ok", restart: true },
    exitCode: 0,
  });
});
