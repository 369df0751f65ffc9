import { isUtf8 } from "node:buffer";
import { readFile } from "node:fs/promises";
import type { ErrorCollector } from "nonfatal";
import { Warning } from "./problem.js";

const BYTE_ORDER_MARKS: Record<string, string> = {
  fffe: "utf-16le",
  feff: "utf-16be",
  efbb: "utf-8",
};

/** Reads UTF-8, UTF-16 or Windows-1252, without a byte-order mark and with `\n` for every line end. */
export async function readText(path: string, warnings: ErrorCollector<Warning>): Promise<string> {
  const bytes = await readFile(path);
  const marked = BYTE_ORDER_MARKS[bytes.toString("hex", 0, 2)];
  const encoding = marked ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");
  const decoder = new TextDecoder(encoding);
  // Unless it streams, Node 20 decodes Windows-1252 as Latin-1, which has no € or curly quotes.
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  if (text.includes("\uFFFD") || text.includes("\0")) {
    throw new Error(`not valid ${encoding} text; save the file as "CSV UTF-8"`);
  }
  if (encoding === "windows-1252") {
    warnings.push(new Warning("not UTF-8, so read as Windows-1252; check the accented letters"));
  }
  return text.replace(/\r\n?/g, "\n");
}
