import { expect } from "vitest";
import { button, eventually, hydrated, test } from "./fixtures";
import { MARKUP } from "./practice";

function playgroundOf(page) {
  const box = (name) => page.getByRole("textbox", { name, exact: true });
  const settled = () => page.locator("main [aria-busy=false]").waitFor();
  async function answer() {
    await settled();
    return (await page.getByRole("status", { name: "Answer" }).innerText()).replace(/\s+/g, " ");
  }
  const method = (name) => page.getByRole("region", { name }).innerText();
  return { page, box, settled, answer, method, scrubber: page.getByRole("slider") };
}

test("the paper's quartic opens typeset and certified, with Algorithm 3 in the wrong well", async ({ open }) => {
  const { page, answer, method } = playgroundOf(await open("playground"));
  expect(await answer()).toMatch(/^Global minimum −833 Minimiser x = 7 Certified/);
  expect(await page.locator(".katex annotation").textContent()).toContain("x^{4} - 8 x^{3}");
  expect(await method("Algorithm 1")).toMatch(/Finds the global minimum\s+It comes down at x = 7\./);
  expect(await method("Algorithm 3")).toMatch(/local minimum only\s+.* x = −2, where f is −104/);
});

test("presets show a fold, a tie, a proof by intervals, a gap in f and bounds", async ({ open }) => {
  const { page, answer, method, settled } = playgroundOf(await open("playground"));
  await button(page, "A fold").click();
  await settled();
  expect(await method("Algorithm 1")).toContain("Stops at a fold");
  expect(await method("The walk through folds")).toContain("after crossing 2 folds");
  await button(page, "A tie").click();
  expect(await answer()).toMatch(/^Global minimum 0 2 minimisers x = −1, 2 Certified/);
  await button(page, "Wavy").click();
  expect(await answer()).toMatch(/^Global minimum −0.983767105629 Minimiser x = −0.51670883\d+ Certified/);
  expect(await answer()).toMatch(/lies between −0.98376710562\d+ and −0.98376710562\d+/);
  await button(page, "Undefined in part").click();
  expect(await answer()).toMatch(/^Global minimum 1 Minimiser x = 1 Certified.*defined/);
  await button(page, "On an interval").click();
  expect(await answer()).toMatch(/−1.899599.* x = 5.145735/);
  expect(await method("Algorithm 1")).toMatch(/Does not apply\s+.*takes no bounds/);
});

test("a result without a proof gives the reason", async ({ open }) => {
  const { box, answer } = playgroundOf(await open("playground"));
  await box("Formula").fill("max(abs(x), 1)");
  expect(await answer()).toMatch(/^Global minimum 1 .* Not certified .*not every minimiser can be listed/);
});

test("the link holds the formula and the bounds, and opens the same problem", async ({ open }) => {
  const { page, box, answer } = playgroundOf(await open("playground"));
  await box("Formula").fill("y = t^3 + 3t^2");
  expect(await answer()).toContain("unbounded below");
  await box("Lower bound").fill("-5/2");
  expect(await answer()).toMatch(/^Global minimum 0 Minimiser t = 0 /);
  const { hash } = new URL(page.url());
  expect(Object.fromEntries(new URLSearchParams(hash.slice(1)))).toEqual({ v: "1", f: "y = t^3 + 3t^2", from: "-5/2" });

  const linked = playgroundOf(await open(`playground${hash}`));
  expect(await linked.answer()).toBe(await answer());
  expect(await linked.box("Lower bound").inputValue()).toBe("-5/2");
  const future = await open("playground#v=2&f=x");
  expect(await future.getByRole("alert").innerText()).toContain("another version");
});

test("a link of the first release opens whole", async ({ open }) => {
  const { box, answer } = playgroundOf(await open("playground#v=1&f=x%5E3+-+3x&from=-1.5&to=2pi"));
  expect(await answer()).toMatch(/^Global minimum −2 Minimiser x = 1 Certified/);
  const values = await Promise.all(["Formula", "Lower bound", "Upper bound"].map((name) => box(name).inputValue()));
  expect(values).toEqual(["x^3 - 3x", "-1.5", "2pi"]);
});

test("it maximises in a word, shows the reading, names its axes, and keeps the goal in the link", async ({ open }) => {
  const { page, box, answer, method } = playgroundOf(await open("playground"));
  await box("Formula").fill("price (120 - 3price)");
  await button(page, "Maximise").click();
  expect(await answer()).toMatch(/^Global maximum 1200 Maximiser price = 20 Certified/);
  expect(await page.getByRole("group", { name: "in plain text" }).innerText()).toBe("Read as price*(120 - 3*price)");
  const labels = await page.locator("figure svg text").allTextContents();
  expect(labels).toEqual(expect.arrayContaining(["price", "f(price)"]));
  expect(await method("Algorithm 1")).toContain("Finds the global maximum");
  expect(await playgroundOf(await open(`playground${new URL(page.url()).hash}`)).answer()).toBe(await answer());
});

test("a pasted formula keeps its lines, so that exponents on a line of their own are refused", async ({ profile }) => {
  const { open } = await profile({ permissions: ["clipboard-read", "clipboard-write"] });
  const { page, box, answer } = playgroundOf(await open("playground"));
  async function paste(text) {
    await page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await box("Formula").selectText();
    await box("Formula").press("ControlOrMeta+V");
    return answer();
  }
  expect(await paste("def f(x):\n    return (x**2\n        - 2*x)")).toMatch(/^Global minimum −1 /);
  expect(await paste(" 2          \nx  - 2⋅x + 3")).toBe("");
  expect(await page.getByRole("alert").innerText()).toContain("superscript");
});

test("a parser error shows in place with its column marked, and leaves no old answer", async ({ open }) => {
  const { page, box, answer } = playgroundOf(await open("playground"));
  await box("Formula").fill("x^2 + 3 ? x");
  expect(await answer()).toBe("");
  expect(await page.getByRole("alert").locator("mark").innerText()).toBe("?");
  expect(await page.getByRole("alert").innerText()).toContain("column 9");
  expect(await box("Formula").getAttribute("aria-invalid")).toBe("true");
});

test.for([MARKUP, "alert(1)", "x\\href{javascript:alert(1)}{x}"])(
  "markup or code in a link stays text: %s",
  async (formula, { open }) => {
    const { page, box, settled } = playgroundOf(
      await open(`playground#${new URLSearchParams({ v: "1", f: formula })}`),
    );
    await settled();
    expect(await box("Formula").inputValue()).toBe(formula);
    expect(await page.getByRole("alert").count()).toBe(1);
    expect(await page.locator("main :is(b, img, [href^=javascript])").count()).toBe(0);
  },
);

test("the window plays down to the minimiser, and can be scrubbed", async ({ open }) => {
  const { page, scrubber } = playgroundOf(await open("playground"));
  await button(page, "Pause").waitFor();
  await button(page, "Play").waitFor();
  expect(await scrubber.getAttribute("aria-valuetext")).toBe("x = 7, t = 0");
  await scrubber.press("Home");
  const [x, t] = (await scrubber.getAttribute("aria-valuetext")).match(/[\d.]+/g).map(Number);
  // With z = x − 2 the quartic is z⁴ − 42z² − 80z plus a constant, and its valley is t² = 21 − z² + 20/z.
  expect(Math.sqrt(21 - (x - 2) ** 2 + 20 / (x - 2))).toBeCloseTo(t, 1);
});

test("with reduced motion, nothing moves until Play is pressed", async ({ profile }) => {
  const { page, settled, scrubber } = playgroundOf(
    await (await profile({ reducedMotion: "reduce" })).open("playground"),
  );
  await settled();
  expect(await scrubber.getAttribute("aria-valuetext")).toBe("x = 7, t = 0");
  await button(page, "Play").press("Enter");
  await button(page, "Pause").waitFor();
});

test("a slow formula does not hold up the next", async ({ open }) => {
  const { page, box, answer, settled } = playgroundOf(await open("playground"));
  await settled();
  const [worker] = page.workers();
  await box("Formula").fill(`x^2/1000 ${Array.from({ length: 900 }, (_, k) => `+ sin(${k + 1}x)`).join("")}`);
  await page.locator("main [aria-busy=true]:not([data-outdated])").waitFor();
  await box("Formula").fill("(x - 3)^2 + 1");
  expect(await answer()).toMatch(/^Global minimum 1 Minimiser x = 3 /);
  await eventually(() => page.workers().includes(worker)).toBe(false);
});

test("the home page leads with it, and hands its formula on", async ({ open }) => {
  const { page, box, answer } = playgroundOf(await open(""));
  await box("Formula").fill("x² − 4x");
  expect(await answer()).toMatch(/^Global minimum −4 Minimiser x = 2 /);
  await page.getByRole("link", { name: "in the playground" }).click();
  await box("Lower bound").waitFor();
  await eventually(() => box("Formula").inputValue()).toBe("x² − 4x");
  await page.reload();
  await hydrated(page);
  expect(await answer()).toMatch(/^Global minimum −4 /);
});
