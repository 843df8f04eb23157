import { quote } from "../error.js";
import { installKernelspec, removeKernelspec } from "../kernel/kernelspec.js";
import { JAVASCRIPT_KERNELSPEC, KERNELSPEC } from "../kernel/nbformat.js";
import { readArguments, usageError } from "./arguments.js";

const HELP = `Usage: steklov kernel install | remove [--force]

Adds the kernel "${KERNELSPEC.display_name}" to Jupyter and VS Code, or takes it away. Python is not needed.
The kernelspec is kernels/${KERNELSPEC.name} in Jupyter's data folder, which JUPYTER_DATA_DIR overrides.
"${JAVASCRIPT_KERNELSPEC.display_name}", the same kernel with no check of types, comes and goes with it.

Options:
  --force     also replace or remove a kernelspec of that name that steklov did not write
  -h, --help  show this help`;

export function kernelCommand(args: string[]): number {
  const parsed = readArguments(args, { force: { type: "boolean" } }, HELP);
  if (!parsed) return 0;
  const action = parsed.positionals.join(" ");
  if (action === "install") {
    console.log(`Installed the kernel "${KERNELSPEC.display_name}" in ${installKernelspec(parsed.values)}`);
  } else if (action === "remove") {
    const { folder, existed } = removeKernelspec(parsed.values);
    console.log(existed ? `Removed the kernel in ${folder}` : `There is no kernel to remove in ${folder}`);
  } else throw usageError(`say install or remove${action && `, not ${quote(action)}`}`, HELP);
  return 0;
}
