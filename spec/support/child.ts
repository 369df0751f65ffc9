import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { folderWith } from "./files.js";

/** Runs Node with `args`, and gives its exit status and output. */
export function node(args) {
  const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined };
  const limits = { timeout: 100_000, maxBuffer: 2 ** 28 };
  const run = spawnSync(process.execPath, args, { encoding: "utf8", env, ...limits });
  return { status: run.status, stdout: run.stdout, stderr: run.stderr };
}

const PRELUDE = `
  import * as nonfatal from "nonfatal";
  const { ErrorList, ErrorSentinel, ErrorSink, Outcome, group, onLeak, scoped } = nonfatal;
  const pause = () => new Promise((resolve) => setTimeout(resolve, 5));
  const collect = async () => { for (let i = 0; i < 4; i++) { await pause(); gc(); } await pause(); };
`;

/** Runs a module in which the library's main names, `pause` and `collect` are defined. */
export const program = (source) =>
  node(["--expose-gc", "--input-type=module", "--eval", PRELUDE + source]);

const compiledFiles = new Map();

/** A TypeScript file as JavaScript, which starts three times as fast as it does under tsx. */
export function compiled(file) {
  if (compiledFiles.has(file)) return compiledFiles.get(file);
  const outfile = join(scratchFolder(), `${compiledFiles.size}.js`);
  const options = { bundle: true, packages: "external", format: "esm", target: "es2022" };
  buildSync({ entryPoints: [file], outfile, ...options });
  compiledFiles.set(file, outfile);
  return outfile;
}

let scratch;
function scratchFolder() {
  if (!scratch) {
    // Inside the package, where `nonfatal` resolves.
    scratch = folderWith({}, resolve("tmp"));
    process.on("exit", () => scratch[Symbol.dispose]());
  }
  return scratch.path;
}

/** Runs a TypeScript or JavaScript file. */
export const script = (file, ...args) => node([compiled(file), ...args]);

/** Runs the TypeScript compiler on a project. */
export const tsc = (project) => node(["node_modules/typescript/bin/tsc", "--project", project]);
