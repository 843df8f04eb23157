// The runner's process. It reads one job from its standard input, replies, and ends.
import { writeSync } from "node:fs";
import { json } from "node:stream/consumers";
import { Worker } from "node:worker_threads";
import { describe, ignore } from "./library.js";
import { type Reply, REPLY_FD, type SurveyJob, type TrialJob } from "./messages.js";
import { survey } from "./survey.js";
import { prepareTrial } from "./trial.js";
import type { Limit } from "./watchdog.js";

const MASTER_SECONDS = 120;

function reply(message: Reply): void {
  const bytes = Buffer.from(`${JSON.stringify(message)}\n`);
  for (let sent = 0; sent < bytes.length;) sent += writeSync(REPLY_FD, bytes, sent);
}

const watchdog = new Worker(new URL("watchdog.js", import.meta.url));
watchdog.unref();
const limitTo = (seconds: number) => watchdog.postMessage({ seconds, since: process.cpuUsage() } satisfies Limit);
limitTo(MASTER_SECONDS);

// A timer or a promise that a cell left behind has no bearing on its answer.
process.on("uncaughtException", ignore).on("unhandledRejection", ignore);

try {
  const job = (await json(process.stdin)) as SurveyJob | TrialJob;
  if (job.kind === "survey") reply({ result: await survey(job) });
  else {
    const { key, run } = await prepareTrial(job);
    reply({ started: true, key });
    limitTo(job.seconds);
    reply({ result: await run() });
  }
} catch (error) {
  reply({ fault: describe(error) });
}
process.exit();
