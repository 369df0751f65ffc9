import { expect } from "chai";
import { ErrorSink, UnhandledErrorsError } from "nonfatal";
import {
  json,
  leafErrors,
  raise,
  refusedBy,
  refusingAfter,
  thrownBy,
  under,
} from "../support/helpers.js";

describe("ErrorSink", () => {
  let seen;
  let sink;
  beforeEach(() => {
    seen = [];
    sink = new ErrorSink((entry) => seen.push(json(entry)));
  });

  it("hands over each top-level entry when it is complete", () => {
    const slow = sink.sublist(under("slow"));
    slow.push(1);
    sink.push(2);
    expect(seen).to.eql([2]);
    slow.finish();
    expect(seen).to.eql([2, { slow: [1] }]);
  });

  it("hands over open children on finishing, once and in creation order", () => {
    const [a, b] = [sink.subwriter(under("a")), sink.subwriter(under("b"))];
    b.push(1);
    a.push(2);
    sink[Symbol.dispose]();
    sink.finish();
    a.finish();
    expect(seen).to.eql([{ a: [2] }, { b: [1] }]);
  });

  it("hands over an entry once if the callback finishes the sink", () => {
    const stopping = new ErrorSink((entry) => (seen.push(json(entry)), stopping.finish()));
    using child = stopping.subwriter(under("a"));
    child.subwriter(under("b")).push(1);
    child.sublist(under("c")).push(2);
    child.finish();
    expect(seen).to.eql([{ a: [{ b: [1] }, { c: [2] }] }]);
  });

  it("refuses errors once finished", () => {
    const child = sink.subwriter(raise);
    sink.finish();
    for (const writer of [sink, child]) {
      expect(refusedBy(() => writer.push(1))).to.equal(1);
    }
  });

  it("lets the callback's exception through to whoever pushed", () => {
    using failFast = new ErrorSink(raise);
    expect(thrownBy(() => failFast.push("first"))).to.equal("first");
  });

  it("throws a child's entry that the callback refuses", () => {
    using failing = new ErrorSink(() => raise("full"));
    const child = failing.subwriter(under("a"));
    child.push(1);
    const thrown = thrownBy(() => child.finish());
    expect(thrown).to.be.instanceOf(UnhandledErrorsError).and.include({ cause: "full" });
    expect(leafErrors(thrown)).to.eql([1]);
  });

  it("throws the entries that were not handed over on finishing", () => {
    const target = refusingAfter(1);
    const failing = new ErrorSink(target.push);
    for (const error of [1, 2, 3]) failing.subwriter((errors) => errors.at(0)).push(error);
    expect(thrownBy(() => failing.finish())).to.deep.include({ errors: [2, 3], cause: "full" });
    expect(target.taken).to.eql([1]);
  });

  it("hands over the other entries when a mapper throws", () => {
    sink.subwriter(() => raise("bug")).push(1);
    sink.subwriter(under("a")).push(2);
    expect(thrownBy(() => sink.finish())).to.deep.include({ errors: [1], cause: "bug" });
    expect(seen).to.eql([{ a: [2] }]);
  });

  it("loses nothing when a mapper and the callback both throw", () => {
    const failing = new ErrorSink(() => raise("full"));
    failing.subwriter(() => raise("bug")).push(1);
    failing.subwriter(under("a")).push(2);
    expect(leafErrors(thrownBy(() => failing.finish()))).to.have.members([1, 2]);
  });
});
