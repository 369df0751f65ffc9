import { expect } from "chai";
import { format, Outcome } from "nonfatal";
import { grouped, json, listOf, printed, range, thrownBy, travel } from "../support/helpers.js";
import { loggedByPino } from "../support/loggers.js";

describe("a copy of a thrown list", () => {
  const thrown = listOf(new Error("a"), new Error("b")).toError("Failed");
  const { name, message, code } = thrown;
  const TREE = "\n  ├─ Error: a\n  └─ Error: b";

  it("is printed with the tree in its message, if its errors did not survive", () => {
    for (const errors of [json(thrown.errors), [], undefined, 1]) {
      const copies = [Object.assign(new Error(message), { name, code, errors })];
      if (Array.isArray(errors)) {
        copies.push(Object.assign(new AggregateError(errors, message), { name, code }));
      }
      for (const copy of copies) {
        expect(format(copy)).to.match(
          /^.*\n└─ ErrorListError: Failed: 2 errors\n +├─ Error: a\n +└─ Error: b$/,
        );
        expect(printed(new Error("job", { cause: copy })))
          .to.include("Error: b")
          .and.not.include("{}");
      }
    }
  });

  const storedCopy = (...entries) => {
    const { message, errors } = listOf(...entries).toError("Failed");
    return Object.assign(new AggregateError(json(errors), message), { name, code });
  };

  it("gets from its message only the errors that have come to nothing", () => {
    const lost = new Error("no file", { cause: "disk" });
    const copy = storedCopy(lost, { password: "S3CRET" }, grouped("RowError: 1", "once"));
    copy.errors[1].password = "***";
    expect(format(copy))
      .to.match(/^3 errors\n/)
      .and.not.include("S3CRET");
    expect(format(copy).match(/no file|caused by: disk|once/g)).to.have.length(3);
    expect(format(copy, { flat: true }).match(/no file/g)).to.have.length(1);
  });

  it("prints an Error that has fields left as those fields were stored", () => {
    for (const fields of [
      { row: 3, columns: ["email"], retryable: false },
      { code: "P2002", meta: { target: ["email"] } },
      { expected: "5 digits", path: ["user", "zip"] },
      { errors: [{ message: "bad password", value: "hunter2" }] },
    ]) {
      const copy = storedCopy(...range(60).map(() => Object.assign(new Error("bad"), fields)));
      copy.errors = JSON.parse(JSON.stringify(copy.errors).replaceAll("hunter2", "***"));
      const withoutTree = Object.assign(new AggregateError(copy.errors, "Failed: 60 errors"), copy);
      expect(format(copy)).to.equal(format(withoutTree));
    }
  });

  it("gets no text by position, if the program has removed or added errors", () => {
    for (const count of [3, 200]) {
      const copy = storedCopy(...range(count).map((n) => new Error(`row ${n}`)));
      expect(format(copy)).to.include("row 0");
      for (const errors of [copy.errors.slice(1), [{}, ...copy.errors]]) {
        const text = format(Object.assign(new Error(copy.message), { code, errors }));
        expect(text).to.include("─ {}").and.not.include("row");
      }
    }
  });

  it("gets no record back that the program has emptied, or that a logger has moved and redacted", () => {
    const copy = storedCopy({ user: "bo", password: "S3CRET" });
    const aggregateErrors = [{ user: "bo", password: "***" }];
    for (const fields of [
      { errors: [{}] },
      { aggregateErrors },
      { details: { aggregateErrors } },
    ]) {
      const text = format(Object.assign(new Error(copy.message), { code }, fields));
      expect(text).to.include("Failed").and.not.include("S3CRET");
    }
  });

  it("obeys maxErrors, and gets nothing that would bypass the caller's own lines", () => {
    const copy = storedCopy(...range(150).map((n) => new Error(`row ${n}`)));
    expect(format(copy, { maxErrors: 2 })).to.match(/^150 errors\n[^]*row 1\n… 148 more/);
    for (const key of ["leaf", "describe"]) {
      expect(format(copy, { [key]: () => undefined })).not.to.include("row");
    }
  });

  it("has each error once, if a worker has taken only their classes", () => {
    class RowError extends Error {
      name = "RowError";
    }
    const { message, errors } = listOf(new RowError("taken"), { RowError: "gone" }, {}).toError();
    const copy = Object.assign(new Error(message), { code, errors: structuredClone(errors) });
    expect(format(copy).match(/taken|gone|{}/g)).to.eql(["taken", "gone", "{}"]);
  });

  it("is printed from its errors, if its message was replaced", () => {
    const copy = Object.assign(new Error("Failed"), { code, errors: ["a"] });
    expect(printed(copy)).to.equal("Error: Failed\n└─ a");
  });

  it("keeps its blank errors as a record, if its message was replaced, cut or left out", () => {
    for (const text of ["Failed", message.split("\n", 2).join("\n"), undefined]) {
      expect(format({ message: text, code, errors: [{}, {}] }).match(/─ {}/g)).to.have.length(2);
    }
  });

  it("has each error once, if it is a wrapper with the original as its cause", () => {
    const wrapper = Object.assign(new Error(message, { cause: thrown }), { code, details: [] });
    expect(format(wrapper).match(/─ Error: b/g)).to.have.length(1);
  });

  it("has no count of errors that are not shown, after pino's serializer", () => {
    const logged = loggedByPino(listOf("a", "b").toError());
    expect(logged.aggregateErrors).to.have.length(2);
    expect(format(logged)).to.include("└─ b").and.not.include("not shown");
  });

  it("has each error once, if they are whole", () => {
    const texts = listOf("a", "b").toError("Failed");
    for (const original of [thrown, texts]) {
      const { message, errors } = original;
      const copy = Object.assign(new Error(message), { name, code, errors });
      for (const one of [copy, travel(original)]) {
        expect(format(one).match(/─ (Error: )?[ab]$/gm)).to.have.length(2);
      }
    }
  });

  it("is printed from its errors alone, if they are records or groups that have kept their words", () => {
    const rows = range(150).map((row) => ({ row, got: undefined, at: new Date(0) }));
    for (const entries of [
      rows,
      [grouped("g", { kind: "Bad", input: { card: "1234" } }, "text")],
      [{ file: "a", error: new Error("no file") }],
    ]) {
      const { message, errors } = listOf(...entries).toError();
      const kept = entries[0].error ? [errors] : [errors, json(errors)];
      for (const errors of kept) {
        const copy = Object.assign(new Error(message), { name, code, errors });
        const text = format(copy, { describe: (entry) => (entry === copy ? undefined : "masked") });
        expect(text).not.to.match(/row|1234|no file/);
        // `describe` alone keeps the message's tree out, so it must be absent without that too.
        expect(format(copy).match(/row: 0,|1234|no file/g)).to.have.length(1);
      }
    }
  });

  it("keeps the nested input of its message out of a note", () => {
    const { message } = listOf({ row: 3, input: { card: "1234" } }).toError();
    const copy = Object.assign(new Error(message), { name, code });
    const { stack } = thrownBy(() =>
      new Outcome(0, [copy]).map(() => {
        throw new Error();
      }),
    );
    expect([format(copy).includes("1234"), stack.includes("1234")]).to.eql([true, false]);
    expect(format(thrownBy(() => listOf(copy).throwIfAny()))).to.include("1234");
  });

  it("has its name and code before the tree, if it is stored as a record", () => {
    const heading = `Failed: 2 errors (name: "ErrorListError", code: "${code}")`;
    for (const more of [{}, { errors: [{}, {}] }]) {
      expect(printed({ name, message, code, ...more })).to.equal(heading + TREE);
    }
  });
});

describe("a copy of a refusal", () => {
  it("keeps the refused error of its message, if it has lost its cause", () => {
    const child = listOf().subwriter(String);
    child.finish();
    const refusal = thrownBy(() => child.push("late"));
    const copy = Object.assign(new Error(refusal.message), { code: refusal.code });
    const whole = Object.assign(new Error(refusal.message, { cause: "late" }), copy);
    for (const one of [copy, whole, refusal]) expect(format(one).match(/ late/g)).to.have.length(1);
  });
});
