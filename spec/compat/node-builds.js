// The builds of Node that the compatibility tests and the benchmark run, from conda-forge.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

// 16.14 is the oldest that the package supports.
const VERSIONS = ["16.14.2", "18.20.5", "20.20.2", "22.22.3", "24.16.0", "26.10.0"];
const FOLDER = fileURLToPath(new URL("../../node_modules/.cache", import.meta.url));

/** Where that major version is, installed on first use. Without micromamba, no file is there. */
export function nodePath(major) {
  const version = VERSIONS.find((version) => parseInt(version) === major);
  const prefix = join(FOLDER, `node-${version}`);
  const path = join(prefix, "bin/node");
  if (!existsSync(path)) install(version, prefix);
  return path;
}

function install(version, prefix) {
  const channel = ["--override-channels", "--channel", "conda-forge"];
  const args = ["create", "--yes", "--quiet", "--prefix", prefix, ...channel, `nodejs=${version}`];
  const { error, status, stderr } = spawnSync("micromamba", args);
  if (error?.code === "ENOENT" || status === 0) return;
  throw new Error(`micromamba did not install Node ${version}: ${error ?? stderr}`);
}
