import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { curves, table } from "../../src/notebook/index.js";
import { fromJupyter, toJupyter } from "../../src/notebook/portable.js";

const description = 'μ for "$5 & $10" <b>𝜇</b>';
const { bundle } = curves({ sin: Math.sin, cos: Math.cos }, { domain: [0, 9], description });

test("a figure is stored once, as an image whose alt text is its description", () => {
  const stored = toJupyter(bundle);
  expect(Object.keys(stored).sort()).toEqual(["text/html", "text/plain"]);
  const { body } = parseHTML(`<html><body>${stored["text/html"]}</body></html>`).document;
  expect([...body.childNodes].map((node) => [node.nodeName, node.getAttribute("alt")])).toEqual([["IMG", description]]);
  const svg = Buffer.from(body.firstChild.getAttribute("src").split(",")[1], "base64").toString();
  expect(svg).toMatch(/^<svg data-theme="light" xmlns=.*𝜇.*<\/svg>$/su);
  expect(JSON.stringify(stored).length).toBeLessThan(1.4 * JSON.stringify(bundle).length);
});

test("the SVG comes back whole, with the other forms of the output", () => {
  const marked = { ...bundle, "application/json": { frame: 1 } };
  expect(fromJupyter(toJupyter(marked))).toEqual(marked);
});

test("other outputs, a reader's own SVG among them, are left alone", () => {
  for (const other of [table([{ x: 1 }]).bundle, { "text/plain": "A dot", "image/svg+xml": "<svg></svg>" }]) {
    expect(toJupyter(other)).toBe(other);
    expect(fromJupyter(other)).toBe(other);
  }
});
