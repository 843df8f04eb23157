import { zipSync } from "fflate";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, readJson, steklov } from "../kernel/fixtures.js";
import { handIn, MASTER, RIGHT, root, vertex } from "../marking/fixtures.js";

const SOLVED = handIn(...RIGHT);
const mark = (cwd, ...args) => steklov(["mark", "--against", "master.ipynb", ...args], { cwd });
const linesOf = (...path) => readFileSync(join(...path), "utf8").split("\r\n");

test("every file gets a row that a spreadsheet reads as it is meant, and a second run ignores the feedback", async () => {
  const cwd = folderWith({
    "master.ipynb": MASTER,
    "in/=1+1.ipynb": SOLVED,
    "in/broken.ipynb": "",
    "in/Zoe\u0301, B.ipynb": handIn(RIGHT[0], root('"<img src=x> $a$"')),
  });
  const args = ["in", "--csv", "in/marks.csv", "--out", "in/feedback"];
  expect((await mark(cwd, ...args)).status).toBe(0);
  expect(linesOf(cwd, "in/marks.csv")).toEqual([
    "\uFEFFfile,score,max,1,2,3,lesson,student,flags",
    "'=1+1.ipynb,7,7,2,5,waiting,master,,",
    "broken.ipynb,0,7,0,0,0,master,,not read: the file is empty",
    '"Zoé, B.ipynb",2,7,2,0,waiting,master,,',
    "",
  ]);
  expect(readJson(cwd, "in/feedback/broken.ipynb").cells[0].source.join("")).toContain("the file is empty");
  expect(readJson(cwd, "in/feedback/Zoé, B.ipynb").cells.at(-1).source.join("")).toContain(
    "&#60;img src=x&#62; <span>$</span>a",
  );

  expect((await mark(cwd, ...args, "--delimiter", ";")).stdout).toContain("Marking 3 hand-ins");
  expect(linesOf(cwd, "in/marks.csv")[1]).toBe("'=1+1.ipynb;7;7;2;5;waiting;master;;");
});

test("feedback stays in its folder, and two names that differ by case both get theirs", async () => {
  const bytes = Buffer.from("{}");
  const archive = Buffer.from(zipSync({ "../up.ipynb": bytes, "a.ipynb": bytes, "A.ipynb": bytes }));
  const cwd = folderWith({ "master.ipynb": MASTER, "in.zip": archive });
  await mark(cwd, "in.zip", "--out", "out");
  expect(readdirSync(join(cwd, "out")).sort()).toEqual(["A (2).ipynb", "a.ipynb", "up.ipynb"]);
});

test("a hand-in in the folder of masters is not taken for one", async () => {
  const cheat = handIn('exercise("1", { answer: 1, expected: 1 });');
  const cwd = folderWith({ "master.ipynb": MASTER, "in/cheat.ipynb": cheat });
  expect((await mark(cwd, "in", "--against", ".")).stdout).toContain("cheat.ipynb: 0 of 7");
});

test("the summary names an exercise whose samples hold every case", async () => {
  const checker = 'checker("1", { generate: (random) => [random.integer(1, 2)], expected: (b) => -b / 2 });';
  const cwd = folderWith({ "master.ipynb": handIn(checker, vertex("return TODO;")), "a.ipynb": handIn() });
  expect((await mark(cwd, "a.ipynb")).stdout).toContain("note: the samples of Exercise 1 hold every case");
});

test("each run draws new cases, unless it is given a seed", async () => {
  const cwd = folderWith({ "master.ipynb": MASTER, "a.ipynb": handIn(vertex("return -2;")) });
  const failingCase = async (...args) => {
    const { stdout } = await mark(cwd, "a.ipynb", "--out", "out", ...args);
    return [
      /--seed (\d+)/.exec(stdout)[1],
      /For the input \(.*?\)/.exec(readFileSync(join(cwd, "out/a.ipynb"), "utf8"))[0],
    ];
  };
  const [seed, input] = await failingCase();
  expect((await failingCase())[1]).not.toBe(input);
  expect(await failingCase("--seed", seed)).toEqual([seed, input]);
});

test("Ctrl-C ends the marking, and writes no sheet that could be taken for the whole", async () => {
  const cwd = folderWith({ "master.ipynb": MASTER, "a.ipynb": handIn(vertex("for (;;);")) });
  const running = mark(cwd, "a.ipynb", "--csv", "marks.csv", "--timeout", "100");
  await once(running.child.stdout, "data");
  running.child.kill("SIGINT");
  expect([(await running).status, existsSync(join(cwd, "marks.csv"))]).toEqual([130, false]);
});

test.each([
  [[], 2, "name a folder"],
  [["in", "--seed", "x"], 2, "--seed must be"],
  [["in", "--csv", "in/a.ipynb"], 2, "--csv needs"],
  [["in", "--out", "in"], 2, "would overwrite"],
  [["in", "--against", "in"], 2, "also a hand-in"],
  [["nowhere"], 1, "nowhere: no such file"],
  [["empty"], 1, "there is no notebook"],
  [["in", "--against", "copy.ipynb"], 1, "is a student copy"],
  [["in", "--against", "in/a.ipynb"], 1, "sets no exercise"],
])("mark %j is refused", async (args, status, message) => {
  const copy = { ...MASTER, metadata: { steklov_student_copy: true } };
  const cwd = folderWith({ "master.ipynb": MASTER, "copy.ipynb": copy, "in/a.ipynb": SOLVED, "empty/a.txt": "" });
  expect(await mark(cwd, ...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});
