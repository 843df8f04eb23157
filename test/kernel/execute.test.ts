import { join } from "node:path";
import { expect, test } from "vitest";
import { executeNotebook, readNotebook } from "../../src/kernel/index.js";
import { Session } from "../../src/kernel/session.js";
import { code, folderWith, isRunning, markdown, notebook } from "./fixtures.js";

async function execute(cells, options = {}) {
  const path = join(folderWith({ "a.ipynb": notebook(...cells), "data.txt": "beside" }), "a.ipynb");
  return executeNotebook(readNotebook(path), { path, ...options });
}

test("a notebook runs in its own folder up to its first error, by Jupyter's rules for tags", async () => {
  const progress = [];
  const { notebook, failures } = await execute(
    [
      markdown("# Title"),
      'require("node:fs").readFileSync("data.txt", "utf8")',
      " \n",
      code("throw 1", "skip-execution"),
      code("throw 2", "raises-exception"),
      'throw new RangeError("too far")',
      "5",
    ],
    { onProgress: ({ done, total }) => progress.push(`${done}/${total}`) },
  );
  expect(failures).toEqual([{ cell: 6, message: "RangeError: too far" }]);
  expect(notebook.cells.slice(1).map((cell) => cell.execution_count)).toEqual([1, null, null, 2, 3, null]);
  expect(notebook.cells[1].outputs).toMatchObject([
    { output_type: "execute_result", execution_count: 1, data: { "text/plain": expect.stringContaining("beside") } },
  ]);
  expect(progress).toEqual(["1/4", "2/4", "3/4"]);
});

test("a session outlives endless cells and the death of its kernel", async () => {
  const session = new Session(folderWith(), 120);
  const run = async (source, seconds = 120) => {
    const cell = code(source);
    await Object.assign(session, { cellTimeoutSeconds: seconds }).run(cell);
    return cell.outputs.map((output) => output.data?.["text/plain"] ?? `${output.ename}: ${output.evalue}`);
  };
  const timedOut = "TimeoutError: the cell ran past its time limit of 1 s and was stopped";
  try {
    const [pid] = await run("const kept = 7; process.pid");
    expect(await run("while (true) {}", 1)).toEqual([timedOut]);
    expect(await run("await new Promise(() => {})", 1)).toEqual([timedOut]);
    // After an await no signal can stop a loop, so the kernel is replaced.
    expect(await run("await 0; while (true) {}", 1)).toEqual([timedOut]);
    expect(isRunning(Number(pid))).toBe(false);
    expect(await run("kept")).toEqual(["7"]);
    expect(await run("process.exit(3)")).toEqual(["KernelError: the kernel died (exit code 3)"]);
  } finally {
    await session.stop();
  }
});

test("a kernel that cannot start fails the first cell", async () => {
  const path = join(folderWith({ "a.ipynb": notebook("1", "2") }), "a.ipynb");
  const { failures } = await executeNotebook(readNotebook(path), { path: join(path, "..", "gone", "a.ipynb") });
  expect(failures).toEqual([{ cell: 1, message: expect.stringMatching(/^KernelError: .*ENOENT/) }]);
});
