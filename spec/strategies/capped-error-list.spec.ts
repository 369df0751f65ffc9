import { inspect } from "node:util";
import { expect } from "chai";
import { CappedErrorList, ErrorList, format, group } from "nonfatal";
import {
  expectRefusal,
  json,
  listOf,
  raise,
  refusingAfter,
  thrownBy,
  under,
} from "../support/helpers.js";

function capped(limit, ...errors) {
  const list = new CappedErrorList(limit);
  for (const error of errors) list.push(error);
  return list;
}

describe("CappedErrorList", () => {
  it("keeps the first pushes at any depth and counts the rest", () => {
    const list = capped(3, 1);
    const child = list.subwriter(under("a")).subwriter(under("b"));
    for (const error of [2, 3, 4]) child.push(error);
    list.subwriter(raise).push(5);
    list.push(6);
    expect(list).to.be.instanceOf(ErrorList);
    expect([json(list), list.dropped]).to.eql([[1, { a: [{ b: [2, 3] }] }], 3]);
  });

  for (const limit of [-1, 1.5, NaN, Infinity]) {
    it(`refuses the limit ${limit}`, () => {
      expect(() => new CappedErrorList(limit)).to.throw(RangeError, "`limit`");
    });
  }

  it("keeps its budget for life", () => {
    const list = capped(1, 1, 2);
    list.drain();
    list.push(3);
    expect([list.length, list.dropped]).to.eql([0, 2]);
  });

  it("refuses a late push rather than counting it", () => {
    const list = capped(0);
    const outer = list.subwriter(raise);
    const children = [outer.subwriter(raise), outer.sublist(raise)];
    children[1].push(1);
    outer.finish();
    for (const child of children) expectRefusal(() => child.push(2));
    expect(list.dropped).to.equal(1);
  });

  it("charges a sublist as one push, and lets it keep everything", () => {
    const list = capped(1);
    const [kept, dropped] = ["a", "b"].map((name) => {
      using sublist = list.sublist(under(name));
      sublist.push(1);
      sublist.subwriter(under("c")).push(2);
      return sublist;
    });
    expect([kept.length, dropped.length, list.dropped]).to.eql([2, 2, 1]);
    expect(json(list)).to.eql([{ a: [1, { c: [2] }] }]);
  });

  it("returns the charge of a sublist that is drained", () => {
    const list = capped(1);
    const [first, second] = [list.sublist(under("a")), list.sublist(under("b"))];
    for (const sublist of [first, second]) sublist.push(1);
    for (const sublist of [first, second]) sublist.drain();
    second.push(2);
    expect([json(list), list.dropped]).to.eql([[{ b: [2] }], 0]);
  });

  it("returns nothing for draining a sublist that is already empty", () => {
    const list = capped(1);
    const [kept, dropped, unused] = ["a", "b", "c"].map((name) => list.sublist(under(name)));
    for (const sublist of [kept, dropped]) sublist.push(1);
    for (const writer of [list, kept, dropped, dropped, unused]) writer.drain();
    list.push(2);
    expect([list.length, list.dropped, list.total]).to.eql([0, 1, 2]);
  });

  it("does not charge again for what the target of propagate refuses", () => {
    const list = capped(2, 1, 2);
    expect(thrownBy(() => list.propagate(refusingAfter(1)))).to.equal("full");
    expect([json(list), list.dropped]).to.eql([[2], 0]);
  });

  it("shows `dropped` wherever it is printed or thrown", () => {
    const list = capped(1, "a", "b", "c");
    const thrown = thrownBy(() => list.throwIfAny());
    const nested = [listOf(group("file")(list)), thrown].map((value) => format(value));
    for (const text of [String(list), inspect(list), thrown.message, ...nested]) {
      expect(text).to.include("1 error, 2 more dropped");
    }
    expect(thrown.dropped).to.equal(2);
  });

  it("throws when every error was dropped", () => {
    expect(thrownBy(() => capped(0, "a").throwIfAny()).dropped).to.equal(1);
  });

  it("differs from a list that dropped nothing", () => {
    expect(capped(1, "a", "b").equals(listOf("a"))).to.equal(false);
    expect(capped(1, "a").equals(listOf("a"))).to.equal(true);
  });

  it("lets a subclass assign a `total` of its own", () => {
    const list = Object.assign(new CappedErrorList(0), { total: 100 });
    list.push("a");
    expect([list.total, list.dropped]).to.eql([100, 1]);
  });
});
