import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { createStackParser, exceptionFromError } from "@sentry/core";
import { nodeStackLineParser } from "@sentry/core/server";
import { expect } from "chai";
import { ErrorSentinel, format, onLeak, Outcome, scoped, splitThrown } from "nonfatal";
import pino from "pino";
import { program, script } from "../support/child.js";
import { failWith, grouped, listOf, raise, range, refusedBy } from "../support/helpers.js";
import { rejectionOf, thrownBy, unreadOf } from "../support/helpers.js";

const HEADING = "\nCollected before it was thrown: ";
const notesIn = ({ stack }) => stack.split(HEADING).slice(1);
const sentry = (error) => exceptionFromError(createStackParser(nodeStackLineParser()), error);

function loggedByPino(error) {
  let line;
  pino({}, { write: (text) => (line = JSON.parse(text)) }).error(error);
  return line.err;
}

describe("the note in an exception's stack", () => {
  function Legacy() {}
  Legacy.prototype = new Error("old");

  for (const [name, make] of Object.entries({
    "an Error": () => Object.assign(new RangeError("x", { cause: 1 }), { status: 404 }),
    "an abort reason": () => AbortSignal.abort().reason,
    "an error of another realm": () => runInNewContext("new TypeError('x')"),
    "an object with a stack": () => ({ stack: "Failure" }),
    "an error that inherits its stack": () => new Legacy(),
  })) {
    it(`shows the tree, and is all that changes in ${name}`, () => {
      const fatal = make();
      const [stack, message, fields] = [fatal.stack, fatal.message, { ...fatal, stack: 0 }];
      const keys = Object.keys(fatal);
      expect(failWith(fatal, grouped("row 1", "a"))).to.equal(fatal);
      expect(fatal.stack).to.equal(`${stack}${HEADING}1 error\n└─ row 1\n   └─ a`);
      expect([fatal.message, { ...fatal, stack: 0 }, Object.keys(fatal)]).to.eql([
        message,
        fields,
        keys,
      ]);
    });
  }

  it("has each nested scope once, innermost first, and none that was empty", () => {
    const nest = (body, errors) => () => scoped(new ErrorSentinel(errors), body);
    const fatal = thrownBy([["a"], [], ["b"]].reduce(nest, () => raise(new Error())));
    expect(notesIn(fatal)).to.eql(["1 error\n└─ a", "1 error\n└─ b"]);
  });

  it("keeps what others did to the stack meanwhile", () => {
    for (const [change, start] of [
      [(stack) => stack + "\nretried", "Failure\nretried"],
      [() => "Rewritten", "Rewritten"],
    ]) {
      const body = () => {
        const fatal = failWith({ stack: "Failure" }, "a");
        raise(Object.assign(fatal, { stack: change(fatal.stack) }));
      };
      const { stack } = thrownBy(() => scoped(new ErrorSentinel(["b"]), body));
      expect(stack.split(HEADING)).to.eql([start, "1 error\n└─ a", "1 error\n└─ b"]);
    }
  });

  it("is bounded, and drives no terminal", () => {
    const huge = range(1000).map((n) => new Error(`\x1b[2J${"x".repeat(n * 10)}`));
    const { stack } = failWith(new Error(), ...huge);
    expect(stack)
      .to.have.length.below(10_000)
      .and.include("more not shown")
      .and.not.include("\x1b");
  });

  it("is shown by pino and the console, and survives structuredClone", () => {
    const fatal = failWith(new Error("x"), "line 1");
    for (const text of [loggedByPino(fatal).stack, inspect(fatal), structuredClone(fatal).stack]) {
      expect(text).to.include("1 error\n└─ line 1");
    }
  });

  it("adds no frame, for Sentry's parser or for format", () => {
    const fatal = new Error("x");
    const frames = () => [
      sentry(fatal).stacktrace,
      format([fatal], { stack: true, maxDepth: 1 }).match(/ at .*/g),
    ];
    const before = frames();
    const texts = ["bad value at row 3", "that (a.js:1:2)", "a@b.js:1:2", new Error("y").stack];
    failWith(fatal, ...texts);
    expect(frames()).to.eql(before);
    expect(fatal.stack).to.match(/bad value at\srow 3/);
  });

  for (const [name, source] of Object.entries({
    "a primitive": "0",
    "a frozen error": "Object.freeze(new Error())",
    "an object without a stack": "{}",
    "a stack that is read-only": `Object.defineProperty(new Error(), "stack", { value: "", writable: false })`,
    "a stack that ignores writes": `{ get stack() { return ""; }, set stack(_) {} }`,
  })) {
    it(`gives way to a warning for ${name}`, () => {
      const { stderr } = program(
        `try { scoped(new ErrorSentinel(["lost"]), () => { throw ${source}; }); } catch {}`,
      );
      expect(stderr).to.match(/^nonfatal: Errors leaked.*\n└─ lost\n$/);
    });
  }
});

describe("one long-lived exception", () => {
  for (const [name, request] of Object.entries({
    scoped: (errors, fail) => scoped(new ErrorSentinel(errors), fail),
    "Outcome.build": (errors, fail) =>
      Outcome.build((to) => fail(errors.forEach((one) => to.push(one)))),
    map: (errors, fail) => new Outcome(0, errors).map(fail),
  })) {
    it(`starts afresh in each ${name}, even one with no errors`, () => {
      const [shared, leaks] = [new Error("cached"), []];
      const { stack } = shared;
      using _hook = onLeak(({ reason, errors }) => leaks.push([reason, ...errors]));
      const fail = (...errors) => thrownBy(() => request(errors, () => raise(shared)));
      fail("unread");
      expect(splitThrown(fail("read")).errors).to.eql(["read"]);
      expect(notesIn(shared)).to.eql(["1 error\n└─ read"]);
      expect(splitThrown(fail()).errors).to.eql([]);
      expect([shared.stack, leaks]).to.eql([stack, [["carried", "unread"]]]);
    });
  }

  it("keeps the errors of 50,000 scopes that were in flight together, under a short note", async () => {
    const shared = new Error("aborted");
    const request = (n) => scoped(new ErrorSentinel([n]), () => Promise.reject(shared));
    await Promise.all(range(50_000).map((n) => rejectionOf(request(n))));
    expect(shared.stack)
      .to.have.length.below(10_000)
      .and.match(/of 49\d+ more scopes$/);
    expect(splitThrown(shared).errors).to.eql(range(50_000));
  });

  it("keeps what a loaded copy of an older release remembered", () => {
    const shared = new Error();
    globalThis[Symbol.for("nonfatal.realm.1")].remembered.set(shared, [["older"]]);
    expect(format(failWith(shared, "newer"))).to.match(/├─ older\n +└─ newer$/);
    expect(unreadOf(shared)).to.eql([]);
  });

  for (const inFlight of [1, 300]) {
    it(`keeps the heap flat over 50,000 requests, ${inFlight} at a time`, () => {
      const { stdout, stderr } = program(`
        const cached = Promise.reject(new Error("cached"));
        let [started, told] = [0, 0];
        onLeak(({ errors }) => (told += errors.length));
        const request = () => scoped(new ErrorSentinel([{ started }]), () => cached).catch(() => {});
        async function heapAfter(count) {
          const serve = async () => { while (started < count) await request(started++); };
          await Promise.all(Array.from({ length: ${inFlight} }, serve));
          await collect();
          return process.memoryUsage().heapUsed;
        }
        const before = await heapAfter(50_000);
        console.log((await heapAfter(100_000)) - before < 20 * 50_000);
        process.on("exit", () => console.log(told));`);
      expect([stdout, stderr]).to.eql(["true\n100000\n", ""]);
    });
  }
});

describe("errors inside the library's own exceptions", () => {
  it("are shown by pino and Sentry for a late push", () => {
    const child = listOf().subwriter(String);
    child.finish();
    const thrown = thrownBy(() => child.push({ kind: "Declined" }));
    for (const text of [loggedByPino(thrown).message, sentry(thrown).value]) {
      expect(text).to.include("└─ Declined");
    }
    expect(refusedBy(() => raise(thrown))).to.eql({ kind: "Declined" });
  });

  it("reach a warning if winston's JSON leaves them out, and its log if they are noted", () => {
    const { stdout, stderr } = script("spec/lifetime/logged-by-winston.ts");
    expect(stdout).to.include("└─ noted").and.include("ERR_NONFATAL_UNHANDLED");
    expect(stderr).to.match(/^nonfatal: .*\n└─ wrapped\n$/);
  });
});
