import { PACKAGE_ROOT, readManifest, tslabRequire } from "../../installation.js";
import type { Language } from "../../nbformat.js";

/** The content of a kernel_info_reply. */
export function kernelInfo(language: Language): object {
  const typescript = {
    name: "typescript",
    version: tslabRequire()("@tslab/typescript-for-tslab/package.json").version,
    mimetype: "text/typescript",
    file_extension: ".ts",
    // JupyterLab reads `mode`, and Notebook 6 reads the other two.
    codemirror_mode: { mode: "typescript", name: "javascript", typescript: true },
  };
  const javascript = {
    name: "javascript",
    version: process.versions.node,
    mimetype: "text/javascript",
    file_extension: ".js",
  };
  return {
    protocol_version: "5.3",
    implementation: "steklov",
    implementation_version: readManifest(PACKAGE_ROOT).version,
    language_info: language === "typescript" ? typescript : javascript,
    banner: `${language === "typescript" ? "TypeScript" : "JavaScript"} (steklov) on Node ${process.version}`,
    help_links: [],
  };
}
