// Builds JupyterLab's front end from its npm packages, since Debian has no JupyterLab and the tests use no pip.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { readJson, ROOT } from "../kernel/fixtures.js";

const HERE = join(ROOT, "test/jupyterlab");
const installed = (...path) => join(HERE, "node_modules", ...path);
if (!existsSync(installed())) throw new Error("JupyterLab is not installed. Run: npm ci --prefix test/jupyterlab");

const { build } = createRequire(join(HERE, "package.json"))("esbuild");
const EXTENSIONS = Object.keys(readJson(HERE, "package.json").dependencies)
  .map((name) => readJson(installed(name, "package.json")))
  .filter(({ jupyterlab }) => jupyterlab?.extension);

/** The entry point. The page's `disabled` is a pattern for the ids of the plugins to leave out. */
function entry() {
  const imports = EXTENSIONS.map(({ name, styleModule, jupyterlab }, index) => {
    const style = styleModule && !jupyterlab.themePath ? `import "${name}/${styleModule}";` : "";
    return `import extension${index} from "${name}"; ${style}`;
  });
  return `${imports.join("\n")}
    import { JupyterLab } from "@jupyterlab/application";
    import { IServiceManager } from "@jupyterlab/services";
    import { PluginRegistry } from "@lumino/coreutils";
    const pluginRegistry = new PluginRegistry();
    const plugins = [${EXTENSIONS.map((_, index) => `extension${index}`)}].flat();
    pluginRegistry.registerPlugins(plugins.filter(({ id }) => !new RegExp(window.disabled).test(id)));
    window.started = pluginRegistry.resolveRequiredService(IServiceManager).then(async (serviceManager) => {
      window.lab = new JupyterLab({ pluginRegistry, serviceManager });
      await lab.start({ bubblingKeydown: true });
      await lab.restored;
    });`;
}

/** What JupyterLab's sources expect of webpack. */
const asWebpack = {
  name: "as-webpack",
  setup({ onResolve, onLoad, resolve }) {
    onResolve({ filter: /^~/ }, ({ path, kind, resolveDir }) => resolve(path.slice(1), { kind, resolveDir }));
    // Scripts read an icon as text, so a style sheet cannot also have it as an image.
    onResolve({ filter: /\.svg/ }, ({ path, kind }) => (kind === "url-token" ? { path, external: true } : undefined));
    onLoad({ filter: /jupyterlab-manager.lib.plugin\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/require\.ensure\(([^]*?)\(require\) =>/, "loadAtOnce($1() =>"),
    }));
  },
};

export async function bundleJupyterLab(folder, config) {
  const inlined = [".woff", ".woff2", ".ttf", ".png", ".gif"].map((extension) => [extension, "dataurl"]);
  await build({
    stdin: { contents: entry(), resolveDir: HERE },
    outfile: join(folder, "lab.js"),
    bundle: true,
    logLevel: "error",
    tsconfigRaw: {},
    define: { global: "window", __dirname: '"/"' },
    banner: {
      js: `var process = { env: { NODE_ENV: "production" }, argv: [], cwd: () => "/" };
        var __webpack_public_path__ = "", loadAtOnce = (modules, use) => use();`,
    },
    loader: { ...Object.fromEntries(inlined), ".svg": "text", ".raw.css": "text", ".eot": "empty" },
    plugins: [asWebpack],
  });
  for (const { name, jupyterlab } of EXTENSIONS.filter(({ jupyterlab }) => jupyterlab.themePath)) {
    const outfile = join(folder, "themes", name, "index.css");
    await build({ entryPoints: [installed(name, jupyterlab.themePath)], outfile, bundle: true });
  }
  const { version } = readJson(installed("@jupyterlab/application/package.json"));
  const page = `<!doctype html>
    <meta charset="utf-8" />
    <link rel="stylesheet" href="lab.css" />
    <body>
    <script id="jupyter-config-data" type="application/json">${JSON.stringify({ ...config, appVersion: version })}</script>
    <script src="lab.js"></script>`;
  writeFileSync(join(folder, "lab.html"), page);
}

/** The settings as JupyterLab's own server lists them, with the user's choices by plugin id. */
export function settingsWith(choices) {
  return EXTENSIONS.filter(({ jupyterlab }) => jupyterlab.schemaDir).flatMap(({ name, version, jupyterlab }) => {
    const schemas = readdirSync(installed(name, jupyterlab.schemaDir)).filter((file) => file.endsWith(".json"));
    return schemas.map((file) => {
      const id = `${name}:${basename(file, ".json")}`;
      const settings = choices[id] ?? {};
      return {
        id,
        version,
        settings,
        raw: JSON.stringify(settings),
        schema: readJson(installed(name, jupyterlab.schemaDir, file)),
      };
    });
  });
}
