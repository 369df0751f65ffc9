import { expect } from "chai";
import { tsc } from "../support/child.js";

describe("the published types @slow", () => {
  it("accept and refuse what the *.check.ts files say", () => {
    expect(tsc("spec/types")).to.eql({ status: 0, stdout: "", stderr: "" });
  });
});
