// The package as other people get it. The tests of each block share one folder, and run in order.
import { zipSync } from "fflate";
import { copyFileSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { fromJupyter } from "../../src/notebook/portable.js";
import { folderWith, notebook, readJson, ROOT, run } from "../kernel/fixtures.js";

const INSTALL_PEERS = "npm install tslab@1.0.22 @observablehq/plot linkedom";
const QUARTIC = "x^4 - 8x^3 - 18x^2 + 56x";
const env = {
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  // A missing command must fail, and not be installed from the registry.
  npm_config_yes: "false",
  JUPYTER_DATA_DIR: folderWith(),
};

/** Runs a command that has to succeed, and returns what it printed. */
async function succeed(cwd, program, ...args) {
  const { status, stdout, stderr } = await run(program, args, { cwd, env });
  expect(status, `${program} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}
const binOf = (project) => join(project, "node_modules/.bin/steklov");
const lessonsIn = (folder) => readdirSync(folder).filter((name) => name.endsWith(".ipynb"));

const TYPED = `import { minimize, SteklovError } from "steklov";
export const x: number = minimize("x^2").x;
export const code: string = new SteklovError("empty", "").code;
// @ts-expect-error a minimiser is no text
export const text: string = minimize("x^2").x;`;

const newProject = () =>
  folderWith({
    "package.json": { private: true },
    "import.mjs": `import { minimize } from "steklov"; console.log(String(minimize("${QUARTIC}").fx));`,
    "require.cjs": `console.log(String(require("steklov").minimize("${QUARTIC}").fx));`,
    "types.mts": TYPED,
    "types.cts": TYPED,
    "mine/my notes é.ipynb": notebook(
      'import { steklovTrajectory } from "steklov"; import { Plot, plot } from "steklov/notebook";',
      "const line = Plot.line([[0, 0], [1, 1]]); const figure = plot({ marks: [line] });",
      `steklovTrajectory("${QUARTIC}")`,
    ),
  });

let tarball;
beforeAll(async () => {
  const folder = folderWith();
  await succeed(ROOT, "npm", "pack", "--pack-destination", folder);
  tarball = join(folder, readdirSync(folder)[0]);
});

test("publint finds nothing to mend", async () => {
  expect(await succeed(ROOT, "npx", "publint", "run", tarball, "--strict")).toContain("All good");
});

test("are-the-types-wrong finds no problem", async () => {
  expect(await succeed(ROOT, "npx", "attw", tarball)).toContain("No problems found");
});

function worksWithNothingElse(project) {
  test("nothing else is installed, and the course comes with it", () => {
    expect(readdirSync(join(project, "node_modules")).filter((name) => name[0] !== ".")).toEqual(["steklov"]);
    expect(lessonsIn(join(project, "node_modules/steklov/notebooks"))).toEqual(lessonsIn(join(ROOT, "notebooks")));
  });

  test.each(["import.mjs", "require.cjs"])("%s finds the minimum", async (file) => {
    expect(await succeed(project, process.execPath, file)).toBe("-833\n");
  });

  test("the types hold in both kinds of module", async () => {
    const options = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "es2022", "types.mts", "types.cts"];
    expect(await succeed(project, process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"), ...options)).toBe(
      "",
    );
  });

  test("steklov minimize finds the minimum", async () => {
    const printed = await succeed(project, binOf(project), "minimize", QUARTIC, "--json");
    expect(JSON.parse(printed)).toMatchObject({ x: 7, fx: -833, certified: true });
  });

  test("whatever needs the optional peers gives the one command that installs them", async () => {
    const attempts = await Promise.all([
      run(binOf(project), ["run", "mine"], { cwd: project, env }),
      run(binOf(project), ["mark", "mine"], { cwd: project, env }),
      run(binOf(project), ["kernel", "install"], { cwd: project, env }),
      run(process.execPath, ["-e", 'require("steklov/notebook")'], { cwd: project }),
      run(process.execPath, ["-e", 'import("steklov/notebook")'], { cwd: project }),
    ]);
    for (const attempt of attempts) {
      expect(attempt).toMatchObject({ status: 1, stderr: expect.stringContaining(INSTALL_PEERS) });
    }
  });
}

describe("installed from a tarball", () => {
  const project = newProject();
  beforeAll(() => succeed(project, "npm", "install", tarball));
  worksWithNothingElse(project);

  test("steklov init makes a folder that works by itself after npm install, even when moved", async () => {
    const parent = folderWith();
    await succeed(parent, binOf(project), "init", "new");
    const course = join(parent, "mon cours é");
    renameSync(join(parent, "new"), course);
    await succeed(course, "npm", "install");
    const [first] = lessonsIn(course);
    expect(await succeed(course, "npx", "steklov", "run", first)).toContain("1 passed, 0 failed");
  });

  test("with the peers, the kernel installs and runs the user's notebook, in the project and outside it", async () => {
    await succeed(project, ...INSTALL_PEERS.split(" "));
    await succeed(project, binOf(project), "kernel", "install");
    const [, launcher] = readJson(env.JUPYTER_DATA_DIR, "kernels/steklov/kernel.json").argv;
    expect([launcher.startsWith(project), existsSync(launcher)]).toEqual([true, true]);

    const outside = folderWith();
    copyFileSync(join(project, "mine/my notes é.ipynb"), join(outside, "copy.ipynb"));
    await succeed(project, binOf(project), "run", "mine", outside, "--out", "out");
    for (const name of ["my notes é.ipynb", "copy.ipynb"]) {
      expect(fromJupyter(readJson(project, "out", name).cells[2].outputs[0].data)["image/svg+xml"]).toMatch(/^<svg/);
    }
  });

  test("with the peers and nothing more, it writes student copies, and marks them from a zip into a sheet", async () => {
    await succeed(project, binOf(project), "init", "handout", "--student");
    expect(lessonsIn(join(project, "handout"))).toEqual(lessonsIn(join(ROOT, "notebooks")));
    const copy = readFileSync(join(project, "handout/01-tour.ipynb"), "utf8");
    const answered = copy.replace("lowestPoint: number = TODO", "lowestPoint: number = 10");
    writeFileSync(join(project, "hand-ins.zip"), zipSync({ "ann.ipynb": Buffer.from(answered) }));
    await succeed(project, binOf(project), "mark", "hand-ins.zip", "--csv", "marks.csv");
    expect(readFileSync(join(project, "marks.csv"), "utf8")).toMatch(/^ann\.ipynb,1,\d+,1,waiting,0,/m);
  });
});

// npm builds the package in a clone of its own, after installing every development tool there. That takes minutes.
describe("installed from a git URL", () => {
  const project = newProject();
  beforeAll(async () => {
    // A repository of the working tree, so that what is tested need not be committed.
    const repository = folderWith();
    const git = (...args) => succeed(ROOT, "git", "--git-dir", repository, "--work-tree", ROOT, ...args);
    await succeed(repository, "git", "init", "--bare");
    await git("add", "--all");
    await git("-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "--no-gpg-sign", "-m", "Test");
    await succeed(project, "npm", "install", `git+${pathToFileURL(repository)}`);
  });
  worksWithNothingElse(project);
});
