import { expect } from "chai";
import { deserialize, serialize, WireError } from "nonfatal";
import { program } from "../support/child.js";
import { listOf, range, thrownBy } from "../support/helpers.js";

const documentOf = (data, rest = {}) =>
  JSON.stringify({ format: "nonfatal", version: 1, data, ...rest });
const holding = (node, rest?) => documentOf({ $: "list", errors: [node] }, rest);
const nested = (depth, wrap) => range(depth - 1).reduce((inner) => wrap(inner), 0);

describe("deserialize", () => {
  for (const [text, reason] of [
    ["", "not JSON"],
    [holding(1).slice(0, -1), "not JSON"],
    ["[1]", "use ErrorList.fromJSON"],
    [holding(1, { version: 2 }), "unknown version 2"],
    [holding(1, { shared: {} }), '"shared" must be an array'],
    [documentOf([]), "At data: expected a list or an outcome"],
    [holding({ a: [{ $: "code" }] }), 'At data.0.a.0: unknown node type "code"'],
    [holding({ $: "number", value: "1" }), '"value" must be NaN'],
    [holding({ $: "bigint", value: "0x1" }), '"value" must be at most 10000 digits'],
    [holding({ $: "date", value: "tomorrow" }), '"value" must be an ISO date'],
    [holding({ $: "map", entries: [[1]] }), '"entries" must be an array of pairs'],
    [holding({ $: "set" }), '"values" must be an array'],
    [holding({ $: "placeholder" }), '"text" must be a string'],
    [holding({ $: "list", errors: [1], limit: 0, dropped: 0 }), '"limit" must be'],
    [holding({ $: "list", errors: [], limit: 0, dropped: -1 }), '"dropped" must be'],
    [holding({ $: "outcome", errors: [] }), '"value" must be present'],
    [holding({ $: "error", classes: [], name: "a" }), '"message" must be present'],
    [holding({ $: "ref", index: 0 }), "no shared node 0"],
    [holding({ $: "ref", index: "length" }), "no shared node"],
    [holding({ $: "ref", index: 0 }, { shared: [{ $: "ref", index: 0 }] }), "unknown node type"],
    ["[".repeat(1e6), "maxDepth (500)"],
  ]) {
    it(`says: ${reason}`, () => expect(() => deserialize(text)).to.throw(WireError, reason));
  }

  it("keeps the input's text out of the terminal, and its message short", () => {
    const text = "\x1b\n".repeat(1e4);
    const { message } = thrownBy(() => deserialize(holding({ [text]: { $: text } })));
    expect(message).to.have.length.below(2000).and.not.include("\x1b").and.not.include("\n");
  });

  it("lets input choose no constructor outside the list", () => {
    const classes = ["Function", "Object", "constructor", "__proto__", {}];
    const error = deserialize(holding({ $: "error", classes, name: "Function", message: "" })).at(
      0,
    );
    expect(Object.getPrototypeOf(error)).to.equal(Error.prototype);
  });

  it("lets input touch no prototype", () => {
    const fields = JSON.parse('{"__proto__":{"bad":1},"constructor":{"prototype":{"bad":1}}}');
    for (const node of [fields, { $: "error", classes: [], name: "", message: "", fields }]) {
      const restored = deserialize(holding(node)).at(0);
      expect([restored.bad, {}.bad]).to.eql([undefined, undefined]);
      expect(Object.keys(restored)).to.eql(["__proto__", "constructor"]);
    }
  });
});

describe("the limits", () => {
  for (const [name, wrap] of Object.entries({
    arrays: (inner) => [inner],
    lists: listOf,
    maps: (inner) => new Map([[1, inner]]),
    causes: (cause) => new Error("[{", { cause }),
    fields: (inner) => Object.assign(new Error('"'), { inner }),
  })) {
    it(`on depth are the same both ways for ${name}`, () => {
      const list = listOf(nested(500, wrap));
      const text = serialize(list, { stack: false });
      expect(deserialize(text).equals(list)).to.equal(true);
      expect(() => serialize(list, { maxDepth: 499 })).to.throw(WireError, "maxDepth (499)");
      expect(() => deserialize(text, { maxDepth: 499 })).to.throw(WireError, "maxDepth (499)");
    });
  }

  it("on length are the same both ways", () => {
    const list = listOf("a");
    const text = serialize(list);
    const [exact, short] = [{ maxLength: text.length }, { maxLength: text.length - 1 }];
    expect(deserialize(serialize(list, exact), exact)).to.eql(list);
    expect(() => serialize(list, short)).to.throw(WireError, "maxLength");
    expect(() => deserialize(text, short)).to.throw(WireError, "maxLength");
  });

  it("on a bigint are the same both ways", () => {
    const largest = listOf(1n - 10n ** 10_000n);
    expect(deserialize(serialize(largest))).to.eql(largest);
    expect(() => serialize(listOf(10n ** 10_000n))).to.throw(WireError, "10000 digits");
    expect(() => deserialize(serialize(largest).replace("-", "1"))).to.throw(WireError, "digits");
  });

  it("stop a sparse array or a repeated string before it is written out", () => {
    for (const error of [new Array(2 ** 31), new Array(1e4).fill("x".repeat(1e6))]) {
      expect(() => serialize(listOf(error))).to.throw(WireError, "maxLength");
    }
  });

  it("of the runtime's own JSON are a WireError too", () => {
    // Where those limits lie differs from one runtime to the next.
    const { stdout } = program(`
      JSON.stringify = () => { throw new RangeError("Maximum call stack size exceeded"); };
      try { nonfatal.serialize(new ErrorList()); } catch (thrown) { console.log(String(thrown)); }
    `);
    expect(stdout).to.match(/^WireError: .*too deep or long/);
  });

  it("must be counts or Infinity", () => {
    expect(() => serialize(listOf(), { maxDepth: NaN })).to.throw(RangeError, "`maxDepth`");
    expect(() => deserialize("", { maxLength: -1 })).to.throw(RangeError, "`maxLength`");
    expect(serialize(listOf(), { maxLength: Infinity })).to.equal(serialize(listOf()));
  });
});
