import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { Socket } from "node:net";
import { isNativeError } from "node:util/types";
import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { CappedErrorList, deserialize, ErrorList, ErrorListError, format } from "nonfatal";
import { serialize, WireError } from "nonfatal";
import { listOf, raise, range, travel, under } from "../support/helpers.js";
import { HttpError, sample } from "./sample.js";

describe("the stored version-1 text", () => {
  const text = readFileSync("spec/wire/version-1.json", "utf8");

  for (const [name, saved] of Object.entries({
    "as it was written": text,
    "with a byte-order mark and CRLF": "\uFEFF" + text.replaceAll("\n", "\r\n"),
    "re-indented": JSON.stringify(JSON.parse(text), null, "\t"),
  })) {
    it(`opens whole ${name}`, () => {
      const restored = deserialize(saved, { classes: [HttpError] });
      assert.deepEqual(restored, sample());
      expect(restored.equals(sample())).to.equal(true);
      expect(format(restored, { stack: true })).to.equal(format(sample(), { stack: true }));
    });
  }

  it("is what serialize writes", () => {
    expect(JSON.parse(serialize(sample()))).to.eql(JSON.parse(text));
  });
});

describe("serialize, then deserialize", () => {
  it("restores open children as ErrorLists", () => {
    const list = new ErrorList();
    list.sublist(under("a")).push(1);
    expect(deserialize(serialize(list)).at(0).a)
      .to.be.instanceOf(ErrorList)
      .and.eql(listOf(1));
  });

  it("restores a real error with its stack, cause and fields", () => {
    const error = Object.assign(new RangeError("a", { cause: undefined }), { code: "E" });
    const restored = travel(error);
    assert.deepEqual(restored, error);
    expect(isNativeError(restored)).to.equal(true);
    expect(restored).to.include({ stack: error.stack, cause: undefined });
    expect(travel(error, { stack: false }).stack).to.equal(undefined);
  });

  it("restores the library's errors and those from another realm", () => {
    const thrown = listOf("a").toError();
    expect(travel(thrown))
      .to.be.instanceOf(ErrorListError)
      .and.deep.include({ code: thrown.code, errors: ["a"] });
    expect(travel(runInNewContext("new TypeError('far')"))).to.be.instanceOf(TypeError);
  });

  it("restores a listed class without running its constructor, which would throw", () => {
    expect(travel(new HttpError(404), { classes: [HttpError] }))
      .to.be.instanceOf(HttpError)
      .and.include({ status: 404, message: "status 404" });
  });

  it("restores a listed DOMException, or a subclass, whose getters then work", () => {
    class Cancelled extends DOMException {}
    for (const type of [DOMException, Cancelled]) {
      expect(travel(new type("slow", "TimeoutError"), { classes: [type] }))
        .to.be.instanceOf(type)
        .and.include({ name: "TimeoutError", message: "slow", code: 23 });
    }
    const unnamed = Object.defineProperty(new DOMException(), "name", { value: 1 });
    expect(travel(unnamed, { classes: [DOMException] })).to.include({ name: 1, code: 0 });
  });

  it("finds a listed class by the error's name, if a minifier renamed it on either side", () => {
    const renamed = (type, value) => Object.defineProperty(type, "name", { value });
    const make = (name, base = Error) => {
      const type = class extends base {};
      type.prototype.name = "Busy";
      return renamed(type, name);
    };
    const restore = (error, ...classes) => deserialize(serialize(listOf(error)), { classes }).at(0);
    for (const [sender, receiver] of [
      ["t", "Busy"],
      ["Busy", "e"],
      ["t", "e"],
    ]) {
      const type = make(receiver, TypeError);
      expect(restore(new (make(sender, TypeError))(), type)).to.be.instanceOf(type);
    }
    const base = make("Busy");
    const derived = make("Derived", base);
    expect(restore(new (make("t", derived))(), derived, base)).to.be.instanceOf(derived);
  });

  it("restores an unlisted class as its nearest known one, under its own name", () => {
    class Unlisted extends TypeError {}
    Unlisted.prototype.name = "Unlisted";
    const restored = travel(new Unlisted("a"));
    expect([restored.constructor, String(restored)]).to.eql([TypeError, "Unlisted: a"]);
  });

  it("names at most 32 of an error's classes", () => {
    const Deep = range(40).reduce((base) => class extends base {}, Error);
    expect(JSON.parse(serialize(listOf(new Deep()))).data.errors[0].classes).to.have.length(32);
  });

  it("refuses an error that passes a limit, and never writes a placeholder for it", () => {
    const long = "x".repeat(999);
    for (const error of [new Error(long), Object.assign(new Error(), { long }), [long]]) {
      for (const [name, limit] of Object.entries({ maxDepth: 1, maxLength: 500 })) {
        expect(() => serialize(listOf(error), { [name]: limit, stack: false })).to.throw(
          WireError,
          name,
        );
      }
    }
  });

  it("keeps an error whose class cannot be read", () => {
    class Hidden extends Error {}
    const error = new Hidden("a");
    Object.defineProperty(Hidden.prototype, "constructor", { get: raise });
    expect(String(travel(error))).to.equal("Error: a");
  });

  it("keeps a capped list's limit and count", () => {
    const list = new CappedErrorList(1);
    for (const error of [1, 2]) list.push(error);
    const restored = deserialize(serialize(list));
    restored.push(3);
    expect([restored.toArray(), restored.dropped]).to.eql([[1], 2]);
  });

  it("keeps shared objects shared, and cycles through lists and errors", () => {
    const error = new Error("a");
    const list = listOf(error, error);
    error.cause = list;
    const restored = deserialize(serialize(list));
    expect(restored.at(0)).to.equal(restored.at(1)).and.have.property("cause", restored);
  });

  it("keeps an invalid date", () => {
    expect(travel(new Date(NaN)).getTime()).to.eql(NaN);
  });

  it("takes an instance's fields, or what its toJSON gives", () => {
    const instanceWith = (members) => Object.assign(new (class Point {})(), members);
    expect(travel(instanceWith({ x: 1 }))).to.eql({ x: 1 });
    for (const data of ["text", [1], { $: 1 }]) {
      expect(travel(instanceWith({ toJSON: () => data }))).to.eql(data);
    }
  });

  for (const [value, text] of [
    [function retry() {}, "[function retry]"],
    [Symbol("s"), "Symbol(s)"],
    [new Socket(), "[Socket]"],
    [Promise.resolve(), "[Promise]"],
    [new Uint8Array(1), "[Uint8Array]"],
    [Math, "[Math]"],
    [/a/g, "/a/g"],
  ]) {
    it(`leaves the placeholder ${text}`, () => expect(travel({ value })).to.eql({ value: text }));
  }
});
