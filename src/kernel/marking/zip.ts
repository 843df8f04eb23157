import { unzipSync } from "./vendor.js";

export interface Entry {
  /** With `/` between its folders, and after it if it is a folder. */
  name: string;
  size: number;
  read(): Uint8Array;
}

/** The letters of code page 437, from 0x80, in which Windows writes the names in a zip. */
const CODE_PAGE_437 = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑ";

/** fflate reads a name as Latin-1 unless it is marked as UTF-8, which many programs fail to do. */
function decodeName(name: string): string {
  if (/[\u0100-\uffff]/.test(name)) return name;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(Buffer.from(name, "latin1"));
  } catch {
    return name.replace(/[\x80-\xa5]/g, (byte) => CODE_PAGE_437[byte.charCodeAt(0) - 0x80]);
  }
}

/** The entries of a zip. Each is unpacked only when it is read, in memory, and to no more than the size that it states. */
export function zipEntries(zip: Uint8Array): Entry[] {
  const readAt = (wanted: number): Uint8Array => {
    let index = -1;
    const filter = () => {
      index++;
      return index === wanted;
    };
    try {
      return Object.values(unzipSync(zip, { filter }))[0];
    } catch (error) {
      throw new Error(`it cannot be unpacked from its zip (${(error as Error).message})`, { cause: error });
    }
  };
  const entries: Entry[] = [];
  try {
    unzipSync(zip, {
      filter({ name, originalSize }) {
        const index = entries.length;
        entries.push({ name: decodeName(name).replaceAll("\\", "/"), size: originalSize, read: () => readAt(index) });
        return false;
      },
    });
  } catch (error) {
    throw new Error("this is not a whole zip file", { cause: error });
  }
  return entries;
}
