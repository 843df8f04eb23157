// What the plugins call: each function writes its part of the generated folder.
import { execFile } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { type Course, renderCourse } from "./course";
import { executeFolder } from "./execute";
import { digest, digestFiles, libraryDigest, mirror, readIfExists } from "./files";
import { GENERATED_DIR, settings, SITE_DIR } from "./settings";
import { brokenSiteLinks } from "./site-links";

function report(problems: string[]): void {
  if (problems.length === 0) return;
  const list = [...new Set(problems)].map((problem) => `- ${problem}`).join("\n");
  if (!settings.draft) throw new Error(`The course cannot be published:\n${list}`);
  console.warn(`These problems would fail a build that is not a draft:\n${list}`);
}

/** Executes the notebooks and lays them out, for the site or for the book. */
export async function prepareCourse(baseUrl: string): Promise<Course> {
  const problems: string[] = [];
  const notebooks = await executeFolder(settings.notebooksDir, join(GENERATED_DIR, "executed"), problems);
  const course = renderCourse(notebooks, baseUrl, settings.notebooksDir);
  report([...problems, ...course.problems]);
  return course;
}

/** Writes the course's pages. Gives the check that is left for when the site is built. */
export async function publishCourse(): Promise<(outDir: string) => void> {
  const course = await prepareCourse(settings.baseUrl);
  mirror(join(GENERATED_DIR, "static"), course.assets);
  mirror(join(GENERATED_DIR, "course"), course.pages);
  return (outDir) => report(brokenSiteLinks(course.siteLinks, outDir));
}

/** Writes the API reference with TypeDoc, in a process of its own, unless the library is unchanged. */
export async function publishApi(): Promise<void> {
  const options = join(SITE_DIR, "typedoc.json");
  const stamp = join(GENERATED_DIR, "api.key");
  const key = digest(libraryDigest(), digestFiles([options, join(SITE_DIR, "api.md")]));
  if (readIfExists(stamp) === key) return;
  rmSync(stamp, { force: true });
  // TypeDoc's own command forks this file, which would then outlive an interrupted build.
  const typedoc = join(createRequire(import.meta.url).resolve("typedoc/package.json"), "../dist/cli.js");
  const running = promisify(execFile)(process.execPath, [typedoc, "--options", options]);
  process.once("exit", () => running.child.kill());
  await running;
  writeFileSync(stamp, key);
}
