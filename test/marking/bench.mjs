// Times `steklov mark` on a zip of solved hand-ins, no two alike. After `npm run build`:
//   node test/marking/bench.mjs [lesson's number] [hand-ins]
import { zipSync } from "fflate";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import {
  findNotebooks,
  readNotebook,
  serializeNotebook,
  withoutSolutions,
  withSamples,
} from "../../dist/esm/kernel/index.js";

const [lesson = 4, count = 100] = process.argv.slice(2).map(Number);
const path = findNotebooks(["notebooks"]).find((other) => parseInt(basename(other)) === lesson);
const master = readNotebook(path);
const copy = withoutSolutions((await withSamples(master, path)).notebook);
const solutions = master.cells.flatMap(({ source }) =>
  [...source.matchAll(/^```ts\n([^]*?)\n```$/gm)].map(([, code]) => code),
);

/** Equal answers are tried only once, so each student's differ by a term that does nothing. */
function handIn(student) {
  const cells = copy.cells.map((cell) => {
    const call = /^exercise\("[^"]+"/m.exec(cell.source)?.[0];
    const solution = call && solutions.find((code) => code.includes(call));
    return solution ? { ...cell, source: solution.replaceAll("answer: ", `answer: (void ${student}) ?? `) } : cell;
  });
  return Buffer.from(serializeNotebook({ ...copy, cells }));
}

const folder = mkdtempSync(join(tmpdir(), "steklov-bench-"));
const [zip, csv, out] = ["hand-ins.zip", "marks.csv", "feedback"].map((name) => join(folder, name));
try {
  writeFileSync(zip, zipSync(Object.fromEntries(Array.from({ length: count }, (_, i) => [`${i}.ipynb`, handIn(i)]))));
  const start = performance.now();
  execFileSync(process.execPath, ["dist/esm/cli/main.js", "mark", zip, "--csv", csv, "--out", out]);
  const seconds = (performance.now() - start) / 1000;
  const fullMarks = readFileSync(csv, "utf8").match(/^\d+\.ipynb,([\d.]+),\1,/gm)?.length ?? 0;
  console.log(`${basename(path)}: ${count} hand-ins in ${seconds.toFixed(1)} s, ${fullMarks} with full marks`);
} finally {
  rmSync(folder, { recursive: true });
}
