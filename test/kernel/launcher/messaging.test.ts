// The Jupyter messaging specification, interrupts, and requests that are odd.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { folderWith } from "../fixtures.js";
import { Frontend, sharedKernel } from "./frontend.js";

const kernel = sharedKernel({
  files: {
    "ticks.ts":
      'export async function tick() { for (;;) { console.log("tick"); await new Promise((wake) => setTimeout(wake, 5)); } }',
  },
});
const control = { socket: "control" };
const hasPrinted = (on, id) => on.until(() => on.causedBy(id).some(({ type }) => type === "stream"));
const eventually = (read) => expect.poll(read, { timeout: 60_000 });

async function ownKernel(options?) {
  const own = await new Frontend(options).start();
  onTestFinished(() => own.stop());
  return own;
}

test("a last expression is an execute_result with the cell's count", async () => {
  const { reply, published } = await kernel.execute("1 + 1");
  const content = { data: { "text/plain": "2" }, metadata: {}, execution_count: reply.execution_count };
  expect(published).toMatchObject([{ type: "execute_result", content }]);
});

test("user_expressions are evaluated after the cell, each by itself", async () => {
  const user_expressions = { twice: "2 * u", object: "{ u }", broken: "JSON.parse('{')" };
  const { reply, published } = await kernel.request("execute_request", { code: "const u = 4;", user_expressions });
  expect(published).toEqual([]);
  expect(reply.user_expressions).toMatchObject({
    twice: { status: "ok", data: { "text/plain": "8" }, metadata: {} },
    object: { status: "ok", data: { "text/plain": "{ u: 4 }" } },
    broken: { status: "error", ename: "SyntaxError" },
  });
});

test("a failure aborts the cells that were waiting, and none sent after its reply", async () => {
  const failing = 'import { existsSync } from "node:fs"; while (!existsSync("queued")) await 0; throw 1';
  const ids = [failing, "2"].map((code) => kernel.send("execute_request", { code }));
  // On the same socket, this cannot overtake the second cell.
  await kernel.request("kernel_info_request");
  writeFileSync(join(kernel.folder, "queued"), "");
  await kernel.settled(ids[0]);
  ids.push(kernel.send("execute_request", { code: "3" }));
  const results = await Promise.all(ids.map((id) => kernel.settled(id)));
  expect(results.map(({ reply }) => reply.status)).toEqual(["error", "aborted", "ok"]);
});

test("a message may carry buffers, which are not signed", async () => {
  const { reply } = await kernel.execute("1", { buffers: [Buffer.from([0, 255])] });
  expect(reply.status).toBe("ok");
});

test("a wrongly signed message, or one that is no message, is ignored", async () => {
  const forged = kernel.begin("globalThis.forged = 1", { key: "guess" });
  for (const frames of [["junk"], ["<IDS|MSG>"], ["<IDS|MSG>", "", "{", "{", "{", "{"]])
    await kernel.sockets.shell.send(frames);
  expect(await kernel.text('"forged" in globalThis')).toBe("false");
  expect(kernel.causedBy(forged)).toEqual([]);
});

test("every request is answered, whatever it holds", async () => {
  const types = [
    "execute",
    "complete",
    "inspect",
    "is_complete",
    "history",
    "comm_info",
    "kernel_info",
    "debug",
    "new",
  ];
  const contents = [
    null,
    [],
    7,
    {},
    { code: null },
    { code: 5 },
    { code: "Ma", cursor_pos: -1 },
    { code: "\ud835", cursor_pos: 99.5 },
  ];
  for (const content of contents) {
    for (const type of types) {
      expect((await kernel.request(`${type}_request`, content)).reply.status).toMatch(/^(ok|error|complete)$/);
    }
    for (const type of ["comm_open", "comm_msg", "comm_close"]) await kernel.request(type, content);
  }
});

test.each(
  [
    "throw { get name() { throw 1; } }",
    "throw new Proxy({}, { getPrototypeOf() { throw 1; } })",
    "throw Object.assign(new Error(), { message: Symbol() })",
    "({ [Symbol.for('nodejs.util.inspect.custom')]() { throw 1; } })",
    'import { display } from "tslab"; display.raw("application/json", 1n as any)',
    `const deep = ${"(".repeat(20000)}1${")".repeat(20000)}`,
  ].map((cell) => [cell.slice(0, 60), cell]),
)("%s fails its cell and no more", async (_, cell) => {
  expect((await kernel.execute(cell)).reply.status).toBe("error");
  expect(await kernel.text("1")).toBe("1");
});

describe("an interrupt", () => {
  const WAIT = "await new Promise((wake) => setTimeout(wake, 5));";
  const TICK = 'console.log("tick"); ticks++;';
  const busy = [
    ["a busy loop", `${TICK} while (true) ticks++;`],
    [
      "a slider's drawing",
      `import { slider } from "steklov/notebook"; slider({ title: "s", parameters: { a: { min: 0, max: 1 } } }, () => { ${TICK} for (;;); });`,
    ],
  ];
  const waiting = [
    ["a loop of awaits", `while (true) { ${TICK} ${WAIT} }`],
    ["one in a function", `async function spin() { for (;;) { ${TICK} ${WAIT} } } await spin();`],
    [
      "one that catches",
      `import { setTimeout as nap } from "node:timers/promises"; while (true) try { ${TICK} await nap(5); } catch {}`,
    ],
    ["one that never yields", `${TICK} while (true) { ticks++; await 0; }`],
    [
      "a for await",
      `import { setInterval as every } from "node:timers/promises"; for await (const _ of every(5)) { ${TICK} }`,
    ],
    ["a recursion", `const again = async () => { ${TICK} ${WAIT} await again(); }; await again();`],
    ["the cell's timer", `setInterval(() => { ${TICK} }, 5); await new Promise(() => {});`],
    ["a loop in a module", 'import { tick } from "./ticks"; await tick();'],
  ];
  const busyAfterAwait = [
    ["a busy loop after an await", `await 0; ${TICK} while (true) {}`],
    ["one that catches", `await 0; ${TICK} for (;;) try { for (;;) ticks++; } catch {}`],
    ["one in a timer", `await new Promise(() => setTimeout(() => { ${TICK} do ticks++; while (true); }));`],
  ];

  async function byMessage() {
    expect((await kernel.request("interrupt_request", {}, control)).reply).toEqual({ status: "ok" });
  }

  /** Node can lose a signal just as a cell first awaits. An answer on the shell socket shows that this is past. */
  async function bySignalOnceWaiting() {
    await kernel.request("kernel_info_request");
    kernel.child.kill("SIGINT");
  }

  async function stops(cell, interrupt) {
    await kernel.text('let ticks = 0; const kept = "kept"; import { show } from "steklov/notebook";');
    const id = kernel.begin(`const kept = "lost"; ${cell}`);
    await hasPrinted(kernel, id);
    // Long enough for the loop to be optimised.
    await sleep(200);
    await interrupt();
    expect((await kernel.settled(id)).reply).toMatchObject({ status: "error", ename: "InterruptError" });
    const later = "const before = ticks; await new Promise((wake) => setTimeout(wake, 60)); show(kept); ticks - before";
    expect(await kernel.text(later)).toBe("kept0");
  }

  test.each([...busy, ...waiting, ...busyAfterAwait])("by message stops %s for good", async (_, cell) => {
    await stops(cell, byMessage);
  });

  test.each(waiting)("by signal stops %s for good", async (_, cell) => {
    await stops(cell, bySignalOnceWaiting);
  });

  test.each(busy)("by signal stops %s for good", async (_, cell) => {
    await stops(cell, () => kernel.child.kill("SIGINT"));
  });

  test("at any moment, however often, leaves the kernel whole", async () => {
    const cell = "const n = 1; for (const end = Date.now() + 2; Date.now() < end; ); n";
    for (let round = 0; round < 20; round++) {
      const id = kernel.begin(cell);
      const isAnswered = () => kernel.causedBy(id).some(({ type }) => type === "execute_reply");
      await sleep(3 * round);
      while (!isAnswered()) await kernel.request("interrupt_request", {}, control);
      expect((await kernel.settled(id)).reply.ename ?? "InterruptError").toBe("InterruptError");
    }
    await eventually(() => kernel.text("1 + 1")).toBe("2");
  });

  test.each([
    ["message", byMessage],
    ["signal", bySignalOnceWaiting],
  ])("by %s spares what an earlier cell left running, and does nothing to an idle kernel", async (_, interrupt) => {
    // The job is nearly always computing, so that is where an interrupt finds it.
    const step = `${WAIT} for (const end = Date.now() + 50; Date.now() < end; );`;
    await kernel.text(`let go = false; const job = (async () => { while (!go) { ${step} } return "done"; })();`);
    const id = kernel.begin('console.log("waiting"); await job;');
    await hasPrinted(kernel, id);
    await interrupt();
    expect((await kernel.settled(id)).reply.ename).toBe("InterruptError");
    await byMessage();
    expect(await kernel.text("go = true; await job")).toBe("done");
  });

  test("stops what an earlier cell left running if that never lets the kernel go on", async () => {
    await kernel.text('let spins = false; setInterval(() => { if (spins) { console.log("stuck"); for (;;); } }, 5);');
    const id = kernel.begin("spins = true; await new Promise(() => {});");
    await hasPrinted(kernel, id);
    await byMessage();
    expect((await kernel.settled(id)).reply.ename).toBe("InterruptError");
    expect(await kernel.text("1 + 1")).toBe("2");
  });
});

test.each(["", "await 0;"])(
  "while a cell is busy, heartbeat and control answer, and shutdown ends it (%s)",
  async (start) => {
    const own = await ownKernel();
    await hasPrinted(own, own.begin(`${start} console.log("busy"); while (true) {}`));
    await own.sockets.hb.send("ping");
    expect(String(await own.sockets.hb.receive())).toBe("ping");
    expect((await own.request("kernel_info_request", {}, control)).reply.protocol_version).toBe("5.3");
    const id = own.send("shutdown_request", { restart: true }, control);
    expect(await own.exited).toEqual([0, null]);
    await eventually(() => own.causedBy(id).map(({ content }) => content)).toContainEqual({
      status: "ok",
      restart: true,
    });
  },
);

test("the kernel listens on ipc, with another signature scheme", async () => {
  const ports = { shell_port: 1, iopub_port: 2, stdin_port: 3, control_port: 4, hb_port: 5 };
  const own = await ownKernel({
    transport: "ipc",
    ip: join(folderWith(), "k"),
    signature_scheme: "hmac-sha512",
    ...ports,
  });
  expect(await own.text("6 * 7")).toBe("42");
});

test("with an empty key nothing is signed, and a cell's last words leave before it ends the process", async () => {
  const own = await ownKernel({ key: "" });
  const id = own.begin('console.log("goodbye"); process.exit(3)');
  expect(await own.exited).toEqual([3, null]);
  await eventually(() => own.causedBy(id).at(-1).content.text).toBe("goodbye\n");
});
