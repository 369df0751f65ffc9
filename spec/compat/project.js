import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { expect } from "chai";

/** Outside the checkout, so that nothing resolves to its files by accident. */
const scratch = mkdtempSync(join(tmpdir(), "nonfatal-"));

export const tarball = join(scratch, "nonfatal.tgz");

export function mochaGlobalSetup() {
  execFileSync("npm", ["pack", "--silent", "--pack-destination", scratch]);
  renameSync(join(scratch, readdirSync(scratch)[0]), tarball);
}

export const mochaGlobalTeardown = () => rmSync(scratch, { recursive: true });

/** A file of one of the heavy tools. */
export const tool = (path) => resolve("spec/compat/node_modules", path);

/** A user's project, with `packages` installed. */
export class Project {
  path = mkdtempSync(join(scratch, "project-"));

  constructor(...packages) {
    this.write({ "package.json": { type: "module" } });
    this.run("npm", "install", "--prefer-offline", "--no-audit", ...packages);
  }

  /** An object is written as JSON. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const path = join(this.path, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
    }
  }

  attempt(command, ...args) {
    const env = { ...process.env, NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
    return spawnSync(command, args, { cwd: this.path, encoding: "utf8", env });
  }

  /** The output of a command that must succeed. */
  run(command, ...args) {
    const { status, stdout, stderr } = this.attempt(command, ...args);
    expect(status, stdout + stderr).to.equal(0);
    return stdout;
  }
}
