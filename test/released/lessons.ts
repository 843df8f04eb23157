// The lessons exactly as release 0.1.0 (commit 129e2b9) gave them to its readers. They are never edited.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readNotebook } from "../../src/kernel/read.js";

const FOLDER = fileURLToPath(new URL("lessons", import.meta.url));

export const RELEASED = readdirSync(FOLDER).map((name) => {
  const path = join(FOLDER, name);
  return { name, path, notebook: readNotebook(path) };
});
