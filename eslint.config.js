import js from "@eslint/js";
import { defineConfig, includeIgnoreFile } from "eslint/config";
import globals from "globals";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import tseslint from "typescript-eslint";

const forbidImports = (regex, message) => ({ "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] });
const OUTSIDE_CORE = "^[^.]|/(notebook|kernel|cli|docs-site)/";
/** A folder of the core, which may import only error.ts, itself and the folders named. */
const layer = (name, below) => {
  const others = ["method", "solver", "objective", "arithmetic"].filter((it) => it !== name && !below.includes(it));
  const thin = readdirSync(new URL("src", import.meta.url)).filter((it) => it.endsWith(".ts") && it !== "error.ts");
  // A nested folder may have a file named like a thin one, so the way up to src/ is matched at each depth.
  return [1, 2, 3].map((depth) => ({
    files: [`src/${name}/${"*/".repeat(depth - 1)}*.ts`],
    rules: forbidImports(
      `${OUTSIDE_CORE}|^(\\.\\./){${depth}}((${others.join("|")})/|(${thin.map((it) => it.slice(0, -3)).join("|")})\\.js)`,
      `${name}/ may import only ${["error.ts", ...below.map((it) => `${it}/`)].join(", ")}.`,
    ),
  }));
};
const ASSIGNMENT_IN_EXPRESSION =
  ":matches(AssignmentExpression, UpdateExpression):not(ExpressionStatement > *, ForStatement > *, ForStatement > SequenceExpression > *)";
const hostGlobals = Object.keys({ ...globals.node, ...globals.browser }).filter((name) => !(name in globals.es2022));

export default defineConfig(
  includeIgnoreFile(fileURLToPath(new URL(".gitignore", import.meta.url))),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { "no-eval": "error", "no-new-func": "error" } },
  {
    files: ["src/**/*.ts", "docs-site/**/*.{ts,tsx}"],
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "no-nested-ternary": "error",
      "no-restricted-syntax": ["error", { selector: ASSIGNMENT_IN_EXPRESSION, message: "Assign in a statement." }],
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/{notebook,kernel,cli}/**"],
    rules: {
      ...forbidImports(OUTSIDE_CORE, "The core imports only the core."),
      "no-restricted-globals": ["error", ...hostGlobals],
    },
  },
  layer("method", ["objective", "arithmetic"]),
  layer("solver", ["objective", "arithmetic"]),
  layer("objective", ["arithmetic"]),
  layer("arithmetic", []),
  {
    files: ["src/notebook/**"],
    rules: forbidImports("^node:|/(kernel|cli|docs-site)/", "steklov/notebook also runs in browsers."),
  },
  { files: ["src/kernel/**"], rules: forbidImports("/(cli|docs-site)/", "The kernel knows neither of its callers.") },
  {
    files: ["src/cli/**"],
    rules: forbidImports("/(notebook|docs-site)/", "The command uses the kernel and the core."),
  },
  { files: ["docs-site/**"], rules: forbidImports("/cli/", "The site uses the kernel, the notebook and the core.") },
);
