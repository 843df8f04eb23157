// Compiles src/ to dist/esm and dist/cjs, unless dist/ was built from the same input.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const STAMP = "dist/.input-hash";
const LISTINGS = "src/notebook/sources.generated.ts";
const PROJECTS = { esm: "tsconfig.json", cjs: ".config/tsconfig.cjs.json" };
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
for (const file of [...sources, ...Object.values(PROJECTS), ".config/build.mjs", ".config/list-sources.mjs"])
  hash.update(file).update(readFileSync(file));
const digest = hash.digest("hex");

/** The compiler rewrites only what has changed, and would leave the output of a deleted source behind. */
function removeOrphans(folder) {
  const stems = new Set([...sources, LISTINGS].map((file) => file.replace(/\.c?ts$/, "")));
  for (const name of existsSync(folder) ? readdirSync(folder, { recursive: true }) : []) {
    const stem = /^(.*)\.(c?js|d\.c?ts)$/.exec(name.replaceAll("\\", "/"))?.[1];
    if (stem && !stems.has(`src/${stem}`)) rmSync(`${folder}/${name}`);
  }
}

if (!existsSync(STAMP) || !existsSync(LISTINGS) || readFileSync(STAMP, "utf8") !== digest) {
  rmSync(STAMP, { force: true });
  removeOrphans("dist/esm");
  removeOrphans("dist/cjs");
  // Imported only here, as it loads the compiler.
  const { listSources } = await import("./list-sources.mjs");
  writeFileSync(LISTINGS, listSources(sources.filter((file) => !/^src\/(notebook|kernel|cli)\//.test(file))));
  const compile = ([format, project]) => {
    const incremental = ["--incremental", "--tsBuildInfoFile", `dist/${format}/.tsbuildinfo`];
    return promisify(execFile)(process.execPath, [TSC, "-p", project, ...incremental]);
  };
  const results = await Promise.allSettled(Object.entries(PROJECTS).map(compile));
  const failure = results.find(({ status }) => status === "rejected");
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
