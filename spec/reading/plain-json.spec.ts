import { expect } from "chai";
import { ErrorList, Outcome } from "nonfatal";
import { node } from "../support/child.js";
import { json, listOf, raise, thrownBy, travel, under } from "../support/helpers.js";

describe("plain JSON", () => {
  const text = '["Upper",{"Middle":["Middle"]}]';

  it("is error-graph's serde form", () => {
    const list = listOf("Upper");
    list.subwriter(under("Middle")).push("Middle");
    expect(JSON.stringify(list)).to.equal(text);
  });

  it("is read back through a decoder", () => {
    const decode = (entry) =>
      entry.Middle ? { Middle: ErrorList.fromJSON(entry.Middle, decode) } : entry;
    expect(ErrorList.fromJSON(JSON.parse(text), decode)).to.eql(
      listOf("Upper", { Middle: listOf("Middle") }),
    );
  });

  it("writes an Error at any depth with its content and without its stack", () => {
    const error = new AggregateError([new RangeError("b")], "a", { cause: "c" });
    Object.assign(error, { code: "E", toJSON: () => error.stack });
    const errors = [{ name: "RangeError", message: "b" }];
    const written = { name: "AggregateError", message: "a", cause: "c", errors, code: "E" };
    expect(json(new Outcome({ error }, [[error]]))).to.eql({
      value: { error: written },
      errors: [[written]],
    });
  });

  it("writes what JSON.stringify would refuse or empty", () => {
    const cycle = {};
    cycle.self = cycle;
    expect(json(listOf(1n, Symbol("s"), cycle, new Map([[1, new Set([2])]])))).to.eql([
      "1",
      "Symbol(s)",
      { self: "[circular]" },
      [[1, [2]]],
    ]);
  });

  it("throws the errors of a child whose mapper throws", () => {
    const list = listOf();
    list.subwriter(() => raise("bug")).push(1);
    expect(thrownBy(() => list.toJSON()).errors).to.eql([1]);
  });

  it("gives toJSON its key, as JSON.stringify does, and so does the wire", () => {
    const keyed = { toJSON: (key) => key };
    const entries = [{ ...keyed }, { name: keyed }];
    const error = Object.assign(new Error("a"), { toJSON: (key) => ({ key }) });
    expect(JSON.stringify(new ErrorList(entries))).to.equal(JSON.stringify(entries));
    expect([travel(entries), json(listOf({ error }))[0].error.key]).to.eql([
      json(entries),
      "error",
    ]);
  });

  it("passes raw JSON on as it is, and prints and compares its text", () => {
    const source = `
      import { deserialize, ErrorList, format, serialize } from "nonfatal";
      const make = (text) => new ErrorList([JSON.rawJSON(text), { id: { toJSON: () => JSON.rawJSON("1e999") } }, { rawJSON: "1" }]);
      const list = make("12345678901234567890");
      console.log(JSON.stringify(list), format(list).split("\\n")[1], deserialize(serialize(list)).at(0));
      console.log(...["1", "2"].map((text) => new ErrorList([JSON.rawJSON("1")]).equals(new ErrorList([JSON.rawJSON(text)]))));`;
    const flags = "rawJSON" in JSON ? [] : ["--harmony-json-parse-with-source"];
    expect(node([...flags, "--input-type=module", "--eval", source]).stdout.split("\n")).to.eql([
      '[12345678901234567890,{"id":1e999},{"rawJSON":"1"}] ├─ 12345678901234567890 12345678901234567890',
      "true false",
      "",
    ]);
  });

  it("honours toJSON, and keeps `__proto__` as data", () => {
    const entries = [new Date(0), { toJSON: () => [1] }, JSON.parse('{"__proto__":{"a":1}}')];
    expect(JSON.stringify(new ErrorList(entries))).to.equal(JSON.stringify(entries));
  });

  it("reads a huge array that is mostly holes by its keys", () => {
    expect(listOf(Object.assign([], { 2_000_000: "x" })).toJSON()).to.eql([{ 2_000_000: "x" }]);
  });
});
