import { inspect } from "node:util";
import { expect } from "chai";
import { ErrorListError, ErrorSentinel, format, Outcome, serialize, splitThrown } from "nonfatal";
import { UnhandledErrorsError } from "nonfatal";
import { Parser } from "pg-protocol/dist/parser.js";
import { failWith, grouped, json, leafErrors, listOf, raise, range } from "../support/helpers.js";
import { thrownBy, travel, unreadOf } from "../support/helpers.js";
import { loggedByPino, sentToSentry } from "../support/loggers.js";

function readPrice() {
  return new TypeError("no price");
}

describe("the first Error under a group", () => {
  for (const [name, throwAll] of Object.entries({
    throwIfAny: (errors) => listOf(...errors).throwIfAny(),
    unwrap: (errors) => new Outcome(0, errors).unwrap(),
    "an unhandled sentinel": (errors) => new ErrorSentinel(errors).finish(),
  })) {
    describe(`thrown by ${name}`, () => {
      const first = readPrice();
      const entries = [
        "text",
        grouped("a", { kind: "Slow" }, grouped("b", first)),
        new Error("top"),
      ];
      const thrown = thrownBy(() => throwAll(entries));

      it("has its frames in Sentry, pino and the console", async () => {
        const sent = (await sentToSentry(thrown)).find(({ value }) =>
          value.startsWith("(first error)"),
        );
        expect(sent.stacktrace.frames.at(-1).function).to.equal("readPrice");
        for (const text of [loggedByPino(thrown).stack, inspect(thrown, { depth: 1 })]) {
          expect(text).to.include("at readPrice");
        }
      });

      it("has a stand-in for a cause, and leaves `errors` as it was", () => {
        const standIn = new Error("(first error) TypeError: no price");
        expect([thrown.cause, thrown.errors]).to.eql([standIn, entries]);
        expect(Object.keys(thrown)).to.eql(["code"]);
      });

      it("is shown and counted once, before and after the wire", () => {
        for (const error of [thrown, travel(thrown)]) {
          expect(format(error).match(/^4 errors|no price/g)).to.eql(["4 errors", "no price"]);
          expect(leafErrors(error)).to.have.length(4);
          expect(json(listOf(error))[0]).not.to.have.property("cause");
        }
        expect(serialize(listOf(thrown))).not.to.include('"cause"');
        expect(splitThrown(thrown).errors).not.to.include(first);
      });
    });
  }

  it("is not walked into twice if it is an aggregate", () => {
    const thrown = listOf(grouped("a", new AggregateError([1, 2]))).toError();
    expect(leafErrors(thrown)).to.eql([1, 2]);
  });

  it("is not added to the note of an exception that cuts its scope short", () => {
    const entry = grouped("a", readPrice());
    expect(splitThrown(failWith(new Error(), entry)).errors).to.eql([entry]);
  });

  it("is no cause if there is none, or one comes before it at the top", () => {
    const hostile = new Proxy({}, { getPrototypeOf: raise });
    for (const errors of [[grouped("a", 1, hostile)], [new Error(), grouped("a", readPrice())]]) {
      expect(new ErrorListError(errors)).not.to.have.property("cause");
    }
  });

  it("gives way to a real cause, whether that comes first or later", () => {
    const errors = [grouped("a", readPrice())];
    const given = new UnhandledErrorsError(errors, "x", { cause: "real" });
    for (const thrown of [given, Object.assign(new ErrorListError(errors), { cause: "real" })]) {
      expect(format(thrown)).to.include("caused by: real");
    }
  });

  it("is found past lists that share each other, a cycle and 10,000 levels", () => {
    const doubled = range(60).reduce((inner) => grouped("twice", inner, inner), "leaf");
    const wide = listOf(...range(3000));
    const cycle = listOf();
    cycle.push(cycle);
    const error = readPrice();
    const deep = range(10_000).reduce((inner) => grouped("deep", inner), error);
    const sharing = range(3000).map(() => ({ wide }));
    const { cause } = new ErrorListError([doubled, ...sharing, cycle, deep]);
    expect(cause.stack).to.include("at readPrice");
  });
});

describe("console.log", () => {
  /** What the driver makes of the server's answer to a duplicate key. */
  function postgresError() {
    const fields = [
      "SERROR",
      "C23505",
      "Mduplicate key",
      "DKey (id)=(7) already exists.",
      "tusers",
    ];
    const body = Buffer.from(fields.join("\0") + "\0\0");
    const head = Buffer.from("E....");
    head.writeUInt32BE(body.length + 4, 1);
    let error;
    new Parser().parse(Buffer.concat([head, body]), (message) => (error = message));
    return Object.assign(error, { client: { password: "S3CRET" } });
  }

  for (const [name, holding] of Object.entries({
    "a list": listOf,
    "an outcome": (entry) => new Outcome(0, [entry]),
    "a sentinel": (entry) => {
      const errors = new ErrorSentinel([entry]);
      errors.ignore();
      return errors;
    },
  })) {
    it(`of ${name} shows each Error's frames and its own fields, but no nested data`, () => {
      const text = inspect(
        holding(grouped("row", postgresError(), { kind: "Io", cause: readPrice() })),
      );
      for (const part of [
        'detail: "Key (id)=(7) already exists."',
        'table: "users"',
        "at readPrice",
      ]) {
        expect(text).to.include(part);
      }
      expect(text).to.include("parseErrorMessage").and.not.include("S3CRET");
    });
  }

  it("leaves format and a thrown message as short as they are", () => {
    const list = listOf(postgresError());
    for (const text of [format(list), list.toError().message]) {
      expect(text).to.match(/1 error\n└─ error: duplicate key \(code: "23505"\)$/);
    }
  });

  it("counts as reading the note of an exception in the list", () => {
    const fatal = failWith(new Error(), "row 7");
    expect([inspect(listOf(fatal)).match(/row 7/g), unreadOf(fatal)]).to.eql([["row 7"], []]);
  });
});
