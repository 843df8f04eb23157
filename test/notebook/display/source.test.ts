import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { RELEASED, SUCCESSORS } from "../../../src/notebook/display/released.js";
import { isCurrentSource } from "../../../src/notebook/display/source.js";
import { showSource } from "../../../src/notebook/index.js";
import { recordOutputs } from "../host.js";

function shown(request) {
  const outputs = recordOutputs();
  showSource(request);
  return outputs[0]["text/plain"];
}

test("every name of version 0.1.0 still shows something, with or without its file", () => {
  for (const [file, names] of Object.entries(RELEASED)) {
    for (const name of names.split(" ")) {
      for (const request of [name, `${file.split("/").pop()}:${name}`, `src/${file}:${name}`]) {
        expect(shown(request)).toMatch(/^\/\/ src\/|is a name from steklov 0\.1\.0/);
      }
    }
  }
});

test("a name that has gone shows its successor, or else a notice", () => {
  expect(shown("leg.ts:predict")).toMatch(/successor[^]*src\/method\/step.ts[^]*function predict/);
  expect(shown("walkChords")).toMatch(/successor[^]*src\/method\/follow.ts[^]*function followValley/);
  expect(shown("lowestOf")).toMatch(/no single function takes its place/);
  expect(Object.values(SUCCESSORS).filter((name) => !isCurrentSource(name))).toEqual([]);
});

test("a misspelt name or file fails", () => {
  for (const request of ["walkChord", "leg.ts:predcit", "legs.ts:predict"]) {
    expect(() => showSource(request)).toThrow("no top-level declaration");
  }
});

test("the lessons list only today's source", () => {
  const code = readdirSync("notebooks")
    .filter((name) => name.endsWith(".ipynb"))
    .flatMap((name) => JSON.parse(readFileSync(`notebooks/${name}`, "utf8")).cells)
    .filter((cell) => cell.cell_type === "code")
    .flatMap((cell) => cell.source)
    .join("");
  const requests = [...code.matchAll(/showSource\(([^)]*)\)/g)].flatMap(([, list]) =>
    list.match(/(?<=")[^",\s]+(?=")/g),
  );
  expect(requests.length).toBeGreaterThan(10);
  expect(requests.filter((request) => !isCurrentSource(request))).toEqual([]);
});
