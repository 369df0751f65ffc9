import assert from "node:assert/strict";
import fc from "fast-check";
import { deserialize, ErrorList, format, Outcome, serialize, WireError } from "nonfatal";
import { sample } from "./sample.js";
import { randomRuns } from "../support/random.js";

const settings = randomRuns(1500);

const word = fc.constantFrom(
  ...`$ $$ __proto__ constructor toJSON toString valueOf length then format version data shared ref
  index list errors limit dropped outcome value error classes name message stack cause fields map
  entries set values date bigint number undefined placeholder text AggregateError SuppressedError
  suppressed code path label kind NaN`.split(/\s+/),
);
const key = fc.oneof(word, fc.string({ maxLength: 3 }));

const { value } = fc.letrec((tie) => {
  const items = fc.array(tie("value"), { maxLength: 3 });
  const pairs = (keys) => fc.array(fc.tuple(keys, tie("value")), { maxLength: 3 });
  const record = pairs(key).map(Object.fromEntries);
  const error = fc
    .tuple(fc.constantFrom(Error, TypeError), fc.string(), tie("value"), record)
    .map(([type, message, cause, data]) => Object.assign(new type(message, { cause }), { data }));
  return {
    value: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(word, fc.string({ unit: "binary" }), fc.double(), fc.bigInt(), fc.boolean()),
      fc.oneof(fc.constantFrom(null, undefined), fc.date({ noInvalidDate: true })),
      items,
      record,
      error,
      items.map((errors) => new AggregateError(errors)),
      items.map((errors) => new ErrorList(errors)),
      items.map(([held, ...errors]) => new Outcome(held, errors)),
      items.map((members) => new Set(members)),
      pairs(tie("value")).map((entries) => new Map(entries)),
      tie("value").map((shared) => [shared, shared]),
      tie("value").map((mimicked) => JSON.parse(serialize(new ErrorList([mimicked])))),
    ),
  };
});

/** Every place in parsed JSON, as its holder and key. */
const placesIn = (node) =>
  Object.entries(node).flatMap(([key, inner]) => [
    [node, key],
    ...(inner && typeof inner === "object" ? placesIn(inner) : []),
  ]);

const original = serialize(sample());

const withEditedText = fc
  .array(fc.tuple(fc.nat(original.length), fc.nat(8), key), { minLength: 1, maxLength: 3 })
  .map((edits) =>
    edits.reduce(
      (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut),
      original,
    ),
  );

const replacement = fc.oneof(
  word,
  fc.nat(3),
  fc.jsonValue({ maxDepth: 1 }),
  fc.constant(undefined),
);
const edit = fc.tuple(
  fc.constantFrom("set", "rename", "graft"),
  fc.nat(),
  fc.nat(),
  word,
  replacement,
);
const withEditedNodes = fc.array(edit, { minLength: 1, maxLength: 5 }).map((edits) => {
  const document = JSON.parse(original);
  for (const [kind, at, from, name, value] of edits) {
    const places = placesIn(document);
    const [[holder, key], [source, sourceKey]] = [at, from].map((n) => places[n % places.length]);
    const put = kind === "set" ? value : structuredClone(source[sourceKey]);
    const target = kind === "rename" && !Array.isArray(holder) ? name : key;
    Object.defineProperty(holder, target, { value: put, enumerable: true, configurable: true });
  }
  return JSON.stringify(document);
});

describe("the wire format", () => {
  it("gives back any generated value", () => {
    const givesBack = (entry) => {
      const list = new ErrorList([entry]);
      const restored = deserialize(serialize(list));
      assert.deepEqual(restored, list);
      assert.ok(restored.equals(list));
    };
    fc.assert(fc.property(value, givesBack), settings);
  });

  it("gives a usable value or a WireError for mutated text", () => {
    const opensOrRefuses = (text) => {
      let restored;
      try {
        restored = deserialize(text);
      } catch (thrown) {
        return assert.ok(thrown instanceof WireError, thrown);
      }
      assert.match(format(restored), /^\d+ error/);
      assert.doesNotThrow(() => [JSON.stringify(restored), restored.equals(deserialize(text))]);
      assert.doesNotThrow(() => deserialize(serialize(restored)));
    };
    fc.assert(fc.property(fc.oneof(withEditedText, withEditedNodes), opensOrRefuses), settings);
  });
});
