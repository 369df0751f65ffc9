import { expect } from "chai";
import { deserialize, ErrorList, format, group, leaves, Outcome, serialize } from "nonfatal";
import { WireError } from "nonfatal";
import { node, program } from "./support/child.js";
import { raise, range, thrownBy } from "./support/helpers.js";

// These check results. A cost that grew faster than the input would show as a run that never ends.

describe("1,000,000 errors @slow", () => {
  const count = 1_000_000;
  let big;
  before(() => (big = new Outcome(1, range(count))));

  it("go through all, zip, flatMap and propagate", () => {
    const target = new ErrorList();
    const combined = Outcome.all([big, new Outcome(2, ["a"])]).zip(big);
    using result = combined.flatMap(() => big).finalize();
    result.errors.propagate(target);
    target.propagate(target.subwriter((errors) => errors));
    expect(target.at(0).length).to.equal(3 * count + 1);
    expect([count, count + 1, -1].map((at) => target.at(0).at(at))).to.eql(["a", 0, count - 1]);
  });

  it("can be combined from as many outcomes", () => {
    expect(Outcome.all(range(count).map((n) => new Outcome(n, [n]))).errorCount).to.equal(count);
  });

  it("are all thrown, under a short message", () => {
    for (const thrown of [
      thrownBy(() => big.unwrap()),
      thrownBy(() => big.intoErrors().finish()),
    ]) {
      expect(thrown.errors.length).to.equal(count);
      expect(thrown.message).to.have.length.below(20_000).and.include("999900 more not shown");
    }
  });

  it("are formatted, serialized and compared", () => {
    expect(format(big, { maxErrors: Infinity }).split("\n").length).to.equal(count + 1);
    expect(deserialize(serialize(big)).equals(big)).to.equal(true);
    expect(big.toJSON().errors.length).to.equal(count);
  });
});

describe("100,000 nested open subwriters @slow", () => {
  const depth = 100_000;
  function nest(error) {
    const list = new ErrorList();
    const writers = [list];
    for (let level = 0; level < depth; level++) writers.push(writers.at(-1).subwriter(group("a")));
    writers.at(-1).push(error);
    return { list, writers };
  }

  it("can be finished from either end, and compared", () => {
    const [outerFirst, innerFirst, open] = [nest(1), nest(1), nest(2)];
    for (const writer of outerFirst.writers.slice(1)) writer.finish();
    for (const writer of innerFirst.writers.slice(1).reverse()) writer.finish();
    expect(outerFirst.list.equals(innerFirst.list)).to.equal(true);
    expect(outerFirst.list.equals(open.list)).to.equal(false);
  });

  it("can be pushed to at every level, walked, formatted and drained", () => {
    const { list, writers } = nest("deepest");
    for (const writer of writers) writer.push("each");
    const found = [...leaves(list)];
    expect([found.length, found[0].path.length]).to.eql([depth + 2, depth]);
    expect(format(list)).to.match(
      /^100002 errors\n[^]*more not shown\n +\d+ × each\n.*\n +1 × a › … › a › a › a › deepest$/,
    );
    expect(format(list, { maxDepth: Infinity })).to.include("deepest");
    expect([list.toJSON().length, list.drain().length, list.length]).to.eql([2, 2, 0]);
  });

  it("are refused by serialize", () => {
    const { list } = nest(1);
    expect(() => serialize(list)).to.throw(WireError, "maxDepth");
  });
});

describe("many small steps @slow", () => {
  it("reads length after each of 300,000 inline subwriters", () => {
    const list = new ErrorList();
    const lengths = range(300_000).map((n) => (list.subwriter(group("a")).push(n), list.length));
    expect(lengths.every((length, index) => length === index + 1)).to.equal(true);
  });

  it("orders 100,000 concurrent children that finish in reverse", () => {
    const list = new ErrorList();
    const children = range(100_000).map((n) => list.subwriter(() => n));
    for (const child of children) child.push("error");
    for (const child of children.reverse()) child.finish();
    expect(list.toArray()).to.eql(range(100_000));
  });

  it("reads the last entry after each of 300,000 pushes that follow a late child", () => {
    const list = new ErrorList();
    const [early, late] = [list.subwriter(group("a")), list.subwriter(group("b"))];
    for (const child of [late, early]) child.push(1);
    early.finish();
    expect(range(300_000).every((n) => (list.push(n), list.at(-1) === n))).to.equal(true);
  });

  it("reads the last entry after each of 300,000 inline subwriters", () => {
    const list = new ErrorList();
    const isLast = (n) => (list.subwriter(() => n).push(1), list.at(-1) === n);
    expect(range(300_000).every(isLast)).to.equal(true);
  });

  it("throws the errors of 100,000 children whose mappers throw", () => {
    const list = new ErrorList();
    for (const n of range(100_000)) list.subwriter(() => raise("bug")).push(n);
    expect(thrownBy(() => list.toArray()).errors).to.eql(range(100_000));
  });

  it("folds 100,000 outcomes with flatMap and with integrate", () => {
    const steps = range(100_000).map((n) => new Outcome(1, [n]));
    const add = (sum, step) => sum.flatMap((total) => step.map((n) => total + n));
    const integrated = new Outcome(0);
    for (const step of steps) step.integrate(integrated, (total, n) => total + n);
    for (const outcome of [steps.reduce(add), integrated]) {
      expect(outcome.toJSON()).to.eql({ value: 100_000, errors: range(100_000) });
      expect(outcome.equals(integrated)).to.equal(true);
    }
  });
});

describe("a million groups @slow", () => {
  it("are serialized in a heap of 1 GB", () => {
    const source = `
      import { ErrorList, serialize } from "nonfatal";
      const list = new ErrorList();
      for (let line = 0; line < 1e6; line++) {
        list.push({ label: "row " + line, errors: new ErrorList([{ kind: "Missing", line }]) });
      }
      console.log(serialize(list).slice(-20));`;
    const { stdout } = node(["--max-old-space-size=1024", "--input-type=module", "--eval", source]);
    expect(stdout).to.equal('"line":999999}]}}]}}\n');
  });
});

describe("three million failing rows @slow", () => {
  for (const [name, writer, report, result] of [
    ["inline into a capped list", "capped", `push(row)`, "10 2999990 0"],
    [
      "through nested children into it",
      "capped",
      `subwriter(group("b")).push(row)`,
      "10 2999990 0",
    ],
    ["through sublists into it", "capped", `sublist(group("b")).push(row)`, "10 2999990 0"],
    ["through finished children into a sink", "sink", `push(row); child.finish()`, "0 0 3000000"],
  ]) {
    it(`keep the heap flat ${name}`, () => {
      const { stdout } = program(`
        let seen = 0;
        const capped = new nonfatal.CappedErrorList(10);
        const sink = new ErrorSink(() => seen++);
        const heap = () => (gc(), process.memoryUsage().heapUsed);
        const before = heap();
        for (let row = 0; row < 3e6; row++) {
          const child = ${writer}.subwriter(group("a"));
          child.${report};
        }
        // Less than a byte a row: no row can have been kept.
        console.log(heap() - before < 3e6, capped.length, capped.dropped, seen);
        sink.finish();
      `);
      expect(stdout).to.equal(`true ${result}\n`);
    });
  }
});
