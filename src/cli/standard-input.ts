/** Far more than the longest formula takes in any encoding. An endless pipe is not read to its end. */
const MAX_BYTES = 1_000_000;

/** Without a byte-order mark, UTF-16 shows by its zero bytes, which no formula holds. */
function encodingOf(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const zero = bytes.indexOf(0);
  if (zero < 0) return "utf-8";
  return zero % 2 === 1 ? "utf-16le" : "utf-16be";
}

/** UTF-8 or UTF-16 as text. A code page is not guessed: the byte that is ² in one is another sign in the next. */
export function decodeFormula(bytes: Buffer): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes("\uFFFD") || text.includes("\0")) {
    throw new Error("standard input is neither UTF-8 nor UTF-16; save it as UTF-8, or write the formula in ASCII");
  }
  // Ctrl-Z ends a text file that was made by DOS's copy.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

export async function readStandardInput(): Promise<string> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > MAX_BYTES) throw new Error(`standard input is past the limit of ${MAX_BYTES} bytes`);
  }
  return decodeFormula(Buffer.concat(chunks));
}
