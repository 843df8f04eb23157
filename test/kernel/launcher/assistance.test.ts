// Tab and Shift-Tab.
import fc from "fast-check";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readJson, ROOT } from "../fixtures.js";
import { sharedKernel } from "./frontend.js";

const kernel = sharedKernel({
  files: { "helper.ts": "", "lib/tools.mjs": "", "node_modules/@mine/tool/index.js": "" },
});

/** "|" marks the cursor, whose position the specification counts in code points. */
async function ask(type, marked) {
  const cursor_pos = [...marked].indexOf("|");
  return (await kernel.request(type, { code: marked.replace("|", ""), cursor_pos })).reply;
}

async function completions(marked) {
  const { matches, cursor_start, cursor_end } = await ask("complete_request", marked);
  const code = [...marked.replace("|", "")];
  return matches.map((match) => [...code.slice(0, cursor_start), match, ...code.slice(cursor_end)].join(""));
}

test.each([
  ['import { minimize } from "ste|', 'import { minimize } from "steklov'],
  ['import {} from "steklov/n|ote";', 'import {} from "steklov/notebook";'],
  ["import 'node:fs/p|'", "import 'node:fs/promises'"],
  ['await import("@mi|")', 'await import("@mine/tool")'],
  ['require("./h|")', 'require("./helper")'],
  ['import "./lib/|"', 'import "./lib/tools.mjs"'],
  ['import { criticalP| } from "steklov"', 'import { criticalPoints } from "steklov"'],
  ["const 𝜇𝜇 = Math.hy|", "const 𝜇𝜇 = Math.hypot"],
  ["const 𝜇0 = 1; 𝜇| + 1", "const 𝜇0 = 1; 𝜇0 + 1"],
  ["Math.h|ypo(3)", "Math.hypot(3)"],
  ["[1].toSo|", "[1].toSorted"],
  ['const side: "far left" = "far l|"', 'const side: "far left" = "far left"'],
])("Tab completes %s", async (marked, completed) => {
  expect(await completions(marked)).toContain(completed);
});

test.each([
  "area(|",
  "area(|)",
  "area(2, |)",
  "area(2, 3|)",
  "ar|ea(2, 3)",
  "area(side|, 3)",
  "Math.abs(area(\n  1,\n  |",
  '"𝜇𝜇𝜇𝜇"; area(|); 1',
])("Shift-Tab at %j shows the signature and its documentation", async (marked) => {
  await kernel.text(
    "/** Of a rectangle. */ function area(width: number, height = 1) { return width * height; } const side = 2;",
  );
  const { found, data } = await ask("inspect_request", marked);
  expect(found).toBe(true);
  expect(data["text/plain"]).toMatch(
    /^(function )?area\(width: number, height\?: number\): number\n\nOf a rectangle\./,
  );
});

test("Shift-Tab knows what is imported, and finds nothing where there is nothing", async () => {
  await kernel.text('import { slider } from "steklov/notebook";');
  for (const marked of ["slider(|", "slider({ title: '|' })", "slid|er"]) {
    expect((await ask("inspect_request", marked)).data["text/plain"]).toMatch(
      /slider.*options: [^]*A figure with parameters/,
    );
  }
  expect(await ask("inspect_request", "1 +| 1")).toEqual({ status: "ok", found: false, data: {}, metadata: {} });
});

async function expectAnswers(code, cursor_pos) {
  kernel.messages.length = 0;
  const [completed, inspected] = await Promise.all(
    ["complete_request", "inspect_request"].map(
      async (type) => (await kernel.request(type, { code, cursor_pos })).reply,
    ),
  );
  const { status, cursor_start, cursor_end } = completed;
  const isInOrder = 0 <= cursor_start && cursor_start <= cursor_pos && cursor_pos <= cursor_end;
  expect([status, inspected.status, isInOrder && cursor_end <= [...code].length], `${cursor_pos} in ${code}`).toEqual([
    "ok",
    "ok",
    true,
  ]);
}

const lessons = readdirSync(join(ROOT, "notebooks"))
  .filter((name) => name.endsWith(".ipynb"))
  .map((name) => readJson(ROOT, "notebooks", name).cells.filter(({ cell_type }) => cell_type === "code"))
  .map((cells) => cells.map(({ source }) => [source].flat().join("")));

test("both answer at every cursor position of a lesson's first cell, and of others drawn from the course", async () => {
  const [imports] = lessons[0];
  const short = lessons.flat().filter((cell) => cell.length < 500);
  for (const code of [imports, ...fc.sample(fc.constantFrom(...short), 4)]) {
    for (let cursor = 0; cursor <= [...code].length; cursor++) await expectAnswers(code, cursor);
    await kernel.execute(imports);
  }
  expect(await kernel.text("1 + 1")).toBe("2");
});

test("both answer in any cell of the course that is half typed, or has had anything typed into it", async () => {
  const typed = fc.oneof(
    fc.constantFrom(..."\"'`({[<.#@/\\𝜇\n", "/**", "${", 'from "'),
    fc.string({ unit: "binary", maxLength: 3 }),
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...lessons.flat()),
    fc.nat(),
    typed,
    fc.boolean(),
    async (cell, place, text, isCut) => {
      const characters = [...cell];
      const before = [...characters.splice(0, place % (characters.length + 1)), ...text];
      await expectAnswers([...before, ...(isCut ? [] : characters)].join(""), before.length);
    },
  );
  await fc.assert(property, { numRuns: 150 });
  expect(await kernel.text("1 + 1")).toBe("2");
});
