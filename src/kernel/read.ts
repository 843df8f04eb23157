import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { quote } from "../error.js";
import { describeError } from "./files.js";
import {
  type Cell,
  JAVASCRIPT_KERNELSPEC,
  KERNELSPEC,
  type MimeBundle,
  type Notebook,
  type TextCell,
} from "./nbformat.js";

const MAX_MEGABYTES = 50;

type Json = Record<string, unknown>;

const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const asObject = (value: unknown): Json => (isObject(value) ? value : {});

/** The fields of cell metadata that nbformat constrains. One of another shape is dropped, to keep our output valid. */
const CELL_METADATA: Record<string, (value: unknown) => boolean> = {
  collapsed: (value) => typeof value === "boolean",
  scrolled: (value) => typeof value === "boolean" || value === "auto",
  name: (value) => typeof value === "string" && /^.+$/.test(value),
  format: (value) => typeof value === "string",
  jupyter: isObject,
  tags: Array.isArray,
  // The times of an earlier run are as stale as its outputs.
  execution: () => false,
};
const NOTEBOOK_METADATA: typeof CELL_METADATA = {
  title: (value) => typeof value === "string",
  authors: Array.isArray,
  // nbformat says that this is never to be written, and VS Code writes it.
  orig_nbformat: () => false,
};

const TYPESCRIPT = {
  kernelspec: KERNELSPEC,
  language_info: { name: "typescript", file_extension: ".ts", mimetype: "text/typescript" },
};
const JAVASCRIPT = {
  kernelspec: JAVASCRIPT_KERNELSPEC,
  language_info: { name: "javascript", file_extension: ".js", mimetype: "text/javascript" },
};

/**
 * Reads a TypeScript or JavaScript notebook of nbformat 4, however it was saved, as nbformat 4.5 without outputs.
 * An error names the file and the cause.
 */
export function readNotebook(path: string): Notebook {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error("this is not a file");
    requireSize(stats.size);
    return parseNotebook(readFileSync(path));
  } catch (error) {
    throw new Error(`${path}: ${describeError(error)}`, { cause: error });
  }
}

export function requireSize(bytes: number): void {
  if (bytes <= MAX_MEGABYTES * 1e6) return;
  const megabytes = Math.ceil(bytes / 1e6);
  throw new Error(`the file is too large: ${megabytes} MB, and the limit is ${MAX_MEGABYTES} MB. Clear its outputs`);
}

/**
 * As {@link readNotebook}, from the bytes of a file. An error gives only the cause. A forgiving reading takes a notebook
 * for TypeScript if it uses steklov, whatever kernel an editor has named in it.
 */
export const parseNotebook = (bytes: Uint8Array, { isForgiving = false } = {}): Notebook =>
  normalize(parse(decode(bytes)), isForgiving);

function decode(bytes: Uint8Array): string {
  // JSON starts with an ASCII character, so a zero byte beside it gives away UTF-16 without a byte-order mark.
  const [first, second] = bytes;
  let encoding = "utf-8";
  if ((first === 0xff && second === 0xfe) || second === 0) encoding = "utf-16le";
  else if ((first === 0xfe && second === 0xff) || first === 0) encoding = "utf-16be";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    const text = new TextDecoder(encoding).decode(bytes);
    const line = lineAt(text, text.indexOf("\uFFFD"));
    throw new Error(`line ${line} is not valid ${encoding.toUpperCase()}. Save the file as UTF-8`, { cause: error });
  }
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}

function parse(text: string): unknown {
  if (text.trim() === "") throw new Error("the file is empty");
  try {
    return JSON.parse(text);
  } catch (error) {
    const conflict = text.search(/^(<{7}|={7}|>{7})/m);
    const offset = /at position (\d+)/.exec(describeError(error))?.[1];
    const where = offset ? ` at line ${lineAt(text, Number(offset))}` : "";
    const cause =
      conflict >= 0
        ? `there is an unresolved merge conflict at line ${lineAt(text, conflict)}`
        : `the file is not valid JSON${where} (${describeError(error).replace(/\s+/g, " ")})`;
    throw new Error(cause, { cause: error });
  }
}

function normalize(json: unknown, isForgiving: boolean): Notebook {
  const { nbformat, cells, metadata } = asObject(json);
  if (nbformat !== undefined && nbformat !== 4) {
    throw new Error(`its nbformat is ${quote(nbformat)}, and only 4 is read. Open it in Jupyter and save it again`);
  }
  if (!Array.isArray(cells)) throw new Error("this is not a Jupyter notebook: it has no list of cells");
  const language = languageOf(asObject(metadata), cells, isForgiving);
  if (language && !/^(typescript|javascript|ts|js)$/i.test(language)) {
    throw new Error(`this is a ${language[0].toUpperCase()}${language.slice(1)} notebook, and steklov runs TypeScript`);
  }
  return {
    cells: withIds(cells.map((cell, index) => normalizeCell(asObject(cell), `cell ${index + 1}`))),
    metadata: {
      ...validFields(metadata, NOTEBOOK_METADATA),
      ...structuredClone(/^(javascript|js)$/i.test(language ?? "") ? JAVASCRIPT : TYPESCRIPT),
    },
    nbformat: 4,
    nbformat_minor: 5,
  };
}

/** The kernel that the author chose outranks language_info, which stays behind from the last run. */
function languageOf(metadata: Json, cells: unknown[], isForgiving: boolean): string | undefined {
  // Colab has no TypeScript kernel, so its notebooks can name Python whatever they hold.
  const importsSteklov = (cell: unknown): boolean => /from ["']steklov/.test(String(asObject(cell).source));
  if (metadata.colab && cells.some(importsSteklov)) return "typescript";
  const answers = (cell: unknown): boolean => /\bexercise\(/.test(String(asObject(cell).source));
  if (isForgiving && (cells.some(importsSteklov) || cells.some(answers))) return "typescript";
  const kernelspec = asObject(metadata.kernelspec);
  const byName = /^(python|julia|steklov-js|steklov|tslab|jslab)/i.exec(String(kernelspec.name))?.[1];
  const firstCode = asObject(cells.find((cell) => asObject(cell).cell_type === "code"));
  return [
    kernelspec.language,
    byName?.replace(/steklov-js|jslab/i, "javascript").replace(/steklov|tslab/i, "typescript"),
    asObject(asObject(firstCode.metadata).vscode).languageId,
    asObject(metadata.language_info).name,
  ].find((name): name is string => typeof name === "string" && name !== "" && name !== "plaintext");
}

function validFields(metadata: unknown, rules: typeof CELL_METADATA): Json {
  const fields = Object.entries(asObject(metadata));
  return Object.fromEntries(fields.filter(([key, value]) => !Object.hasOwn(rules, key) || rules[key](value)));
}

function normalizeCell(cell: Json, name: string): Cell {
  const { cell_type } = cell;
  if (cell_type !== "code" && cell_type !== "markdown" && cell_type !== "raw") {
    throw new Error(`${name} has the type ${quote(cell_type)}, which is none of code, markdown and raw`);
  }
  const source = joinText(cell.source ?? "", `the source of ${name}`).replace(/\r\n?/g, "\n");
  // nbdime resolves a conflict by moving its markers into the cell, which leaves the JSON valid.
  if (cell_type === "code" && /^<{7} .*\n(.*\n)*?={7}\n(.*\n)*?>{7} /m.test(source)) {
    throw new Error(`there is an unresolved merge conflict in ${name}`);
  }
  const metadata: Cell["metadata"] = validFields(cell.metadata, CELL_METADATA);
  if (metadata.tags) {
    const tags = metadata.tags.flatMap((tag) => String(tag).split(",")).map((tag) => tag.trim());
    metadata.tags = [...new Set(tags.filter(Boolean))];
  }
  // Colab keeps the id in the metadata.
  const id = [cell.id, metadata.id].find((text) => typeof text === "string" && /^[\w-]{1,64}$/.test(text)) ?? "";
  const common = { id: String(id), metadata, source };
  if (cell_type === "code") return { cell_type, ...common, execution_count: null, outputs: [] };
  return { cell_type, ...common, ...(isObject(cell.attachments) && { attachments: attachmentsOf(cell, name) }) };
}

function attachmentsOf(cell: Json, name: string): TextCell["attachments"] {
  const mapValues = <T>(object: unknown, map: (value: unknown, key: string) => T): Record<string, T> =>
    Object.fromEntries(Object.entries(asObject(object)).map(([key, value]) => [key, map(value, key)]));
  return mapValues<MimeBundle>(cell.attachments, (bundle, file) =>
    mapValues(bundle, (data, type) =>
      /^application\/(.*\+)?json$/.test(type) ? data : joinText(data, `the attachment ${quote(file)} of ${name}`),
    ),
  );
}

function joinText(text: unknown, name: string): string {
  const lines = [text].flat();
  if (lines.some((line) => typeof line !== "string")) throw new Error(`${name} is not text: ${quote(text)}`);
  return lines.join("");
}

/** A missing or repeated id is derived from the cell's content, so that it is the same at every reading. */
function withIds(cells: Cell[]): Cell[] {
  const given = new Set(cells.map(({ id }) => id));
  const used = new Set([""]);
  const copies = new Map<string, number>();
  return cells.map((cell) => {
    let { id } = cell;
    if (used.has(id)) {
      const hash = createHash("sha256").update(`${cell.cell_type}\n${cell.source}`).digest("hex").slice(0, 8);
      do {
        const copy = (copies.get(hash) ?? 0) + 1;
        copies.set(hash, copy);
        id = copy === 1 ? hash : `${hash}-${copy}`;
      } while (given.has(id));
    }
    used.add(id);
    return { ...cell, id };
  });
}
