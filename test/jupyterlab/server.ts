// Debian's Jupyter server on loopback, with our kernel installed and JupyterLab among its static files.
import { randomUUID } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { folderWith, readJson, run, steklov } from "../kernel/fixtures.js";
import { findPython } from "../jupyter/python.js";
import { bundleJupyterLab } from "./bundle.js";

export async function startServer(notebooks) {
  const python = findPython("notebook", "jupyter-notebook");
  const [home, lab, token] = [folderWith(), folderWith(), randomUUID()];
  const runtime = join(home, "runtime");
  const env = { JUPYTER_DATA_DIR: home, JUPYTER_CONFIG_DIR: home, JUPYTER_RUNTIME_DIR: runtime };
  expect((await steklov(["kernel", "install"], { env })).status).toBe(0);
  await bundleJupyterLab(lab, {
    token,
    baseUrl: "/",
    appName: "JupyterLab",
    appUrl: "/lab",
    themesUrl: "/static/themes",
    mode: "multiple-document",
    workspace: "default",
    notebookVersion: "[2,0,0]",
  });

  // It takes the next free port, and says which in a file.
  const options = {
    ip: "127.0.0.1",
    port: 18800,
    token,
    allow_root: true,
    open_browser: false,
    extra_static_paths: lab,
  };
  const flags = Object.entries(options).map(([name, value]) => `--NotebookApp.${name}=${value}`);
  const server = run(python, ["-m", "notebook", ...flags], { cwd: notebooks, env });
  const stop = async () => {
    server.child.kill();
    await server;
  };
  const readInfo = () =>
    readJson(
      runtime,
      readdirSync(runtime).find((name) => /^nbserver-\d+\.json$/.test(name)),
    );
  const { url } = await Promise.race([
    vi.waitFor(readInfo, { timeout: 300_000 }),
    server.then(({ stderr }) => Promise.reject(new Error(`The Jupyter server ended:\n${stderr}`))),
  ]);
  return { url, token, stop };
}
