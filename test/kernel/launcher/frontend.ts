// Plays Jupyter's part: starts the launcher on a connection file, and speaks the wire protocol with no code of the kernel's.
import { spawn } from "node:child_process";
import { createHmac, randomUUID } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll } from "vitest";
import { Dealer, Request, Subscriber } from "zeromq";
import { folderWith, ROOT } from "../fixtures.js";

export class Frontend {
  /** Everything that the kernel has sent, in the order of arrival. */
  readonly messages = [];
  readonly sockets = {
    shell: new Dealer({ linger: 0, sendTimeout: 0 }),
    control: new Dealer({ linger: 0, sendTimeout: 0 }),
    iopub: new Subscriber({ linger: 0, receiveHighWaterMark: 0 }),
    hb: new Request({ linger: 0 }),
  };
  readonly folder;
  child;
  exited;
  private readonly connection;
  private readonly language;

  constructor({ files = {}, language = "typescript", ...connection } = {}) {
    this.folder = folderWith(files);
    this.language = language;
    const ports = { shell_port: 0, iopub_port: 0, stdin_port: 0, control_port: 0, hb_port: 0 };
    const defaults = { transport: "tcp", ip: "127.0.0.1", signature_scheme: "hmac-sha256", key: "secret", ...ports };
    this.connection = { ...defaults, ...connection };
  }

  async start() {
    const file = join(this.folder, "connection.json");
    writeFileSync(file, JSON.stringify(this.connection));
    this.child = spawn(process.execPath, [join(ROOT, "dist/esm/kernel/launcher/main.js"), file], {
      cwd: this.folder,
      env: { ...process.env, STEKLOV_LANGUAGE: this.language, JPY_PARENT_PID: String(process.pid) },
      stdio: ["ignore", "inherit", "inherit", "ipc"],
      detached: true,
    });
    this.exited = once(this.child, "exit");
    const [endpoints] = await once(this.child, "message");
    const { transport, ip } = this.connection;
    for (const [name, socket] of Object.entries(this.sockets)) {
      socket.connect(transport === "ipc" ? `ipc://${ip}-${this.connection[`${name}_port`]}` : endpoints[name]);
      if (name !== "hb") void this.listen(socket);
    }
    this.sockets.iopub.subscribe();
    // What is published before the subscription takes effect is lost.
    while (!this.messages.some(({ type }) => type === "status")) {
      this.send("kernel_info_request");
      await sleep(100);
    }
    return this;
  }

  async stop() {
    this.child.kill("SIGKILL");
    await this.exited;
    for (const socket of Object.values(this.sockets)) socket.close();
  }

  /** Returns the message's id. */
  send(type, content = {}, { socket = "shell", metadata = {}, buffers = [], key = this.connection.key } = {}) {
    const header = { msg_id: randomUUID(), session: "test", username: "test", msg_type: type, version: "5.3" };
    const parts = [header, {}, metadata, content].map((part) => JSON.stringify(part));
    const algorithm = this.connection.signature_scheme.slice("hmac-".length);
    const signature = key ? createHmac(algorithm, key).update(parts.join("")).digest("hex") : "";
    void this.sockets[socket].send(["<IDS|MSG>", signature, ...parts, ...buffers]);
    return header.msg_id;
  }

  causedBy(id) {
    return this.messages.filter(({ parent }) => parent === id);
  }

  async until(find) {
    while (!find()) {
      if (this.child.exitCode !== null || this.child.signalCode) throw new Error("The kernel has ended");
      await sleep(1);
    }
    return find();
  }

  /** Waits until the kernel has finished with a message. */
  async settled(id, hasReply = true) {
    const reply = () => this.causedBy(id).find(({ type }) => type.endsWith("_reply"));
    const isIdle = () => this.causedBy(id).some(({ content }) => content.execution_state === "idle");
    await this.until(() => isIdle() && (reply() || !hasReply));
    const published = this.causedBy(id).filter(({ type }) => !/_reply$|^status$|^execute_input$/.test(type));
    return { reply: reply()?.content, published };
  }

  request(type, content?, options?) {
    return this.settled(this.send(type, content, options), type.endsWith("_request"));
  }

  /** Starts a cell, and returns the request's id. */
  begin(code, options?) {
    return this.send("execute_request", { code, stop_on_error: false }, options);
  }

  execute(code, options?) {
    return this.settled(this.begin(code, options));
  }

  /** Runs cells, and returns the text of all that the last one printed, displayed and threw. The others must pass. */
  async text(...cells) {
    for (const cell of cells.slice(0, -1)) {
      const { reply } = await this.execute(cell);
      if (reply.status !== "ok") throw new Error(reply.traceback.join("\n"));
    }
    const { published } = await this.execute(cells.at(-1));
    return published
      .map(({ content }) => content.text ?? content.data?.["text/plain"] ?? content.traceback?.[0])
      .join("");
  }

  private async listen(socket) {
    for await (const buffers of socket) {
      const frames = buffers.map(String);
      const start = frames.indexOf("<IDS|MSG>") + 2;
      const [header, parent, metadata, content] = frames.slice(start, start + 4).map((part) => JSON.parse(part));
      this.messages.push({ type: header.msg_type, parent: parent.msg_id, metadata, content });
    }
  }
}

/** One kernel for all the tests of a file or a group. */
export function sharedKernel(options?) {
  const kernel = new Frontend(options);
  beforeAll(() => kernel.start());
  afterAll(() => kernel.stop());
  return kernel;
}
