import type { Root } from "mdast";
import type {} from "remark-math";
import { visit } from "unist-util-visit";
import type { VFile } from "vfile";

/** A remark plugin. remark-math reads `$$x$$` on one line as inline, where Jupyter and GitHub display it. */
export const displayDoubleDollars =
  () =>
  (tree: Root, file: VFile): void =>
    visit(tree, "inlineMath", (formula) => {
      if (!String(file).startsWith("$$", formula.position?.start.offset)) return;
      formula.data = { ...formula.data, hProperties: { className: ["math-display"] } };
    });
