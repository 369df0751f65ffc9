import { expect } from "chai";
import { program } from "../support/child.js";

describe("the ledger", () => {
  for (const [name, fill] of Object.entries({
    "errors made in a callback": `rows.forEach(() => errors.push(new Error("bad")))`,
    "an arrow mapper": `errors.subwriter((found) => ({ found, of: errors })).push("bad")`,
  })) {
    it(`reports most of 5,000 forgotten sentinels on collection, with ${name} @slow`, () => {
      const { stdout } = program(`
        const heap = () => (gc(), process.memoryUsage().heapUsed);
        const before = heap();
        let reported = 0;
        onLeak((leak) => (reported += leak.message.includes("bad")));
        function forget(rows) {
          const errors = new ErrorSentinel();
          errors.push({ ballast: new Array(5000).fill(rows) });
          ${fill};
        }
        for (let count = 0; count < 5000; count++) forget([1]);
        await collect();
        // All the ballast would be 200 MB.
        console.log(reported >= 4500, heap() - before < 20e6);
        process.on("exit", () => console.log(reported));`);
      expect(stdout).to.equal("true true\n5000\n");
    });
  }

  it("keeps a bounded text of an older sentinel's errors, the later ones included", () => {
    const { stdout } = program(`
      onLeak((leak) => leak.errors.length > 1 && console.log(JSON.stringify(leak.errors)));
      await (async () => {
        const errors = new ErrorSentinel(["x".repeat(1e6)]);
        const [early, late] = [errors.subwriter(group("a")), errors.subwriter(group("b"))];
        for (const child of [late, early]) child.push(1);
        early.finish();
        globalThis.others = Array.from({ length: 300 }, () => new ErrorSentinel([0]));
        await pause();
        for (let n = 2; n < 12; n++) errors.push(n);
        for (const other of others) other.ignore();
      })();
      await collect();`);
    const texts = ["x".repeat(300) + "…", "a\n   └─ 1", ..."12345678"];
    expect(JSON.parse(stdout)).to.eql([...texts, "and 3 more, of which no text was kept"]);
  });

  it("reports on collection the errors of many exceptions, though they refer to them", () => {
    const { stdout } = program(`
      let reported = 0;
      onLeak(({ message }) => (reported += /"Error: fatal": 1 error\\n└─ lost/.test(message)));
      for (let count = 0; count < 1000; count++) {
        const fatal = new Error("fatal");
        try { new Outcome(0, [{ message: "lost", of: () => fatal }]).map(() => { throw fatal; }); } catch {}
      }
      await collect();
      console.log(reported > 700);`);
    expect(stdout).to.equal("true\n");
  });

  it("is quiet about thousands of concurrent sentinels, and runs none of their mappers early", () => {
    const { stdout, stderr } = program(`
      const results = await Promise.all(Array.from({ length: 5000 }, async () => {
        const errors = new ErrorSentinel();
        let step = "early";
        errors.subwriter(() => step).push(new Error("bad"));
        await pause();
        step = "late";
        return errors.handle(String);
      }));
      await collect();
      console.log([...new Set(results)].join());`);
    expect([stdout, stderr]).to.eql(["late\n", ""]);
  });

  it("reports a sentinel that is made in a later tick on collection", () => {
    const { stderr } = program(`
      for (const error of ["first", "second"]) {
        (() => new ErrorSentinel([error]))();
        await collect();
        console.warn("tick");
      }`);
    expect(stderr.match(/first|second|tick/g)).to.eql(["first", "tick", "second", "tick"]);
  });

  it("lets go of a handled sentinel, in the same tick or a later one", () => {
    const { stdout } = program(`
      const refs = await Promise.all([false, true].map(async (waits) => {
        const errors = new ErrorSentinel();
        errors.push(() => errors);
        if (waits) await pause();
        errors.ignore();
        return new WeakRef(errors);
      }));
      await collect();
      console.log(refs.map((ref) => typeof ref.deref()).join());`);
    expect(stdout).to.equal("undefined,undefined\n");
  });

  it("reports what an iterator has left in order", () => {
    const { stderr } = program(`new ErrorSentinel([1, 2, 3, 4]).intoErrorsIter().next();`);
    expect(stderr).to.include("├─ 2\n├─ 3\n└─ 4");
  });

  it("is quiet about a sentinel that is filled behind a proxy and handled without", () => {
    const { stderr } = program(`
      const { reactive } = await import("vue");
      const errors = new ErrorSentinel();
      reactive(errors).push(1);
      await pause();
      errors.ignore();`);
    expect(stderr).to.equal("");
  });

  it("adds one exit listener for several realms, and reports for each", () => {
    const { stdout, stderr } = program(`
      const { readFileSync } = await import("node:fs");
      const { runInNewContext } = await import("node:vm");
      const source = readFileSync("dist/cjs/index.js", "utf8");
      const before = process.listenerCount("exit");
      for (let realm = 0; realm < 12; realm++) {
        const leak = "; globalThis.kept = new module.exports.ErrorSentinel([1])";
        runInNewContext(source + "\\n" + leak, { module: {}, process, console });
      }
      new ErrorSentinel([1]);
      console.log(process.listenerCount("exit") - before);`);
    expect([stdout, stderr.match(/^nonfatal: /gm).length]).to.eql(["1\n", 13]);
  });

  it("works where there is no process", () => {
    const { stderr } = program(`
      console.warn;
      delete globalThis.process;
      (() => new ErrorSentinel(["lost"]))();
      await collect();`);
    expect(stderr).to.include("└─ lost");
  });
});

describe("the leak warning", () => {
  it("is printed at exit even if there is a handler, which may not get to write", () => {
    const { stdout, stderr } = program(`
      onLeak(() => { console.log("told"); setTimeout(() => console.log("written")); });
      globalThis.kept = new ErrorSentinel(["lost"]);`);
    expect([stdout, stderr.includes("└─ lost")]).to.eql(["told\n", true]);
  });

  it("is limited in rate, and counts what it leaves out", () => {
    const { stderr } = program(`
      const leak = (count) => {
        for (let n = 0; n < count; n++) try { scoped(new ErrorSentinel([1, 2]), () => { throw 0; }); } catch {}
      };
      leak(25);
      const later = Date.now() + 60_000;
      Date.now = () => later;
      leak(12);
      globalThis.kept = new ErrorSentinel([1]);`);
    const period = Array(10).fill("Errors leaked");
    expect(stderr.match(/(?<=^nonfatal: )[^;]*/gm)).to.eql([
      ...[...period, "Leaks not printed: 15, with 30 errors"],
      ...[...period, "Leaks not printed: 3, with 5 errors"],
    ]);
  });
});
