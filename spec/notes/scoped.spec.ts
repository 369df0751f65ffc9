import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import { ErrorSentinel, onLeak, Outcome, scoped, splitThrown } from "nonfatal";
import { program } from "../support/child.js";
import { listOf, raise, rejectionOf, thrownBy, withUsing } from "../support/helpers.js";

const failingResource = (error) => ({ [Symbol.dispose]: () => raise(error) });

describe("scoped", () => {
  it("disposes after the body, or after its promise", async () => {
    const log = [];
    const resource = { [Symbol.dispose]: () => log.push("disposed") };
    expect(scoped(resource, (given) => (log.push("sync"), given))).to.equal(resource);
    expect(await scoped(resource, async () => log.push(await setTimeout(1, "async")))).to.equal(3);
    expect(log).to.eql(["sync", "disposed", "async", "disposed"]);
  });

  it("throws what disposal throws", async () => {
    expect(thrownBy(() => scoped(failingResource("a"), String))).to.equal("a");
    expect(await rejectionOf(scoped(failingResource("a"), async () => {}))).to.equal("a");
  });

  it("wraps two failures of other people's disposables, as `using` does", () => {
    expect(thrownBy(() => scoped(failingResource("a"), () => raise("b")))).to.include({
      name: "SuppressedError",
      error: "a",
      suppressed: "b",
    });
  });

  for (const [runtime, prepare, type] of [
    [
      "has",
      "globalThis.SuppressedError ??= class SuppressedError extends Error {}",
      "SuppressedError",
    ],
    ["lacks", "delete globalThis.SuppressedError", "Error"],
  ]) {
    it(`makes a wrapper that can be serialized where the runtime ${runtime} the class`, () => {
      const { stdout } = program(`
        ${prepare};
        const fail = () => { throw 1; };
        try { scoped({ [Symbol.dispose]: fail }, fail); } catch (thrown) {
          const restored = nonfatal.deserialize(nonfatal.serialize(new ErrorList([thrown]))).at(0);
          console.log(thrown.constructor.name, restored.constructor.name);
        }
      `);
      expect(stdout).to.equal(`${type} ${type}\n`);
    });
  }
});

describe("a fatal exception", () => {
  for (const [name, run] of Object.entries({
    scoped: async (body) => scoped(new ErrorSentinel(), body),
    "scoped with a promise": (body) => scoped(new ErrorSentinel(), async (errors) => body(errors)),
    build: async (body) => Outcome.build(body),
    buildAsync: (body) => Outcome.buildAsync(async (errors) => body(errors)),
  })) {
    const failWith = (fatal) => rejectionOf(run((errors) => (errors.push("a"), raise(fatal))));

    it(`leaves ${name} unmodified, and its errors can be found`, async () => {
      const fatal = Object.freeze(new Error("fatal"));
      expect(await failWith(fatal)).to.equal(fatal);
      expect(splitThrown(fatal)).to.eql({ fatal, errors: ["a"] });
    });

    it(`has its errors reported as a leak by ${name} if it is a primitive`, async () => {
      const leaks = [];
      using _hook = onLeak((leak) => leaks.push(leak.errors));
      expect(await failWith("fatal")).to.equal("fatal");
      expect(leaks).to.eql([["a"]]);
    });
  }

  it("has a warning that says to throw an Error, if it is a primitive", () => {
    const { stderr } = program(
      `try { new Outcome(0, [7]).map(() => { throw "full"; }); } catch {}`,
    );
    expect(stderr).to.include('throw an Error in place of "full"').and.not.include("splitThrown");
  });

  it("is no leak when nothing was collected", () => {
    const leaks = [];
    using _hook = onLeak((leak) => leaks.push(leak));
    expect([thrownBy(() => Outcome.build(() => raise(0))), leaks]).to.eql([0, []]);
  });

  it("is not hidden by a mapper that throws during clean-up", () => {
    const fatal = new Error("fatal");
    const child = listOf().subwriter(() => raise("bug"));
    expect(thrownBy(() => scoped(child, () => (child.push("a"), raise(fatal))))).to.equal(fatal);
    expect(splitThrown(fatal).errors).to.eql(["a", "bug"]);
  });
});

describe("splitThrown", () => {
  for (const wrappers of [
    [withUsing, withUsing, withUsing],
    [scoped, scoped, scoped],
    [withUsing, scoped, withUsing],
    [scoped, withUsing, scoped],
  ]) {
    it(`unpicks ${wrappers.map(({ name }) => name).join(" in ")}, innermost first`, () => {
      const fatal = new Error("fatal");
      const nested = wrappers.reduce(
        (body, wrap, index) => () => wrap(new ErrorSentinel([index]), body),
        () => raise(fatal),
      );
      const split = splitThrown(thrownBy(nested));
      expect(split.fatal).to.equal(fatal);
      expect(split.errors).to.eql([0, 1, 2]);
    });
  }

  it("gives any other value back with no errors", () => {
    for (const fatal of [undefined, "a", new Error()]) {
      expect(splitThrown(fatal)).to.eql({ fatal, errors: [] });
    }
  });

  it("keeps what another disposal threw", () => {
    const thrown = thrownBy(() => withUsing(failingResource("close"), () => raise("fatal")));
    expect(splitThrown(thrown)).to.eql({ fatal: "fatal", errors: ["close"] });
  });

  it("gives every error when the only fault was not handling them", () => {
    const thrown = thrownBy(() => {
      using _outer = new ErrorSentinel([2]);
      using _inner = new ErrorSentinel([1]);
    });
    expect(splitThrown(thrown)).to.eql({ fatal: thrown.suppressed, errors: [1, 2] });
  });
});

describe("a scope that an exception cuts short", () => {
  const noteOf = (sentinel, before = String) =>
    splitThrown(thrownBy(() => scoped(sentinel, () => (before(sentinel), raise(new Error())))))
      .errors;

  it("notes a sentinel's errors, then those of a mapper that throws, then what that threw", () => {
    const broken = (errors) => errors.subwriter(() => raise("bug")).push("b");
    expect(noteOf(new ErrorSentinel(["a"]), broken)).to.eql(["a", "b", "bug"]);
  });

  for (const method of ["finish", Symbol.dispose]) {
    it(`still calls a subclass's own ${String(method)}`, () => {
      let calls = 0;
      class Counting extends ErrorSentinel {
        [method]() {
          calls++;
          super[method]();
        }
      }
      expect([noteOf(new Counting(["a"])), calls]).to.eql([["a"], 1]);
    });
  }
});
