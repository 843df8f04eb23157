// Compiles src/ to dist/esm and dist/cjs, unless dist/ was built from the same input.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const STAMP = "dist/.input-hash";
const LISTINGS = "src/notebook/sources.generated.ts";
const PROJECTS = ["tsconfig.json", ".config/tsconfig.cjs.json"];
// tslab takes over node_modules/.bin/tsc with an older compiler.
const TSC = "node_modules/typescript/bin/tsc";
// `steklov mark` reads zips and writes CSV with these. They are copied in, so that installing steklov adds nothing else.
const VENDORED = { fflate: "lib/node.cjs", "csv-stringify": "dist/cjs/sync.cjs" };

const sources = readdirSync("src", { recursive: true })
  .filter((name) => /\.c?ts$/.test(name))
  .map((name) => `src/${name.replaceAll("\\", "/")}`)
  .filter((file) => file !== LISTINGS)
  .sort();
const hash = createHash("sha256");
for (const file of [...sources, ...PROJECTS, ".config/build.mjs", ".config/list-sources.mjs"])
  hash.update(file).update(readFileSync(file));
const digest = hash.digest("hex");

if (!existsSync(STAMP) || !existsSync(LISTINGS) || readFileSync(STAMP, "utf8") !== digest) {
  rmSync("dist", { recursive: true, force: true });
  // Imported only here, as it loads the compiler.
  const { listSources } = await import("./list-sources.mjs");
  writeFileSync(LISTINGS, listSources(sources.filter((file) => !/^src\/(notebook|kernel|cli)\//.test(file))));
  const compile = (project) => promisify(execFile)(process.execPath, [TSC, "-p", project]);
  const failure = (await Promise.allSettled(PROJECTS.map(compile))).find(({ status }) => status === "rejected");
  if (failure) {
    console.error(failure.reason.stdout || failure.reason.message);
    process.exit(1);
  }
  for (const [name, file] of Object.entries(VENDORED)) {
    cpSync(`node_modules/${name}/${file}`, `dist/vendor/${name}/index.cjs`);
    cpSync(`node_modules/${name}/LICENSE`, `dist/vendor/${name}/LICENSE`);
  }
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
  chmodSync("dist/esm/cli/main.js", 0o755);
  writeFileSync(STAMP, digest);
}
