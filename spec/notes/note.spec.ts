import { once } from "node:events";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { Worker } from "node:worker_threads";
import { createStackParser, exceptionFromError } from "@sentry/core";
import { nodeStackLineParser } from "@sentry/core/server";
import { expect } from "chai";
import { ErrorSentinel, format, onLeak, Outcome, partition, scoped, splitThrown } from "nonfatal";
import { attempt, watchLeaks } from "nonfatal";
import pLimit from "p-limit";
import { program, script } from "../support/child.js";
import { failWith, grouped, listOf, raise, range, refusedBy } from "../support/helpers.js";
import { printed, rejectionOf, thrownBy, travel, unreadOf } from "../support/helpers.js";
import { loggedByPino } from "../support/loggers.js";

const HEADING = "\nCollected before it was thrown: ";
const notesIn = ({ stack }) => stack.split(HEADING).slice(1);
const sentry = (error) => exceptionFromError(createStackParser(nodeStackLineParser()), error);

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

  it("counts the scopes that it has no room for", () => {
    const nest = (body) => () => scoped(new ErrorSentinel(["x".repeat(200)]), body);
    const { stack } = thrownBy(range(30).reduce(nest, () => raise(new Error())));
    expect(stack).to.match(/\n… and the errors of 13 more scopes$/);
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

describe("what a note shows of an error", () => {
  const user = { password: "S3CRET" };
  for (const [entry, line] of [
    [{ kind: "NoEmail", row: 7, user }, "NoEmail (row: 7, …)"],
    [{ kind: "MissingColumns", columns: ["sku"] }, "MissingColumns (columns: …)"],
    [{ kind: "Late", at: new Date(0), retried: true, why: undefined }, "Late (…)"],
    [{ row: 7, users: [user] }, "{row: 7, …}"],
    [{ NoEmail: user }, "NoEmail: …"],
    [["row 7", user], '["row 7", …]'],
    [new Map([["user", user]]), "[…]"],
    [{ kind: "Io", error: new Error("full"), user }, "Io (user: …)\n   └─ Error: full"],
    [
      new Error("bad", { cause: { kind: "NoEmail", user } }),
      "Error: bad\n   caused by: NoEmail (user: …)",
    ],
    [{ row: 3, issue: { message: "negative" } }, '{row: 3, issue: {message: "negative"}}'],
    [{ error: { ...range(20), user, message: "negative" } }, 'error: {message: "negative", …}'],
    [
      { index: 1, error: { message: "duplicate key" } },
      '{index: 1, error: {message: "duplicate key"}}',
    ],
    [{ Bad: { message: "S3CRET" } }, "Bad: …"],
    [{ Bad: { reasons: ["S3CRET", { message: "no" }] } }, 'Bad: {reasons: [{message: "no"}, …]}'],
    [{ Bad: { all: [{ message: "S3CRET" }] } }, "Bad: …"],
    [{ row: 3, input: { message: "S3CRET", to: 1 } }, "{row: 3, …}"],
    [{ row: 3, error: { input: { message: "S3CRET" } } }, "{row: 3, …}"],
    [{ row: 3, inputs: [{ message: "S3CRET", to: 1 }] }, "{row: 3, …}"],
    [{ message: "bad", chat: [{ message: "S3CRET" }] }, "bad (chat: 1 not shown)"],
    [{ message: "bad", chat: ["S3CRET"] }, "bad"],
    [{ message: "bad", details: [{ message: "no", path: ["a"] }] }, "bad\n   └─ a: no"],
    [{ message: "bad", tries: [new Error("no")] }, "bad\n   └─ Error: no"],
    [{ message: "bad", graphQLErrors: [{ message: "no" }] }, "bad\n   └─ no"],
    [{ kind: "Bulk", writeErrors: [{ op: user }] }, "Bulk (writeErrors: 1 not shown)"],
    [
      { kind: "Bad", rowErrors: [{ error: new Error("no") }] },
      "Bad (rowErrors: [{error: Error: no}])",
    ],
    ...["exception", "fault", "lastFailure"].map((key) => [
      { kind: "Bad", [key]: { message: "no" } },
      `Bad (${key}: {message: "no"})`,
    ]),
    ...["default", "item", "returnReason", "supportIssue", "details", "why"].map((key) => [
      { kind: "Bad", [key]: { message: "S3CRET" } },
      `Bad (${key}: …)`,
    ]),
    [{ Bad: { step: { error: new Error("full"), user } } }, "Bad: {…: {error: Error: full, …}}"],
    [{ Bad: { error: new Error("full") } }, "Bad: …\n   └─ Error: full"],
    [{ kind: "Bad", input: { email: "a@b", message: "S3CRET" } }, "Bad (input: …)"],
    [{ kind: "Bad", job: { payload: { to: 1, message: "S3CRET" } } }, "Bad (job: …)"],
    [{ error: "bad", data: { to: 1, message: "S3CRET" } }, '{error: "bad", …}'],
    [{ kind: "Bad", failedSms: { code: 1, message: "S3CRET" } }, "Bad (failedSms: …)"],
    [{ kind: "Bad", user, why: "x".repeat(61) }, `Bad (why: "${"x".repeat(61)}", …)`],
    [{ kind: "Bad", issue: { message: "no", user } }, 'Bad (issue: {message: "no", …})'],
    [{ kind: "Bad", why: { message: "no", path: [] } }, 'Bad (why: {message: "no", …})'],
    [{ kind: "Bad", orderDetails: { to: 1, message: "S3CRET" } }, "Bad (orderDetails: …)"],
    [{ kind: "Bad", winner: { to: 1, message: "S3CRET" } }, "Bad (winner: …)"],
    ...[
      "cause_error",
      "reason",
      "lastError",
      "last-error",
      "DBError",
      "s3Error",
      "errorDetails",
    ].map((key) => [
      { kind: "Bad", [key]: { code: 1, message: "no" }, user },
      `Bad (${key}: {message: "no", …}, …)`,
    ]),
    [{ Bad: { message: user } }, "Bad: …"],
    [{ a: { b: { c: { d: { message: "too deep" } } } } }, "a: …"],
    [["row 7", { message: "S3CRET", user }], '["row 7", …]'],
  ]) {
    it(`is its texts, numbers and messages: ${JSON.stringify(line)}`, () => {
      expect(notesIn(failWith(new Error(), entry))).to.eql([`1 error\n└─ ${line}`]);
    });
  }

  it("takes so little room for hidden data that 80 such errors fit", () => {
    const hidden = { retryable: false, expected: null, user, at: new Date() };
    const entries = range(80).map((line) => ({ kind: "BadRow", line, ...hidden }));
    expect(failWith(new Error(), ...entries).stack).to.match(/└─ BadRow \(line: 79, …\)$/);
  });

  it("has no nested data in pino's log, in the examples of cut errors either", () => {
    const entries = range(300).map((n) => ({ kind: n < 299 ? "NoEmail" : "Rare", user }));
    const { stack } = loggedByPino(failWith(new Error(), ...entries));
    expect(stack).to.include("1 × Rare").and.not.include("S3CRET");
  });
});

describe("the note of a copied exception", () => {
  const NOTE = "└─ Collected before it was thrown: 1 error\n     └─ bad at row 7";

  it("is printed by format after the wire, however often it travels", () => {
    const once = travel(failWith(new Error("x"), "bad at row 7"));
    for (const copy of [once, travel(once)]) expect(printed(copy)).to.equal(`Error: x\n${NOTE}`);
  });

  it("is printed for a cause and for an error in a field, as it is before the wire", () => {
    const fatal = failWith(new Error("x"), "row 7");
    for (const entry of [new Error("y", { cause: fatal }), { kind: "Io", error: fatal }]) {
      for (const value of [entry, travel(entry)]) expect(printed(value)).to.include("└─ row 7");
    }
  });

  it("is read from the stack of format's argument and of its causes, and printed once", () => {
    const noted = failWith(new Error("x"), "bad at row 7");
    const stored = { message: noted.message, stack: noted.stack };
    for (const copy of [structuredClone(noted), stored, noted]) {
      for (const thrown of [copy, new Error("y", { cause: copy }), { message: "y", cause: copy }]) {
        expect(format(thrown).match(/└─ bad at row 7/g)).to.have.length(1);
      }
    }
  });

  it("is not read from a stack where it would bypass the caller's own lines", () => {
    const copy = structuredClone(failWith(new Error("x"), "a@b.org"));
    for (const key of ["leaf", "describe"]) {
      expect(format(copy, { [key]: () => undefined })).not.to.include("a@b.org");
    }
  });

  it("is printed once for a wrapper that has taken on the stack of its cause", () => {
    const noted = failWith(new Error("x"), "row 7");
    for (const cause of [noted, structuredClone(noted)]) {
      const wrapper = new Error("y", { cause });
      wrapper.stack += `\nCaused by: ${cause.stack}`;
      expect(format(wrapper).match(/└─ row 7/g)).to.have.length(1);
    }
    const record = { job: 1, error: noted, stack: noted.stack };
    expect(format(record).match(/└─ row 7$/gm)).to.have.length(1);
  });

  it("is printed once for a wrapper that has taken on the stack of a member or a deeper cause", () => {
    const noted = failWith(new Error("x"), "row 7");
    for (const wrapper of [
      new AggregateError([new Error("other"), noted]),
      new Error("z", { cause: new Error("y", { cause: noted }) }),
    ]) {
      wrapper.stack = noted.stack;
      expect(format(wrapper).match(/└─ row 7/g)).to.have.length(1);
    }
  });

  it("is printed once for an exception whose stack the program has tidied", () => {
    const noted = failWith(new Error("x"), "no /app/a.csv");
    noted.stack = noted.stack.replaceAll("/app/", "./");
    expect(format(noted).match(/\S*a\.csv/g)).to.eql(["/app/a.csv"]);
  });

  it("is printed with `stack` for a copy that got a second note, and was then tidied", () => {
    const copy = failWith(structuredClone(failWith(new Error("x"), "row 7")), "no /app/a.csv");
    copy.stack = copy.stack.replaceAll("/app/", "./");
    expect(format(copy, { stack: true })).to.include("row 7");
  });

  it("is printed once for each level, where each has appended the stack of its cause", () => {
    const wrapped = (cause, text) => {
      const wrapper = failWith(new Error("y", { cause }), text);
      return Object.assign(wrapper, { stack: `${wrapper.stack}\nCaused by: ${cause.stack}` });
    };
    const top = wrapped(wrapped(failWith(new Error("x"), "row 1"), "file 2"), "job 3");
    expect(format(top).match(/row 1|file 2|job 3/g)).to.have.length(3);
  });

  it("keeps what follows it in a copy's stack, with `stack`", () => {
    const copy = structuredClone(failWith(new Error("x"), "row 7"));
    copy.stack += `\nCaused by: ${new Error("reset").stack}`;
    expect(format(copy, { stack: true })).to.include("Caused by: Error: reset");
  });

  it("is printed with `stack` for a wrapper that hides what it holds, or has its own frames last", () => {
    const original = failWith(new Error("x"), "row 7");
    const stack = `${original.stack}\nRethrown from:\n    at importOrders (a.js:1:2)`;
    const wrapper = Object.assign(new Error("y"), { original, stack, toJSON: () => ({}) });
    expect(format(wrapper, { stack: true }))
      .to.include("row 7")
      .and.include("importOrders");
  });

  it("is printed once for a stored wrapper whose stack has that of its cause", () => {
    const { stack } = failWith(new Error("x"), "row 7");
    const stored = { message: "y", stack: `Error: y\n${stack}`, cause: { message: "x", stack } };
    expect(format(stored).match(/└─ row 7/g)).to.have.length(1);
  });

  it("is printed without a line that a client has added among the frames", () => {
    const copy = structuredClone(failWith(new Error("x"), "row 7"));
    copy.stack += "\n    params: S3CRET";
    expect(format(copy)).to.include("row 7").and.not.include("S3CRET");
  });

  it("keeps the counts by kind of a note that was cut, however they are padded", () => {
    for (const count of [120, 300, 2000, 20_000]) {
      const rows = range(count).map((row) => ({ kind: "Common", row }));
      const copy = structuredClone(failWith(new Error("x"), ...rows, { kind: "Rare" }));
      expect(format(copy)).to.include("1 × Rare").and.include("first: Common");
    }
  });

  it("is printed for a copy that refers to itself", () => {
    const copy = structuredClone(failWith(new Error("x"), "row 7"));
    expect(format(Object.assign(copy, { cause: copy }))).to.include("└─ row 7");
  });

  it("ends with its tree, in a stack to which a logger or a client has added frames", () => {
    const cause = failWith(new Error("down"), "host 2");
    const noted = failWith(new Error("x", { cause }), "row 7\n\n  at its end", "row 8");
    const added = "    at client (client.js:1:2)";
    for (const [stack, frame] of [
      [loggedByPino(noted).stack, cause.stack.split("\n")[1].trim()],
      [`${noted.stack}\n${added}`, added.trim()],
      [`${noted.stack}\nFrom earlier:\n${added}`, added.trim()],
    ]) {
      const stored = { message: "x", stack };
      expect(format(stored)).to.match(/row 7[^]*at its end[^]*row 8/);
      expect(format(stored)).not.to.match(/:\d+:\d+|caused by|earlier/);
      const revived = Object.assign(new Error(), stored);
      expect(format(revived, { stack: true })).to.include(frame);
    }
    expect(format(loggedByPino(noted))).to.include("└─ host 2");
  });

  it("is printed for the copies that partition makes", () => {
    const fatal = failWith(Object.assign(new Error("x"), { found: listOf(1, 2) }), "row 7");
    for (const side of partition([fatal], (n) => n > 1)) expect(format(side)).to.include("row 7");
  });

  it("is printed where the stack is, for an exception that came from a worker", async () => {
    const source = `const { ErrorSentinel, scoped } = require("nonfatal");
      scoped(new ErrorSentinel(["bad at row 7"]), () => { throw new Error("x"); });`;
    const [error] = await once(new Worker(source, { eval: true, execArgv: [] }), "error");
    const posted = { message: error.message, stack: error.stack };
    for (const entry of [error, posted, new Error("y", { cause: error }), { kind: "Io", error }]) {
      for (const text of [format([entry], { stack: true }), inspect(listOf(entry))]) {
        expect(text.match(/└─ bad at row 7/g)).to.have.length(1);
      }
    }
    expect(printed(error)).to.equal("Error: x");
    expect(format(error)).to.include("└─ bad at row 7");
    expect(loggedByPino(listOf(grouped("a", error, 1)).toError()).stack).to.match(
      /└─ bad at\srow 7/,
    );
    const text = format([failWith(error, "row 8")], { stack: true });
    expect(text.match(/row \d/g)).to.eql(["row 7", "row 8"]);
  });

  it("is whole, and so are the frames, if they have the words of the message and there is no heading", () => {
    for (const message of ["Timeout", "onTimeout", "bad", "1 error", ""]) {
      const error = Object.assign(new Error(message), { stack: "onTimeout@http://a/b.js:1:2\n" });
      const copy = travel(failWith(error, "bad at row 7"));
      expect(printed(copy, { stack: true })).to.include(`\n  onTimeout@http://a/b.js:1:2\n${NOTE}`);
    }
  });

  it("is not taken from a message that quotes another stack", () => {
    const quoting = new Error(failWith(new Error("x"), "row 7").stack);
    expect(printed(travel(quoting)).match(/row 7/g)).to.have.length(1);
    expect(printed(travel(Object.assign(failWith(new Error(), "a"), { message: 1 })))).to.include(
      "└─ a",
    );
  });
});

describe("one long-lived exception", () => {
  for (const [name, request] of Object.entries({
    scoped: (errors, fail) => scoped(new ErrorSentinel(errors), fail),
    "Outcome.build": (errors, fail) =>
      Outcome.build((to) => fail(errors.forEach((one) => to.push(one)))),
    map: (errors, fail) => new Outcome(0, errors).map(fail),
  })) {
    describe(`thrown again by ${name}`, () => {
      let shared, leaks, hook;
      const fail = (...errors) => thrownBy(() => request(errors, () => raise(shared)));
      beforeEach(() => {
        [shared, leaks] = [new Error("cached"), []];
        hook = onLeak(({ reason, errors }) => leaks.push([reason, ...errors]));
      });
      afterEach(() => hook.finish());

      for (const [how, read, told] of [
        ["as the stack", ({ stack }) => stack, [["carried", "older"]]],
        ["by pino", loggedByPino, [["carried", "older"]]],
        ["by splitThrown", splitThrown, []],
        ["by format", format, []],
      ]) {
        for (const later of [[], ["later"]]) {
          it(`with ${later.length} errors, lets go of those that were read ${how}`, () => {
            read(fail("older"));
            expect([splitThrown(fail(...later)).errors, leaks]).to.eql([later, told]);
            expect(notesIn(shared)).to.eql(later.map((error) => `1 error\n└─ ${error}`));
          });
        }
      }

      it("with no errors, keeps those that nobody has read", () => {
        fail("older");
        fail();
        expect([notesIn(shared), leaks]).to.eql([["1 error\n└─ older"], []]);
      });

      it("with errors, lets go of the unread ones as a leak that warns", () => {
        const { stack } = shared;
        fail("older");
        expect(splitThrown(fail("later")).errors).to.eql(["later"]);
        expect([fail().stack, leaks]).to.eql([stack, [["unhandled", "older"]]]);
      });
    });
  }

  it("takes a read of the stack to be one of the errors that were there at the time", () => {
    const [shared, leaks] = [new Error("cached"), []];
    using _hook = onLeak(({ reason, errors }) => leaks.push([reason, ...errors]));
    expect(failWith(shared, "first").stack).to.include("first");
    failWith(shared, "second");
    splitThrown(failWith(shared, "third"));
    expect(leaks).to.eql([
      ["carried", "first"],
      ["unhandled", "second"],
    ]);
  });

  it("takes a discard by attempt to be one of the errors that were there at the time", () => {
    const shared = new Error("cached");
    attempt([], () => raise(failWith(shared, "first")), String);
    splitThrown(shared);
    using _watcher = watchLeaks();
    expect(failWith(shared, "second")).to.equal(shared);
  });

  it("keeps a task's errors when the tasks queued behind it meet the same abort", async () => {
    const [limit, controller] = [pLimit(1), new AbortController()];
    const task = (n) =>
      Outcome.buildAsync(async (errors) => {
        controller.signal.throwIfAborted();
        errors.push(`row ${n}`);
        controller.abort();
        controller.signal.throwIfAborted();
      });
    const [{ reason }] = await Promise.allSettled(range(3).map((n) => limit(task, n)));
    expect(notesIn(reason)).to.eql(["1 error\n└─ row 0"]);
  });

  it("keeps them through a rollback that rethrows, and through a later scope that does", async () => {
    const [{ reason }] = await Promise.allSettled([Promise.reject(failWith(new Error(), "row 7"))]);
    thrownBy(() => scoped({ [Symbol.dispose]() {} }, () => raise(reason)));
    expect(notesIn(failWith(reason))).to.eql(["1 error\n└─ row 7"]);
  });

  it("is not taken for read by the library's own look at its stack", () => {
    const shared = failWith(Object.assign(new Error(), { found: listOf(1, 2) }), "older");
    listOf(shared).toError();
    partition([shared], (n) => n > 1);
    expect(notesIn(failWith(shared))).to.eql(["1 error\n└─ older"]);
  });

  it("prints a warning for unread errors, and none in a server that logs each request", () => {
    const serve = (log) =>
      program(`
        const cached = Promise.reject(new Error("cached"));
        for (const n of [1, 2]) await scoped(new ErrorSentinel([n]), () => cached).catch(${log});`);
    expect(serve("console.log").stderr).to.equal("");
    expect(serve("() => {}").stderr).to.match(
      /^nonfatal: .*"Error: cached" was thrown again.*\n└─ 1\n$/,
    );
  });

  it("keeps the errors of 50,000 scopes that were in flight together, under a short note @slow", async () => {
    const shared = new Error("aborted");
    const request = (n) => scoped(new ErrorSentinel([n]), () => Promise.reject(shared));
    await Promise.all(range(50_000).map((n) => rejectionOf(request(n))));
    // Later scopes without errors leave them all, and do not go through them to find that out.
    for (const _ of range(50_000)) thrownBy(() => new Outcome(0).map(() => raise(shared)));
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
    it(`keeps the heap flat over 10,000 requests, ${inFlight} at a time @slow`, () => {
      const { stdout, stderr } = program(`
        const cached = Promise.reject(new Error("cached"));
        let [started, told] = [0, 0];
        onLeak(({ errors }) => (told += errors.length));
        const request = () => scoped(new ErrorSentinel([{ started }]), () => cached).catch(() => {});
        async function heapAfter(count) {
          const serve = async () => { while (started < count) await request(started++); };
          await Promise.all(Array.from({ length: ${inFlight} }, serve));
          await collect();
          return gc(), process.memoryUsage().heapUsed;
        }
        const before = await heapAfter(10_000);
        console.log((await heapAfter(20_000)) - before < 50 * 10_000);
        process.on("exit", () => console.log(told));`);
      expect([stdout, stderr]).to.eql(["true\n20000\n", ""]);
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
    const { stdout, stderr } = script("spec/notes/logged-by-winston.ts");
    expect(stdout).to.include("└─ noted").and.include("ERR_NONFATAL_UNHANDLED");
    expect(stderr).to.match(/^nonfatal: .*\n└─ wrapped\n$/);
  });
});
