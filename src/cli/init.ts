import { randomUUID } from "node:crypto";
import { cpSync, existsSync, lstatSync, readFileSync, renameSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { makeFolder, writeAtomically } from "../kernel/files.js";
import { PACKAGE_ROOT, readManifest } from "../kernel/installation.js";
import { serializeNotebook, STUDENT_MARK } from "../kernel/nbformat.js";
import { readArguments, usageError } from "./arguments.js";
import { holds, realPath } from "./destinations.js";
import { COURSE, readMasters } from "./masters.js";

const HELP = `Usage: steklov init <folder> [--student] [--from <master>]

Copies the course's notebooks into a folder, with a package.json and a copy of steklov for it to install.
No file that is already there is changed.

Options:
  --student        write student copies, which hold sample cases and no solutions
  --from <master>  copy this notebook, or the notebooks of this folder, in place of the course
  -h, --help       show this help`;

const OPTIONS = { student: { type: "boolean" }, from: { type: "string" } } as const;

/** The package is on no registry, so the folder gets its own copy, and can then be moved or handed on. */
const LIBRARY = ".steklov";

const STEPS = `  npm install     # once: the kernel and the plotting packages
  npm run lab     # open the notebooks in Jupyter
  npm test        # run them without Jupyter, and check the answers`;

const README = `# The Steklov course

The notebooks are numbered in the order to read them. In this folder, run:

\`\`\`sh
${STEPS.replace(/^ +/gm, "")}
\`\`\`

For VS Code, run \`npx steklov kernel install\` after \`npm install\`, and pick the kernel "TypeScript (steklov)".
The folder \`${LIBRARY}\` holds the library that the notebooks import.
`;

const toJson = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

/** Each notebook's text, by its path in the new folder. */
async function lessonsOf(source: string, folder: string, isForStudents: boolean): Promise<Map<string, string>> {
  const nameOf = (path: string) => relative(source, path) || basename(path);
  const lessons = new Map<string, string>();
  // The new folder may lie in that of the masters, and hold what an earlier run wrote.
  const isEarlierCopy = (path: string) =>
    holds(realPath(folder), realPath(path)) && !holds(realPath(folder), realPath(source));
  const masters = readMasters(source, isEarlierCopy);
  if (!isForStudents) {
    for (const { path } of masters) lessons.set(nameOf(path), readFileSync(path, "utf8"));
    return lessons;
  }
  const { withoutSolutions, withSamples } = await import("../kernel/marking/student-copy.js");
  const allProblems: string[] = [];
  for (const master of masters) {
    const { notebook, problems, notes } = await withSamples(master.notebook, master.path);
    allProblems.push(...problems);
    if (source !== COURSE) for (const note of notes) console.warn(`note: ${note}`);
    lessons.set(nameOf(master.path), serializeNotebook(withoutSolutions(notebook)));
  }
  if (allProblems.length > 0) throw new Error(`no student copy was written.\n${allProblems.join("\n")}`);
  return lessons;
}

/** A file that is kept could hand the solutions out. */
function requireNoMasters(folder: string, names: string[]): void {
  const paths = [...names, ...names.map((name) => join(LIBRARY, "notebooks", name))].map((name) => join(folder, name));
  const master = paths.find((path) => existsSync(path) && !readFileSync(path, "utf8").includes(STUDENT_MARK));
  if (master) throw new Error(`${master} is no student copy, and may hold solutions. Choose a new folder`);
}

export async function initCommand(args: string[]): Promise<number> {
  const parsed = readArguments(args, OPTIONS, HELP);
  if (!parsed) return 0;
  const [folder, ...others] = parsed.positionals;
  if (!folder || others.length > 0) throw usageError("name one folder", HELP);
  const { student = false, from = COURSE } = parsed.values;
  if (from === "") throw usageError("--from needs the name of a notebook or a folder", HELP);
  const lessons = await lessonsOf(from, folder, student);
  if (student) requireNoMasters(folder, [...lessons.keys()]);
  makeFolder(folder);

  const isFree = (name: string): boolean => !lstatSync(join(folder, name), { throwIfNoEntry: false });
  const create = (name: string, text: string): void => {
    const isNew = isFree(name);
    if (isNew) writeAtomically(join(folder, name), text);
    console.log(`${isNew ? "created" : "kept   "} ${join(folder, name)}`);
  };
  for (const [name, text] of lessons) create(name, text);

  if (!isFree("package.json") && !existsSync(join(folder, LIBRARY))) {
    console.log(`\n${folder} has a package.json of its own. Where steklov is installed, open the notebooks with`);
    console.log(`\n  npx steklov lab ${JSON.stringify(folder)}`);
    return 0;
  }
  if (isFree(LIBRARY)) copyLibrary(join(folder, LIBRARY), lessons);
  const dependencies = { steklov: `file:${LIBRARY}`, ...(readManifest(PACKAGE_ROOT).peerDependencies as object) };
  create(
    "package.json",
    toJson({ private: true, scripts: { lab: "steklov lab", test: "steklov run ." }, dependencies }),
  );
  create("README.md", README);
  console.log(`\nNext, in ${folder}:\n\n${STEPS}`);
  return 0;
}

function copyLibrary(destination: string, lessons: Map<string, string>): void {
  // Renamed when whole, so that an interrupted copy is never taken for the library.
  const draft = `${destination}-${randomUUID()}`;
  cpSync(join(PACKAGE_ROOT, "dist"), join(draft, "dist"), { recursive: true });
  // The copy's course is what the folder got, so a student's holds no solutions either.
  for (const [name, text] of lessons) writeAtomically(join(draft, "notebooks", name), text);
  // With these fields npm would try to build the copy, which has no sources.
  const forDevelopment = { scripts: undefined, devDependencies: undefined, workspaces: undefined };
  writeAtomically(join(draft, "package.json"), toJson({ ...readManifest(PACKAGE_ROOT), ...forDevelopment }));
  renameSync(draft, destination);
}
