import { expect } from "chai";
import fc from "fast-check";
import { CappedErrorList, deserialize, format, group, partition, serialize } from "nonfatal";
import { json, leafErrors, listOf, raise, range, thrownBy, under } from "../support/helpers.js";
import { randomRuns } from "../support/random.js";

function byLetter(limit, ...errors) {
  const list = new CappedErrorList(limit, { by: (error) => error[0] });
  for (const error of errors) list.push(error);
  return list;
}

const countsOf = (list) => Object.fromEntries(list.counts);

describe("a cap for each kind", () => {
  it("keeps the first of each kind in their places, and counts them all", () => {
    const list = byLetter(2, "a1", "a2", "a3");
    for (const error of ["a4", "b1"]) list.subwriter(under("row")).push(error);
    expect(json(list)).to.eql(["a1", "a2", { row: ["b1"] }]);
    expect([list.dropped, list.total, countsOf(list)]).to.eql([2, 5, { a: 4, b: 1 }]);
  });

  it("keeps the first of a new kind even with a limit of 0", () => {
    expect(json(byLetter(0, "a1", "a2", "b1"))).to.eql(["a1", "b1"]);
  });

  it("keeps a ready-made branch whole if any error in it fits", () => {
    const branch = (...errors) => group("row")(listOf(...errors));
    const list = byLetter(1, "a1", branch("a2", branch("a3")), branch("a4", branch("b1")));
    expect([leafErrors(list), list.dropped, list.total]).to.eql([["a1", "a4", "b1"], 2, 5]);
  });

  it("keeps a sublist whole, in its place, once any error in it fits", () => {
    const list = byLetter(1, "a1");
    const [saved, lost] = [list.sublist(under("saved")), list.sublist(under("lost"))];
    for (const sublist of [saved, lost]) sublist.push("a2");
    list.push("c1");
    expect([list.length, list.dropped]).to.eql([2, 2]);
    saved.subwriter(under("cell")).push("b1");
    saved.push("a3");
    for (const sublist of [saved, lost]) sublist.finish();
    expect(json(list)).to.eql(["a1", { saved: ["a2", { cell: ["b1"] }, "a3"] }, "c1"]);
    expect([list.dropped, countsOf(list)]).to.eql([1, { a: 4, b: 1, c: 1 }]);
  });

  it("does not count twice what a sublist passes on", () => {
    const list = byLetter(1, "a1");
    for (const error of ["a2", "b1"]) {
      using sublist = list.sublist(raise);
      sublist.push(error);
      sublist.propagate(list);
    }
    expect([json(list), list.dropped, list.total]).to.eql([["a1", "b1"], 1, 3]);
  });

  it("keeps or counts each error, and keeps one of each kind, in any interleaving", () => {
    const step = fc.tuple(fc.constantFrom(..."aaabbc", "subwriter", "sublist", "finish"), fc.nat());
    const accounts = (steps) => {
      const list = byLetter(1);
      const writers = [list];
      const pushed = [];
      for (const [kind, pick] of steps) {
        const writer = writers[pick % writers.length];
        if (kind.length === 1) [writer, pushed].forEach((target) => target.push(kind));
        else if (kind !== "finish") writers.push(writer[kind](under(kind)));
        // The newest writer has no children, so none is left under a finished one.
        else if (writers.length > 1) writers.pop().finish();
      }
      const kept = leafErrors(list);
      expect([list.total, kept.length + list.dropped]).to.eql([pushed.length, pushed.length]);
      expect(new Set(kept)).to.eql(new Set(pushed));
    };
    fc.assert(
      fc.property(fc.array(step, { maxLength: 60, size: "max" }), accounts),
      randomRuns(1000),
    );
  });

  it("lets the kinds past 1,000 share one allowance, whose dropped errors may be of any kind", () => {
    const list = new CappedErrorList(2, { by: (n) => n });
    for (const n of range(5000)) list.push(n);
    expect([list.length, list.counts.size, list.counts.get("(other kinds)")]).to.eql([
      1002, 1001, 4000,
    ]);
    expect(partition(list, () => true)[1].dropped).to.equal(3998);
  });

  it("keeps every error for which `by` throws, and says what it threw", () => {
    const list = byLetter(1, null, null, null);
    expect(list.length).to.equal(3);
    expect(format(list)).to.include("3 × (by threw TypeError");
  });

  it("carries its counts into format, thrown messages and the wire", () => {
    const list = byLetter(1, "a1", "a2", "a3", "b1");
    const text = "2 errors, 2 more dropped\n├─ a1\n└─ b1\n… seen in all, by kind\n  3 × a\n  1 × b";
    const [restored, thrown] = [
      deserialize(serialize(list)),
      thrownBy(() => list.throwIfAny("Bad")),
    ];
    expect([format(list), format(restored), thrown.message]).to.eql([text, text, "Bad: " + text]);
    expect([countsOf(restored), countsOf(thrown), restored.total]).to.eql([
      countsOf(list),
      countsOf(list),
      4,
    ]);
    expect(format(deserialize(serialize(listOf(thrown))))).to.match(/3 × a\n {2}1 × b$/);
  });

  it("is refused on the wire if a count is no count", () => {
    const text = serialize(byLetter(1, "a1")).replace('["a",1]', '["a","1"]');
    expect(() => deserialize(text)).to.throw('"counts" must be');
  });
});

describe("total", () => {
  it("counts the errors at any depth under a plain cap too, and travels", () => {
    const list = new CappedErrorList(1);
    list.push(group("row")(listOf(1, 2)));
    for (const child of [list.subwriter(String), list.sublist(String)]) {
      for (const error of [3, 4]) child.push(error);
    }
    expect([list.total, list.dropped, list.counts.size]).to.eql([6, 3, 0]);
    expect(deserialize(serialize(list)).total).to.equal(6);
  });

  it("is not held up by a branch that holds itself, or shares others", () => {
    const circular = listOf(1);
    circular.push(circular);
    let doubled = listOf(1);
    for (let level = 0; level < 55; level++) doubled = listOf(doubled, doubled);
    const list = new CappedErrorList(2);
    list.push(circular);
    expect(list.total).to.equal(2);
    list.push(doubled);
    expect(list.length).to.equal(2);
  });
});

describe("a cap's books", () => {
  it("keep a branch whose first error fits, though its last does not", () => {
    expect(leafErrors(byLetter(1, "a1", listOf("b1", "a2")))).to.eql(["a1", "b1", "a2"]);
  });

  it("return nothing while a sublist still holds errors", () => {
    const list = byLetter(1);
    const sublist = list.sublist(under("row"));
    sublist.push("a1");
    const nested = sublist.subwriter(under("cell")).sublist(under("part"));
    nested.push("b1");
    nested.drain();
    list.push("a2");
    expect([json(list), list.dropped, countsOf(list).a]).to.eql([[{ row: ["a1"] }], 1, 2]);
  });

  it("are printed once for a cap that two branches share", () => {
    const shared = byLetter(1, "a1");
    expect(format([group("x")(shared), group("y")(shared)])).to.match(/by kind\n {2}1 × a$/);
  });
});
