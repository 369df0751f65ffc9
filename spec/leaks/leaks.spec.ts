import { expect } from "chai";
import { program } from "../support/child.js";

const warningsIn = (stderr) => stderr.match(/^nonfatal: /gm)?.length ?? 0;

const holders = {
  sentinel: `new ErrorSentinel(["lost"])`,
  "sentinel's child": `new ErrorSentinel().subwriter(group("a")).push("lost")`,
  "finalized outcome": `new Outcome(1, ["lost"]).finalize()`,
  iterator: `new ErrorSentinel(["seen", "lost"]).intoErrorsIter().next()`,
  sink: `new ErrorSink(() => {}).subwriter(group("a")).push("lost")`,
  "child whose mapper throws": `new ErrorSentinel().subwriter(() => { throw 1; }).push("lost")`,
  "loop whose body throws": `try {
    for (const _ of new ErrorSentinel(["seen", "lost"]).intoErrorsIter()) throw 1;
  } catch {}`,
};

describe("a leak", () => {
  for (const [name, source] of Object.entries(holders)) {
    it(`from a forgotten ${name} is reported once, on collection`, () => {
      const { stderr } = program(`(() => { ${source} })(); await collect(); console.warn("end");`);
      expect(stderr).to.match(/^nonfatal: Errors leaked.*: 1 error\n[^]*└─ lost\nend\n$/);
    });

    it(`from a forgotten ${name} is reported once, on process.exit()`, () => {
      const { status, stderr } = program(`${source}; process.exit(3);`);
      expect([status, warningsIn(stderr)]).to.eql([3, 1]);
      expect(stderr).to.include("└─ lost");
    });
  }

  it("is reported at a natural exit, which it neither delays nor fails", () => {
    const { status, stderr } = program(`globalThis.kept = ${holders.sentinel}; await collect();`);
    expect([status, warningsIn(stderr)]).to.eql([0, 1]);
  });

  it("is reported when an exception ends the process", () => {
    const { status, stderr } = program(`${holders.sentinel}; throw new Error("fatal");`);
    expect([status, warningsIn(stderr)]).to.eql([1, 1]);
  });

  it("includes what a child is given after its sentinel was collected", () => {
    const { stderr } = program(`
      const child = new ErrorSentinel().subwriter(group("a"));
      child.push("first");
      await collect();
      child.push("second");
    `);
    expect(stderr.match(/first|second/g)).to.eql(["first", "second"]);
  });

  it("is reported when the body given to build goes on and fails", () => {
    const { status, stderr } = program(`
      try { Outcome.build(async (errors) => { await pause(); errors.push("late"); }); } catch {}
    `);
    expect(status).to.equal(0);
    expect(stderr).to.include("caused by: late");
  });

  it("is reported without throwing if its errors can be neither read nor cleared", () => {
    const { status, stderr } = program(`
      const realm = globalThis[Symbol.for("nonfatal.realm.1")];
      const debts = [];
      realm.creationWatchers.add((debt) => debts.push(debt));
      globalThis.kept = [new ErrorSentinel([1]), new ErrorSentinel(["lost"])];
      debts[0].root = undefined;`);
    expect(status).to.equal(0);
    expect(stderr).to.match(/└─ \[unreadable\]\n.*\n└─ lost\n$/);
  });

  it("is still reported at exit where there is no FinalizationRegistry", () => {
    const source = `delete globalThis.FinalizationRegistry; ${holders.sentinel}; await collect();`;
    expect(warningsIn(program(source).stderr)).to.equal(1);
  });
});

describe("no leak", () => {
  for (const [name, source] of Object.entries({
    "a sentinel handled after an await": `
      const errors = new ErrorSentinel([1]); await collect(); errors.ignore();`,
    "a sentinel handled in a timer": `
      const errors = new ErrorSentinel([1]); setTimeout(() => errors.ignore(), 20);`,
    "an iterator finished after an await": `
      for (const _ of new ErrorSentinel([1, 2]).intoErrorsIter()) await collect();`,
    "a loop's failure that was looked at": `
      try { for (const _ of new ErrorSentinel([1, 2]).intoErrorsIter()) break; }
      catch (thrown) { thrown.errors; }`,
    "a sentinel that threw": `try { new ErrorSentinel([1]).finish(); } catch {}`,
    "an empty sentinel": `new ErrorSentinel();`,
    "a sink that only its open children refer to": `
      const open = (kind) => new ErrorSink(() => {})[kind](group("a"));
      const children = ["subwriter", "sublist"].map(open);
      for (const child of children) child.push(1);
      await collect();
      for (const child of children) child.finish();`,
  })) {
    it(`is reported for ${name}`, () => {
      const { status, stderr } = program(`await (async () => { ${source} })(); await collect();`);
      expect([status, stderr]).to.eql([0, ""]);
    });
  }

  it("is watched for in a way that keeps handled errors alive", () => {
    const { stdout } = program(`
      const ref = await (async () => {
        const errors = new ErrorSentinel();
        errors.push({ errors });
        await pause();
        return errors.handle(([error]) => new WeakRef(error));
      })();
      await collect();
      console.log(ref.deref());
    `);
    expect(stdout).to.equal("undefined\n");
  });
});

describe("onLeak", () => {
  it("replaces the warning until it is finished", () => {
    const { stdout, stderr } = program(`
      const hook = onLeak((leak) => console.log(leak.name, leak.errors.join()));
      new ErrorSentinel(["first"]);
      await collect();
      hook.finish();
      new ErrorSentinel(["second"]);
    `);
    expect(stdout).to.equal("UnhandledErrorsError first\n");
    expect(stderr.match(/first|second/g)).to.eql(["second"]);
  });

  it("says of each leak how it came about", () => {
    const { stdout } = program(`
      onLeak(({ reason, errors }) => console.log(reason, errors.join()));
      const finished = new ErrorList().subwriter(String);
      finished.finish();
      const fail = (fatal, error) => () => new Outcome(0, [error]).map(() => { throw fatal; });
      for (const work of [
        fail(0, "primitive"),
        () => new ErrorSentinel(["forgotten"]),
        fail(new Error(), "noted"),
        fail({}, "stackless"),
        () => new Outcome(0, ["refused", "next"]).propagate(finished),
      ]) try { globalThis.kept = [globalThis.kept, work()]; } catch (thrown) { globalThis.kept = [globalThis.kept, thrown]; }
      // As a loaded copy of an older release reports one.
      const { leakHandlers } = globalThis[Symbol.for("nonfatal.realm.1")];
      for (const handler of leakHandlers) handler({ errors: ["older"] });
    `);
    expect(stdout.trim().split("\n")).to.eql([
      ...["unhandled primitive", "unhandled older", "unhandled forgotten", "carried noted"],
      ...["unhandled stackless", "late refused", "late next"],
    ]);
  });

  it("falls back on the warning if the handler throws", () => {
    const { status, stderr } = program(`onLeak(() => { throw 1; }); ${holders.sentinel};`);
    expect([status, warningsIn(stderr)]).to.eql([0, 1]);
  });

  it("adds no listener until there is something to watch, and then only one", () => {
    const { stdout } = program(`
      const before = process.listenerCount("exit");
      const added = () => console.log(process.listenerCount("exit") - before);
      onLeak(() => {});
      new ErrorSentinel().ignore();
      added();
      for (let i = 0; i < 20; i++) new ErrorSentinel([i]);
      await pause();
      added();
    `);
    expect(stdout).to.equal("0\n1\n");
  });
});
