import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import { compiled, node, script } from "../support/child.js";
import { folderWith } from "../support/files.js";

describe("the batch example @slow", () => {
  let folder;
  let file;
  beforeEach(() => {
    folder = folderWith({});
    file = join(folder.path, "dead.jsonl");
  });
  afterEach(() => folder[Symbol.dispose]());

  const run = (...args) => script("examples/batch.ts", "--dead-letters", file, ...args);
  const written = () => (existsSync(file) ? readFileSync(file, "utf8") : "");
  const letters = () =>
    written()
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));

  it("fails on the one unexpected error among thousands, in a report that fits a screen", () => {
    const { status, stdout, stderr } = run();
    expect([status, stderr]).to.eql([1, ""]);
    expect(stdout).to.match(/^50000 records[^]*record 40001[^]*TypeError: price[^]*5000 × Timeout/);
    expect(stdout.split("\n").length).to.be.below(24);
    expect(letters())
      .to.have.length(6001)
      .and.deep.include({
        at: ["orders", "record 40001"],
        error: {
          kind: "Unexpected",
          cause: { name: "TypeError", message: "price is not a number" },
        },
      });
  });

  it("passes if it expects every failure", () => {
    expect(run("--records", "100")).to.include({ status: 0, stderr: "" });
  });

  it("stops at a threshold", () => {
    const { status, stdout } = run("120");
    expect(status).to.equal(1);
    expect(stdout).to.match(/^10\d\d records[^]*Stopped at 120 errors\n$/);
  });

  it("shows progress on a terminal, and never lets the stream's buffer grow", () => {
    const source = `
      import { WriteStream } from "node:fs";
      process.stderr.isTTY = true;
      const { write } = WriteStream.prototype;
      WriteStream.prototype.write = function (line) {
        if (this.writableLength > 2 * this.writableHighWaterMark) process.exit(9);
        return write.call(this, line);
      };`;
    const preload = ["--import", "data:text/javascript," + encodeURIComponent(source)];
    const { status, stderr } = node([
      ...preload,
      compiled("examples/batch.ts"),
      "--dead-letters",
      file,
    ]);
    expect(status).to.equal(1);
    expect(stderr).to.match(/\r.\[K49000 records, 58\d\d failures/);
  });

  it("has an error in the file while its parents are open, and all of them after a signal", async () => {
    const args = ["examples/batch.ts", "--dead-letters", file, "--records", "2e6"];
    const child = spawn(process.execPath, ["--import", "tsx", ...args]);
    const [stdout, exit] = [text(child.stdout), once(child, "exit")];
    while (!written().includes("\n") && child.exitCode === null) await setTimeout(10);
    expect(written()).to.match(/^{"at":\["orders","record 10"\]/);
    child.kill();
    expect(await exit).to.eql([1, null]);
    expect(await stdout)
      .to.include(`All ${letters().length} are in`)
      .and.include("Stopped on SIGTERM");
  });
});
