import { readFile } from "node:fs/promises";

/** Reads UTF-8 or UTF-16, without its byte-order mark and with `\n` for every line ending. */
export async function readText(path: string): Promise<string> {
  const bytes = await readFile(path);
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes("\uFFFD") || text.includes("\0")) {
    throw new Error(`not valid ${encoding} text; save the file as "CSV UTF-8"`);
  }
  return text.replace(/\r\n?/g, "\n");
}
