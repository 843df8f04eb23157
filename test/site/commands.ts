// Runs the site's commands as a user would, in processes of their own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { dirname, join } from "node:path";
import { expect, vi } from "vitest";
import { ROOT } from "../docs-site/notebooks";

const OWN_SETTINGS = /^(NODE_ENV|PORT|BASE_URL|BOOK_FILE|NOTEBOOKS_DIR|SITE_\w+)$/;
const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OWN_SETTINGS.test(name)));

/** The settings that publish a temporary notebooks folder into a folder beside it. */
export const publishing = (folder) => ({ NOTEBOOKS_DIR: folder, SITE_OUT_DIR: join(dirname(folder), "site") });

export function run(command, settings = {}) {
  const env = { ...inherited, PORT: "0", NO_COLOR: "1", ...settings };
  const child = spawn(process.execPath, ["docs-site/site.mjs", command], { cwd: ROOT, env });
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (log += chunk));
  const ended = once(child, "close").then(([status]) => ({ status, log }));
  return {
    ended,
    log: () => log,
    stop: () => (child.kill(), ended),
    /** The first match of `pattern` in the output, once there is one. */
    async printed(pattern) {
      await vi.waitUntil(() => pattern.test(log) || child.exitCode !== null, { timeout: 14 * 60_000 });
      expect(log).toMatch(pattern);
      return pattern.exec(log)[0];
    },
  };
}

export const ADDRESS = /http:\/\/(localhost|127\.0\.0\.1):\d+\/[\w/]*/;
