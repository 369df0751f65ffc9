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

  it("has a native getter, which is the only kind that Node's debugger runs", () => {
    const { get } = Object.getOwnPropertyDescriptor(failWith(new Error(), 7), "stack");
    expect(String(get)).to.include("[native code]");
  });
});

// spec/compat has the real hosts print it.
describe("a stack with a note, in another host", () => {
  const HELPERS = `
    const fail = (fatal, ...errors) => { try { new Outcome(0, errors).map(() => { throw fatal; }); } catch {} return fatal; };
    const isPlain = (error) => "value" in Object.getOwnPropertyDescriptor(error, "stack");`;
  const asBrowser = (userAgent) => `
    Object.defineProperty(globalThis, "navigator", { value: { userAgent: "${userAgent}" } });`;
  const withoutNode = `Object.defineProperty(process, "versions", { value: {} });`;

  for (const [host, setUp, plain] of [
    ["a browser", asBrowser("Mozilla/5.0") + withoutNode, true],
    ["an engine that writes no heading", `Error.prepareStackTrace = () => "f@a.js:1:1\\n";`, true],
    ["Electron's renderer", `process.type = "renderer";`, true],
    ["Electron's main process", `process.type = "browser";`, false],
    ["a test runner's stand-in for a browser", asBrowser("Mozilla/5.0"), false],
    ["a server that is not Node", asBrowser("Cloudflare-Workers") + withoutNode, false],
    ["a runtime with no navigator", `delete globalThis.navigator; ${withoutNode}`, false],
  ]) {
    it(`is ${plain ? "plain data" : "an accessor"} in ${host}, and attempt may keep its text`, () => {
      const { stdout, stderr } = program(`${HELPERS} ${setUp}
        const error = fail(Object.defineProperty(new Error(), "stack", { value: "" }), 7);
        console.log(isPlain(error), error.stack.slice(-4));
        for (const toError of [({ stack }) => stack, ({ stack }) => ({ stack })]) {
          nonfatal.attempt([], () => { throw fail(new Error(), 8); }, toError);
        }`);
      expect([stdout, stderr]).to.eql([`${plain} └─ 7\n`, ""]);
    });
  }

  const onBun = (mode, source) =>
    program(`${HELPERS}
      globalThis.Bun = {};
      process.env.NODE_ENV = "${mode}";
      const show = (error) => console.log(isPlain(error), error[Symbol.for("nonfatal.note")]?.slice(-4));
      ${source}`).stdout.split("\n");

  it("is repeated in a property on Bun, as late as it can be and for as long as it has a note", () => {
    const lines = onBun(
      "production",
      `
      for (const error of [new Error(), new DOMException()]) {
        show(fail(error, 7)); error.stack;
        show(error); fail(error).stack;
        show(error);
      }`,
    );
    expect(lines).to.eql([
      ...["false undefined", "false └─ 7", "false undefined"],
      ...["false └─ 7", "false └─ 7", "false undefined", ""],
    ]);
  });

  it("becomes plain on Bun in a crash, through one monitor", () => {
    for (const [thrown, shown] of [
      ["last", "true └─ 8"],
      ["null", "false undefined"],
      ["new Error()", "false undefined"],
    ]) {
      const source = `
        const [, last] = [fail(new Error(), 7), fail(new Error(), 8)];
        console.log(process.listenerCount("uncaughtExceptionMonitor"));
        process.on("uncaughtExceptionMonitor", () => show(last));
        setTimeout(() => { throw ${thrown}; });`;
      expect(onBun("production", source)).to.eql(["1", shown, ""]);
    }
  });

  it("still follows its message on Bun in a handler of uncaught exceptions", () => {
    const source = `
      process.on("uncaughtException", (error) => console.log(Object.assign(error, { message: "b" }).stack));
      setTimeout(() => { throw fail(new Error("a"), 7); });`;
    expect(onBun("production", source)[0]).to.equal("Error: b");
  });

  it("is plain under `bun test` until it is known to be caught", () => {
    const lines = onBun(
      "test",
      `
      const { inspect } = await import("node:util");
      const caught = [() => 0, (error) => inspect(error), (error) => nonfatal.attempt([], () => { throw error; }), () => fail(new Error(), 8)];
      for (const then of caught) {
        const error = fail(new Error(), 7);
        const before = isPlain(error);
        then(error);
        console.log(before, isPlain(error), await 0 || isPlain(error), inspect.custom in error);
      }
      console.log(inspect(fail(Object.assign(new Error(), { [inspect.custom]: () => "own" }), 7)));`,
    );
    expect(lines).to.eql([
      "true true false false",
      ...Array(3).fill("true false false false"),
      "own",
      "",
    ]);
  });

  it("keeps under `bun test` what the program did to the error meanwhile", () => {
    const lines = onBun(
      "test",
      `
      const changes = [
        (error) => { error.message = "b"; fail(error, 8).message = "c"; },
        (error) => (error.stack = "Mine"),
        Object.freeze,
      ];
      const errors = changes.map((change) => { const error = fail(new Error("a"), 7); change(error); return error; });
      errors.push(fail(Object.seal(new Error("a")), 7));
      await null;
      for (const { stack } of errors) console.log(stack.slice(0, 8), stack.slice(-1));`,
    );
    expect(lines).to.eql(["Error: c 8", "Mine e", "Error: a 7", "Error: a 7", ""]);
  });
});
