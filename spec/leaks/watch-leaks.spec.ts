import { expect } from "chai";
import { ErrorSentinel, ErrorSink, Outcome, UnhandledErrorsError, watchLeaks } from "nonfatal";
import { program } from "../support/child.js";
import { range, thrownBy } from "../support/helpers.js";

/** What a watcher throws after `work`. */
function watched(work) {
  return thrownBy(() => {
    using _watcher = watchLeaks();
    work();
  });
}

describe("watchLeaks", () => {
  it("throws for each unhandled sentinel, even an empty one, and says where it was created", () => {
    const forgetEmpty = () => new ErrorSentinel();
    const forgetResult = () => new Outcome(1, ["a"]).finalize();
    const thrown = watched(() => [forgetEmpty(), forgetResult(), new ErrorSentinel([1]).ignore()]);
    expect(thrown)
      .to.be.instanceOf(UnhandledErrorsError)
      .and.deep.include({ errors: ["a"] });
    expect(thrown.message)
      .to.match(/^2 left unhandled/)
      .and.match(/created at forgetEmpty .*watch-leaks\.spec\.ts.*\ncreated at forgetResult /);
    expect(thrown.stack).to.include(thrown.message);
  });

  it("names the caller without source maps, whether the library is one file or many", () => {
    for (const module of ["nonfatal", "./dist/esm/index.js"]) {
      const { stdout } = program(`
        const library = await import("${module}");
        const watcher = library.watchLeaks();
        (function forget() { new library.Outcome(1).finalize(); })();
        try { watcher.finish(); } catch ({ message }) { console.log(message); }`);
      expect(stdout).to.match(/\ncreated at forget .*\n$/);
    }
  });

  it("throws for an iterator or sink only while it holds errors", () => {
    const thrown = watched(() => {
      for (const errors of [[], [1]]) {
        new ErrorSentinel(errors).intoErrorsIter();
        const child = new ErrorSink(String).subwriter(() => 2);
        for (const error of errors) child.push(error);
      }
    });
    expect(thrown.message).to.match(/^2 left/);
    expect(thrown.errors).to.eql([1, 2]);
  });

  it("takes what it throws off the ledger of a loaded 0.1.0, which lives in the shared state", () => {
    const { stdout } = program(`
      const realm = globalThis[Symbol.for("nonfatal.realm.1")];
      const watcher = nonfatal.watchLeaks();
      const debts = [1, 2].map((error) => ({ owes: () => true, held: () => [error] }));
      for (const debt of debts) for (const announce of realm.creationWatchers) announce(debt);
      Object.assign(realm, { holding: new Set([debts[0]]), latest: debts[1] });
      try { watcher.finish(); } catch ({ errors }) { console.log(errors.join(), realm.holding.size, realm.latest); }
    `);
    expect(stdout).to.equal("1,2 0 undefined\n");
  });

  it("ignores sentinels from before and after", () => {
    using before = new ErrorSentinel();
    const watcher = watchLeaks();
    watcher.finish();
    using after = new ErrorSentinel();
    expect(() => watcher.finish()).not.to.throw();
    for (const sentinel of [before, after]) sentinel.ignore();
  });

  it("leaves the errors where they are, so that an outer watcher sees them too", () => {
    expect(watched(() => watched(() => new ErrorSentinel(["a"]))).errors).to.eql(["a"]);
  });

  it("keeps its message bounded", () => {
    const thrown = watched(() => range(5000).map(() => new ErrorSentinel(["x".repeat(500)])));
    expect(thrown.message.length).to.be.below(20_000);
  });

  it("does not report the same errors again at exit, and works without stack traces", () => {
    const { stdout, stderr } = program(`
      Error.stackTraceLimit = 0;
      const watcher = nonfatal.watchLeaks();
      new ErrorSentinel(["a"]);
      try { watcher.finish(); } catch (thrown) { console.log(thrown.errors.join()); }
    `);
    expect([stdout, stderr]).to.eql(["a\n", ""]);
  });
});

// spec/compat has the real Bun print it.
describe("what a forgotten `using` sentinel throws on Bun", () => {
  const onBun = (version, source) =>
    program(`
      globalThis.Bun = { version: "${version}" };
      const forget = () => new ErrorSentinel(["row 7"])[Symbol.dispose]();
      const isPlain = (error) => "value" in Object.getOwnPropertyDescriptor(error, "errors");
      ${source}`).stdout;

  it("has plain errors before 1.5, in a crash and after `attempt` under watchLeaks", () => {
    const crash = `
      try { forget(); } catch (error) {
        process.on("uncaughtExceptionMonitor", () => console.log(isPlain(error)));
        throw error;
      }`;
    const attempted = `
      nonfatal.watchLeaks();
      try { nonfatal.attempt([], forget); } catch (error) { console.log(isPlain(error)); }`;
    for (const source of [crash, attempted]) expect(onBun("1.3.14", source)).to.equal("true\n");
    expect(onBun("1.5.0", attempted)).to.equal("false\n");
  });

  it("has its stack written under watchLeaks while its message is plain data", () => {
    // Bun's way to write a heading.
    const source = `
      Error.prepareStackTrace = (error) => Object.getOwnPropertyDescriptor(error, "message").value;
      nonfatal.watchLeaks();
      try { forget(); } catch (error) { console.log(error.stack, error.errors.length); }`;
    expect(onBun("1.5.0", source)).to.match(/^An ErrorSentinel was not handled/);
  });
});
