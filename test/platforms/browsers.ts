// Firefox and WebKit behind one small interface: goto, evaluate, screenshot and close.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, join } from "node:path";
import puppeteer from "puppeteer-core";
import { vi } from "vitest";

function onPath(...names) {
  const found = names
    .flatMap((name) => process.env.PATH.split(delimiter).map((dir) => join(dir, name)))
    .find(existsSync);
  if (!found) throw new Error(`${names.join(" or ")} is not on PATH. .ci/run lists the Debian packages to install.`);
  return found;
}

export async function firefox() {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: onPath("firefox-esr", "firefox"),
    timeout: 180_000,
  });
  const page = await browser.newPage();
  await page.setViewport({ width: 1280, height: 900 });
  return {
    goto: (url) => page.goto(url, { timeout: 120_000 }),
    evaluate: (action) => page.evaluate(`(${action})()`),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** WebKitGTK has no headless mode, so its driver runs on a virtual screen. */
export async function webkit() {
  const port = await freePort();
  const driver = spawn(onPath("xvfb-run"), ["--auto-servernum", onPath("WebKitWebDriver"), `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  const stop = () => process.kill(-driver.pid);
  async function ask(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }
  try {
    await vi.waitFor(() => ask("GET", "/status"), { timeout: 60_000, interval: 200 });
    const session = `/session/${(await ask("POST", "/session", { capabilities: {} })).sessionId}`;
    return {
      goto: (url) => ask("POST", `${session}/url`, { url }),
      evaluate: (action) => ask("POST", `${session}/execute/sync`, { script: `return (${action})()`, args: [] }),
      screenshot: async () => Buffer.from(await ask("GET", `${session}/screenshot`), "base64"),
      close: () => ask("DELETE", session).finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}
