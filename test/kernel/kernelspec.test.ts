import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { jupyterDataFolder } from "../../src/kernel/kernelspec.js";
import { folderWith, readJson, steklov } from "./fixtures.js";

test.each([
  ["linux", {}, "/home/a", "/home/a/.local/share/jupyter"],
  ["linux", { XDG_DATA_HOME: "/xdg", JUPYTER_DATA_DIR: "" }, "/home/a", "/xdg/jupyter"],
  ["darwin", { XDG_DATA_HOME: "/xdg" }, "/Users/a", "/Users/a/Library/Jupyter"],
  ["darwin", { JUPYTER_DATA_DIR: "/data" }, "/Users/a", "/data"],
  ["win32", { APPDATA: "C:\\Roaming" }, "C:\\a", "C:\\Roaming\\jupyter"],
  ["win32", {}, "C:\\a", "C:\\a\\.jupyter\\data"],
  ["win32", { JUPYTER_CONFIG_DIR: "D:\\config" }, "C:\\a", "D:\\config\\data"],
])("Jupyter's data folder on %s with %o", (platform, env, home, expected) => {
  expect(jupyterDataFolder(env, platform, home)).toBe(expected);
});

const kernel = (data, ...args) => steklov(["kernel", ...args], { env: { JUPYTER_DATA_DIR: data, PATH: "" } });

test("the kernel is installed and removed, twice over, with nothing on the PATH and tslab's own left alone", async () => {
  const data = folderWith({ "kernels/tslab/kernel.json": "mine" });
  for (const action of ["install", "install"]) expect((await kernel(data, action)).status).toBe(0);
  const { argv, language } = readJson(data, "kernels/steklov/kernel.json");
  expect([argv[0], existsSync(argv[1]), argv[2]]).toEqual([process.execPath, true, "{connection_file}"]);
  expect(language).toBe("typescript");
  expect(readJson(data, "kernels/steklov-js/kernel.json")).toMatchObject({ argv, language: "javascript" });

  expect(await kernel(data, "remove")).toMatchObject({ status: 0, stdout: expect.stringContaining("Removed") });
  expect(await kernel(data, "remove")).toMatchObject({ status: 0, stdout: expect.stringContaining("no kernel") });
  expect(readdirSync(join(data, "kernels"))).toEqual(["tslab"]);
  expect(readFileSync(join(data, "kernels/tslab/kernel.json"), "utf8")).toBe("mine");
});

test.each([
  ["install", "steklov", '{ "argv": ["tslab"], "metadata": {} }'],
  ["remove", "Steklov", "not JSON"],
])("%s touches someone's own kernelspec %s only with --force", async (action, name, text) => {
  const data = folderWith({ [`kernels/${name}/kernel.json`]: text });
  const file = join(data, "kernels", name, "kernel.json");
  expect(await kernel(data, action)).toMatchObject({ status: 1, stderr: expect.stringContaining("--force") });
  expect(readFileSync(file, "utf8")).toBe(text);
  expect((await kernel(data, action, "--force")).status).toBe(0);
  expect(existsSync(file) && "steklov" in readJson(file).metadata).toBe(action === "install");
  expect(existsSync(file)).toBe(action === "install");
});
