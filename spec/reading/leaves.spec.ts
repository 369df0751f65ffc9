import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { format, group, leaves } from "nonfatal";
import { leafErrors, listOf, thrownBy } from "../support/helpers.js";

describe("leaves", () => {
  it("gives each error with the entries that enclose it, outermost first", () => {
    const inner = group("inner")(listOf(2));
    const outer = group("outer")(listOf(1, inner));
    expect([...leaves(listOf(outer, 3))]).to.eql([
      { error: 1, path: [outer] },
      { error: 2, path: [outer, inner] },
      { error: 3, path: [] },
    ]);
  });

  const suppressed = thrownBy(() => {
    using _failing = { [Symbol.dispose]: () => JSON.parse("") };
    throw 1;
  });

  for (const [name, entry, errors] of [
    ["a list", listOf(1, 2), [1, 2]],
    ["lists in properties", { kind: "Both", left: listOf(1), right: listOf(2) }, [1, 2]],
    ["a list as a cause", new Error("a", { cause: listOf(1, 2) }), [1, 2]],
    ["an AggregateError", new AggregateError([1, 2]), [1, 2]],
    ["one from another realm", runInNewContext("new AggregateError([1, 2])"), [1, 2]],
    ["one as a cause", new Error("a", { cause: new AggregateError([1, 2]) }), [1, 2]],
    ["a SuppressedError", suppressed, [1, suppressed.error]],
  ]) {
    it(`sees a branch in ${name}, as format does`, () => {
      expect(leafErrors([entry])).to.eql(errors);
      expect(format([entry])).to.match(/^2 errors\n/);
    });
  }

  it("takes a plain array or an empty list in an entry for data", () => {
    const entries = [{ errors: [1] }, Object.assign(new Error(), { errors: [1] }), listOf()];
    expect(leafErrors(entries)).to.eql(entries);
  });

  it("ends on a cycle, and visits a shared branch each time", () => {
    const list = listOf(1);
    list.push(list);
    expect(leafErrors([list, list])).to.eql([1, list, 1, list]);
  });

  it("gives the whole path of a leaf 100 levels down", () => {
    const depths = Array.from({ length: 100 }, (_, depth) => depth);
    const tree = depths.reduceRight((inner, depth) => ({ depth, errors: listOf(inner) }), "leaf");
    const [{ path }] = [...leaves([tree])];
    expect(path.map(({ depth }) => depth)).to.eql(depths);
  });
});

describe("leaves of an array whose length cannot be read", () => {
  it("are none", () => {
    const array = new Proxy([1], { get: () => expect.fail() });
    expect([...leaves(array)]).to.eql([]);
  });
});
