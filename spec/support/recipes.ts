import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect } from "chai";
import { compiled, node } from "./child.js";
import { folderWith } from "./files.js";

/** The program under `heading` in the recipes. */
export function recipe(heading) {
  const [, section] = readFileSync("docs/recipes.md", "utf8").split(`## ${heading}\n`);
  return /```ts\n([^]*?)```\n/.exec(section)[1];
}

/** `source` with `to` in place of `from`, which it must have. */
export function edited(source, from, to) {
  const result = source.replace(from, () => to);
  expect(result).not.to.equal(source);
  return result;
}

/** Runs TypeScript inside the package, where `nonfatal` resolves. */
export function runSource(source) {
  using folder = folderWith({ "main.ts": source }, resolve("tmp"));
  return node(["--expose-gc", compiled(join(folder.path, "main.ts"))]);
}
