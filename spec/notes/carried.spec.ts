import assert from "node:assert/strict";
import { inspect } from "node:util";
import { expect } from "chai";
import { attempt, ConsumedError, ErrorSentinel, format, onLeak, Outcome, scoped } from "nonfatal";
import { splitThrown, tap, UnhandledErrorsError, validate, watchLeaks } from "nonfatal";
import { ErrorSink } from "nonfatal";
import { z } from "zod";
import { program } from "../support/child.js";
import { failWith, listOf, raise, range, rejectionOf, thrownBy } from "../support/helpers.js";
import { grouped, unreadOf, withUsing } from "../support/helpers.js";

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

function finishedChild() {
  const child = listOf().subwriter(String);
  child.finish();
  return child;
}

describe("errors remembered for an exception", () => {
  const source = `Outcome.build((errors) => { errors.push("line 1"); throw new Error("disk full"); })`;
  const listen = `onLeak(({ reason, message }) => console.log(reason, message));`;
  const report = /^carried Errors leaked.*"Error: disk full": 1 error\n└─ line 1\n/;

  it("are shown by the crash, with no warning, if it is uncaught", () => {
    const { stdout, stderr } = program(listen + source);
    expect(stdout).to.match(report);
    expect(stderr).to.include("thrown: 1 error\n└─ line 1\n").and.not.include("nonfatal: ");
  });

  it("go to onLeak on collection, and to no warning, if it is only logged", () => {
    const run = `(() => { try { ${source} } catch (thrown) { thrown.stack; } })(); await collect();`;
    const { stdout, stderr } = program(`${listen} ${run} console.log("end");`);
    expect(stdout).to.match(new RegExp(`${report.source}end\n$`));
    expect([stderr, program(run).stderr]).to.eql(["", ""]);
  });

  it("leave the allowance of warnings to a sentinel that was forgotten", () => {
    const { stderr } = program(`
      for (let n = 0; n < 50; n++) try { ${source} } catch {}
      await collect();
      new ErrorSentinel(["forgotten"]);`);
    expect(stderr).to.match(/^nonfatal: .*\n└─ forgotten\n$/);
  });

  it("do not fail watchLeaks", () => {
    expect(unreadAfter(() => failWith(new RangeError(), "a"))).to.eql([]);
  });

  it("are printed by format, which settles them, as splitThrown does", () => {
    const text = "1 error\n└─ Error: x\n   └─ collected before it was thrown\n      └─ a";
    const [printed, split] = range(2).map(() => failWith(new Error("x"), "a"));
    expect([format(printed), splitThrown(split).errors]).to.eql([text, ["a"]]);
    expect([splitThrown(split).errors, format(split)]).to.eql([["a"], text]);
    expect([printed, split].map(unreadOf)).to.eql([[], []]);
  });

  it("are not settled by a message that may go unread", () => {
    const fatal = failWith(new Error(), "a");
    listOf(fatal).toError();
    expect(unreadOf(fatal)).to.eql(["a"]);
  });

  const row = grouped("row", "b", "c");
  for (const [options, unread] of [
    [{ maxDepth: 1 }, ["a", row, "d", "a"]],
    [{ maxErrors: 2 }, [row, "d", "a"]],
    [{ maxErrors: 3 }, [row, "d", "a"]],
    [{ maxErrors: 5 }, ["a"]],
    [{ maxDepth: 3 }, [row]],
  ]) {
    it(`are not settled if format cuts them, with ${JSON.stringify(options)}`, () => {
      const fatal = new Error();
      const outer = (errors) => (
        errors.push("d"),
        errors.push("a"),
        raise(failWith(fatal, "a", row))
      );
      format(
        thrownBy(() => Outcome.build(outer)),
        options,
      );
      expect(unreadOf(fatal)).to.eql(unread);
    });
  }

  it("are not owed if peek showed them, but can still be found", () => {
    const body = (errors) => (
      errors.push("a"),
      errors.peek(),
      errors.push("a"),
      raise(new Error())
    );
    const [owed, split] = range(2).map(() => thrownBy(() => Outcome.build(body)));
    expect([unreadOf(owed), splitThrown(split).errors]).to.eql([["a"], ["a", "a"]]);
  });

  it("are not owed when a handler throws on purpose", () => {
    const handle = (errors) => errors.handle((all) => raise(new Error(all.join())));
    expect(unreadOf(thrownBy(() => scoped(new ErrorSentinel(["a"]), handle)))).to.eql([]);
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
      expect(unreadOf(work())).to.eql(["no row"]);
      expect(splitThrown(work())).to.eql({ fatal, errors: ["no row"] });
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

  it("is not settled by a look at anything but its errors", () => {
    const { stderr } = program(`
      try { new ErrorSentinel(["a"])[Symbol.dispose](); } catch (error) {
        [error instanceof nonfatal.UnhandledErrorsError, { ...error }, String(error), error.stack];
      }`);
    expect(stderr).to.match(/^nonfatal: .*\n└─ a\n$/);
  });

  for (const [name, expectFailure] of Object.entries({
    "its class": (work) => assert.throws(work, UnhandledErrorsError),
    "its code": (work) => assert.throws(work, { code: "ERR_NONFATAL_UNHANDLED" }),
    "its text": (work) => assert.throws(work, /not handled/),
    "its message": (work) => expect(work).to.throw("not handled"),
    "any exception": (work) => expect(work).to.throw(),
  })) {
    it(`passes watchLeaks in a test that expects ${name}`, () => {
      const work = () => withUsing(new ErrorSentinel(["a"]), String);
      expect(unreadAfter(() => expectFailure(work))).to.eql([]);
    });
  }

  for (const [name, passOn] of Object.entries({
    attempt: async (work) => attempt([], work),
    "attempt, as a rejection": (work) => attempt([], async () => work(), String),
    buildAsync: (work) => Outcome.buildAsync(async (errors) => work(errors.push("b"))),
    build: async (work) => Outcome.build((errors) => work(errors.push("b"))),
    "two scopes": async (work) =>
      new Outcome(0, ["b"]).map(() => scoped(new ErrorSentinel(["c"]), work)),
    "a sink": async (work) => new Outcome(0, ["b"]).propagate(new ErrorSink(work)),
    "a second forgotten sentinel": async (work) =>
      attempt([], () => withUsing(new ErrorSentinel(), work)),
  })) {
    const forget = () => withUsing(new ErrorSentinel(["a"]), String);

    it(`fails watchLeaks if it has only passed through ${name}`, async () => {
      const watcher = watchLeaks();
      await rejectionOf(passOn(forget));
      expect(thrownBy(watcher.finish).errors).to.eql(["a"]);
    });

    it(`passes watchLeaks if the test then looks at it, after ${name}`, async () => {
      using _watcher = watchLeaks();
      const fatal = await rejectionOf(passOn(forget));
      expect((fatal.suppressed ?? fatal).message).to.include("not handled");
    });
  }

  it("gives its errors if it is frozen, and lets them be replaced", () => {
    const fail = () => thrownBy(() => withUsing(new ErrorSentinel(["a"]), String));
    const work = () => {
      expect(Object.freeze(fail()).errors).to.eql(["a"]);
      expect(Object.assign(Object.freeze(fail()), { errors: ["b"] }).errors).to.eql(["a"]);
      expect(Object.assign(fail(), { errors: ["b"] }).errors).to.eql(["b"]);
    };
    expect(unreadAfter(work)).to.eql([]);
  });

  it("is not owed if scoped throws it, which hides nothing", () => {
    expect(unreadAfter(() => thrownBy(() => scoped(new ErrorSentinel(["a"]), String)))).to.eql([]);
  });

  it("is passed on as it is, if a subclass throws something else", () => {
    const sentinel = Object.assign(new ErrorSentinel(), { finish: () => raise("other") });
    expect(thrownBy(() => withUsing(sentinel, String))).to.equal("other");
  });
});

describe("attempt, when the work throws under a `using` sentinel", () => {
  const under = (fatal) => () => withUsing(new ErrorSentinel(["a"]), () => raise(fatal));

  it("gives toError the real exception, for which the errors are remembered", () => {
    const [errors, fatal] = [[], new Error("disk full")];
    attempt([], under(fatal), String);
    expect(unreadOf(fatal)).to.eql(["a"]);
    attempt(errors, under(fatal), String);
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

  it("reports none if toError asks for them", () => {
    const [errors, leaks] = [[], []];
    using _hook = onLeak((leak) => leaks.push(leak.errors));
    attempt(errors, under("fatal"), splitThrown);
    expect([errors, leaks]).to.eql([[{ fatal: "fatal", errors: ["a"] }], []]);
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

  it("takes one exception that 50,000 tasks in flight share @slow", async () => {
    const [errors, shared] = [[], new Error("aborted")];
    const work = async (n) => {
      using _sentinel = new ErrorSentinel(n % 2 ? [n] : []);
      await Promise.reject(shared);
    };
    await Promise.all(
      range(50_000).map((n) =>
        attempt(
          errors,
          () => work(n),
          () => n,
        ),
      ),
    );
    expect([errors.length, splitThrown(shared).errors.length]).to.eql([50_000, 25_000]);
  });

  it("keeps what was noted inside attempt, before the sentinel's scope began", () => {
    const fatal = new Error();
    const work = () => (failWith(fatal, 1), withUsing(new ErrorSentinel([2]), () => raise(fatal)));
    attempt([], work, (thrown) => thrown);
    expect(splitThrown(fatal).errors).to.eql([1, 2]);
  });

  it("keeps what was remembered inside the sentinel's scope, if that began before attempt", async () => {
    const fatal = new Error();
    const failed = (async () =>
      withUsing(new ErrorSentinel([2]), () => raise(failWith(fatal, 1))))();
    await attempt([], () => failed, String);
    expect(splitThrown(fatal).errors).to.eql([1, 2]);
  });
});

describe("attempt, when the work throws an exception with a note", () => {
  const job = () => raise(failWith(new Error("disk full"), "row 7"));
  const wrapped = () => raise(new Error("import", { cause: thrownBy(job) }));
  const wrappedIn = (times, error) =>
    range(times).reduce((cause) => new Error("step", { cause }), error);
  const any = () => raise(new AggregateError([1, thrownBy(job)]));

  for (const [name, work, toError] of [
    ["its text", job, String],
    [
      "its message and other data",
      job,
      ({ message }) => ({ message, body: Buffer.alloc(9), rows: range(999).map(Object) }),
    ],
    ["the text of what wraps it", wrapped, String],
    ["the text of an aggregate", any, String],
    ["the text of what wraps it 20 times", () => raise(wrappedIn(20, thrownBy(job))), String],
    [
      "a revoked proxy",
      job,
      () => {
        const { proxy, revoke } = Proxy.revocable({}, {});
        revoke();
        return proxy;
      },
    ],
  ]) {
    it(`fails watchLeaks if the entry is ${name}`, () => {
      expect(unreadAfter(() => attempt([], work, toError))).to.eql(["row 7"]);
    });
  }

  for (const [name, work, toError] of [
    ["is the exception", job, (thrown) => thrown],
    ["has it in a field", job, (error) => ({ kind: "Io", error })],
    ["has it as a cause", wrapped, (cause) => new Error("step", { cause })],
    ["has it 20 causes down", job, (thrown) => wrappedIn(20, thrown)],
    ["has it in a list", job, (thrown) => grouped("step", thrown)],
    ["is its cause, which has the note", wrapped, ({ cause }) => cause],
    ["is its stack", job, ({ stack }) => stack],
    ["is what format made of it", job, (thrown) => format(thrown)],
  ]) {
    it(`passes if the entry ${name}`, () => {
      expect(unreadAfter(() => attempt([], work, toError))).to.eql([]);
    });
  }

  it("warns, unless the note is read later", () => {
    const run = (after) =>
      program(`
        const fatal = new Error("disk full");
        nonfatal.attempt([], () => new Outcome(0, ["row 7"]).map(() => { throw fatal; }), String);
        ${after}`).stderr;
    expect(run("")).to.match(/^nonfatal: .*attempt caught "Error: disk full".*\n└─ row 7\n$/);
    expect(run("console.log(fatal)")).to.equal("");
  });
});

describe("a writer that throws in the middle of many errors", () => {
  for (const [name, send] of Object.entries({
    "an outcome": (to) => new Outcome(0, ["a", "b", "c"]).propagate(to),
    "a schema": (to) => validate(z.tuple([..."abc"].map((text) => z.null(text))), [1, 2, 3], to),
  })) {
    it(`gets the rest of those of ${name} into its exception's note`, () => {
      const textOf = (error) => error.message ?? error;
      const stop = (error) => textOf(error) === "b" && raise(new Error("stop"));
      for (const to of [tap(listOf(), stop), { push: stop }]) {
        const thrown = thrownBy(() => send(to));
        expect(thrown.stack).to.match(/2 errors\n├─ .*b\n└─ .*c$/);
        expect(splitThrown(thrown).errors.map(textOf)).to.eql(["b", "c"]);
      }
    });
  }

  it("adds no note for a list, which keeps the rest", () => {
    const list = listOf("a", "b");
    const thrown = thrownBy(() => list.propagate({ push: () => raise(new Error()) }));
    expect([splitThrown(thrown).errors, list.toArray()]).to.eql([[], ["a", "b"]]);
  });
});

describe("a writer that fails fast", () => {
  const failFast = () => new ErrorSink(raise);

  it("gets only the errors that were to follow into the note", () => {
    const errors = range(3).map((n) => new Error(`${n}`));
    const thrown = thrownBy(() => new Outcome(0, errors).propagate(failFast()));
    expect(splitThrown(thrown)).to.eql({ fatal: errors[0], errors: errors.slice(1) });
    const issue = thrownBy(() => validate(z.tuple([z.null("a"), z.null("b")]), [1, 2], failFast()));
    expect([issue, ...splitThrown(issue).errors].map(({ message }) => message)).to.eql(["a", "b"]);
  });

  it("gets them all if it wraps the error, since loggers print no cause that is not an Error", () => {
    const wrapping = new ErrorSink((cause) => raise(new Error("stop", { cause })));
    const { stack } = thrownBy(() => new Outcome(0, ["a", "b"]).propagate(wrapping));
    expect(stack).to.match(/├─ a\n└─ b$/);
  });

  it("is not in its own note when a sentinel in a scope gave it", () => {
    const errors = [new Error("a"), new Error("b")];
    const thrown = thrownBy(() =>
      scoped(new ErrorSentinel(errors), (all) => all.propagate(failFast())),
    );
    expect(splitThrown(thrown)).to.eql({ fatal: errors[0], errors: [errors[1]] });
  });

  it("causes no warning when what it throws is caught, whatever that is", () => {
    const { stdout, stderr } = program(`
      const failFast = new ErrorSink((error) => { throw error; });
      const caught = (work) => { try { work(); } catch { process.stdout.write("."); } };
      for (const make of [String, Object, Error]) {
        caught(() => new Outcome(0, [make(1)]).propagate(failFast));
        caught(() => new Outcome(0, [make(1), make(2)]).propagate(failFast));
        const again = new Outcome(0, [make(1), make(2)]);
        for (const _ of [1, 2]) nonfatal.attempt([], () => again.propagate(failFast), String);
        caught(() => scoped(new ErrorSentinel([make(1)]), (errors) => errors.propagate(failFast)));
      }`);
    expect([stdout, stderr]).to.eql([".".repeat(9), ""]);
  });

  it("still tells onLeak of those that follow a primitive, which is a bug only for a sentinel's", () => {
    const leaks = [];
    using _hook = onLeak(({ reason, errors }) => leaks.push([reason, ...errors]));
    thrownBy(() => new Outcome(0, ["a", "b"]).propagate(failFast()));
    thrownBy(() => scoped(new ErrorSentinel(["a", "b"]), (errors) => errors.propagate(failFast())));
    expect(leaks).to.eql([
      ["carried", "b"],
      ["unhandled", "b"],
    ]);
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
    "format, if it is frozen": (thrown) => format(Object.freeze(thrown)),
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

  it("shows the refused error in its message, and is not settled by a look at its cause", () => {
    const work = () => {
      const { message, cause } = thrownBy(() => finishedChild().push({ kind: "Declined" }));
      expect([message.split("Refused: ")[1], cause.kind]).to.eql([
        "1 error\n└─ Declined",
        "Declined",
      ]);
    };
    expect(unreadAfter(work)).to.eql([{ kind: "Declined" }]);
  });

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
