import PackageAggregateError from "aggregate-error";
import { expect } from "chai";
import { CappedErrorList, format, Outcome } from "nonfatal";
import { json, leafErrors, listOf, printed, range, thrownBy, travel } from "../support/helpers.js";

const errorWith = (fields, message = "a", type = Error) => Object.assign(new type(message), fields);
const hidden = (error, key, value) => Object.defineProperty(error, key, { value });
const caused = (message, cause) => new Error(message, { cause });

class QuotaError extends Error {
  limit = 5;
}

class Inherited {
  get kind() {
    return "Gone";
  }
  id = 1;
}

class Failure extends Event {
  #error = caused("reset", "closed");
  get message() {
    return "socket failed";
  }
  get error() {
    return this.#error;
  }
}

const unwrapFailure = thrownBy(() => new Outcome(1, ["a", "b"]).expect("Bad"));

describe("an entry's detail", () => {
  for (const [entry, ...lines] of [
    [errorWith({ errors: ["x", "y"] }), "Error: a", "├─ x", "└─ y"],
    [hidden(new Error("a"), "issues", ["x"]), "Error: a", "└─ x"],
    [errorWith({ errors: ["a"] }), "Error: a"],
    [errorWith({ errors: [] }), "Error: a"],
    [errorWith({ errors: [["x"], ["y"]] }), "Error: a", "├─ x", "└─ y"],
    [errorWith({ errors: { email: ["taken"] } }), "Error: a", '└─ email: ["taken"]'],
    [errorWith({ errors: { email: new Error("taken") } }), "Error: a", "└─ Error: taken"],
    [errorWith({ details: [{ message: "x" }], rows: [1] }), "Error: a", "└─ x"],
    [{ label: "rows", errors: ["a", "b"] }, "rows", "├─ a", "└─ b"],
    [{ Row: { line: 4, errors: ["a"] } }, "Row: {line: 4}", "└─ a"],
    [{ Row: { line: 4, found: listOf("a"), ids: [1] } }, "Row: {line: 4, ids: [1]}", "└─ a"],
    [
      { kind: "Db", message: "insert failed", cause: { code: "Busy", cause: caused("x", "y") } },
      ...['insert failed (kind: "Db")', "caused by: Busy", "caused by: Error: x", "caused by: y"],
    ],
    [
      { kind: "Db", cause: listOf("a").toError("B").errors, at: null },
      "Db (at: null)",
      'caused by: ["a"]',
    ],
    [
      { kind: "Db", cause: new AggregateError(["x"], "y") },
      "Db",
      "caused by: AggregateError: y",
      "└─ x",
    ],
    [{ kind: "Db", cause: null }, "Db"],
    [{ file: "a", error: caused("x", "y") }, '{file: "a"}', "└─ Error: x", "   caused by: y"],
    [{ Io: { error: caused("x", "y") } }, "Io: {}", "└─ Error: x", "   caused by: y"],
    [{ message: "failed", error: new Error("x") }, "failed", "└─ Error: x"],
    [errorWith({ cause: () => 1 }), "Error: a"],
    [{ message: "unused", line: 4, column: 9, ok: true }, "unused (line: 4, column: 9)"],
    [{ instancePath: "/a", message: "bad", params: {} }, 'bad (instancePath: "/a")'],
    [{ kind: "Required", label: "Email" }, 'Email (kind: "Required")'],
    [{ message: "bad", code: "short", path: ["a"] }, "a: bad"],
    [errorWith({ path: ["a", 0] }, "bad"), "Error: a.0: bad"],
    [errorWith({ path: ["a"] }, ""), "Error: a"],
    [errorWith({ code: "E_X", status: 404, other: 1 }), 'Error: a (code: "E_X", status: 404)'],
    [errorWith({ code: "E_X", status: 404 }, "E_X: got 404"), "Error: E_X: got 404"],
    [new (class extends RangeError {})(), "RangeError"],
    [new QuotaError(), "QuotaError (limit: 5)"],
    [{ message: "bad", path: [{ key: "a" }, { key: "b" }] }, "a.b: bad"],
    [{ message: "bad", path: ["a.b", "", {}] }, '"a.b"."".…: bad'],
    [
      new Response("", { status: 404, statusText: "Not Found" }),
      'Response (status: 404, statusText: "Not Found")',
    ],
    [
      new Failure("error"),
      'socket failed (kind: "Failure")',
      "└─ Error: reset",
      "   caused by: closed",
    ],
    [
      { job: 1, error: unwrapFailure },
      "{job: 1}",
      "└─ ErrorListError: Bad: 2 errors",
      "   ├─ a",
      "   └─ b",
    ],
    [
      { kind: "Upload", body: Buffer.alloc(9), retry() {} },
      "Upload (body: [Buffer], retry: [function retry])",
    ],
  ]) {
    it(`is printed as ${JSON.stringify(lines.join("\n"))}, and so after the wire`, () => {
      expect(printed(entry).split("\n")).to.eql(lines);
      expect(printed(travel(entry)).split("\n")).to.eql(lines);
      expect(printed(travel(travel(entry))).split("\n")).to.eql(lines);
      expect(leafErrors([entry])).to.eql([entry]);
    });
  }

  it("includes a tag that a class gives through a getter", () => {
    expect(printed(new Inherited())).to.equal("Gone (id: 1)");
  });

  it("is a whole tree after JSON.parse", () => {
    const tree = listOf({ label: "a", errors: listOf({ label: "b", errors: listOf(1, 2) }) });
    expect(format(json(tree)).split("\n").slice(1)).to.eql(format(tree).split("\n").slice(1));
  });

  it("follows the entry's own children", () => {
    const entry = { label: "a", found: listOf(1), errors: [2] };
    expect(format([entry])).to.equal("1 error\n└─ a\n   ├─ 1\n   └─ 2");
  });

  it("has a limit of its own, and what that cuts is counted", () => {
    const entries = range(3).map((n) => ({ label: `row ${n}`, errors: ["a", "b", "c"] }));
    expect(format(entries, { maxErrors: 2 }).split("\n").slice(0, 7)).to.eql([
      "3 errors",
      "├─ row 0",
      "│  ├─ a",
      "│  ├─ b",
      "├─ row 1",
      "… 4 more not shown, inside the entries above",
      "… 1 more not shown",
    ]);
  });

  it("counts what a capped list inside it dropped", () => {
    const errors = new CappedErrorList(0);
    errors.push(1);
    expect(printed({ Row: { errors } })).to.include("1 more not shown, inside");
  });

  it("puts short texts and numbers first, on a line of bounded length", () => {
    const huge = range(50).map(() => ({ text: "x".repeat(1e4) }));
    const line = printed({ kind: "Bad", body: "y".repeat(1e5), huge, reason: "too big", size: 3 });
    expect(line).to.match(/^Bad \(reason: "too big", size: 3, body: "y+…", huge: /);
    expect(line.length).to.be.below(1000);
    expect(printed({ message: "bad", path: range(1e5) })).to.match(/^0\.1\..{0,200}\.…: bad$/);
  });
});

describe("inner errors that a getter gives in a new array each time", () => {
  const inner = [new Error("first"), new Error("second")];
  const fresh = (target, key, enumerable, get = () => [...inner]) =>
    Object.defineProperty(target, key, { get, enumerable });

  for (const [name, entry] of Object.entries({
    "aggregate-error": new PackageAggregateError(inner),
    "an error": fresh(new Error("all"), "errors", false),
    "an error that makes them anew": fresh(new Error("all"), "errors", false, () =>
      structuredClone(inner),
    ),
    "an error with them as issues too": fresh(
      Object.assign(new Error("all"), { issues: inner }),
      "errors",
      false,
    ),
    "an error that enumerates them": fresh(new Error("all"), "errors", true),
    "a cause": new Error("outer", { cause: fresh(new Error("all"), "errors", false) }),
    "a tagged record": fresh({ kind: "All" }, "errors", true),
    "a field of one": { kind: "All", response: fresh({}, "errors", true) },
    "a toJSON": { toJSON: () => ({ kind: "All", errors: [...inner] }) },
  })) {
    it(`are printed once, for ${name}`, () => {
      const list = listOf(entry);
      for (const text of [format(list), format(list, { fields: true }), list.toError().message]) {
        // The package has them in its own message too.
        expect(text.match(/(─ |[[,] ?)Error: (first|second)/g)).to.have.length(2);
      }
    });
  }
});
