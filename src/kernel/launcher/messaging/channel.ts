import { writeSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { createFlags, Flag } from "./flags.js";
import { type Connection, type Json, type Outgoing, replyType, type Request } from "./wire.js";

const CLOSE_MILLISECONDS = 2000;

type Endpoints = Record<string, string>;

export interface SocketsSetup {
  connection: Connection;
  info: object;
  flags: Int32Array;
  parentPid: number;
}

export type SocketsEvent =
  | { kind: "listening"; endpoints: Endpoints }
  | { kind: "request"; request: Request }
  | { kind: "interrupt" }
  | { kind: "shutdown" };

/** Sends a message to every client, as a consequence of some request. */
export type Publish = (type: string, content: object, metadata?: Json) => void;

/** The cells' side of the thread that owns the sockets. */
export class Channel {
  readonly flags = createFlags();
  onInterrupt = (): void => {};
  private onRequest?: (request: Request) => void;
  private readonly early: Request[] = [];
  private readonly thread: Worker;
  private readonly endpoints: Promise<Endpoints>;

  constructor(
    connection: Connection,
    readonly info: object,
  ) {
    const workerData: SocketsSetup = { connection, info, flags: this.flags, parentPid: process.ppid };
    this.thread = new Worker(new URL("sockets.js", import.meta.url), { workerData });
    this.thread.on("error", (error) => {
      writeSync(2, `Error: the kernel's sockets failed: ${error.message}\n`);
      Atomics.store(this.flags, Flag.closed, 1);
      process.exit(1);
    });
    this.endpoints = new Promise((resolve) => {
      this.thread.on("message", (event: SocketsEvent) => {
        if (event.kind === "listening") resolve(event.endpoints);
        else this.handle(event);
      });
    });
    process.on("exit", () => {
      // Lets the last outputs leave.
      this.thread.postMessage("close");
      Atomics.wait(this.flags, Flag.closed, 0, CLOSE_MILLISECONDS);
    });
  }

  /** Resolves with the addresses of the sockets, once they are open. */
  listen(onRequest: (request: Request) => void): Promise<Endpoints> {
    this.onRequest = onRequest;
    this.early.splice(0).forEach(onRequest);
    return this.endpoints;
  }

  reply(request: Request, content: object): void {
    this.send(request, request.socket, replyType(request), { status: "ok", ...content });
  }

  publisher(request: Request): Publish {
    return (type, content, metadata) => this.send(request, "iopub", type, content, metadata);
  }

  private send(request: Request, socket: Outgoing["socket"], type: string, content: object, metadata?: Json): void {
    const parent = { identities: request.identities, header: request.header };
    this.thread.postMessage({ socket, type, content: JSON.stringify(content), metadata, parent } satisfies Outgoing);
  }

  private handle(event: SocketsEvent): void {
    // A cell's timers and servers would keep the process alive.
    if (event.kind === "shutdown") process.exit();
    if (event.kind === "interrupt") {
      Atomics.store(this.flags, Flag.interrupted, 0);
      this.onInterrupt();
    }
    if (event.kind !== "request") return;
    if (this.onRequest) this.onRequest(event.request);
    else this.early.push(event.request);
  }
}
