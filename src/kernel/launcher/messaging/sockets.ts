// The thread that owns the sockets. While a cell is busy it still sends outputs, and answers heartbeat and control.
import { parentPort, workerData } from "node:worker_threads";
import type * as ZeroMQ from "zeromq";
import { tslabRequire } from "../../installation.js";
import type { SocketsEvent, SocketsSetup } from "./channel.js";
import { Flag } from "./flags.js";
import { addressOf, decode, encode, type Outgoing, replyType, type Request } from "./wire.js";

const LINGER_MILLISECONDS = 200;
const POLL_MILLISECONDS = 200;
/** How long a busy cell may hold up a shutdown. */
const SHUTDOWN_MILLISECONDS = 2000;
const IS_WINDOWS = process.platform === "win32";

const { connection, info, flags, parentPid } = workerData as SocketsSetup;
const tell = (event: SocketsEvent): void => parentPort?.postMessage(event);

const zeromq: typeof ZeroMQ = tslabRequire()("zeromq");
// zeromq refuses a send while another is pending, and with no timeout none ever is. With no high-water mark, nothing
// is dropped for a slow client.
const options = { sendTimeout: 0, sendHighWaterMark: 0, linger: LINGER_MILLISECONDS };
const sockets = {
  iopub: new zeromq.Publisher(options),
  shell: new zeromq.Router(options),
  control: new zeromq.Router(options),
  stdin: new zeromq.Router(options),
  hb: new zeromq.Router(options),
};

function write(socket: ZeroMQ.Writable & ZeroMQ.Socket, frames: ZeroMQ.MessageLike[]): void {
  // A client that has gone cannot be told.
  if (!socket.closed) socket.send(frames).catch(() => {});
}

const send = (message: Outgoing): void => write(sockets[message.socket], encode(connection, message));

function answer(parent: Request, content: object): void {
  const status = (execution_state: string): void =>
    send({ socket: "iopub", type: "status", content: JSON.stringify({ execution_state }), parent });
  status("busy");
  send({
    socket: parent.socket,
    type: replyType(parent),
    content: JSON.stringify({ status: "ok", ...content }),
    parent,
  });
  status("idle");
}

function signal(pid: number, name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, name);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}

/** The kernel's process group, where it leads one, also holds whatever its cells have started. */
function signalKernel(name: NodeJS.Signals): void {
  if (IS_WINDOWS || !signal(-process.pid, name)) signal(process.pid, name);
}

function interrupt(): void {
  // On Windows a signal would end the process.
  if (!IS_WINDOWS && Atomics.exchange(flags, Flag.breakable, 0)) return signalKernel("SIGINT");
  Atomics.store(flags, Flag.interrupted, 1);
  tell({ kind: "interrupt" });
}

function route(request: Request): void {
  const type = request.header.msg_type;
  if (type === "interrupt_request") {
    interrupt();
    answer(request, {});
  } else if (type === "shutdown_request") {
    answer(request, { restart: request.content.restart === true });
    interrupt();
    tell({ kind: "shutdown" });
    setTimeout(signalKernel, SHUTDOWN_MILLISECONDS, "SIGKILL");
  } else if (type === "kernel_info_request" && request.socket === "control") answer(request, info);
  else tell({ kind: "request", request });
}

async function receive(name: Request["socket"]): Promise<void> {
  for await (const frames of sockets[name]) {
    const request = decode(connection, name, frames);
    if (request) route(request);
  }
}

async function echoHeartbeats(): Promise<void> {
  for await (const frames of sockets.hb) write(sockets.hb, frames);
}

/** Ends the kernel when the program that started it has gone, even if that was killed without warning. */
function watchOwner(): void {
  // As Jupyter does, our client names itself in this variable. On Windows it holds a handle, and no process id.
  const owner = Number(process.env.JPY_PARENT_PID);
  if (!owner || IS_WINDOWS) return;
  setInterval(() => {
    if (process.ppid !== parentPid || !signal(owner, 0)) signalKernel("SIGKILL");
  }, POLL_MILLISECONDS);
}

parentPort?.on("message", (message: Outgoing | "close") => {
  if (message !== "close") return send(message);
  for (const socket of Object.values(sockets)) socket.close();
  // The pending receives must end before the thread does.
  void Promise.allSettled(receiving).then(() => {
    Atomics.store(flags, Flag.closed, 1);
    Atomics.notify(flags, Flag.closed);
  });
});

watchOwner();
const receiving: Promise<void>[] = [];
await Promise.all(Object.entries(sockets).map(([name, socket]) => socket.bind(addressOf(connection, name))));
const { shell, iopub, control, hb } = sockets;
const endpoints = Object.entries({ shell, iopub, control, hb }).map(([name, socket]) => [name, socket.lastEndpoint]);
tell({ kind: "listening", endpoints: Object.fromEntries(endpoints) });
send({ socket: "iopub", type: "status", content: JSON.stringify({ execution_state: "starting" }) });
receiving.push(receive("shell"), receive("control"), echoHeartbeats());
