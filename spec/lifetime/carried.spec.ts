import { inspect } from "node:util";
import { expect } from "chai";
import { attempt, ConsumedError, ErrorSentinel, format, onLeak, Outcome, scoped } from "nonfatal";
import { splitThrown, validate, watchLeaks } from "nonfatal";
import { z } from "zod";
import { program } from "../support/child.js";
import { listOf, raise, range, rejectionOf, thrownBy, withUsing } from "../support/helpers.js";

/** The errors that nobody has read after `work`. */
function unreadAfter(work) {
  const watcher = watchLeaks();
  work();
  try {
    watcher.finish();
    return [];
  } catch (leak) {
    return leak.errors;
  }
}

const failWith = (fatal, ...pushed) =>
  thrownBy(() =>
    Outcome.build((errors) => (pushed.forEach((one) => errors.push(one)), raise(fatal))),
  );

function finishedChild() {
  const child = listOf().subwriter(String);
  child.finish();
  return child;
}

describe("errors remembered for an exception", () => {
  const source = `Outcome.build((errors) => { errors.push("line 1"); throw new Error("disk full"); })`;
  const report = /nonfatal: Errors leaked.*"Error: disk full": 1 error\n└─ line 1\n/;

  it("are a leak that names it, if it is uncaught", () => {
    expect(program(source).stderr).to.match(report);
  });

  it("are a leak on collection, if it is only logged", () => {
    const { stderr } = program(`
      (() => { try { ${source} } catch (thrown) { console.log(thrown.stack); } })();
      await collect();
      console.warn("end");`);
    expect(stderr).to.match(new RegExp(`^${report.source}end\n$`));
  });

  it("are printed by format, which settles them, as splitThrown does", () => {
    const text = "1 error\n└─ Error: x\n   └─ collected before it was thrown\n      └─ a";
    expect(unreadAfter(() => expect(format(failWith(new Error("x"), "a"))).to.equal(text))).to.eql(
      [],
    );
    const fatal = new Error("x");
    expect(unreadAfter(() => splitThrown(failWith(fatal, "a")))).to.eql([]);
    expect([splitThrown(fatal).errors, format(fatal)]).to.eql([["a"], text]);
  });

  it("are not settled by a message that may go unread, nor by a format that cuts them", () => {
    expect(unreadAfter(() => listOf(failWith(new Error(), "a")).toError())).to.eql(["a"]);
    expect(unreadAfter(() => format(failWith(new Error(), "a"), { maxDepth: 1 }))).to.eql(["a"]);
  });

  it("are not owed if peek showed them, but can still be found", () => {
    const fatal = new Error();
    const body = (errors) => (errors.push("a"), errors.peek(), errors.push("a"), raise(fatal));
    expect(unreadAfter(() => thrownBy(() => Outcome.build(body)))).to.eql(["a"]);
    expect(splitThrown(fatal).errors).to.eql(["a", "a"]);
  });

  it("are not owed when a handler throws on purpose", () => {
    const handle = (errors) => errors.handle((all) => raise(new Error(all.join())));
    expect(unreadAfter(() => thrownBy(() => scoped(new ErrorSentinel(["a"]), handle)))).to.eql([]);
  });

  it("are found when it is rethrown as a cause, innermost first", () => {
    const fatal = failWith(new Error("outer", { cause: failWith({ kind: "inner" }, 1) }), 2);
    expect(splitThrown(fatal)).to.eql({ fatal, errors: [1, 2] });
  });

  it("are found in what Promise.any rejects with, under `using` too", async () => {
    const fatal = await rejectionOf(
      Promise.any([
        Promise.reject(failWith(new Error(), 1)),
        Promise.reject(thrownBy(() => withUsing(new ErrorSentinel([2]), raise))),
      ]),
    );
    expect(splitThrown(fatal)).to.eql({ fatal, errors: [1, 2] });
  });

  it("are found past a chain of causes that is circular or endless", () => {
    const endless = () => Object.defineProperty(new Error(), "cause", { get: endless });
    const circular = new Error();
    circular.cause = circular;
    for (const fatal of [endless(), circular]) {
      expect(splitThrown(failWith(fatal, 1)).errors).to.eql([1]);
    }
  });

  it("are found when two sentinels are disposed together, as by a DisposableStack", () => {
    const stack = {
      [Symbol.dispose]() {
        using _first = new ErrorSentinel([1]);
        using _second = new ErrorSentinel([2]);
      },
    };
    for (const wrap of [withUsing, scoped]) {
      const split = splitThrown(thrownBy(() => wrap(stack, () => raise("fatal"))));
      expect(split).to.eql({ fatal: "fatal", errors: [2, 1] });
    }
  });

  for (const [name, use] of Object.entries({
    map: (outcome, fail) => outcome.map(fail),
    flatMap: (outcome, fail) => outcome.flatMap(fail),
    mapErrors: (outcome, fail) => outcome.mapErrors(fail),
    integrate: (outcome, fail) => outcome.integrate(new Outcome(0), fail),
  })) {
    it(`include an outcome's, when the callback of ${name} throws`, () => {
      const fatal = new TypeError();
      const work = () => thrownBy(() => use(new Outcome(null, ["no row"]), () => raise(fatal)));
      expect(unreadAfter(work)).to.eql(["no row"]);
      expect(splitThrown(fatal)).to.eql({ fatal, errors: ["no row"] });
    });
  }
});

describe("what a disposal throws under another exception", () => {
  const broken = (child) => (child.push("a"), child);
  for (const [name, make] of Object.entries({
    sentinel: () => new ErrorSentinel(["a"]),
    result: () => new Outcome(0, ["a"]).finalize(),
    iterator: () => new ErrorSentinel(["a"]).intoErrorsIter(),
    subwriter: () => broken(listOf().subwriter(raise)),
    sublist: () => broken(listOf().sublist(raise)),
  })) {
    const fail = () => thrownBy(() => withUsing(make(), () => raise(new Error())));

    it(`is owed for a ${name}, if only the wrapper's message is read`, () => {
      expect(unreadAfter(() => fail().message)).to.include("a");
    });

    it(`is settled for a ${name} by format, splitThrown or console.log`, () => {
      for (const look of [format, splitThrown, inspect]) {
        expect(unreadAfter(() => look(fail()))).to.eql([]);
      }
    });
  }

  it("is passed on as it is, if a subclass throws something else", () => {
    const sentinel = Object.assign(new ErrorSentinel(), { finish: () => raise("other") });
    expect(thrownBy(() => withUsing(sentinel, String))).to.equal("other");
  });
});

describe("attempt, when the work throws under a `using` sentinel", () => {
  const under = (fatal) => () => withUsing(new ErrorSentinel(["a"]), () => raise(fatal));

  it("gives toError the real exception, for which the errors are remembered", () => {
    const [errors, fatal] = [[], new Error("disk full")];
    expect(unreadAfter(() => attempt(errors, under(fatal), String))).to.eql(["a"]);
    expect([errors, splitThrown(fatal).errors]).to.eql([["Error: disk full"], ["a"]]);
  });

  it("does not owe what peek showed", () => {
    const work = () =>
      withUsing(new ErrorSentinel(["a"]), (errors) => raise({ found: errors.peek() }));
    expect(unreadAfter(() => attempt([], work, String))).to.eql([]);
  });

  it("reports the errors as a leak if the exception is a primitive and toError does not ask", () => {
    const [errors, leaks] = [[], []];
    using _hook = onLeak((leak) => leaks.push(leak.errors));
    attempt(errors, under("fatal"), String);
    expect([errors, leaks]).to.eql([["fatal"], [["a"]]]);
  });

  it("lets through what toError rethrows", async () => {
    const fatal = new Error();
    expect(thrownBy(() => attempt([], under(fatal), raise))).to.equal(fatal);
    expect(splitThrown(fatal).errors).to.eql(["a"]);
    expect(await rejectionOf(attempt([], async () => raise(NaN), raise))).to.eql(NaN);
  });

  it("leaves a wrapper alone if no sentinel had a part in it", () => {
    const errors = [];
    const work = () => withUsing({ [Symbol.dispose]: () => raise("close") }, () => raise("fatal"));
    attempt(errors, work, (thrown) => thrown.name);
    expect(errors).to.eql(["SuppressedError"]);
  });

  it("takes one exception that 50,000 tasks share", () => {
    const [errors, shared] = [[], new Error("aborted")];
    for (const n of range(50_000)) {
      const work = () => new Outcome(0, n % 2 ? [n] : []).map(() => raise(shared));
      attempt(errors, work, () => n);
    }
    expect([errors.length, splitThrown(shared).errors.length]).to.eql([50_000, 25_000]);
  });
});

describe("a late push", () => {
  for (const [name, race] of Object.entries({
    "a sibling failed": `Promise.all([slow(errors), Promise.reject(new Error("sibling"))])`,
    "a deadline won": `Promise.race([slow(errors), Promise.resolve()])`,
  })) {
    it(`is a leak when ${name}, so that nobody reads its rejection`, () => {
      const { status, stderr } = program(`
        const slow = async (errors) => { await pause(); errors.push("late"); };
        await Outcome.buildAsync((errors) => ${race}).catch(() => {});`);
      expect(status).to.equal(0);
      expect(stderr).to.match(/^nonfatal: .*after their writer was finished.*\n└─ late\n$/);
    });
  }

  for (const [name, look] of Object.entries({
    "its cause": (thrown) => thrown.cause,
    "the cause of a frozen one": (thrown) => Object.freeze(thrown).cause,
    format: (thrown) => format(thrown),
    splitThrown: (thrown) => splitThrown(thrown).errors,
    "console.log": (thrown) => inspect(thrown),
  })) {
    it(`is no leak once read through ${name}`, () => {
      const work = () =>
        expect(look(thrownBy(() => finishedChild().push("late")))).to.include("late");
      expect(unreadAfter(work)).to.eql([]);
    });
  }

  it("is still owed when attempt has only passed it on", () => {
    const work = () => attempt([], () => finishedChild().push("late"), String);
    expect(unreadAfter(() => expect(work).to.throw(ConsumedError))).to.eql(["late"]);
  });

  for (const [name, send] of Object.entries({
    "an outcome": (to) => new Outcome(0, ["a", "b"]).propagate(to),
    "a list": (to) => listOf("a", "b").propagate(to),
    "a schema": (to) => validate(z.tuple([z.null("a"), z.null("b")]), [1, 2], to),
  })) {
    it(`takes along the errors of ${name} that were to follow`, () => {
      const { errors } = splitThrown(thrownBy(() => send(finishedChild())));
      expect(errors.map((error) => error.message ?? error)).to.eql(["a", "b"]);
    });
  }
});
