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
