// The marker's side of the runner.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../installation.js";
import {
  type AnswerKey,
  MEMORY_MEGABYTES,
  type Outcome,
  type Reply,
  REPLY_FD,
  type Survey,
  type SurveyJob,
  type TrialJob,
} from "./messages.js";

const MAIN = join(PACKAGE_ROOT, "dist/esm/kernel/marking/runner/main.js");
const MAX_REPLY_LENGTH = 50e6;

/** Node's permission model, under either of its names: the runner reads files, but writes none and starts no program. */
const PERMISSION = ["--permission", "--experimental-permission"].find((flag) =>
  process.allowedNodeEnvironmentFlags.has(flag),
);
const FLAGS = [
  ...(PERMISSION ? [PERMISSION, "--allow-fs-read=*", "--allow-worker"] : []),
  `--max-old-space-size=${MEMORY_MEGABYTES}`,
];

/** A failure of the master's code, which is no student's fault. */
export class MasterError extends Error {}

type Replies = Partial<{ started: true; key: AnswerKey; stopped: string; fault: string; result: unknown }>;

async function launch(job: SurveyJob | TrialJob, signal?: AbortSignal): Promise<Replies> {
  const child = spawn(process.execPath, [...FLAGS, MAIN], {
    cwd: job.folder,
    // The marker's environment may hold secrets, and settings that slow Node's start. Windows needs this one.
    env: { SystemRoot: process.env.SystemRoot },
    stdio: ["pipe", "ignore", "pipe", "pipe"],
    signal,
    killSignal: "SIGKILL",
  });
  let [text, stderr] = ["", ""];
  const replies = child.stdio[REPLY_FD] as NodeJS.ReadableStream;
  replies.setEncoding("utf8").on("data", (chunk) => {
    if (text.length < MAX_REPLY_LENGTH) text += chunk;
    else child.kill("SIGKILL");
  });
  child.stderr!.on("data", (chunk) => {
    stderr = (stderr + chunk).slice(-10_000);
  });
  child.stdin!.on("error", () => child.kill("SIGKILL")).end(JSON.stringify(job));
  await once(child, "close");
  signal?.throwIfAborted();
  const lastWords = /^.*(Error|ERROR).*/m.exec(stderr)?.[0];
  let stopped = `ended without a result${lastWords ? ` (${lastWords})` : ""}`;
  if (/out of memory|invalid (array length|size)/i.test(stderr))
    stopped = `took more than ${MEMORY_MEGABYTES} MB of memory`;
  return Object.assign({ stopped }, ...text.split("\n").flatMap(parseReply));
}

function parseReply(line: string): Reply[] {
  try {
    return [JSON.parse(line)];
  } catch {
    return [];
  }
}

export async function runSurvey(job: SurveyJob, signal?: AbortSignal): Promise<Survey[]> {
  const { result, fault, stopped } = await launch(job, signal);
  if (!result) throw new MasterError(fault ?? `its checkers ${stopped}`);
  return result as Survey[];
}

export async function runTrial(job: TrialJob, signal?: AbortSignal): Promise<{ outcome: Outcome; key?: AnswerKey }> {
  const { started, key, result, fault, stopped } = await launch(job, signal);
  if (!started) throw new MasterError(fault ?? `it ${stopped}`);
  return { outcome: (result as Outcome | undefined) ?? { status: "error", message: `Your code ${stopped}.` }, key };
}
