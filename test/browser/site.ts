// The site that the browser tests visit: the whole course and two practice lessons, under a base path, on loopback.
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { serveSite } from "../../docs-site/scripts/serve";
import { LECTURE, PRACTICE } from "./practice";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const COURSE = join(ROOT, "notebooks");
/** Kept between runs, so that a site whose inputs have not changed is not built again. */
const WORK = join(ROOT, "node_modules/.cache/browser-tests");
const BASE_URL = "/under/a-path/";

export const LESSONS = (existsSync(COURSE) ? readdirSync(COURSE) : [])
  .filter((name) => name.endsWith(".ipynb"))
  .map((name) => name.replace(/^\d+-|\.ipynb$/g, ""));

export async function startSite() {
  const [notebooks, site] = [join(WORK, "notebooks"), join(WORK, "site")];
  rmSync(notebooks, { recursive: true, force: true });
  mkdirSync(notebooks, { recursive: true });
  if (existsSync(COURSE)) cpSync(COURSE, notebooks, { recursive: true });
  writeFileSync(join(notebooks, "98-lecture.ipynb"), JSON.stringify(LECTURE));
  writeFileSync(join(notebooks, "99-practice.ipynb"), JSON.stringify(PRACTICE));
  // Vitest's NODE_ENV would give a site with React's development build.
  const env = { ...process.env, NODE_ENV: "production", BASE_URL, NOTEBOOKS_DIR: notebooks, SITE_OUT_DIR: site };
  await promisify(execFile)(process.execPath, ["docs-site/site.mjs", "build"], { cwd: ROOT, env });
  const { url, server } = await serveSite(site, BASE_URL, 0);
  return { url, close: () => server.close().closeAllConnections() };
}

/** Vitest's global setup: one build and one server for all the browser tests. */
export async function setup(project) {
  const { url, close } = await startSite();
  project.provide("siteUrl", url);
  return close;
}
