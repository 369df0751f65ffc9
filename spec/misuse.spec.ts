import { Readable } from "node:stream";
import { expect } from "chai";
import * as n from "nonfatal";
import { z } from "zod";
import { listOf } from "./support/helpers.js";

const ok = new n.Outcome(1);

describe("misuse from plain JavaScript", () => {
  for (const [argument, ...calls] of [
    ["errors", () => new n.ErrorList("abc"), () => new n.ErrorList(1), () => new n.ErrorList(null)],
    ["errors", () => new n.Outcome(1, "abc"), () => new n.ErrorSentinel(new Error())],
    ["errors", () => n.attempt(null, String, String), () => n.validate(z.any(), 1)],
    ["outcomes[1]", () => n.Outcome.all([ok, 1]), () => n.Outcome.all([ok, Promise.resolve(ok)])],
    ["outcomes[b]", () => n.Outcome.all({ a: ok, b: null })],
    ["outcomes", () => n.Outcome.all(ok), () => n.Outcome.all("ab"), () => n.Outcome.all()],
    ["outcomes", () => n.Outcome.all(Readable.from([ok])), () => n.Outcome.all({ then() {} })],
    ["outcomes", () => n.Outcome.all({ async *[Symbol.asyncIterator]() {} })],
    ["data", () => n.ErrorList.fromJSON("[]", String), () => n.ErrorList.fromJSON({}, String)],
    ["decode", () => n.ErrorList.fromJSON([])],
    ["change", () => ok.map(), () => ok.mapErrors(), () => listOf().update()],
    ["next", () => ok.flatMap()],
    ["next()", () => ok.flatMap(String)],
    ["other", () => ok.zip(1)],
    ["into", () => ok.integrate([], String)],
    ["fold", () => ok.integrate(ok.clone())],
    ["to", () => ok.propagate(), () => listOf().propagate({})],
    ["to", () => n.tap([], String), () => n.tap(undefined, String)],
    ["see", () => n.tap(listOf())],
    ["body", () => n.Outcome.build(), () => n.Outcome.buildAsync()],
    ["body", () => n.scoped(listOf().subwriter(String))],
    ["resource", () => n.scoped(listOf(), String), () => n.scoped(undefined, String)],
    ["work", () => n.attempt([], Promise.resolve(), String)],
    ["toError", () => n.attempt([], String, null)],
    ["path", () => n.labels({ path: [] })],
    ["handler", () => n.onLeak()],
    ["callback", () => new n.ErrorSink([])],
    ["limit", () => new n.CappedErrorList("10"), () => new n.CappedErrorList()],
    ["options", () => new n.CappedErrorList(1, String)],
    ["by", () => new n.CappedErrorList(1, { by: "kind" })],
    ["test", () => n.partition([])],
    ["schema", () => n.validate({}, 1, []), () => n.validate(undefined, 1, [])],
    ["value", () => n.serialize([])],
    ["text", () => n.deserialize(Buffer.from("[]"))],
    ["classes", ...[Error, [Map], [1]].map((classes) => () => n.deserialize("", { classes }))],
  ]) {
    it(`names \`${argument}\``, () => {
      for (const call of calls) expect(call).to.throw(TypeError, `\`${argument}\` must be`);
    });
  }

  it("is refused by every writer, at once", () => {
    using sentinel = new n.ErrorSentinel();
    const keeping = [listOf(), new n.CappedErrorList(1), sentinel, new n.ErrorSink(String)];
    keeping.push(n.tap(listOf(), String));
    const counting = [...keeping, new n.ErrorCount(), new n.ErrorOccurred()].flatMap((writer) => [
      writer,
      writer.subwriter(String),
    ]);
    for (const writer of [...counting, n.DontCare]) {
      expect(() => writer.subwriter("label")).to.throw(TypeError, "`map` must be a function");
      expect(() => writer.sublist()).to.throw(TypeError, "`map` must be a function");
    }
    for (const writer of [...counting, ok]) {
      expect(() => writer.push(1, 2)).to.throw(TypeError, "one error at a time");
    }
    expect(() => sentinel.handle()).to.throw(TypeError, "`handler` must be a function");
    sentinel.unwrap();
  });
});
