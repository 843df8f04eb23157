// Mathematics in the manual and the other Markdown pages.
import type { Root } from "hast";
import { createRequire } from "node:module";
import type { VFile } from "vfile";
import { displayDoubleDollars } from "../src/render/double-dollars";

// Node loads these ES modules faster than Docusaurus's loader, which would transpile them.
const load = createRequire(__filename);

/** rehype-katex only warns of a formula that it cannot typeset. */
const failOnKatexError =
  () =>
  (_: Root, file: VFile): void => {
    const failure = file.messages.find(({ source }) => source === "rehype-katex");
    if (failure) throw new Error(`${file.path}, line ${failure.line}: ${(failure.cause as Error).message}`);
  };

export const markdownMath = {
  remarkPlugins: [load("remark-math").default, displayDoubleDollars],
  rehypePlugins: [[load("rehype-katex").default, { strict: false }], failOnKatexError],
};
