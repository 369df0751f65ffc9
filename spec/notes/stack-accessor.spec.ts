import { inspect } from "node:util";
import { expect } from "chai";
import { ErrorSentinel, scoped } from "nonfatal";
import { program } from "../support/child.js";
import { failWith, raise, thrownBy } from "../support/helpers.js";

const aboveFrames = ({ stack }) => stack.split(/\n +at |\nCollected/)[0];

describe("a stack with a note has the heading that it would have without", () => {
  class ImportError extends Error {
    name = "ImportError";
  }
  const makers = {
    "an Error": () => new Error("bad"),
    "one with no message": () => new Error(),
    "one with two lines": () => new Error("a\n$& b"),
    "a subclass": () => new ImportError("bad"),
    "one of Node's": () => thrownBy(() => Buffer.from(1)),
    "one with a stack of its own": () => Object.assign(new Error("bad"), { stack: "f@a.js:1:1" }),
  };
  const changes = {
    "a prefix": (error) => (error.message = "a.csv: $& " + error.message),
    "a new name": (error) => (error.name = "Renamed"),
    "a change after the first read": (error) => (error.stack, (error.message = "later")),
    "an assignment": (error) => ((error.stack = "Mine"), (error.message = "later")),
    captureStackTrace: (error) => (Error.captureStackTrace(error), (error.message = "later")),
  };
  for (const [what, make] of Object.entries(makers)) {
    for (const [how, change] of Object.entries(changes)) {
      it(`for ${what}, after ${how}`, () => {
        const [plain, noted] = [make(), failWith(make(), "row 7")];
        [plain, noted].forEach(change);
        expect(aboveFrames(noted)).to.equal(aboveFrames(plain));
      });
    }
  }

  it("through scopes that each add to the message", () => {
    const inScope = (body, name) => () => {
      try {
        scoped(new ErrorSentinel([name]), body);
      } catch (error) {
        error.message = `${name}: ${error.message}`;
        throw error;
      }
    };
    const { stack } = thrownBy(["row", "file"].reduce(inScope, () => raise(new Error("bad"))));
    expect(stack).to.match(/^Error: file: row: bad\n[^]*└─ row\n.*\n└─ file$/);
  });

  it("in a crash, on the console and in a clone", () => {
    const { stderr } = program(`
      try { Outcome.build((errors) => { errors.push(7); throw new Error("bad"); }); }
      catch (error) { error.message = "a.csv: " + error.message; throw error; }`);
    expect(stderr).to.match(/\nError: a\.csv: bad\n[^]*└─ 7\n/);
    for (const show of [inspect, (error) => structuredClone(error).stack]) {
      const error = Object.assign(failWith(new Error("secret"), 7), { message: "hidden" });
      expect(show(error)).to.match(/^Error: hidden\n[^]*└─ 7$/);
    }
  });

  it("unless its message can no longer be read", () => {
    const error = Object.defineProperty(failWith(new Error("bad"), 7), "message", { get: raise });
    expect(aboveFrames(error)).to.equal("Error: bad");
  });
});

describe("a stack with a note", () => {
  it("becomes an ordinary property when it is assigned, on an heir alone if it is that", () => {
    const error = failWith(new Error("bad"), 7);
    const heir = Object.assign(Object.create(error), { stack: "Heir" });
    expect([heir.stack, aboveFrames(error)]).to.eql(["Heir", "Error: bad"]);
    error.stack = "Mine";
    const property = { value: "Mine", writable: true, enumerable: false, configurable: true };
    expect(Object.getOwnPropertyDescriptor(error, "stack")).to.eql(property);
  });

  it("is kept by an error that is sealed before, or frozen after", () => {
    const errors = [
      failWith(Object.seal(new Error("bad")), 7),
      Object.freeze(failWith(new Error(), 7)),
    ];
    for (const { stack } of errors) expect(stack).to.match(/└─ 7$/);
  });

  it("is printed as text for an object that is no Error", () => {
    expect(inspect(failWith({ stack: "Failure" }, 7))).to.include("└─ 7");
  });

  // spec/compat has the real Bun print it.
  it("is repeated in a property on Bun, as late as it can be and for as long as it has a note", () => {
    const { stdout } = program(`
      globalThis.Bun = {};
      const fail = (fatal, ...errors) => { try { new Outcome(0, errors).map(() => { throw fatal; }); } catch {} };
      const shown = (error) => JSON.stringify({ ...error }[Symbol.for("nonfatal.note")]);
      for (const error of [new Error(), new DOMException()]) {
        fail(error, 7);
        const steps = [shown(error), (error.stack, shown(error)), (fail(error), error.stack, shown(error))];
        console.log(steps.map((text) => text?.slice(-5) ?? "none").join());
      }`);
    expect(stdout).to.equal('none,└─ 7",none\n└─ 7",└─ 7",none\n');
  });
});
