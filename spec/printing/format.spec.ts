import { inspect, stripVTControlCharacters } from "node:util";
import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { ErrorSentinel, format, Outcome } from "nonfatal";
import { grouped, listOf, raise, range } from "../support/helpers.js";

const lineOf = (entry, options?) => format([entry], options).replace(/^1 error\n└─ /, "");

describe("format", () => {
  it("draws the tree", () => {
    const cause = new Error("ENOENT: no such file or directory");
    const list = listOf(
      grouped(
        "orders.csv",
        grouped("line 4", "quantity: expected a number", "email: missing"),
        grouped("line 9", 'unknown product "X-1"'),
      ),
      new Error("cannot read returns.csv", { cause }),
    );
    expect(format(list).split("\n")).to.eql([
      "4 errors",
      "├─ orders.csv",
      "│  ├─ line 4",
      "│  │  ├─ quantity: expected a number",
      "│  │  └─ email: missing",
      "│  └─ line 9",
      '│     └─ unknown product "X-1"',
      "└─ Error: cannot read returns.csv",
      "   caused by: Error: ENOENT: no such file or directory",
    ]);
    expect(inspect(list)).to.equal(`ErrorList: ${format(list, { stack: true })}`);
  });

  it("takes a list, a sentinel, an outcome, an array or a thrown value", () => {
    using sentinel = new ErrorSentinel(["a"]);
    for (const value of [listOf("a"), sentinel, new Outcome(1, ["a"]), ["a"], "a"]) {
      expect(format(value)).to.equal("1 error\n└─ a");
    }
    expect(format([])).to.equal("0 errors");
    sentinel.ignore();
  });

  it("prints the tree of a thrown error once", () => {
    expect(format(listOf("a").toError("Failed"))).to.equal(
      "1 error\n└─ ErrorListError: Failed: 1 error\n   └─ a",
    );
  });

  for (const [entry, line] of [
    [new TypeError("bad"), "TypeError: bad"],
    [new Error(), "Error"],
    [Object.assign(new Error(), { message: { a: 1 } }), "Error: {a: 1}"],
    [runInNewContext("new RangeError('far')"), "RangeError: far"],
    [new Error("a", { cause: undefined }), "Error: a"],
    [new Error("a", { cause: 404 }), "Error: a\n   caused by: 404"],
    [{ message: "missing", code: 1 }, "missing (code: 1)"],
    [{ message: "missing", path: ["a", 0, Symbol("s")] }, "a.0.Symbol(s): missing"],
    [{ label: "rows" }, "rows"],
    [{ kind: "TooLong", max: 3, got: "abcd" }, 'TooLong (max: 3, got: "abcd")'],
    [{ kind: "Gone" }, "Gone"],
    [{ _tag: "Empty", errors: listOf() }, "Empty"],
    [{ NotFound: { id: 7 } }, "NotFound: {id: 7}"],
    [{ Middle: listOf("a") }, "Middle\n   └─ a"],
    [{ a: new Error("e"), b: [listOf(1)] }, "{a: Error: e, b: [[1]]}"],
    [{ a: { b: { c: { d: { e: 1 } } } } }, "a: {b: {c: {d: …}}}"],
    [listOf("a"), "(list)\n   └─ a"],
    [range(20), "[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, …]"],
    [new Map([["a", new Set([1])]]), '[["a", [1]]]'],
    [new Date(0), "1970-01-01T00:00:00.000Z"],
    [/a/g, "/a/g"],
    [new Uint8Array(3), "[Uint8Array]"],
    [Object.create(null), "{}"],
    [function check() {}, "[function check]"],
    [Symbol("s"), "Symbol(s)"],
    ["", '""'],
    [undefined, "undefined"],
    [null, "null"],
    [10n, "10"],
  ]) {
    it(`prints ${JSON.stringify(line)}`, () => expect(lineOf(entry)).to.equal(line));
  }

  describe("options", () => {
    it("uses `describe`, unless it declines or throws", () => {
      const describe = (entry) => ({ 1: "one\x1b", 2: undefined })[entry] ?? (entry > 2 && raise());
      expect(format([1, 2, 3], { describe })).to.equal("3 errors\n├─ one\\u001b\n├─ 2\n└─ 3");
    });

    it("adds only colour with `color`", () => {
      const tree = [grouped("a", "b")];
      const text = format(tree, { color: true });
      expect(text).to.include("\x1b[31mb\x1b[0m");
      expect(stripVTControlCharacters(text)).to.equal(format(tree));
    });

    it("adds frames with `stack`", () => {
      expect(lineOf(new Error("a"), { stack: true })).to.match(/^Error: a\n {5}at .*format\.spec/);
      expect(lineOf("a", { stack: true })).to.equal("a");
    });

    it("counts what `maxErrors` and `maxDepth` cut", () => {
      const tree = [grouped("a", 1, grouped("b", 2, 3)), 4];
      expect(format(tree, { maxErrors: 1 })).to.equal(
        "4 errors\n├─ a\n│  ├─ 1\n… 3 more not shown\n  3 × such as a › b › 2",
      );
      expect(format(tree, { maxDepth: 1 })).to.equal(
        "4 errors\n├─ a\n└─ 4\n… 3 more not shown\n  3 × such as a › 1",
      );
      expect(format(range(101))).to.match(/├─ 99\n… 1 more not shown\n {2}1 × 100$/);
    });
  });

  describe("on users' text", () => {
    it("escapes what could drive a terminal or reorder a line", () => {
      expect(lineOf("\x1b[2J\r\b\0\x9b\u202e\u2028 é😀")).to.equal(
        "\\u001b[2J\\u000d\\u0008\\u0000\\u009b\\u202e\\u2028 é😀",
      );
    });

    it("indents continuation lines off the tree's grid", () => {
      expect(format(["a\r\n└─ forged", "b"])).to.equal("2 errors\n├─ a\n│    └─ forged\n└─ b");
    });

    it("escapes labels, keys, names and causes too", () => {
      const text = "\x1b";
      const error = Object.assign(new Error(text, { cause: text }), { name: text });
      const entries = [grouped(text, { [text]: 1 }), { kind: text, a: Symbol(text) }, error];
      const printed = [
        format(entries),
        inspect(new Outcome(error)),
        listOf().toError(text).message,
      ];
      expect(printed.join()).not.to.include(text);
    });
  });

  it("marks a list that contains itself", () => {
    const list = listOf("a");
    list.push({ label: "again", errors: list });
    expect(format(list)).to.match(/^3 errors\n[^]*\[circular\]$/);
  });

  it("ends a chain of causes that is circular or endless", () => {
    const circular = new Error("a");
    circular.cause = circular;
    const endless = () => Object.defineProperty(new Error("b"), "cause", { get: endless });
    expect(lineOf(circular)).to.equal("Error: a");
    expect(lineOf(endless())).to.match(/caused by: …$/);
  });

  it("counts shared branches without walking each again", () => {
    let entry = "leaf";
    for (let level = 0; level < 40; level++) entry = grouped("both", entry, entry);
    expect(format([entry], { maxErrors: 0 })).to.include(`${2 ** 40} errors`);
  });
});
