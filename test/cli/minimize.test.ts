import { afterEach, expect, test, vi } from "vitest";
import { maximizeCommand, minimizeCommand } from "../../src/cli/minimize.js";
import { decodeFormula } from "../../src/cli/standard-input.js";
import { steklov } from "../kernel/fixtures.js";

afterEach(() => vi.restoreAllMocks());

const run = (...args) => capture(minimizeCommand, args);

async function capture(command, args) {
  const output = { stdout: "", stderr: "" };
  vi.spyOn(console, "log").mockImplementation((text) => (output.stdout += text));
  vi.spyOn(console, "error").mockImplementation((text) => (output.stderr += text));
  return { status: await command(args), ...output };
}

test("the command prints the minimum and says that it is certified", async () => {
  expect(await steklov(["minimize", "x^4 - 8x^3 - 18x^2 + 56x"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /^minimum -833 at x = 7\ncertified\nenclosure .*\nread as f\(x\) = x\^4 - 8\*x\^3 - 18\*x\^2 \+ 56\*x\n$/,
    ),
  });
});

test.each([
  [["t^4 - 2t^2"], "minimum -1 at t = -1, 1\ncertified"],
  [["|x - 2|"], "minimum 0 at x = 2\n"],
  [["7"], "minimum 7 at every x: f is constant"],
  [["x^2/100 + sin 5x", "--max-evaluations", "20"], "not finished: the limit of 20 evaluations was reached"],
  [["cosh x"], "certified\nenclosure [1, 1]\n"],
  [["x - log x"], "\nnote: f is undefined"],
  [["max(|x|, 1)"], "\nreason: "],
  [["--help"], "Usage: steklov minimize"],
  [["x^2", "-h"], "Usage: steklov minimize"],
])("%j prints %j", async (args, text) => {
  expect(await run(...args)).toEqual({ status: 0, stdout: expect.stringContaining(text), stderr: "" });
});

test.each([
  [["-x^2", "--bounds=-3,2"], -3],
  [["--bounds", "-3,2", "-x^2"], -3],
  [["--bounds", "[-3, 2]", "--", "-x^2"], -3],
  [["-x", "--bounds=0,2pi"], 2 * Math.PI],
  [["x", "--bounds=1/4,inf"], 0.25],
  [["-x", "--bounds", "-Infinity,e"], Math.E],
])("%j has its minimum at %d", async (args, x) => {
  expect(JSON.parse((await run("--json", ...args)).stdout)).toMatchObject({ x, minimizers: [x], certified: true });
});

test.each([
  [["x^2 + * 3"], "\n  x^2 + * 3\n        ^"],
  [[`${"x + ".repeat(50)}?`], ` x + ?\n  ${" ".repeat(49)}^`],
  [["x^3"], "unbounded below"],
  [["x x^2"], "\nread as f(x) = x*x^2"],
  [["x^2\r\n + * 3\r\n"], "\n   + * 3\n     ^"],
  [[""], "empty"],
  [["x", "--bounds=2,1"], "reversed"],
  ...["1", "1,2,3", "0,x", "0,", "1;2"].map((text) => [["x", `--bounds=${text}`], `two numbers, such as`]),
])("%j is refused on stderr with %j", async (args, text) => {
  expect(await run(...args)).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(text) });
});

test.each([
  [["x^2", "-", "x"], "in quotation marks"],
  [["x^2", "--bound=0,1"], "unknown option"],
  [["x^2", "--bounds"], "--bounds"],
  [["x^2", "--max-evaluations=0"], "positive whole number"],
])("%j is a wrong use of the command", async (args, text) => {
  await expect(run(...args)).rejects.toThrow(text);
});

test("maximize gives the maximum, and JSON holds the reading", async () => {
  const formula = "price (120 - 3price)";
  expect((await capture(maximizeCommand, [formula])).stdout).toMatch(/^maximum 1200 at price = 20\ncertified\n/);
  expect(JSON.parse((await capture(maximizeCommand, [formula, "--json"])).stdout)).toMatchObject({
    fx: 1200,
    maximizers: [20],
    variable: "price",
    reading: "price*(120 - 3*price)",
  });
});

test.each([
  [[], "\uFEFFx² − 2x\r\n", 0, "minimum -1 at x = 1\n"],
  [["-", "--bounds=2,3"], "x^2\n- 2x", 0, "minimum 0 at x = 2\n"],
  [[], "\n", 2, "give one formula"],
])("with %j, standard input of %j ends with code %d", async (args, input, status, text) => {
  const running = steklov(["minimize", ...args]);
  running.child.stdin.end(input);
  const result = await running;
  expect([result.status, result.stdout + result.stderr]).toEqual([status, expect.stringContaining(text)]);
});

test("standard input may be UTF-8 or UTF-16 in either order, with or without a byte-order mark", () => {
  for (const text of ["θ² − θ\r\n", "\uFEFFθ² − θ\r\n"]) {
    const forms = [Buffer.from(text), Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()];
    expect(forms.map(decodeFormula)).toEqual(Array(3).fill("θ² − θ\r\n"));
  }
  expect(() => decodeFormula(Buffer.from("x² - x", "latin1"))).toThrow("save it as UTF-8");
});
