// Each does its work once, and measures itself.
import { readFileSync, writeFileSync } from "node:fs";

/** The milliseconds that an import takes. */
export async function load({ module }) {
  const start = performance.now();
  await import(module);
  return performance.now() - start;
}

async function million() {
  const { ErrorList, group, serialize } = await import("nonfatal");
  const list = new ErrorList();
  for (let line = 0; line < 1e6; line++) {
    list.subwriter(group(`row ${line}`)).push({ kind: "Missing", line });
  }
  return serialize(list);
}

/** The most memory that the process has had, in MB. */
const peak = () => process.resourceUsage().maxRSS / 1024;

/** Builds a million groups and saves them, and gives its peak memory. */
export async function serializeMillion({ path }) {
  const text = await million();
  const most = peak();
  writeFileSync(path, text);
  return most;
}

/** Restores what that saved, and gives its peak memory. */
export async function deserializeMillion({ path }) {
  const { deserialize } = await import("nonfatal");
  deserialize(readFileSync(path, "utf8"));
  return peak();
}
