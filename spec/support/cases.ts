import { readFileSync } from "node:fs";

export const readCases = (name) =>
  readFileSync(`spec/cases/${name}.jsonl`, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
