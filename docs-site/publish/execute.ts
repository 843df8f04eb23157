import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import {
  executeNotebooks,
  findNotebooks,
  readNotebook,
  withSamples,
  writeAtomically,
  type Execution,
  type Sampled,
} from "../../dist/esm/kernel/index.js";
import { digest, digestFiles, filesUnder, libraryDigest, readIfExists } from "./files";
import type { ExecutedNotebook } from "./lesson";
import { parseFileName } from "./slug";

interface CacheEntry extends Execution {
  key: string;
  /** The notebook as pages get it, with sample cases in place of its checkers' solutions. */
  sampled?: Sampled;
}

/** A cell may read or import any other file in the folder, so those count as part of every notebook. */
const NOT_DATA = /\.(ipynb[^/\\]*|png|jpe?g|gif|svg|webp|md)$/i;

/** A failure may have been the machine's, such as a time limit, so only the process that saw it trusts it. */
const failedHere = new Set<string>();

function readCache(file: string, key: string): CacheEntry | undefined {
  const entry: CacheEntry | undefined = JSON.parse(readIfExists(file) ?? "null");
  return entry?.key === key && (entry.failures.length === 0 || failedHere.has(key)) ? entry : undefined;
}

/**
 * Executes the notebooks of a folder, apart from those that have run before with the same content and library.
 * What goes wrong is added to `problems`.
 */
export async function executeFolder(folder: string, cacheDir: string, problems: string[]): Promise<ExecutedNotebook[]> {
  const shared = digest(libraryDigest(), digestFiles(filesUnder(folder).filter((path) => !NOT_DATA.test(path))));
  const labelsByTopic = new Map<string, string>();
  const jobs = (existsSync(folder) ? findNotebooks([folder]) : []).flatMap((path) => {
    const label = relative(dirname(folder), path);
    const { topic } = parseFileName(path);
    try {
      const rival = labelsByTopic.get(topic);
      if (rival) throw new Error(`${rival} and ${label} would both be published at /course/${topic}. Rename one`);
      labelsByTopic.set(topic, label);
      const notebook = readNotebook(path);
      const key = digest(shared, path, readFileSync(path));
      const cacheFile = join(cacheDir, `${topic}-${digest(path)}.json`);
      return [{ path, label, notebook, key, cacheFile, execution: readCache(cacheFile, key) }];
    } catch (error) {
      problems.push((error as Error).message);
      return [];
    }
  });

  const stale = jobs.filter(({ execution }) => !execution);
  console.log(`Notebooks: ${stale.length} to execute, ${jobs.length - stale.length} unchanged.`);
  await executeNotebooks(stale, {
    onDone(execution, { path }) {
      const job = stale.find((other) => other.path === path)!;
      const failed = execution.failures.length > 0;
      job.execution = { key: job.key, ...execution };
      if (failed) failedHere.add(job.key);
      writeAtomically(job.cacheFile, JSON.stringify(job.execution));
      console.log(`${failed ? "Failed" : "Executed"} ${job.label}`);
    },
  });

  const executed: ExecutedNotebook[] = [];
  for (const { path, label, cacheFile, execution } of jobs) {
    const entry = execution!;
    problems.push(...entry.failures.map(({ cell, message }) => `${label}, cell ${cell}: ${message}`));
    if (!entry.sampled && entry.failures.length === 0) {
      entry.sampled = await withSamples(entry.notebook, path);
      writeAtomically(cacheFile, JSON.stringify(entry));
    }
    for (const problem of entry.sampled?.problems ?? []) console.warn(`Warning: ${problem}`);
    executed.push({ path, label, notebook: entry.sampled?.notebook ?? entry.notebook, master: entry.notebook });
  }
  return executed;
}
