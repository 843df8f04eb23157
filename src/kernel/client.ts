// A client of the Jupyter messaging protocol, version 5.3, for one kernel that it starts and owns.
import { type ChildProcess, spawn } from "node:child_process";
import { createHmac, randomBytes, randomUUID } from "node:crypto";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type * as ZeroMQ from "zeromq";
import { LAUNCHER, tslabRequire } from "./installation.js";
import type { Language } from "./nbformat.js";

export interface Message {
  type: string;
  content: Record<string, unknown>;
}

const DELIMITER = "<IDS|MSG>";
const IS_WINDOWS = process.platform === "win32";

export class KernelClient {
  /** Resolves, with how it happened, once the kernel's process has ended. */
  readonly ended: Promise<string>;
  private readonly child: ChildProcess;
  private readonly shell: ZeroMQ.Dealer;
  private readonly iopub: ZeroMQ.Subscriber;
  private readonly key = randomBytes(32).toString("hex");
  private readonly session = randomUUID();
  private readonly listeners = new Map<string, (message: Message) => void>();

  /** Starts a kernel in the folder. Await {@link connect} before use, and {@link stop} after. */
  constructor(folder: string, language: Language = "typescript") {
    const zeromq: typeof ZeroMQ = tslabRequire()("zeromq");
    this.shell = new zeromq.Dealer({ linger: 0, sendTimeout: 0 });
    this.iopub = new zeromq.Subscriber({ linger: 0, receiveHighWaterMark: 0 });
    this.child = spawn(process.execPath, [LAUNCHER], {
      cwd: folder,
      env: { ...process.env, JPY_PARENT_PID: String(process.pid), STEKLOV_LANGUAGE: language },
      stdio: ["pipe", "ignore", "pipe", "ipc"],
      // In a process group of its own, it can be ended together with whatever its cells have started.
      detached: !IS_WINDOWS,
    });
    let stderr = "";
    this.child.stderr?.on("data", (text) => {
      stderr = (stderr + text).slice(-10_000);
    });
    const drained = new Promise((resolve) => this.child.stderr?.once("close", resolve));
    this.ended = new Promise((resolve) => {
      this.child.once("error", ({ message }) => resolve(message));
      this.child.once("exit", async (code, signal) => {
        this.kill();
        // Its last words may still be in the pipe.
        await Promise.race([drained, sleep(200)]);
        const lastWords = /^.*(Error|ERROR):.*/m.exec(stderr)?.[0];
        resolve([signal ? `signal ${signal}` : `exit code ${code}`, lastWords].filter(Boolean).join("; "));
      });
    });
    // Port 0 lets the kernel take free ports, where ports chosen here could be taken first by another run.
    const ports = { shell_port: 0, iopub_port: 0, stdin_port: 0, control_port: 0, hb_port: 0 };
    const connection = { transport: "tcp", ip: "127.0.0.1", signature_scheme: "hmac-sha256", key: this.key, ...ports };
    this.child.stdin?.on("error", () => this.kill()).end(JSON.stringify(connection));
  }

  async connect(): Promise<void> {
    const [endpoints] = await once(this.child, "message");
    this.shell.connect(endpoints.shell);
    this.iopub.connect(endpoints.iopub);
    this.iopub.subscribe();
    for (const socket of [this.shell, this.iopub]) this.listen(socket).catch(() => this.kill());
    // A subscription takes effect at an unknown moment, and what is published before it is lost.
    let isSubscribed = false;
    while (!isSubscribed && !this.shell.closed) {
      isSubscribed = await Promise.race([this.request("kernel_info_request", {}).then(() => true), sleep(50, false)]);
    }
  }

  /** Resolves with the content of the reply, once the kernel has also published all that the request caused. */
  request(type: string, content: object, onMessage?: (message: Message) => void): Promise<Message["content"]> {
    const id = randomUUID();
    const date = new Date().toISOString();
    const header = { msg_id: id, session: this.session, username: "steklov", date, msg_type: type, version: "5.3" };
    const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
    return new Promise((resolve, reject) => {
      let reply: Message["content"] | undefined;
      let isIdle = false;
      this.listeners.set(id, (message) => {
        if (message.type.endsWith("_reply")) reply = message.content;
        else if (message.type === "status") isIdle = message.content.execution_state === "idle";
        else onMessage?.(message);
        if (reply && isIdle) resolve(reply);
      });
      this.shell.send([DELIMITER, this.sign(parts), ...parts]).catch(reject);
    });
  }

  /** On Windows, which has no such signal, this ends the kernel. */
  interrupt(): void {
    this.child.kill("SIGINT");
  }

  /** A shutdown request would go unheard while a cell spins, and the kernel has nothing to save. */
  async stop(): Promise<void> {
    if (this.child.exitCode === null && this.child.signalCode === null) this.kill();
    await this.ended;
    this.child.stderr?.destroy();
    this.shell.close();
    this.iopub.close();
  }

  private kill(): void {
    const { pid } = this.child;
    try {
      if (pid) process.kill(IS_WINDOWS ? pid : -pid, "SIGKILL");
    } catch {
      // Nothing of it is left.
    }
  }

  private sign(parts: string[]): string {
    return createHmac("sha256", this.key).update(parts.join("")).digest("hex");
  }

  private async listen(socket: AsyncIterable<Buffer[]>): Promise<void> {
    for await (const buffers of socket) {
      const frames = buffers.map(String);
      const [signature, ...rest] = frames.slice(frames.indexOf(DELIMITER) + 1);
      const parts = rest.slice(0, 4);
      if (signature !== this.sign(parts)) continue;
      const [header, parent, , content] = parts.map((part) => JSON.parse(part));
      this.listeners.get(parent.msg_id)?.({ type: header.msg_type, content });
    }
  }
}
