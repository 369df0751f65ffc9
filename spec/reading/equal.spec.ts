import assert from "node:assert/strict";
import { expect } from "chai";
import { ErrorList, group, Outcome } from "nonfatal";
import { listOf, range } from "../support/helpers.js";

function withChild(error, finish) {
  const list = new ErrorList();
  const child = list.subwriter(group("a"));
  child.push(error);
  if (finish) child.finish();
  return list;
}

function pushedOneByOne(errors) {
  const outcome = new Outcome(1);
  for (const error of errors) outcome.push(error);
  return outcome;
}

describe("deep equality in node:assert and chai", () => {
  for (const [name, make, makeTwin = make] of [
    ["lists", listOf],
    ["finished trees", (n) => withChild(n, true), (n) => listOf(group("a")(listOf(n)))],
    ["open trees", (n) => withChild(n, false), (n) => withChild(n, true)],
    ["outcomes' values", (n) => new Outcome(n)],
    ["outcomes' errors", (n) => new Outcome(1, [n]), (n) => pushedOneByOne([n])],
    [
      "long outcomes",
      (n) => new Outcome(1, [...range(40), n]),
      (n) => pushedOneByOne([...range(40), n]),
    ],
  ]) {
    it(`compares ${name} by content, as equals does`, () => {
      assert.deepEqual(make(1), makeTwin(1));
      assert.notDeepEqual(make(1), makeTwin(2));
      expect(make(1)).to.eql(makeTwin(1)).and.not.eql(makeTwin(2));
      expect([make(1).equals(makeTwin(1)), make(1).equals(makeTwin(2))]).to.eql([true, false]);
    });
  }
});

describe("equals", () => {
  class Secret {
    #value;
    constructor(value) {
      this.#value = value;
    }
    reveal() {
      return this.#value;
    }
  }

  function cycle(value) {
    const object = { value };
    return Object.assign(object, { object });
  }

  for (const [name, make] of Object.entries({
    errors: (n) => new Error(String(n)),
    "errors' causes": (n) => new Error("a", { cause: { n } }),
    "errors' classes": (n) => new (n ? TypeError : RangeError)("a"),
    "arrays' lengths": (n) => range(n),
    dates: (n) => new Date(n),
    patterns: (n) => new RegExp(String(n)),
    addresses: (n) => new URL(`file:///${n}`),
    "boxed numbers": (n) => Object(n),
    maps: (n) => new Map([["a", { n }]]),
    sets: (n) => new Set([n]),
    bytes: (n) => Uint8Array.of(n),
    "bare objects": (n) => Object.assign(Object.create(null), { n }),
    "missing keys": (n) => (n ? { a: undefined } : {}),
    "lists and arrays": (n) => (n ? listOf(1) : [1]),
    "NaN and null": (n) => (n ? NaN : null),
    cycles: cycle,
  })) {
    it(`compares ${name}`, () => {
      const same = (a, b) => listOf(make(a)).equals(listOf(make(b)));
      expect([same(0, 0), same(1, 1), same(0, 1), same(1, 0)]).to.eql([true, true, false, false]);
    });
  }

  it("ignores the order of keys", () => {
    expect(listOf({ a: 1, b: 2 }).equals(listOf({ b: 2, a: 1 }))).to.equal(true);
  });

  it("ignores the order of a map or set, at any depth", () => {
    const members = () => range(2000).map((n) => ({ tags: new Set(n % 2 ? [n, "a"] : ["a", n]) }));
    const same = (a, b) => listOf(a).equals(listOf(b));
    const flipped = members().map(({ tags }) => ({ tags: new Set([...tags].reverse()) }));
    expect(same(new Set(members()), new Set(flipped.toReversed()))).to.equal(true);
    expect(same(new Map(members().entries()), new Map([...flipped.entries()].reverse()))).to.equal(
      true,
    );
    expect(same(new Set([{}, {}, []]), new Set([{}, [], []]))).to.equal(false);
    expect(
      same(
        new Map([
          [1, 2],
          [3, 4],
        ]),
        new Map([
          [1, 4],
          [3, 2],
        ]),
      ),
    ).to.equal(false);
  });

  it("compares what toJSON hides too", () => {
    const toJSON = () => "***";
    expect(listOf({ value: 1, toJSON }).equals(listOf({ value: 2, toJSON }))).to.equal(false);
  });

  it("does not guess about hidden state", () => {
    expect(listOf(new Secret(1)).equals(listOf(new Secret(2)))).to.equal(false);
  });
});
