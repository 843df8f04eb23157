// What `import … from "steklov"` means in a cell: the folder's own installation, or else the one that runs the kernel.
import Module, { createRequire } from "node:module";
import { join, relative } from "node:path";
import { DRAWING_PEERS, findPackage, PACKAGE_ROOT } from "../../installation.js";

/** Cells import as a file of this name would. */
export const CELL_FILE = join(process.cwd(), "cell.js");
export const cellRequire = createRequire(CELL_FILE);

/** Lets cells load the packages that their folder lacks, and returns the compiler's `paths` to the same files. */
export function providePackages(): Record<string, string[]> {
  const steklov = findPackage("steklov", process.cwd()) ?? PACKAGE_ROOT;
  // The compiler names a file by these paths only if they are relative.
  const at = (...path: string[]): string[] => [relative(process.cwd(), join(...path)).replaceAll("\\", "/")];
  const paths: Record<string, string[]> = {
    steklov: at(steklov, "dist/cjs/index.d.ts"),
    "steklov/notebook": at(steklov, "dist/cjs/notebook/index.d.ts"),
  };
  for (const name of DRAWING_PEERS) {
    const folder = findPackage(name, process.cwd()) ?? findPackage(name, steklov);
    if (folder) Object.assign(paths, { [name]: at(folder), [`${name}/*`]: at(folder, "*") });
  }
  // A cell's variable can have a type that no entry point exports. This comes last, as the peers may lie within it.
  paths["steklov/*"] = at(steklov, "*");

  // Node 20 has no public hook for `require`.
  const loader = Module as unknown as { _resolveFilename(name: string, parent: unknown, ...rest: unknown[]): string };
  const resolve = loader._resolveFilename;
  const inside = Object.assign(new Module(steklov), {
    filename: join(steklov, "package.json"),
    paths: createRequire(join(steklov, "package.json")).resolve.paths("steklov"),
  });
  loader._resolveFilename = (name, parent, ...rest) => {
    try {
      return resolve.call(Module, name, parent, ...rest);
    } catch (error) {
      if (!Object.hasOwn(paths, name)) throw error;
      return resolve.call(Module, name, inside);
    }
  };
  return paths;
}
