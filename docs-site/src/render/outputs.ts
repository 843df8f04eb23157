// Turns a kernel's outputs into what <Output> shows. It uses no Node API, so live cells load it too.
import Anser from "anser";
import type { Root } from "hast";
import { fromJupyter } from "../../../src/notebook/portable";
import { CHECK_MIME, EXERCISE_MIME, SLIDER_FRAME_MIME, SLIDER_MIME } from "../../../src/notebook/protocol";
import type { OutputData, OutputView } from "../lesson/types";
import { imageUrl, sizeOf, SVG_MIME } from "./images";
import { renderHtml, renderLatex, renderMarkdown } from "./markdown";
import type { MathOptions } from "./math";
import { serialize } from "./tree";

export interface OutputOptions extends MathOptions {
  /** May change an output's tree before it is written out, to resolve its links. */
  rewrite?(tree: Root): void;
}

const MARKUP: Record<string, (text: string, options: MathOptions) => Root> = {
  "text/html": renderHtml,
  "text/markdown": renderMarkdown,
  "text/latex": renderLatex,
};
const PREFERENCE = [SVG_MIME, ...Object.keys(MARKUP), "image/png", "image/jpeg", "image/gif", "image/webp"];

/** Terminal text, in which a carriage return starts its line again and ANSI codes give colours. */
export function textOutput(text: string, kind: "text" | "error" = "text"): OutputData {
  const lines = text
    .split(/\r*\n/)
    .map((line) => line.split("\r").reduce((old, next) => next + old.slice(next.length)));
  return { kind, html: Anser.ansiToHtml(Anser.escapeForHtml(lines.join("\n").trimEnd()), { use_classes: true }) };
}

function viewOf(bundle: Record<string, unknown>, options: OutputOptions): OutputView {
  const plain = bundle["text/plain"] as string | undefined;
  const mimeType = PREFERENCE.find((type) => typeof bundle[type] === "string");
  if (!mimeType) return textOutput(plain ?? JSON.stringify(bundle["application/json"], null, 2) ?? "");

  const data = bundle[mimeType] as string;
  if (mimeType.startsWith("image/")) {
    return { kind: "image", src: imageUrl(mimeType, data), alt: plain ?? "Figure", ...sizeOf(mimeType, data) };
  }
  const tree = MARKUP[mimeType](data, options);
  options.rewrite?.(tree);
  return { kind: "html", html: serialize(tree) };
}

/** The richest form of a MIME bundle that a page can show. An image comes as a data URL. */
export function bundleOutput(bundle: Record<string, unknown>, options: OutputOptions = {}): OutputData {
  return {
    ...viewOf(fromJupyter(bundle), options),
    check: bundle[CHECK_MIME] as OutputData["check"],
    exercise: bundle[EXERCISE_MIME] as OutputData["exercise"],
    slider: bundle[SLIDER_MIME] as OutputData["slider"],
    frame: bundle[SLIDER_FRAME_MIME] as OutputData["frame"],
  };
}
