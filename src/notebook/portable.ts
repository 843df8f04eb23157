// Jupyter shows no SVG output in a notebook that is not trusted, but it does show HTML that holds the SVG as an image.
import type { Bundle } from "./protocol.js";

const SVG = "image/svg+xml";
const ROOT = /^<svg [^>]*class="steklov-figure" (width="[\d.]+" height="[\d.]+")[^>]* aria-label="([^"]*)"/;
const IMAGE = /^<img class="steklov-figure" [^>]* src="data:image\/svg\+xml;base64,([^"]*)">$/;
/** An image follows the system's theme and cannot see Jupyter's, so there it keeps to its light ground. */
const LIGHT = '<svg data-theme="light" ';
const FIT = "max-width:100%;height:auto";

function toBase64(text: string): string {
  return btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(""));
}

const fromBase64 = (data: string): string =>
  new TextDecoder().decode(Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0)));

/** An output as Jupyter should store it: a figure becomes HTML, in place of its SVG. Anything else is unchanged. */
export function toJupyter(bundle: Bundle): Bundle {
  const { [SVG]: svg, ...rest } = bundle;
  const root = typeof svg === "string" && ROOT.exec(svg);
  if (!root) return bundle;
  // The description is already escaped. Jupyter would take two dollar signs in it for mathematics.
  const [size, alt] = [root[1], root[2].replaceAll("$", "&#36;")];
  const source = `data:${SVG};base64,${toBase64(svg.replace("<svg ", LIGHT))}`;
  const image = `<img class="steklov-figure" alt="${alt}" ${size} style="${FIT}" src="${source}">`;
  return { ...rest, "text/plain": bundle["text/plain"], "text/html": image };
}

/** Undoes {@link toJupyter}, for a reader that wants a figure's SVG. */
export function fromJupyter(data: Record<string, unknown>): Record<string, unknown> {
  const { "text/html": html, ...rest } = data;
  const image = IMAGE.exec([html].flat().join(""));
  return image ? { ...rest, [SVG]: fromBase64(image[1]).replace(LIGHT, "<svg ") } : data;
}
