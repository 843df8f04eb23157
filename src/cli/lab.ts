import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { kernelCommand } from "./kernel.js";

const HELP = `Usage: steklov lab [folder] [Jupyter's options]

Installs the kernel, and opens the folder in JupyterLab or, failing that, in Jupyter Notebook.`;

const NO_JUPYTER = `the kernel is installed, but no Jupyter was found on the PATH. Get one with

  pip install jupyterlab ipywidgets

or see https://jupyter.org/install, and run this again. VS Code with its Jupyter extension can also open the notebooks,
and steklov run executes them without Jupyter.`;

// pip often puts its commands in a folder that is not on the PATH, where Python still finds the module.
const CLIENTS = [
  ["jupyter", "lab"],
  ["jupyter-lab"],
  ["jupyter", "notebook"],
  [process.platform === "win32" ? "py" : "python3", "-m", "jupyterlab"],
];

export async function labCommand(args: string[]): Promise<number> {
  if (args.includes("--help") || args.includes("-h")) {
    console.log(HELP);
    return 0;
  }
  kernelCommand(["install"]);
  const client = CLIENTS.find(([command, ...rest]) => spawnSync(command, [...rest, "--version"]).status === 0);
  if (!client) throw new Error(NO_JUPYTER);
  const jupyter = spawn(client[0], [...client.slice(1), ...args], { stdio: "inherit" });
  // Ctrl-C reaches Jupyter from the terminal, and Jupyter asks whether to stop.
  process.on("SIGINT", () => {});
  process.on("SIGTERM", () => jupyter.kill());
  const [code] = await once(jupyter, "exit");
  return code ?? 1;
}
