// The files by which Jupyter and VS Code find the kernel, one for each language.
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join, posix, resolve, win32 } from "node:path";
import { writeAtomically } from "./files.js";
import { LAUNCHER, PACKAGE_ROOT, requirePeers } from "./installation.js";
import { JAVASCRIPT_KERNELSPEC, KERNELSPEC } from "./nbformat.js";

const KERNELSPECS = [KERNELSPEC, JAVASCRIPT_KERNELSPEC];

/** The user's Jupyter data folder, by the rules of `jupyter_core.paths.jupyter_data_dir`. */
export function jupyterDataFolder(env = process.env, platform = process.platform, home = homedir()): string {
  if (env.JUPYTER_DATA_DIR) return env.JUPYTER_DATA_DIR;
  if (platform === "darwin") return posix.join(home, "Library", "Jupyter");
  if (platform !== "win32") return posix.join(env.XDG_DATA_HOME || posix.join(home, ".local", "share"), "jupyter");
  if (env.APPDATA) return win32.join(env.APPDATA, "jupyter");
  return win32.join(env.JUPYTER_CONFIG_DIR || win32.join(home, ".jupyter"), "data");
}

function kernelspecFolder({ name }: typeof KERNELSPEC): string {
  const kernels = resolve(jupyterDataFolder(), "kernels");
  // Jupyter ignores the case of a kernel's name.
  const existing = existsSync(kernels) && readdirSync(kernels).find((found) => found.toLowerCase() === name);
  return join(kernels, existing || name);
}

/** True if the folder is missing or empty, or holds a kernelspec that some installation of steklov wrote. */
function isOurs(folder: string): boolean {
  try {
    if (!existsSync(folder) || readdirSync(folder).length === 0) return true;
    return "steklov" in JSON.parse(readFileSync(join(folder, "kernel.json"), "utf8")).metadata;
  } catch {
    return false;
  }
}

function requireOurs(folder: string, action: "install" | "remove"): void {
  if (isOurs(folder)) return;
  const remedy = `To ${action === "install" ? "replace" : "remove"} it, run steklov kernel ${action} --force`;
  throw new Error(`${folder} holds a kernelspec that steklov did not write, so it is left as it is. ${remedy}`);
}

/** Returns the folder of TypeScript's kernelspec. JavaScript's lies beside it. */
export function installKernelspec({ force = false } = {}): string {
  requirePeers();
  const folders = KERNELSPECS.map(kernelspecFolder);
  if (!force) for (const folder of folders) requireOurs(folder, "install");
  for (const [index, { display_name, language }] of KERNELSPECS.entries()) {
    const kernelspec = {
      // Absolute paths, because Jupyter may have another PATH than this shell.
      argv: [process.execPath, LAUNCHER, "{connection_file}"],
      display_name,
      language,
      env: { STEKLOV_LANGUAGE: language },
      // Unlike a signal, a message reaches a loop that follows an await, and works on Windows.
      interrupt_mode: "message",
      metadata: { steklov: { package: PACKAGE_ROOT } },
    };
    writeAtomically(join(folders[index], "kernel.json"), `${JSON.stringify(kernelspec, null, 2)}\n`);
  }
  return folders[0];
}

/** Returns the folder of TypeScript's kernelspec, and whether there was any to remove. */
export function removeKernelspec({ force = false } = {}): { folder: string; existed: boolean } {
  const folders = KERNELSPECS.map(kernelspecFolder);
  const existed = folders.some((folder) => existsSync(folder));
  if (!force) for (const folder of folders) requireOurs(folder, "remove");
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
  return { folder: folders[0], existed };
}
