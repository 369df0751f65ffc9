import { expect } from "chai";
import { script } from "../support/child.js";

describe("the batch example", () => {
  it("fails on the one unexpected error among thousands, in a report that fits a screen", () => {
    const { status, stdout, stderr } = script("examples/batch.ts");
    expect([status, stderr]).to.eql([1, ""]);
    expect(stdout).to.match(/^50000 records[^]*5000 × Timeout[^]*record 40001[^]*TypeError: price/);
    expect(stdout.split("\n").length).to.be.below(24);
  });

  it("stops at a threshold", () => {
    const { status, stdout } = script("examples/batch.ts", "120");
    expect(status).to.equal(1);
    expect(stdout).to.match(/^10\d\d records[^]*Stopped at 120 errors\n$/);
  });
});
