import { quote } from "../../error.js";
import type { Bundle } from "../protocol.js";
import { refuse } from "../refuse.js";
import { SOURCES } from "../sources.generated.js";
import { display } from "./host.js";
import { RELEASED, SUCCESSORS } from "./released.js";

type Declarations = typeof SOURCES;

const isAt = (file: string, path: string) => path === "" || `/${file}`.endsWith(`/${path}`);
const filesOf = (found: Declarations) => [...new Set(found.map(({ file }) => file))];

/** Those that pass the test, or all if none does. */
function prefer(found: Declarations, test: (declaration: Declarations[number]) => boolean): Declarations {
  return found.some(test) ? found.filter(test) : found;
}

/** A name that several files use means the exported one and, of those, the paper's method. */
function find(name: string, path: string): Declarations {
  const found = SOURCES.filter(({ names, file }) => names.includes(name) && isAt(file, path));
  const visible = prefer(found, ({ exported }) => exported);
  return prefer(visible, ({ file }) => file.startsWith("src/method/"));
}

function listing(found: Declarations, notice: string = ""): Bundle {
  const text = `${notice}// ${found[0].file}\n${found.map(({ code }) => code).join("\n")}`;
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return { "text/plain": text, "text/markdown": `${fence}typescript\n${text}\n${fence}` };
}

function split(request: string): { name: string; path: string } {
  const [name, path = ""] = String(request).split(":").reverse();
  return { name, path };
}

/** Whether the request names one thing in today's source, so that it needs no notice. */
export function isCurrentSource(request: string): boolean {
  const { name, path } = split(request);
  return filesOf(find(name, path)).length === 1;
}

/** The successor of a name of version 0.1.0, or else a notice. */
function retiredBundle(request: string, name: string, releasedFile: string): Bundle {
  const successor = Object.hasOwn(SUCCESSORS, name) ? SUCCESSORS[name] : name;
  const found = prefer(find(successor, ""), ({ file }) => isAt(file, releasedFile.split("/").pop()!));
  const notice = `${quote(request)} is a name from steklov 0.1.0`;
  if (filesOf(found).length === 1) return listing(found, `// ${notice}. This is its successor.\n`);
  const text = `${notice}. That code has been rewritten, and no single function takes its place.`;
  return { "text/plain": text, "text/markdown": text };
}

function sourceBundle(request: string): Bundle {
  const { name, path } = split(request);
  const found = find(name, path);
  const files = filesOf(found);
  if (files.length === 1) return listing(found);
  const released = Object.keys(RELEASED).filter(
    (file) => isAt(`src/${file}`, path) && RELEASED[file].split(" ").includes(name),
  );
  if (released.length > 0) return retiredBundle(request, name, released[0]);
  if (files.length === 0) refuse(`The solver's source has no top-level declaration named ${quote(request)}.`);
  return refuse(`${quote(request)} may be ${files.map((file) => `"${file}:${name}"`).join(" or ")}.`);
}

/**
 * Displays the solver's own source of top-level functions, classes, constants or types, exported or not. A name that
 * several files use is written with its file, as "polynomial.ts:horner". A name that the library once had shows its
 * successor, or a notice.
 */
export function showSource(...names: string[]): void {
  if (names.length === 0) refuse("showSource needs the name of something in the solver.");
  names.map(sourceBundle).forEach(display);
}
