// tslab has no hooks for what we change, so we edit its source in memory as it loads. Its files stay as they are.
import { readFileSync } from "node:fs";
import Module from "node:module";
import { tslabRequire } from "../../installation.js";

export type Patch = [before: string, after: string];

/** Replaces a piece of source, which must occur exactly once. */
export function applyPatch(source: string, [before, after]: Patch): string {
  const pieces = source.split(before);
  if (pieces.length !== 2) throw new Error(`This tslab cannot be mended: it lacks a single ${JSON.stringify(before)}`);
  return pieces.join(after);
}

/** Loads a module of tslab, patched, in such a way that the rest of tslab gets it too. */
export function loadPatched<Exports>(name: string, patches: Patch[]): Exports {
  const require = tslabRequire();
  const filename = require.resolve(`./dist/${name}.js`);
  if (require.cache[filename]) throw new Error(`tslab's ${name} was loaded before it could be mended`);
  const module = new Module(filename) as Module & { _compile(source: string, filename: string): void };
  require.cache[filename] = Object.assign(module, { filename, paths: require.resolve.paths("tslab"), loaded: true });
  module._compile(patches.reduce(applyPatch, readFileSync(filename, "utf8")), filename);
  return module.exports;
}
