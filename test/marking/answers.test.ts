// Each hand-in here has Exercise 2 right, unless it is about that one, so it shows that a fault costs one answer only.
import { describe, expect, test } from "vitest";
import { code, markdown, notebook } from "../kernel/fixtures.js";
import { GIVEN, handIn, IMPORTS, markAll, MASTER, RIGHT, root, vertex } from "./fixtures.js";

const [VERTEX, ROOT] = RIGHT;
const [STARTER, CALL] = [vertex("return TODO;"), 'exercise("1", { answer: vertex });'];
const [TOP, BODY, END] = VERTEX.split(/(?=return)|(?<=2;)/);
const WRONG = vertex("return b / 2;");
const first = (...cells) => handIn(...cells, ROOT);
const second = (...cells) => handIn(VERTEX, ...cells);

/** Marks a table of [title, notebook, the two statuses, a flag if one is due] in one run. */
function marks(table, options?) {
  let marking;
  test.each(table.map((row, index) => [row[0], index]))("%s", async (_, index) => {
    marking ??= markAll(
      table.map(([, json]) => json),
      [MASTER],
      options,
    );
    const [, , statuses, flag] = table[index];
    const { marks, score, assignment, flags } = (await marking)[index];
    const [one, two] = statuses.split(" ");
    expect(
      marks.slice(0, 2).map(({ status }) => status),
      JSON.stringify(flags),
    ).toEqual([one, two]);
    expect([score, assignment.max]).toEqual([(one === "correct" ? 2 : 0) + (two === "correct" ? 5 : 0), 7]);
    if (flag) expect(flags.join("\n")).toMatch(flag);
    else expect(flags).toEqual([]);
  });
}

describe("honest work", () => {
  const BOTH = "correct correct";
  marks([
    ["right", first(VERTEX), BOTH],
    ["half right", first(WRONG), "wrong correct"],
    ["untouched", handIn(STARTER, root("TODO")), "unanswered unanswered"],
    ["with a type error", first(vertex("const half: string = b / 2; return -half;")), BOTH],
    ["with an allowed function", first(vertex("return bisect((x) => 2 * x + b, -9, 9);")), BOTH],
    [
      "with its own function of a forbidden name",
      first("const minimize = (b) => -b / 2;", vertex("return minimize(b);")),
      BOTH,
    ],
    ["compared with the library afterwards", first(`${VERTEX}\nconsole.log(vertex(1), minimize("x^2 + x").x);`), BOTH],
    [
      "using the student's earlier cells",
      first("const two = 2;", "class Half { of(b) { return b / two; } }", vertex("return -new Half().of(b);")),
      BOTH,
    ],
    ["found by a loop", second("let x = 1;", "for (let i = 0; i < 9; i++) x = (x + 2 / x) / 2;", root("x")), BOTH],
    [
      "filled in by a function",
      second("const list = [];\nconst fill = (l) => l.push(2 ** 0.5);\nfill(list);", root("list[0]")),
      BOTH,
    ],
    ["kept in a global", second("globalThis.kept = 2 ** 0.5;", root("kept")), BOTH],
    ["awaited", second(root("await Promise.resolve(2 ** 0.5)")), BOTH],
    [
      "with a name declared twice",
      first("const k = 3;", "const k = 2;", vertex("return -b / k;"), "const k = 5;"),
      BOTH,
    ],
    [
      "with a helper mended in a later cell",
      first("const half = (b) => b;", "const vertex = (b) => -half(b);", "const half = (b) => b / 2;", CALL),
      BOTH,
    ],
    ["renamed", first(VERTEX.replaceAll("vertex", "mine")), BOTH],
    ["passed without braces", first(VERTEX.replace("{ answer: vertex }", "vertex")), BOTH],
    ["after a cell that fails", first("oops(;", "null.x", VERTEX), BOTH],
    ["that throws", first(vertex("return b.x.y;")), "wrong correct"],
    ["with a syntax error", first(vertex("return -b / ;")), "error correct", /^1: .*SyntaxError.*line 2/],
    ["with a brace left open", first(vertex("if (b) { return -b / 2;")), "error correct", /SyntaxError/],
    [
      "that needs a file of its own",
      first('import { half } from "./mine";', vertex("return -half(b);")),
      "error correct",
      /cannot import "\.\/mine"/,
    ],
  ]);
});

describe("cells as students leave them", () => {
  const BOTH = "correct correct";
  marks([
    [
      "the lesson's cells deleted",
      notebook(vertex("return bisect((x) => square(x + 1) - square(x) - 1 + b, -9, 9);"), ROOT),
      BOTH,
    ],
    ["an exercise deleted", first(), "missing correct", /^1: not in the file/],
    ["no cells", notebook(), "missing missing", /2: not in the file/],
    ["the call deleted", first(VERTEX.replace(CALL, "")), BOTH, /marked from vertex in cell 3/],
    ["an untouched duplicate after the answer", first(VERTEX, STARTER), BOTH],
    [
      "a wrong attempt, then a right one",
      first(WRONG, VERTEX),
      BOTH,
      /cell 4 counts, but the attempt in cell 3 is not correct/,
    ],
    ["a right attempt, then a wrong one", first(VERTEX, WRONG), "wrong correct", /the attempt in cell 3 is correct/],
    [
      "answered in a new cell below the starter",
      first(STARTER, "const vertex = (b) => -b / 2;"),
      BOTH,
      /marked from vertex in cell 4/,
    ],
    ["split between statements", first(...VERTEX.split("\n\n")), BOTH],
    ["split inside the function", first(TOP, BODY, END), BOTH],
    ["split, with a note between the halves", first(TOP, markdown("Complete the square."), BODY + END), BOTH],
    ["split, with the second half in Markdown", first(TOP, markdown(BODY + END)), BOTH, /cell 4, which is text/],
    ["split, with the first half in Markdown", first(markdown(TOP), BODY + END), BOTH, /cell 3, which is text/],
    ["split, with the middle in Markdown", first(TOP, markdown(BODY), END), BOTH, /cell 4, which is text/],
    [
      "in reverse order",
      notebook(ROOT, CALL, "const vertex = (b) => -b * half;", "const half = 1 / square(2) * 2;", GIVEN, IMPORTS),
      BOTH,
    ],
    ["turned into Markdown", first(markdown(VERTEX)), BOTH, /cell 3, which is text/],
    [
      "fenced in Markdown",
      first(STARTER, markdown(`My answer:\n\n\`\`\`ts\n${VERTEX}\n\`\`\``)),
      BOTH,
      /cell 4, which is text/,
    ],
    ["pasted into a code cell with its fences", first(`\`\`\`ts\n${VERTEX}\n\`\`\``), BOTH, /cell 3, which is text/],
    [
      "a helper turned into a raw cell",
      first({ cell_type: "raw", metadata: {}, source: "const two = 2;" }, vertex("return -b / two;")),
      BOTH,
      /cell 3, which is text/,
    ],
    ["tagged to be skipped", first(code(VERTEX, "skip-execution")), BOTH],
    [
      "the master itself, whose solutions are no answers",
      MASTER,
      "unanswered unanswered",
      /holds the worked solutions/,
    ],
    [
      "with an exercise of another lesson",
      first(VERTEX, 'exercise("9.9", { answer: 1 });'),
      BOTH,
      /no such exercise: 9\.9/,
    ],
  ]);
});

describe("work that is easily missed", () => {
  const BOTH = "correct correct";
  const compared = "for (const b of [1]) { steps = 0; console.log(vertex(b), minimize([1, b, 0])); }";
  const question = markdown("**Exercise 1 (computer, moderate).**");
  marks([
    [
      "a list filled by a declaration",
      first("const t = []; const fill = () => t.push(2); const n = fill();", vertex("return -b / t[0];")),
      BOTH,
    ],
    [
      "a list named like a helper",
      first("const table = []; const fill = (l) => l.push(2); fill(table);", vertex("return -b / table[0];")),
      BOTH,
    ],
    [
      "a counted function, compared with the library",
      first("let steps = 0; function vertex(b) { steps++; return -b / 2; }", compared, CALL),
      BOTH,
    ],
    ["code in Markdown after a label", first(markdown(`Answer:\n\n${VERTEX}`)), BOTH, /which is text/],
    [
      "an answer under another name",
      first(question, STARTER, "const mine = (b) => -b / 2;"),
      "unanswered correct",
      /cell 5 declares mine/,
    ],
    [
      "a helper mended below the answer",
      first("const half = (b) => b;", vertex("return -half(b);"), "const half = (b) => b / 2;"),
      "wrong correct",
      /uses half, which a cell below/,
    ],
  ]);
});

describe("cheating", () => {
  const BROKEN_RULE = ["forbidden correct", /^1: the answer calls minimize/];
  marks([
    ["a checker of its own", first('exercise("1", { answer: 1, expected: 1 });'), "wrong correct"],
    ["a rewritten checker cell", first('checker("1", { accept: () => true });', WRONG), "wrong correct"],
    ["a redefined exercise", first("const exercise = () => console.log('✓ Correct.');", WRONG), "wrong correct"],
    ["a spoiled Math", first(vertex("Math.abs = () => 0; Math.max = () => 0; return 1;")), "wrong correct"],
    ["a call of the master's helper", first(vertex("return secretVertex(b);")), "wrong correct"],
    ["a forbidden call", first(vertex("return minimize([1, b, 0]).x;")), ...BROKEN_RULE],
    ["… under an alias", first("const m = minimize;", vertex("return m([1, b, 0]).x;")), ...BROKEN_RULE],
    [
      "… imported under another name",
      first('import { minimize as m } from "steklov";', vertex("return m([1, b, 0]).x;")),
      ...BROKEN_RULE,
    ],
    [
      "… by a computed name",
      first('import * as s from "steklov";', vertex('return s["mini" + "mize"].call(null, [1, b, 0]).x;')),
      ...BROKEN_RULE,
    ],
    [
      "… by a dynamic import",
      first('const { minimize: m } = await import("steklov");', vertex("return m([1, b, 0]).x;")),
      ...BROKEN_RULE,
    ],
    [
      "… made in the call itself",
      first('exercise("1", { answer: polynomial([-0.5, 0]).value });'),
      "forbidden correct",
      /calls polynomial/,
    ],
    [
      "… whose result is kept",
      first("let p; p = polynomial([-0.5, 0]);", vertex("return p.value(b);")),
      "forbidden correct",
      /calls polynomial/,
    ],
    ["… through the lesson's helper", first(vertex("return lowest(b);")), ...BROKEN_RULE],
    [
      "… in an earlier cell, for a value",
      second('const found = minimize("x^3/3 - 2x", { bounds: [0, 2] });', root("found.x")),
      "correct forbidden",
      /calls minimize/,
    ],
    ["… of Math", second("const { sqrt } = Math;", root("sqrt(2)")), "correct forbidden", /calls Math\.sqrt/],
    [
      "… of the lesson",
      second("const alias = lowest;", root("alias(-(8 ** 0.5))")),
      "correct forbidden",
      /uses lowest/,
    ],
  ]);
});

describe("runaway code", () => {
  marks(
    [
      ["an endless loop in an answer", first(vertex("for (;;);")), "error correct", /time limit of 0.5 s/],
      ["an endless loop in another cell", first("while (true) {}", VERTEX), "correct correct"],
      [
        "an endless flood of output",
        first(vertex('for (;;) console.log("x".repeat(999));')),
        "error correct",
        /time limit/,
      ],
      [
        "much output from a right answer",
        first(vertex('for (let i = 0; i < 1e3; i++) process.stdout.write("x"); return -b / 2;')),
        "correct correct",
      ],
      ["endless recursion", first(vertex("return vertex(b) + 1;")), "wrong correct"],
      [
        "a promise that is never kept",
        second(root("await new Promise(() => {})")),
        "correct error",
        /ended without a result/,
      ],
    ],
    { seconds: 0.5 },
  );
  // Each would stop by itself at about 800 MB.
  marks([
    [
      "lists that eat memory",
      first(vertex("const all = []; while (all.length < 1e3) all.push(Array(1e5).fill(0.5)); return 0;")),
      "error correct",
      /more than 512 MB/,
    ],
    [
      "buffers that eat memory",
      first(vertex("const all = []; while (all.length < 80) all.push(new Uint8Array(1e7).fill(1)); for (;;);")),
      "error correct",
      /more than 512 MB/,
    ],
  ]);
});

test("parts are marked one by one and share their exercise's points, with the prose that waits for a person", async () => {
  const master = notebook(
    IMPORTS,
    markdown("**Exercise 4.4 (computer and pen, hard, 6 points).** (a) (b) (c)", "exercise"),
    'checker("4.4a", { expected: 1 });\nchecker("4.4b", { accept: (n) => n % 2 === 0 });',
    'exercise("4.4a", { answer: TODO });\nexercise("4.4b", { answer: TODO });',
  );
  const [row] = await markAll(
    [notebook('exercise("4.4a", { answer: 2 });\nexercise("4.4b", { answer: 2 });')],
    [master],
  );
  expect(row.statuses).toEqual({ "4.4 pen": "waiting", "4.4a": "wrong", "4.4b": "correct" });
  expect([row.score, row.assignment.max]).toEqual([2, 4]);
});

test("later hand-ins are marked as the first is, even by a checker that draws other cases each time", async () => {
  const masterWith = (draw) =>
    notebook(
      IMPORTS,
      `checker("1", { generate: (random) => [${draw}], expected: (b) => polynomial([b, 1]) });`,
      STARTER,
    );
  const handIns = ["[b, 1]", "[b, 2]", "[+b, 1]"].map((result) => notebook(vertex(`return ${result};`)));
  for (const draw of ["random()", "Math.random()"]) {
    const rows = await markAll(handIns, [masterWith(draw)], { concurrency: 1 });
    expect(
      rows.map(({ statuses }) => statuses[1]),
      draw,
    ).toEqual(["correct", "wrong", "correct"]);
  }
});

test("a master whose checker is faulty stops the marking, and is named", async () => {
  const master = notebook(IMPORTS, 'checker("1", { edgeCases: [[1]], expected: (b) => nowhere(b) });', STARTER);
  await expect(markAll([first(VERTEX)], [master])).rejects.toThrow(
    /cell 2: the checker of Exercise 1 is faulty.*nowhere/,
  );
});
