// Prints the tables of docs/performance.md: [RUNS=3] [ROUNDS=5] npm run bench -- [SECTION…]
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import ts from "typescript";
import { nodePath } from "../spec/compat/node-builds.js";
import { sections } from "./sections.js";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
const wholeRuns = Number(process.env.RUNS ?? 3);
const rounds = Number(process.env.ROUNDS ?? 5);
// `lint` and `growth` each take as long as these together, so they run only by name.
const DEFAULT_SECTIONS = ["speed", "tap", "heap", "text", "reading", "million"];

// The contenders import the package by its name, as its users do.
if (!existsSync("node_modules/nonfatal")) symlinkSync("../..", "node_modules/nonfatal", "dir");

// Node 20 has no `using`, so it runs what tsc makes of it.
const options = { compilerOptions: { target: "es2022", module: "esnext" } };
const compiled = ts.transpileModule(readFileSync("contenders/using.js", "utf8"), options);
mkdirSync("tmp", { recursive: true });
writeFileSync("tmp/using.js", compiled.outputText);

// The least that loading the library could take.
const oneFile = { bundle: true, format: "esm", outfile: "tmp/one-file.js" };
buildSync({
  entryPoints: ["../lib/index.ts"],
  absWorkingDir: process.cwd(),
  target: "es2022",
  ...oneFile,
});

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Measures each of `jobs` on one Node, in interleaved rounds, and gives the medians by key. */
function measureAll(node, jobs, mostRounds = rounds) {
  const native = node.version >= 24;
  const runs = Object.fromEntries(Object.keys(jobs).map((key) => [key, []]));
  const digests = new Map();
  for (let round = 0; round < Math.min(rounds, mostRounds); round++) {
    for (const [key, job] of Object.entries(jobs)) {
      const file = native ? job.file : job.file.replace("contenders/using", "tmp/using");
      const limit = job.heapLimit ? [`--max-old-space-size=${job.heapLimit}`] : [];
      const args = ["--expose-gc", ...limit, "measure.js", JSON.stringify({ ...job, file })];
      const { value, digest } = JSON.parse(execFileSync(node.path, args));
      runs[key].push(value);
      if (!digest) continue;
      const input = `${job.count} ${job.badShare}`;
      if ((digests.get(input) ?? digest) !== digest) throw new Error(`${key} found other errors`);
      digests.set(input, digest);
    }
  }
  return Object.fromEntries(Object.entries(runs).map(([key, values]) => [key, median(values)]));
}

const installed = [20, 26].map((version) => ({ version, path: nodePath(version) }));
// Without micromamba to install those, the running Node stands in.
const running = { version: parseInt(process.versions.node), path: process.execPath };
const nodes = installed.every(({ path }) => existsSync(path)) ? installed : [running];

/** Merges the same table from several runs, so that each cell has its lowest and highest value. */
function ranges(tables) {
  if (typeof tables[0] === "object") {
    const keys = Object.keys(tables[0]);
    return Object.fromEntries(keys.map((key) => [key, ranges(tables.map((table) => table[key]))]));
  }
  const sorted = tables.toSorted((a, b) => parseFloat(a) - parseFloat(b));
  return [...new Set([sorted[0], sorted.at(-1)])].join(" to ");
}

console.log(`${cpus().length} × ${cpus()[0].model}`);
console.log(`The range over ${wholeRuns} runs, each the median of up to ${rounds} rounds`);
const names = process.argv.length > 2 ? process.argv.slice(2) : DEFAULT_SECTIONS;
for (const name of names) {
  if (!sections[name]) throw new Error(`Choose from: ${Object.keys(sections).join(", ")}`);
}
const parts = names.flatMap((name) => nodes.map((node) => ({ name, node, tables: [] })));
// A whole run at a time, so that the runs of one section meet the machine in different states.
for (let run = 1; run <= wholeRuns; run++) {
  for (const { name, node, tables } of parts) {
    console.error(`run ${run}: ${name}, on Node ${node.version}`);
    tables.push(sections[name]((...task) => measureAll(node, ...task)));
  }
}
for (const { name, node, tables } of parts) {
  console.log(`\n${name}, on Node ${execFileSync(node.path, ["--version"]).toString().trim()}`);
  console.table(ranges(tables));
}
