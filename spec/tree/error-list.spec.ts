import { inspect } from "node:util";
import { expect } from "chai";
import { ConsumedError, ErrorList, ErrorListError, group, Sublist } from "nonfatal";
import { program } from "../support/child.js";
import { json, listOf, raise, refusingAfter, thrownBy, under } from "../support/helpers.js";

describe("ErrorList", () => {
  it("copies what it starts with, and what it hands out", () => {
    const source = [1];
    const list = new ErrorList(source);
    source.push(2);
    list.toArray().push(3);
    expect([...list]).to.eql([1]);
    expect([...new ErrorList(new Set([4]))]).to.eql([4]);
  });

  it("takes any value as an error, unchanged", () => {
    const errors = [undefined, null, 0, "", NaN, false, {}, new Error("x")];
    const list = new ErrorList();
    for (const error of errors) list.push(error);
    for (const error of errors) list.subwriter(() => error).push(1);
    expect(list.length).to.equal(16);
    expect([...list].every((error, index) => Object.is(error, errors[index % 8]))).to.equal(true);
  });

  it("indexes from either end", () => {
    const list = listOf("a", "b");
    expect([list.at(0), list.at(-1), list.at(2)]).to.eql(["a", "b", undefined]);
  });

  it("takes any index that an array takes, with children too", () => {
    const list = listOf("a");
    list.subwriter(() => "b").push(1);
    for (const index of [undefined, NaN, 1.5, -1.5, -3, "1", Infinity]) {
      expect(list.at(index)).to.equal(["a", "b"].at(index));
    }
  });

  it("iterates over the entries as they were", () => {
    const list = listOf(1, 2);
    for (const error of list) list.push(error * 10);
    expect(list.toArray()).to.eql([1, 2, 10, 20]);
  });

  it("keeps every entry when an update throws", () => {
    const list = listOf(1, 2, 3);
    expect(thrownBy(() => list.update((n) => (n === 2 ? raise("bug") : -n)))).to.equal("bug");
    expect(list.toArray()).to.eql([-1, 2, 3]);
  });

  it("keeps what the callback of an update pushes, and stays empty if it drains", () => {
    const list = listOf(1, 2);
    list.update((n) => (list.push(n * 10), -n));
    expect(list.toArray()).to.eql([-1, -2, 10, 20]);
    list.update(() => list.drain());
    expect([list.toArray(), new ErrorList().sublist(raise).toArray()]).to.eql([[], []]);
  });

  it("updates an empty list to an empty list", () => {
    const list = new ErrorList();
    list.update(raise);
    expect(list.isEmpty()).to.equal(true);
  });

  it("keeps the errors that the target of propagate refuses", () => {
    const list = listOf(1, 2, 3);
    const target = refusingAfter(1);
    expect(thrownBy(() => list.propagate(target))).to.equal("full");
    expect([target.taken, list.toArray()]).to.eql([[1], [2, 3]]);
  });

  it("refuses to propagate into itself", () => {
    const list = listOf(1);
    expect(() => list.propagate(list)).to.throw(TypeError, "other than the source");
    expect(list.length).to.equal(1);
  });

  it("can propagate into its own child", () => {
    const list = listOf(1);
    list.propagate(list.subwriter(under("a")));
    expect(json(list)).to.eql([{ a: [1] }]);
  });

  it("throws its entries only if there are any, and keeps them", () => {
    new ErrorList().throwIfAny();
    const list = listOf(undefined);
    const thrown = thrownBy(() => list.throwIfAny("Import failed"));
    expect(thrown).to.be.instanceOf(ErrorListError);
    expect(thrown.message).to.equal("Import failed: 1 error\n└─ undefined");
    expect([thrown.errors, list.length]).to.eql([[undefined], 1]);
  });

  it("holds no reference to an empty child", () => {
    const { stdout } = program(`
      const list = new ErrorList();
      const weak = (map, kind) => [new WeakRef(map), new WeakRef(list[kind](map))];
      const refs = [...weak(() => 1, "subwriter"), ...weak(() => 2, "sublist")];
      await collect();
      console.log(refs.filter((ref) => ref.deref()).length, list.length);
    `);
    expect(stdout).to.equal("0 0\n");
  });
});

describe("Sublist", () => {
  it("is an ErrorList, but not the other way round", () => {
    expect(new ErrorList().sublist(group("a")))
      .to.be.instanceOf(ErrorList)
      .and.instanceOf(Sublist);
    expect(new ErrorList()).not.to.be.instanceOf(Sublist);
  });

  it("can be read once finished, but not changed", () => {
    const sublist = new ErrorList().sublist(group("a"));
    sublist.push(1);
    sublist.subwriter(under("b")).push(2);
    sublist.finish();
    expect([sublist.length, json(sublist)]).to.eql([2, [1, { b: [2] }]]);
    for (const change of ["drain", "update", "propagate"]) {
      expect(() => sublist[change](change === "update" ? String : [])).to.throw(ConsumedError);
    }
  });

  it("leaves no trace once drained", () => {
    const list = new ErrorList();
    const sublist = list.subwriter(raise).sublist(raise);
    sublist.push(1);
    expect([sublist.drain(), list.length, list.toArray()]).to.eql([[1], 0, []]);
  });

  it("still reaches its parent with the errors that the target of propagate refused", () => {
    const list = new ErrorList();
    const sublist = list.sublist(under("a"));
    for (const error of [1, 2]) sublist.push(error);
    expect(thrownBy(() => sublist.propagate(refusingAfter(1)))).to.equal("full");
    expect(json(list)).to.eql([{ a: [2] }]);
  });

  it("shows an update to a parent that was read before", () => {
    const list = new ErrorList();
    const sublist = list.sublist(under("a"));
    sublist.push(1);
    list.toArray();
    sublist.update((n) => n + 1);
    expect(json(list)).to.eql([{ a: [2] }]);
  });
});

describe("group", () => {
  it("puts the errors under a label", () => {
    const errors = listOf(1);
    expect(group("rows")(errors)).to.include({ label: "rows", errors });
  });

  it("takes a number for its text", () => {
    expect(group(4)(listOf()).label).to.equal("4");
  });

  it("loses nothing when it is passed as the mapper without being called", () => {
    const list = new ErrorList();
    list.subwriter(group).push(1);
    const thrown = thrownBy(() => list.toArray());
    expect(thrown.errors).to.eql([1]);
    expect(thrown.cause.message).to.include("`label` must be a string");
  });
});

describe("a subwriter", () => {
  it("cannot be read", () => {
    const subwriter = new ErrorList().subwriter(group("a"));
    expect(["length", "toArray", Symbol.iterator].filter((key) => key in subwriter)).to.eql([]);
  });

  it("shows a logger nothing of its tree", () => {
    const subwriter = listOf("secret").subwriter(group("a"));
    expect([JSON.stringify(subwriter), inspect(subwriter)]).to.eql(["{}", "Subwriter"]);
  });
});
