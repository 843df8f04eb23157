// What can be told from the lessons without running them.
import js from "@eslint/js";
import { ESLint } from "eslint";
import { defineConfig } from "eslint/config";
import { readFileSync } from "node:fs";
import { format } from "prettier";
import tseslint from "typescript-eslint";
import { describe, expect, test } from "vitest";
import { exercisesOf, idsIn, isChecker, LESSONS, solvedCells } from "./course.js";

const STATEMENT = /^> \*\*((?:Definition|Lemma|Proposition|Theorem|Corollary|Algorithm) \w+)/gm;
const CAPTION = /^\*\*((?:Figure|Table) \d+)\.\*\*/gm;
const TAG = /\\tag\{([^}]*)\}/g;
const EQUATION_REFERENCE = /(?<![\w\\])\((\d+\.\d+)\)/g;
const SLIDE_TYPES = ["slide", "subslide", "fragment", "skip", "notes", "-"];

const proseOf = ({ cells }) => cells.flatMap((cell) => (cell.cell_type === "markdown" ? cell.source : [])).join("\n\n");
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);
const equations = LESSONS.flatMap(({ notebook }) => matches(proseOf(notebook), TAG));

const linter = (unusedNames) =>
  new ESLint({
    overrideConfigFile: true,
    overrideConfig: defineConfig(js.configs.recommended, tseslint.configs.recommended, {
      languageOptions: { globals: { console: "readonly" } },
      rules: {
        // Usually left to the compiler, but a kernel lets one cell declare another's name again.
        "no-undef": "error",
        "no-redeclare": "error",
        // A cell displays its last expression.
        "@typescript-eslint/no-unused-expressions": "off",
        "@typescript-eslint/no-unused-vars": unusedNames,
      },
    }),
  });
// A starter leaves its arguments unused, and a solution has no use for TODO.
const [unsolvedLinter, solvedLinter] = [linter("off"), linter(["error", { varsIgnorePattern: "^TODO$" }])];

async function lint(eslint, cells) {
  const program = cells.map(({ source }) => source).join("\n");
  const [{ messages }] = await eslint.lintText(program, { filePath: "lesson.ts" });
  return messages.map(({ line, message }) => `${message} In: ${program.split("\n")[line - 1]}`);
}

test("the lessons between them cover the paper's numbering, each item once", () => {
  const counts = {
    Definition: 4,
    Lemma: 11,
    Proposition: 4,
    Theorem: 3,
    Corollary: 1,
    Algorithm: 3,
    Figure: 5,
    Table: 1,
  };
  const paper = Object.entries(counts).flatMap(([kind, length]) =>
    Array.from({ length }, (_, i) => `${kind} ${i + 1}`),
  );
  const numbered = LESSONS.flatMap(({ contents }) => contents).filter((item) => /\d$/.test(item));
  expect(numbered.sort()).toEqual(paper.sort());
});

describe.each(LESSONS)("$name", ({ name, path, contents, theorems, notebook }) => {
  const prose = proseOf(notebook);
  const code = notebook.cells.filter((cell) => cell.cell_type === "code");
  const exercises = exercisesOf(notebook);

  test("states its results and captions its figures once each, and no others", () => {
    const found = [...matches(prose, STATEMENT), ...matches(prose, CAPTION)];
    expect(found.sort()).toEqual([...contents].sort());
  });

  test("has a finished proof for each of its theorems", () => {
    const proofs = prose.match(/^\*\*Proof\b/gm) ?? [];
    expect(proofs.length).toBeGreaterThanOrEqual(theorems.length);
    expect(prose.match(/∎/g) ?? []).toHaveLength(proofs.length);
  });

  test("numbers its equations in order, and refers to none that is missing", () => {
    const tags = matches(prose, TAG);
    expect(tags).toEqual(tags.map((_, i) => `${parseInt(name)}.${i + 1}`));
    const words = prose.replace(/```[^]*?```|`[^`]*`|\$\$[^]*?\$\$|\$[^$]*\$/g, "");
    expect(matches(words, EQUATION_REFERENCE).filter((number) => !equations.includes(number))).toEqual([]);
  });

  test("gives every cell its place in the slides, and opens with a slide", () => {
    const slideType = (cell) => cell.metadata.slideshow?.slide_type;
    expect(notebook.cells.filter((cell) => !SLIDE_TYPES.includes(slideType(cell))).map(({ id }) => id)).toEqual([]);
    expect(slideType(notebook.cells[0])).toBe("slide");
  });

  test("folds its drawing code, and no check or listing", () => {
    const folded = code.filter((cell) => cell.metadata.jupyter?.source_hidden && !isChecker(cell));
    expect(folded).not.toEqual([]);
    expect(folded.filter(({ source }) => /^(check|refute|showSource)\(/m.test(source)).map(({ id }) => id)).toEqual([]);
  });

  test("has three or more exercises, numbered in order and marked, for pen and for computer", () => {
    expect(exercises.length).toBeGreaterThanOrEqual(3);
    expect(exercises.map(({ id }) => id)).toEqual(exercises.map((_, i) => `${parseInt(name)}.${i + 1}`));
    for (const tool of ["pen", "computer"]) expect(exercises.map(({ kind }) => kind).join()).toContain(tool);
    for (const { level } of exercises) expect(["routine", "moderate", "hard"]).toContain(level);
  });

  test("has a folded solution to every exercise, and a starter and its replacement for each on the computer", () => {
    const folded = expect.stringMatching(/^<details>\n<summary>Solution<\/summary>\n\n[^]+\n\n<\/details>$/);
    for (const { id, kind, starters, solutions, answers } of exercises) {
      expect(solutions, id).toEqual([folded]);
      expect(starters.length > 0, id).toBe(kind !== "pen");
      expect(answers, id).toHaveLength(starters.length);
    }
  });

  test("has a folded checker for each answer, and nothing of it in the student's cell", () => {
    for (const { id, checkers, starters, answers } of exercises) {
      const [checking, starting] = [checkers, starters].map((cells) => cells.map(({ source }) => source));
      const parts = idsIn(checking, "checker");
      expect(idsIn(starting, "exercise"), id).toEqual(parts);
      expect(idsIn(answers, "exercise"), id).toEqual(parts);
      for (const part of parts) expect(part.replace(/[a-z]$/, "")).toBe(id);
      expect(
        checkers.filter(({ metadata }) => !metadata.jupyter?.source_hidden),
        id,
      ).toEqual([]);
      expect([...starting, ...answers].join("\n"), id).not.toMatch(/\b(expected|accept|hint):/);
    }
    const elsewhere = code.filter((cell) => !isChecker(cell)).map(({ source }) => source);
    expect(idsIn(elsewhere, "checker")).toEqual([]);
  });

  test("is committed without outputs", () => {
    // Read afresh, since readNotebook drops outputs.
    const { cells } = JSON.parse(readFileSync(path, "utf8"));
    expect(cells.filter((cell) => cell.outputs?.length || cell.execution_count).map(({ id }) => id)).toEqual([]);
  });

  test("has its code, solutions included, as Prettier formats it at width 88", async () => {
    for (const source of [...code.map((cell) => cell.source), ...exercises.flatMap(({ answers }) => answers)]) {
      // Prettier would give each imported name a line of its own.
      const packed = source.replace(/^import \{$/gm, "// prettier-ignore\n$&");
      expect(`${packed}\n`).toBe(await format(packed, { parser: "typescript", printWidth: 88 }));
    }
  });

  test("passes ESLint as one program, with the starters and with the solutions in their place", async () => {
    expect(await lint(unsolvedLinter, code)).toEqual([]);
    expect(await lint(solvedLinter, solvedCells(notebook))).toEqual([]);
  });
});
