import { statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];
/** Where macOS and Windows install a browser, without putting it on PATH. */
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;

export function findChromium({ CHROMIUM_PATH, PATH = "" } = process.env, otherPlaces = USUAL_PLACES): string {
  if (CHROMIUM_PATH && !isFile(CHROMIUM_PATH)) throw new Error(`CHROMIUM_PATH is ${CHROMIUM_PATH}, which is no file.`);
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = CHROMIUM_PATH || [...onPath, ...otherPlaces].find(isFile);
  if (found) return found;
  throw new Error(
    `No Chromium was found: none of ${NAMES.join(", ")} is on PATH. ` +
      "Install Chromium or Chrome, or set CHROMIUM_PATH to its program.",
  );
}

export const launchChromium = (): Promise<Browser> =>
  chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
