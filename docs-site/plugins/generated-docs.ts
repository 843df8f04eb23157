import docsPlugin, { validateOptions, type Options, type PluginOptions } from "@docusaurus/plugin-content-docs";
import type { LoadContext, Plugin, PluginConfig, PluginModule } from "@docusaurus/types";
import { createJiti } from "jiti";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type * as Publisher from "../publish";
import { GENERATED_DIR, settings } from "../publish/settings";
import { LOOK_UP_PAGES } from "../src/lesson/look-up";

// Docusaurus's own loader would transpile every ES module that the publisher imports. This one leaves them to Node.
const loadPublisher = () => createJiti(__filename).import<typeof Publisher>("../publish/index.ts");

/** Docusaurus's docs plugin at /`id`, over pages that `generate` writes each time that they are loaded. */
function generatedDocs(
  id: string,
  generate: () => Promise<void>,
  overrides: Partial<Plugin>,
  options: Options = {},
): PluginConfig {
  const path = join(GENERATED_DIR, id);
  async function plugin(context: LoadContext, validated: unknown): Promise<Plugin> {
    mkdirSync(path, { recursive: true });
    const docs = (await docsPlugin(context, validated as PluginOptions)) as Plugin;
    let loading: Promise<unknown> = Promise.resolve();
    const load = () => generate().then(() => docs.loadContent!());
    // A notebook may be saved again while it runs, so each load waits for the one before.
    return {
      ...docs,
      getPathsToWatch: () => [],
      loadContent() {
        loading = loading.then(load, load);
        return loading;
      },
      ...overrides,
    };
  }
  return [
    Object.assign(plugin, { validateOptions }) as PluginModule,
    { id, path, routeBasePath: id, breadcrumbs: false, ...options },
  ];
}

/** Turns every notebook into a page under /course. */
export function coursePlugin(): PluginConfig {
  let checkLinks: (outDir: string) => void;
  const generate = async () => {
    const publisher = await loadPublisher();
    checkLinks = await publisher.publishCourse();
  };
  const hooks: Partial<Plugin> = {
    getPathsToWatch: () => [join(settings.notebooksDir, "**/*.ipynb")],
    postBuild: ({ outDir }) => checkLinks(outDir),
  };
  // The sidebar stays on the screen, so these pages are at hand from anywhere in a lesson.
  const sidebarItemsGenerator: Options["sidebarItemsGenerator"] = async (input) => [
    ...LOOK_UP_PAGES.map((page) => ({ type: "link" as const, className: "menu__look-up", ...page })),
    ...(await input.defaultSidebarItemsGenerator(input)),
  ];
  return generatedDocs("course", generate, hooks, { sidebarItemsGenerator });
}

/** Generates the API reference under /api. */
export function apiPlugin(): PluginConfig {
  // In order of id, a module comes before the namespaces inside it.
  const sidebarItemsGenerator: Options["sidebarItemsGenerator"] = ({ docs }) =>
    docs.map(({ id }) => ({ type: "doc" as const, id })).sort((a, b) => a.id.localeCompare(b.id));
  return generatedDocs("api", async () => (await loadPublisher()).publishApi(), {}, { sidebarItemsGenerator });
}
