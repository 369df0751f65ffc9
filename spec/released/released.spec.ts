import { readFileSync } from "node:fs";
import { expect } from "chai";
import { script, tsc } from "../support/child.js";

describe("a program written against 0.1.0", () => {
  it("still compiles", () => {
    expect(tsc("spec/released")).to.include({ status: 0, stdout: "" });
  });

  it("prints what it printed under that release", () => {
    const stdout = readFileSync("spec/released/0.1.0.txt", "utf8");
    expect(script("spec/released/0.1.0.ts")).to.eql({ status: 0, stdout, stderr: "" });
  });
});
