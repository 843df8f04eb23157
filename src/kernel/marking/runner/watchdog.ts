// A thread that ends the runner when it takes too long or too much, even in a loop and even if the marker is gone.
import { writeSync } from "node:fs";
import { parentPort } from "node:worker_threads";
import { MEMORY_MEGABYTES, type Reply, REPLY_FD } from "./messages.js";

/** The limit is on processor time, which a busy machine does not use up. Waiting has this many times as long. */
const PATIENCE = 6;
const INTERVAL_MS = 25;

export interface Limit {
  seconds: number;
  /** The processor time used when the limit began. */
  since: NodeJS.CpuUsage;
}

function stop(reason: string): void {
  try {
    writeSync(REPLY_FD, `${JSON.stringify({ stopped: reason } satisfies Reply)}\n`);
  } finally {
    process.kill(process.pid, "SIGKILL");
  }
}

let timer: NodeJS.Timeout | undefined;
parentPort!.on("message", ({ seconds, since }: Limit) => {
  const start = performance.now();
  clearInterval(timer);
  timer = setInterval(() => {
    const { user, system } = process.cpuUsage(since);
    const isLate = user + system > seconds * 1e6 || performance.now() - start > PATIENCE * seconds * 1e3;
    if (isLate) stop(`ran past the time limit of ${seconds} s`);
    if (process.memoryUsage.rss() > MEMORY_MEGABYTES * 2 ** 20) stop(`took more than ${MEMORY_MEGABYTES} MB of memory`);
  }, INTERVAL_MS);
});
