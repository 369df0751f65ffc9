import { inspect } from "node:util";
import { expect } from "chai";
import { deserialize, ErrorSentinel, format, Outcome, serialize, splitThrown } from "nonfatal";
import { leafErrors, listOf, raise, thrownBy } from "../support/helpers.js";

function revoked(target) {
  const { proxy, revoke } = Proxy.revocable(target, {});
  revoke();
  return proxy;
}

const throwing = (object, ...keys) =>
  keys.reduce(
    (object, key) => Object.defineProperty(object, key, { get: raise, enumerable: true }),
    object,
  );

const everyTrap = new Proxy({}, { get: () => raise });

const endlessClasses = () => new Proxy({}, { getPrototypeOf: endlessClasses });

const hostile = {
  "a revoked proxy": revoked({}),
  "a revoked function": revoked(() => {}),
  "a proxy whose every trap throws": new Proxy({}, everyTrap),
  "such a proxy of an array": new Proxy([], everyTrap),
  "an array that cannot be iterated": Object.assign([1], { [Symbol.iterator]: raise }),
  "a proxy that answers everything": new Proxy({}, { get: () => () => "anything" }),
  "throwing getters": throwing({}, "message", "label", "kind", "errors", "toJSON", "name"),
  "an error with throwing getters": throwing(new Error(), "stack", "name", "message", "cause"),
  "an aggregate of a revoked proxy": Object.defineProperty(new AggregateError([]), "errors", {
    value: revoked([]),
  }),
  "a throwing toString": { toString: raise, [Symbol.toPrimitive]: raise },
  "a throwing toJSON": new (class {
    toJSON = raise;
  })(),
  "a throwing tag": throwing({}, Symbol.toStringTag),
  "an endless chain of classes": endlessClasses(),
  "a false Map": { [Symbol.toStringTag]: "Map" },
  "a symbol as a message": Object.assign(new Error(), { message: Symbol(), code: Symbol() }),
  "an invalid date": new Date(NaN),
  "a lone surrogate": "\ud800",
  "a huge message": new Error("x\n".repeat(1e6)),
  "a huge buffer": Buffer.alloc(1e5),
};

for (const [name, value] of Object.entries(hostile)) {
  describe(`given ${name}`, () => {
    const list = listOf("before", value, { inner: value }, "after");

    it("format prints the entries around it", () => {
      const text = format(list, { stack: true });
      expect(text).to.match(/^4 errors\n├─ before\n/);
      expect(text.endsWith("\n└─ after")).to.equal(true);
      expect(text + format(value) + inspect(new Outcome(value))).not.to.include("[object Object]");
    });

    it("leaves, JSON and the wire keep every entry", () => {
      expect(leafErrors(list).length).to.equal(4);
      expect(JSON.parse(JSON.stringify(list)).length).to.equal(4);
      expect(deserialize(serialize(list)).length).to.equal(4);
    });

    it("a thrown error holds it, under a bounded message", () => {
      const thrown = thrownBy(() => new ErrorSentinel(list).finish());
      expect(thrown.errors[1] === value).to.equal(true);
      expect(thrown.message.length).to.be.below(20_000);
      expect(splitThrown(value).fatal === value).to.equal(true);
    });
  });
}
