import { start } from "@docusaurus/core/lib/index.js";
import { settings, SITE_DIR } from "../publish/settings";
import { buildSite } from "./build";
import { choosePort, HOST, serveSite } from "./serve";

export const commands = {
  async build(): Promise<void> {
    await buildSite();
    // The bundler's threads would keep the process alive.
    process.exit();
  },

  async serve(): Promise<void> {
    const { url } = await serveSite(settings.outDir, settings.baseUrl, await choosePort());
    console.log(`\nThe site is at ${url}\nPress Ctrl-C to stop.`);
  },

  async start(): Promise<void> {
    // A port that is taken should be reported before the minutes that a first build takes.
    await choosePort();
    await buildSite();
    await commands.serve();
  },

  async book(): Promise<void> {
    await (await import("../book")).printBook();
  },

  async dev(): Promise<void> {
    Object.assign(process.env, { NODE_ENV: "development", SITE_DRAFT: "1" });
    await start(SITE_DIR, { host: HOST, port: String(await choosePort()), open: false });
  },
};
