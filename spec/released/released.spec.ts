import { readdirSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { script, tsc } from "../support/child.js";

describe("programs written against a release @slow", () => {
  it("still compile", () => {
    expect(tsc("spec/released")).to.include({ status: 0, stdout: "" });
  });

  for (const name of readdirSync("spec/released").filter((name) => /^\d.*\.[jt]s$/.test(name))) {
    it(`print what they printed under it: ${name}`, () => {
      const stdout = readFileSync(`spec/released/${name.slice(0, -3)}.txt`, "utf8");
      expect(script(`spec/released/${name}`)).to.eql({ status: 0, stdout, stderr: "" });
    });
  }
});
