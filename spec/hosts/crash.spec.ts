import { expect } from "chai";
import { program } from "../support/child.js";

const HELPERS = `
  const forget = (library = nonfatal, ...errors) =>
    new library.ErrorSentinel(errors.length ? errors : [["row", 7].join(" ")])[Symbol.dispose]();
  const caught = (work) => { try { work(); } catch (thrown) { return thrown; } };
  const noted = (fatal) => caught(() => new Outcome(0, ["row " + 8]).map(() => { throw fatal; }));
  const suppressing = (error, suppressed) => Object.assign(new Error(), { name: "SuppressedError", error, suppressed });`;

const run = (source) => program(HELPERS + source);
const warnsIn = ({ stderr }) => stderr.includes("nonfatal: ");

describe("a crash on Node", () => {
  for (const [what, source] of Object.entries({
    "a forgotten `using` sentinel": "forget()",
    "one in a timer": "setTimeout(forget)",
    "one in a promise that nobody awaits": "Promise.resolve().then(forget)",
    "one that is a cause": `throw new Error("job", { cause: caught(forget) })`,
    "one that another exception passed": "throw suppressing(caught(forget), new Error())",
    "one on a Node that cannot be asked": "delete process.getBuiltinModule; forget()",
    "a late push": `const child = new ErrorList().subwriter(String); child.finish(); child.push("row " + 7)`,
  })) {
    it(`prints the errors with no warning, for ${what}`, () => {
      const crash = run(source);
      expect([crash.status, warnsIn(crash)]).to.eql([1, false]);
      expect(crash.stderr).to.include("└─ row 7");
    });
  }

  for (const event of ["exit", "uncaughtExceptionMonitor"]) {
    it(`warns after all, with no raw fields, if a listener for ${event} calls process.exit`, () => {
      const crash =
        run(`const entry = Object.assign(new Error("401"), { config: { auth: "S3CRET" } });
        const thrown = caught(() => forget(nonfatal, entry));
        process.on("${event}", () => process.exit(3));
        throw thrown;`);
      expect(crash.status).to.equal(3);
      expect(crash.stderr).to.match(/^nonfatal: .*\n└─ Error: 401\n$/);
    });
  }

  it("warns unless the program has left the errors in the message", () => {
    for (const [change, warns] of [
      [`thrown.message = "Import failed"`, true],
      [`thrown.stack = "Import failed"`, true],
      [`thrown.message = "a.csv: " + thrown.message`, false],
    ]) {
      const crash = run(`const thrown = caught(forget); ${change}; throw thrown;`);
      expect(warnsIn(crash), change).to.equal(warns);
    }
  });

  it("still warns of each other failure, though its text is like the one that is printed", () => {
    const { stderr } =
      run(`for (const text of ["row 1", "row 12"]) caught(() => forget(nonfatal, text));
      forget(nonfatal, "row " + 12);`);
    expect(stderr.match(/(?<=nonfatal: .*\n└─ ).*/g)).to.eql(["row 1", "row 12"]);
  });

  it("lets a later monitor mask the message", () => {
    const { stderr } = run(`caught(forget);
      process.on("uncaughtExceptionMonitor", (thrown) => (thrown.message = "masked"));
      throw new Error("S3" + "CRET");`);
    expect(stderr).to.include("Error: masked").and.not.include("S3CRET");
  });

  it("still tells an onLeak handler", () => {
    const crash = run("nonfatal.onLeak(({ errors }) => console.log(errors)); forget();");
    expect([crash.stdout, warnsIn(crash)]).to.eql(["[ 'row 7' ]\n", false]);
  });

  it("warns exactly when the failure lies too deep to be printed", () => {
    for (const depth of [5, 6]) {
      const { stderr } = run(`let cause = caught(forget);
        for (let n = 0; n < ${depth}; n++) cause = new Error("job", { cause });
        throw cause;`);
      expect([stderr.includes("nonfatal: "), stderr.includes("was not handled")]).to.eql([
        depth > 5,
        depth <= 5,
      ]);
    }
  });

  it("still warns of a failure that it does not print", () => {
    for (const thrown of ["new Error()", "null", "new Proxy({}, { has() { throw 1; } })"]) {
      const crash = run(`caught(forget); throw ${thrown};`);
      expect([crash.status, warnsIn(crash)]).to.eql([1, true]);
    }
  });

  for (const handler of [
    `process.once("uncaughtException", String)`,
    "process.setUncaughtExceptionCaptureCallback(String)",
  ]) {
    it(`is none after ${handler}, so the warning stays`, () => {
      const handled = run(`${handler}; setTimeout(forget);`);
      expect([handled.status, warnsIn(handled)]).to.eql([0, true]);
    });
  }

  it("is none in a worker, whose parent may ignore the error, so the warning stays", () => {
    const ignored = run(`
      const { Worker } = await import("node:worker_threads");
      const source = 'new (require("nonfatal").ErrorSentinel)([7])[Symbol.dispose]()';
      new Worker(source, { eval: true, execArgv: [] }).on("error", String);`);
    expect([ignored.status, warnsIn(ignored)]).to.eql([0, true]);
  });

  it("is watched by one listener for all loaded copies, from the first failure on", () => {
    const crash = run(`
      const other = (await import("node:module")).createRequire(process.cwd() + "/")("nonfatal");
      const count = () => console.log(process.listenerCount("uncaughtExceptionMonitor"));
      noted(new ErrorList([1]).toError());
      count();
      caught(forget).errors;
      const failure = caught(() => forget(other));
      count();
      throw failure;`);
    expect([crash.stdout, warnsIn(crash)]).to.eql(["0\n1\n", false]);
  });
});

// spec/compat has the real runtimes print these.
describe("a crash on Bun", () => {
  const membersAfter = (thrown, bun = "{}") =>
    run(`globalThis.Bun = ${bun};
      const thrown = ${thrown};
      process.on("exit", () => {
        const lineOf = (one) => String(one.stack ?? one.kind ?? one).split("\\n")[0] + (one.cause ? " <" + one.cause : "");
        console.log(JSON.stringify([...thrown.errors].map(lineOf)));
      });
      throw thrown;`).stdout;

  it("gets a member with the message, and then the objects out of their groups", () => {
    const entries = `"text", group("a")(new ErrorList([new AggregateError([1], "inner"), { kind: "Bad" }]))`;
    expect(JSON.parse(membersAfter(`new ErrorList([${entries}]).toError("Failed")`))).to.eql([
      "ErrorListError: Failed: 3 errors",
      "AggregateError: inner",
      "Bad",
    ]);
  });

  it("gets no data from deeper than it would print by itself", () => {
    const nested = `[3, 2, 1].reduce((inner, n) => [group("g")(new ErrorList([{ kind: "R" + n }, new Error(n), ...inner]))], [])`;
    expect(JSON.parse(membersAfter(`new ErrorList(${nested}).toError("Failed")`))).to.eql([
      "ErrorListError: Failed: 6 errors",
      ...["R1", "Error: 1", "Error: 2"],
    ]);
  });

  it("keeps a real cause, and the texts that the message has cut", () => {
    const texts = "Array.from({ length: 101 }, (_, n) => n)";
    const members = JSON.parse(
      membersAfter(`new nonfatal.UnhandledErrorsError(${texts}, "Lost", { cause: "bug" })`),
    );
    expect([members[0], members.length]).to.eql([
      "UnhandledErrorsError: Lost: 101 errors <bug",
      102,
    ]);
  });

  it("keeps the texts if one is too long for the message", () => {
    const members = membersAfter(`new ErrorList(["a".repeat(50_000), "b"]).toError()`);
    expect(JSON.parse(members).slice(2)).to.eql(["b"]);
  });

  it("is left alone, with its warning, if the program has changed the message or the errors", () => {
    const changed = (fields) => `Object.assign(new ErrorList(["a"]).toError(), ${fields})`;
    expect(membersAfter(changed(`{ message: "Failed" }`))).to.equal('["a"]\n');
    expect(membersAfter(changed(`{ errors: ["***"] }`))).to.equal('["***"]\n');
    const crash = run(`globalThis.Bun = {}; throw Object.assign(caught(forget), { message: "" });`);
    expect(warnsIn(crash)).to.equal(true);
  });

  it("has its own errors for the program's monitor, and for a program that goes on", () => {
    const start = `globalThis.Bun = {};
      const thrown = new ErrorList([7]).toError();
      const log = () => console.log([...thrown.errors]);`;
    for (const rest of [
      `process.on("uncaughtExceptionMonitor", log); throw thrown;`,
      `process.emit("uncaughtExceptionMonitor", thrown); [...thrown.errors]; log();`,
    ]) {
      expect(run(start + rest).stdout).to.equal("[ 7 ]\n");
    }
  });

  it("leaves alone another's aggregate, a worker's crash, and Bun before 1.5", () => {
    for (const [thrown, bun] of [
      [`(caught(forget).errors, new AggregateError(["row 7"]))`],
      ["caught(forget)", "(process.abort = { disabled: true }, {})"],
      ["caught(forget)", "{ isMainThread: false }"],
      ["caught(forget)", `{ version: "1.4.0" }`],
    ]) {
      expect(membersAfter(thrown, bun)).to.equal('["row 7"]\n');
    }
  });
});

describe("format", () => {
  it("leaves the stack of its argument unread on Bun and Deno, where that would fix the heading", () => {
    const { stdout } = run(`for (const host of ["Bun", "Deno", "Other"]) {
      globalThis[host] = {};
      nonfatal.format(Object.defineProperty(new Error("a"), "stack", { get: () => console.log(host) }));
      delete globalThis[host];
    }`);
    expect(stdout).to.equal("Other\n");
  });

  it("finds the note of a copy in a browser, which has written every heading already", () => {
    const { stdout } = run(`process.type = "renderer";
      console.log(nonfatal.format(structuredClone(noted(new Error("a")))));`);
    expect(stdout).to.include("└─ row 8");
  });

  it("leaves it unwritten on Node, with or without the program's own hook", () => {
    for (const hook of ["delete Error.prepareStackTrace", "Error.prepareStackTrace = String"]) {
      const { stdout } = run(`${hook};
        const before = Error.prepareStackTrace;
        const error = new Error("a", { cause: new Error("b") });
        nonfatal.format(error);
        for (const one of [error, error.cause]) {
          one.message += "!";
          console.log(one.stack.split("\\n")[0]);
        }
        console.log(Error.prepareStackTrace === before);`);
      expect(stdout).to.equal("Error: a!\nError: b!\ntrue\n");
    }
  });
});

describe("a crash on Deno", () => {
  const printedBefore = (thrown, event = "{}") =>
    run(`globalThis.Deno = {};
      let listener;
      globalThis.addEventListener = (_, added) => (listener = added);
      console.error = console.log;
      const thrown = ${thrown};
      listener({ error: thrown, ...${event} });
      throw thrown;`).stdout.replace(/\n +at .*/g, "");
  const NOTE = "Error: a\nCollected before it was thrown: 1 error\n└─ row 8\n";

  it("is preceded by the note of the exception, of a cause or of a member", () => {
    for (const thrown of ["%", `new Error("b", { cause: % })`, "new AggregateError([1, %])"]) {
      expect(printedBefore(thrown.replace("%", `noted(new Error("a"))`))).to.equal(NOTE);
    }
  });

  it("is preceded by all the exceptions that a forgotten sentinel has wrapped", () => {
    const wrapped = `suppressing(caught(forget), suppressing(undefined, noted(new Error("a"))))`;
    expect(printedBefore(wrapped)).to.match(
      new RegExp(`^UnhandledErrorsError: .*\\n└─ row 7\\n${NOTE}undefined\\n$`),
    );
  });

  it("is preceded by only the message of a thrown record", () => {
    const wrapped = `suppressing(caught(forget), { message: "401", auth: "S3CRET" })`;
    expect(printedBefore(wrapped)).to.match(/^401\nUnhandledErrorsError/);
  });

  it("gets no note that the program has masked, or that a thrown list's message shows", () => {
    for (const thrown of [
      `Object.assign(noted(new Error("a")), { stack: "masked" })`,
      `new ErrorList([noted(new Error("a"))]).toError()`,
      `new ErrorList([group("g")(new ErrorList([noted(new Error("a"))]))]).toError()`,
    ]) {
      expect(printedBefore(thrown)).to.equal("");
    }
  });

  it("gets nothing more if it hides no errors of the library's, or was prevented", () => {
    for (const thrown of ["caught(forget)", "(noted(new Error()), suppressing(new Error(), 1))"]) {
      expect(printedBefore(thrown)).to.equal("");
    }
    expect(printedBefore("noted(new Error())", "{ defaultPrevented: true }")).to.equal("");
  });
});
