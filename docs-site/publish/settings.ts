import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const SITE_DIR = fileURLToPath(new URL("..", import.meta.url));
export const ROOT_DIR = join(SITE_DIR, "..");
/** Pages and files that are made from the notebooks and the source, for Docusaurus to read. */
export const GENERATED_DIR = join(SITE_DIR, ".generated");
export const DEFAULT_OUT_DIR = join(SITE_DIR, "build");

const { env } = process;
// npm runs a script in its package's folder, and keeps the folder where the user stood in INIT_CWD.
const pathFrom = (setting: string | undefined, fallback: string): string =>
  setting ? resolve(env.INIT_CWD ?? ".", setting) : fallback;

/** "steklov", "/steklov" and "/steklov/" all mean the same base path. */
export function basePath(setting = ""): string {
  if (!/^[\w.~/-]*$/.test(setting)) throw new Error(`BASE_URL must be a path such as /steklov/, not "${setting}".`);
  return `/${setting}/`.replace(/\/+/g, "/");
}

export const settings = {
  notebooksDir: pathFrom(env.NOTEBOOKS_DIR, join(ROOT_DIR, "notebooks")),
  outDir: pathFrom(env.SITE_OUT_DIR, DEFAULT_OUT_DIR),
  bookFile: pathFrom(env.BOOK_FILE, join(ROOT_DIR, "steklov-course.pdf")),
  baseUrl: basePath(env.BASE_URL),
  /** The origin where the site is published. Only canonical links and the sitemap need it. */
  siteUrl: env.SITE_URL,
  /** A draft lists its problems and is built all the same. */
  get draft(): boolean {
    return !["", "0", "false"].includes(env.SITE_DRAFT ?? "");
  },
};
