import { inspect } from "node:util";
import { expect } from "chai";
import { DontCare, ErrorCount, ErrorOccurred } from "nonfatal";
import { raise, under } from "../support/helpers.js";

for (const [name, make] of Object.entries({
  DontCare: () => DontCare,
  ErrorOccurred: () => new ErrorOccurred(),
  ErrorCount: () => new ErrorCount(),
})) {
  describe(name, () => {
    it("allocates nothing for a subwriter, and never calls its mapper", () => {
      const writer = make();
      using child = writer.subwriter(raise);
      child.push(1);
      child.finish();
      expect(child).to.equal(writer.subwriter(raise)).and.equal(child.subwriter(raise));
    });

    it("keeps everything in a sublist", () => {
      using sublist = make().subwriter(raise).sublist(under("a"));
      sublist.push(1);
      sublist.subwriter(under("b")).push(2);
      expect(sublist.toJSON()).to.eql([1, { b: [2] }]);
    });
  });
}

describe("ErrorOccurred", () => {
  it("notices any push, at any depth", () => {
    const occurred = new ErrorOccurred();
    const child = occurred.subwriter(raise).subwriter(raise);
    expect(occurred.asBool()).to.equal(false);
    child.push(undefined);
    expect(occurred.asBool()).to.equal(true);
    expect(inspect(occurred)).to.equal("ErrorOccurred: true");
  });

  it("includes an open sublist while it holds errors", () => {
    const occurred = new ErrorOccurred();
    using sublist = occurred.sublist(raise);
    sublist.push(1);
    expect(occurred.asBool()).to.equal(true);
    sublist.drain();
    expect(occurred.asBool()).to.equal(false);
  });
});

describe("ErrorCount", () => {
  it("counts pushes at any depth, and a sublist as one", () => {
    const counter = new ErrorCount();
    counter.push(1);
    counter.subwriter(raise).subwriter(raise).push(2);
    const sublist = counter.sublist(under("a"));
    sublist.push(3);
    sublist.push(4);
    expect(counter.count).to.equal(3);
    sublist.finish();
    expect(counter.count).to.equal(3);
    expect(counter).not.to.eql(new ErrorCount());
  });
});
