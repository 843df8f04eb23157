// Follows the lecturers' page from master to marks, with the page's own cells, commands and outputs.
import { zipSync } from "fflate";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { code, folderWith, markdown, notebook, readJson, ROOT, steklov } from "../kernel/fixtures.js";

const page = readFileSync(join(ROOT, "docs-site/src/pages/lecturers.md"), "utf8").replaceAll("\r\n", "\n");
const blocks = [...page.matchAll(/^```(\w+)(?: title="(.*)")?\n([^]*?)\n```$/gm)].map(
  ([, language, title = "", text]) => ({ language, title, text }),
);
const [init, mark] = blocks.filter(({ language }) => language === "sh").map(({ text }) => text.split(" ").slice(2));
const shown = (name) => blocks.find(({ title }) => title === name).text;

const cells = blocks.flatMap(({ title, text }) => {
  const [, type, tag] = /^(Code|Markdown)(?:, tagged (\w+))?$/.exec(title) ?? [];
  return type ? [{ Code: code, Markdown: markdown }[type](text, ...(tag ? [tag] : []))] : [];
});
const cwd = folderWith({ "week-3.ipynb": notebook(...cells) });

/** The student copy, with the body of its function written. */
function answered(body, change = {}) {
  const copy = readJson(cwd, "handout/week-3.ipynb");
  const starter = copy.cells.find(({ source }) => source.join("").includes("return TODO"));
  Object.assign(starter, { source: starter.source.join("").replace("return TODO;", body) }, change);
  return Buffer.from(JSON.stringify(copy));
}
const RIGHT = "return -Math.cbrt(a / 4);";

function tableOfSamples() {
  const samples = readJson(cwd, "handout/week-3.ipynb").cells[2].source.join("");
  const [inputs, results] = ["edgeCases", "results"].map(
    (name) => new RegExp(`${name}: (\\[[^]*?\\n  \\])`).exec(samples)[1],
  );
  return `return ${results}[${inputs}.findIndex(([input]) => input === a)] ?? 0;`;
}

test("the handout holds no solution in any of its notebooks", async () => {
  expect(await steklov(init, { cwd })).toMatchObject({ status: 0, stderr: "" });
  const notebooks = readdirSync(join(cwd, "handout"), { recursive: true }).filter((name) => name.endsWith(".ipynb"));
  expect(notebooks).toHaveLength(2);
  for (const name of notebooks) {
    expect(readFileSync(join(cwd, "handout", name), "utf8")).not.toMatch(/cbrt|expected|minimize\(|slope/);
  }
});

test("on the kernel, the master runs as it is, and the copy tells a student at once", async () => {
  const copy = JSON.parse(answered(tableOfSamples()).toString());
  const attempts = ["TODO", "a", "-Math.cbrt(a / 4)", "minimize([1, 0, 0, a, 0]).x"];
  copy.cells.push(...attempts.map((result) => code(`exercise("1", { answer: (a: number) => ${result} });`)));
  writeFileSync(join(cwd, "tried.ipynb"), JSON.stringify(copy));
  const { stdout } = await steklov(["run", "week-3.ipynb", "tried.ipynb", "--out", "ran", "--timeout", "170"], { cwd });
  expect(stdout).toMatch(/ok +week-3\.ipynb.*\n +Exercise 1: unanswered/);
  const verdicts = readJson(cwd, "ran/tried.ipynb").cells.flatMap(({ outputs = [] }) =>
    outputs.map(({ data }) => data["text/plain"]),
  );
  expect(verdicts).toEqual([
    expect.stringContaining("Correct."),
    expect.stringMatching(/Not answered yet(?![^]*Hint)/),
    expect.stringMatching(/Not right yet[^]*Hint: Where is the slope zero\?/),
    expect.stringMatching(/Correct\.[^]*right in 16 cases/),
    expect.stringMatching(/Not right yet[^]*calls minimize/),
  ]);
});

test("marking prints and writes what the page shows", async () => {
  const handIns = {
    "ann.ipynb": answered(RIGHT),
    "bob.ipynb": answered(tableOfSamples()),
    "cy.ipynb": answered("const mine = minimize; return mine([1, 0, 0, a, 0]).x;"),
    "zoé.ipynb": answered(RIGHT, { cell_type: "markdown" }),
  };
  writeFileSync(join(cwd, "hand-ins.zip"), zipSync(handIns));
  const { status, stdout, stderr } = await steklov([...mark, "--jobs", "1"], { cwd });
  expect([status, stderr]).toEqual([0, ""]);
  const withoutSeed = (text) => text.replace(/--seed \d+/, "");
  expect(withoutSeed(stdout)).toContain(withoutSeed(shown("What it prints")));
  expect(readFileSync(join(cwd, "marks.csv"), "utf8")).toBe(`\uFEFF${shown("marks.csv")}\n`.replaceAll("\n", "\r\n"));

  expect(readdirSync(join(cwd, "feedback")).sort()).toEqual(Object.keys(handIns));
  const texts = (name) => readJson(cwd, "feedback", name).cells.map(({ source }) => source.join(""));
  const under = (name, text) => texts(name)[texts(name).findIndex((source) => source.includes(text)) + 1];
  expect(texts("ann.ipynb")[0]).toContain("Marks: 2 of 2");
  expect(under("ann.ipynb", "function minimizer")).toContain("Exercise 1: 2 of 2 points.** Correct.");
  expect(under("bob.ipynb", "function minimizer")).toMatch(/0 of 2 points[^]*Hint: Where is/);
  expect(under("ann.ipynb", "Your answer to Exercise 2")).toContain("up to 3 points.** Waiting for a person");
});
