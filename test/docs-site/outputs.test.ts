import { expect, test } from "vitest";
import { bundleOutput, textOutput } from "../../docs-site/src/render/outputs";
import { figures } from "../../src/notebook";
import { toJupyter } from "../../src/notebook/portable";
import { CHECK_MIME, SLIDER_FRAME_MIME } from "../../src/notebook/protocol";
import { dom, PNG } from "./notebooks";

test("a bundle shows its richest form", () => {
  const bundle = {
    "image/svg+xml": '<svg width="640" height="400.4"></svg>',
    "text/html": "<b>html</b>",
    "text/markdown": "*markdown*",
    "text/latex": "latex",
    "image/png": PNG,
    "text/plain": "a <plain> one",
  };
  const shown = Object.keys(bundle).map((_, dropped) =>
    bundleOutput(Object.fromEntries(Object.entries(bundle).slice(dropped))),
  );
  expect(shown).toMatchObject([
    { kind: "image", alt: "a <plain> one", width: 640, height: 400 },
    { kind: "html", html: "<b>html</b>" },
    { kind: "html", html: "<p><em>markdown</em></p>\n" },
    { kind: "html", html: "latex" },
    { kind: "image", src: `data:image/png;base64,${PNG}`, width: 3, height: 2 },
    { kind: "text", html: "a &lt;plain&gt; one" },
  ]);
});

test("an SVG gets the namespace that an <img> needs", () => {
  const { src } = bundleOutput({ "image/svg+xml": "<svg></svg>" });
  expect(decodeURIComponent(src)).toBe('data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg"></svg>');
});

test("a figure that the kernel stored as HTML is its own SVG again, which follows the theme", () => {
  const { bundle } = figures.criticalPoints("x^2");
  expect(bundleOutput(toJupyter(bundle))).toEqual({ ...bundleOutput(bundle), kind: "image" });
});

test("HTML is sanitised, and its mathematics is typeset outside code", () => {
  const body = dom(
    bundleOutput({ "text/html": '<p onclick="a()">\\(x\\) <code>$y$</code><script>b()</script></p>' }).html,
  );
  expect([...body.querySelectorAll("annotation")].map((tex) => tex.textContent)).toEqual(["x"]);
  expect(body.querySelector("code").textContent).toBe("$y$");
  expect(body.querySelector("script, [onclick]")).toBeNull();
});

test("LaTeX is typeset, and markup in it stays text", () => {
  const body = dom(bundleOutput({ "text/latex": "<b>So</b> $$a<b$$" }).html);
  expect(body.querySelector(".katex-display annotation").textContent).toBe("a<b");
  expect(body.textContent).toMatch(/^<b>So<\/b>/);
});

test("a formula that KaTeX refuses shows as written when nobody listens for errors", () => {
  expect(dom(bundleOutput({ "text/latex": "$\\nope$" }).html).textContent).toBe("$\\nope$");
});

test("reports travel with the output", () => {
  const [check, frame] = [{ passed: true }, { title: "t", preset: null }];
  expect(bundleOutput({ "text/plain": "", [CHECK_MIME]: check, [SLIDER_FRAME_MIME]: frame })).toMatchObject({
    check,
    frame,
  });
});

test("ANSI codes colour text, and markup in it stays text", () => {
  expect(textOutput("\x1b[31m<b>\x1b[0m &\n").html).toBe('<span class="ansi-red-fg">&lt;b&gt;</span> &amp;');
});

test("a carriage return writes over its line", () => {
  expect(textOutput("step 1\rstep 2\r\nlonger\rab").html).toBe("step 2\nabnger");
});
