// `npm run bench`: minimize beside its peers, in one run, on seeded problems. `npm run bench -- proofs` runs one part.
import { cpus } from "node:os";
import { compareOnIntervals } from "./intervals.mjs";
import { compareOnTable1, exactCases, growthWithDegree } from "./polynomials.mjs";
import { compareWithSollya, hasSollya } from "./sollya.mjs";

const PARTS = {
  table1: ["Table 1's polynomials: µs a call, time relative to minimize, and wrong minimisers", compareOnTable1],
  degree: ["Random coefficients: µs a call, and answers that differ from the certified one", growthWithDegree],
  exact: ["Polynomials that need exact arithmetic: one call each", exactCases],
  proofs: [
    "The published interval problems, as formulas: ms for our proof and for Sollya's findzeros",
    compareWithSollya,
  ],
  callbacks: ["The published interval problems, as callbacks: evaluations and error in the value", compareOnIntervals],
};

function print(title, rows) {
  const lines = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(String))];
  const widths = lines[0].map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  console.log(`\n${title}`);
  for (const line of lines) console.log(line.map((text, column) => text.padStart(widths[column])).join("   "));
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`"${unknown}" is none of the parts ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of names) {
  const [title, measure] = PARTS[name];
  print(title, measure());
  if (name === "proofs" && !hasSollya())
    console.log("Sollya is not installed, so there is no comparison. Debian has it as `sollya`.");
}
