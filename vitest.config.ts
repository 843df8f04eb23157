import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const MINUTE = 60_000;
// By default Vite leaves out .cts files.
const oxc = { include: /\.([cm]?ts|tsx)$/ };

/** Suites that start kernels, browsers or installs run one file at a time, as each uses every core. */
const heavySuite = (name: string) => ({
  oxc,
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    exclude: ["**/node_modules/**"],
    globalSetup: name === "browser" ? ["test/browser/site.ts"] : [],
    fileParallelism: false,
    testTimeout: 10 * MINUTE,
    hookTimeout: 15 * MINUTE,
  },
});
const HEAVY = ["notebooks", "site", "browser", "package", "jupyter", "jupyterlab", "platforms", "released"];

export default defineConfig({
  test: {
    projects: [
      {
        oxc,
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: HEAVY.map((name) => `test/${name}/**`),
          setupFiles: ["test/seed.ts"],
          // Vitest leaves one core idle, which on two cores is half the machine.
          maxWorkers: Math.max(2, availableParallelism() - 1),
          testTimeout: 3 * MINUTE,
          hookTimeout: 3 * MINUTE,
        },
      },
      ...HEAVY.map(heavySuite),
    ],
  },
});
