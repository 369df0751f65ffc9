import { expect } from "chai";
import fc from "fast-check";
import lodash from "lodash";
import { CappedErrorList, deserialize, ErrorList, format, group, partition } from "nonfatal";
import { serialize } from "nonfatal";
import { program } from "../support/child.js";
import { leafErrors, listOf, range } from "../support/helpers.js";
import { randomRuns } from "../support/random.js";

const [SLOW, CRASH] = [{ kind: "Slow" }, { kind: "Crash" }];

function filled(list, ...errors) {
  for (const error of errors) list.push(error);
  return list;
}
const plainCap = (limit, ...errors) => filled(new CappedErrorList(limit), ...errors);
// A new function each time, as two modules would write it.
const byKind = (limit, ...errors) =>
  filled(new CappedErrorList(limit, { by: ({ kind }) => kind }), ...errors);
const crashesIn = (list) => partition(list, ({ kind }) => kind === "Crash")[0];
const countsOf = (list) => Object.fromEntries(list.counts);
const overWire = (list) => deserialize(serialize(list));

describe("any", () => {
  const throws = (list) => {
    try {
      return !!list.throwIfAny();
    } catch {
      return true;
    }
  };
  const manyKinds = range(1001).map((kind) => ({ kind }));

  for (const [name, list, expected] of [
    ["an empty list", listOf(), false],
    ["a list with an error", listOf(undefined), true],
    ["an unused cap", plainCap(0), false],
    ["a cap that kept nothing", plainCap(0, CRASH), true],
    ["a side whose error a plain cap dropped", crashesIn(plainCap(1, SLOW, CRASH)), true],
    ["a side whose error came past 1,000 kinds", crashesIn(byKind(1, ...manyKinds, CRASH)), true],
    ["a side to which no dropped kind belongs", crashesIn(byKind(1, SLOW, SLOW)), false],
  ]) {
    it(`is ${expected} for ${name}, as throwIfAny has it, and after the wire`, () => {
      for (const one of [list, overWire(list)]) {
        expect([one.any(), throws(one)]).to.eql([expected, expected]);
      }
    });
  }
});

describe("a deep copy, as lodash makes it,", () => {
  it("of a cap or a side fails as the original does", () => {
    for (const list of [plainCap(0, CRASH), crashesIn(plainCap(1, SLOW, CRASH))]) {
      const copy = lodash.cloneDeep(list);
      expect([copy.any(), crashesIn(copy).any(), overWire(copy).any()]).to.eql([true, true, true]);
      expect(() => copy.throwIfAny()).to.throw("0 errors, 1 more dropped");
    }
  });

  it("of any other subclass has no use for a `dropped` of its own", () => {
    class Import extends ErrorList {
      dropped = 3;
    }
    expect(lodash.cloneDeep(new Import()).any()).to.equal(false);
  });
});

describe("a cap inside another", () => {
  const row = (errors) => ({ label: "row", errors });

  it("has what it dropped counted, and carried by both sides if the kind is unknown", () => {
    const list = byKind(1, SLOW, row(plainCap(1, SLOW, CRASH)));
    expect([list.length, list.total, list.dropped, countsOf(list)]).to.eql([1, 3, 2, { Slow: 2 }]);
    expect(partition(list, ({ kind }) => kind === "Crash").map(({ dropped }) => dropped)).to.eql([
      1, 2,
    ]);
  });

  it("has each error counted, though it counts pushes, and after the wire", () => {
    const inner = plainCap(0, row(listOf(CRASH, CRASH)));
    for (const errors of [inner, overWire(inner), crashesIn([inner])]) {
      expect([plainCap(1, row(errors)).total, byKind(1, row(errors)).dropped]).to.eql([2, 2]);
    }
  });

  it("passes on its kinds only if both caps sort alike", () => {
    const other = filled(new CappedErrorList(1, { by: () => "Crash" }), SLOW, CRASH, SLOW);
    expect(countsOf(byKind(1, row(byKind(1, SLOW, SLOW))))).to.eql({ Slow: 2 });
    expect(countsOf(byKind(1, CRASH, listOf(other, CRASH)))).to.eql({ Slow: 1, Crash: 2 });
  });

  it("passes on no kind of which it has no example, since that may mean another here", () => {
    const inner = new CappedErrorList(1, { by: ({ kind }) => (kind === "Crash" ? "Late" : kind) });
    filled(inner, CRASH, CRASH).drain();
    const list = byKind(5, { kind: "Late" }, row(filled(inner, SLOW)), row(listOf(SLOW)));
    // A second one is dropped whole, with the crash that it had dropped.
    const outer = byKind(1, { kind: "Late" }, SLOW, row(inner));
    expect([crashesIn(list).any(), crashesIn(outer).any()]).to.eql([true, true]);
    expect(countsOf(outer)).to.eql({ Late: 1, Slow: 2 });
  });

  it("adds to a side's counts no kind that the outer cap does not use", () => {
    const inner = filled(new CappedErrorList(1, { by: () => "inner kind" }), CRASH, CRASH);
    expect(format(crashesIn(byKind(5, row(inner))))).to.match(/by kind\n +1 × Crash$/);
  });

  it("is counted once in a report, of the whole or of a side", () => {
    expect(format(byKind(5, row(byKind(5, CRASH))))).to.match(/by kind\n +1 × Crash$/);
    const list = byKind(5, row(byKind(1, CRASH, CRASH, SLOW)));
    expect(format(crashesIn(list))).to.match(/^1 error, 1 more dropped[^]*by kind\n +2 × Crash$/);
  });

  it("from a loaded copy of an older release, which gives fewer figures, is counted too", () => {
    const contents = () => ({ errors: [SLOW], dropped: 2 });
    const older = Object.assign(listOf(), { [Symbol.for("nonfatal.contents")]: contents });
    expect([byKind(1, older).total, crashesIn(older).dropped]).to.eql([3, 2]);
  });
});

describe("sublists under a cap", () => {
  it("keep one error if two of them propagate one each", () => {
    for (const list of [byKind(1), plainCap(1)]) {
      const sublists = range(2).map(() => filled(list.sublist(group("row")), CRASH));
      for (const sublist of sublists) sublist.propagate(list);
      expect([list.toArray(), list.dropped, list.total]).to.eql([[CRASH], 1, 2]);
    }
  });

  it("need room again after an ancestor was drained", () => {
    const list = plainCap(1);
    const sublist = filled(list.sublist(group("row")), SLOW);
    list.drain();
    sublist.push(CRASH);
    expect([list.length, list.dropped, list.total]).to.eql([0, 1, 2]);
  });

  it("count once what an inner one propagates to an outer one", () => {
    const list = byKind(1);
    const outer = filled(list.sublist(group("file")), SLOW);
    filled(outer.sublist(group("row")), CRASH).propagate(outer);
    expect([list.total, countsOf(list)]).to.eql([2, { Slow: 1, Crash: 1 }]);
  });

  it("keep the heap flat over a million rounds of an inner one @slow", () => {
    const { stdout } = program(`
      const list = new nonfatal.CappedErrorList(1, { by: String });
      const outer = list.sublist(group("file"));
      outer.push("first");
      const heap = () => (gc(), process.memoryUsage().heapUsed);
      const before = heap();
      for (let round = 0; round < 1e6; round++) {
        const inner = outer.sublist(group("row"));
        inner.push("retry");
        inner.drain();
      }
      console.log(heap() - before < 1e6, list.total);`);
    expect(stdout).to.equal("true 1\n");
  });
});

describe("a side of a partition, after the wire", () => {
  it("takes pushes, and keeps its figures", () => {
    const side = crashesIn(byKind(1, CRASH, CRASH, SLOW));
    const restored = overWire(side);
    expect(format(restored)).to.equal(format(side));
    expect([filled(restored, 1, 2).length, restored.dropped]).to.eql([3, 1]);
  });
});

describe("a random program on a capped list and on a plain one", () => {
  const kind = fc.constantFrom(..."aaaabbc");
  const capsOf = (...types) => {
    const { entry } = fc.letrec((tie) => ({
      entry: fc.oneof({ maxDepth: 2 }, kind, kind, tie("list")),
      list: fc.record({
        type: fc.constantFrom(...types),
        limit: fc.nat(2),
        entries: fc.array(tie("entry"), { minLength: 1, maxLength: 4 }),
      }),
    }));
    const action = fc.constantFrom(
      ...["push", "push", "push", "push", "subwriter", "sublist", "sublist"],
      ...["propagate", "propagate", "finish", "update", "drain"],
    );
    const step = fc.record({ action, entry, from: fc.nat(), to: fc.nat() });
    return fc.array(step, { maxLength: 50, size: "max" });
  };

  const MAKERS = { kinds: byKind, plain: plainCap, none: () => listOf() };

  /** Runs the steps on `root`. Inner lists are capped only if that is. */
  function run(steps, root, drains) {
    const capped = root instanceof CappedErrorList;
    const build = (entry) => {
      if (typeof entry === "string") return { kind: entry };
      const list = MAKERS[capped ? entry.type : "none"](entry.limit);
      return group("whole")(filled(list, ...entry.entries.map(build)));
    };
    const writers = [root];
    for (const { action, entry, from, to } of steps) {
      const writer = writers[from % writers.length];
      const target = writers[to % writers.length];
      const isSublist = writer !== root && writer instanceof ErrorList;
      if (action === "push") writer.push(build(entry));
      else if (action.startsWith("sub")) writers.push(writer[action](group(action)));
      // The newest writer has no children, so none is left under a finished one.
      else if (action === "finish" && writers.length > 1) writers.pop().finish();
      else if (action === "propagate" && isSublist && target !== writer) writer.propagate(target);
      else if (action === "update" && isSublist) writer.update((same) => same);
      else if (action === "drain" && isSublist && drains) writer.drain();
    }
    return root;
  }

  for (const [name, makeRoot, innerTypes] of [
    ["caps for each kind", byKind, ["kinds", "none"]],
    ["plain caps inside one for each kind", byKind, ["kinds", "plain", "none"]],
    ["a plain cap", plainCap, ["kinds", "plain", "none"]],
  ]) {
    it(`counts alike, and never passes where the plain one fails, with ${name}`, () => {
      const agree = (steps, limit, drains) => {
        const list = run(steps, makeRoot(limit), drains);
        const all = leafErrors(run(steps, listOf(), drains)).map(({ kind }) => kind);
        expect([list.total, list.any()]).to.eql([all.length, all.length > 0]);
        const sorted = !innerTypes.includes("plain");
        for (const kind of "abc") {
          const count = all.filter((one) => one === kind).length;
          const test = (error) => error.kind === kind;
          const sides = [list, overWire(list)].map((one) => partition(one, test)[0]);
          if (count) for (const side of sides) expect(side.any()).to.equal(true);
          if (!sorted) continue;
          expect(list.counts.get(kind) ?? 0).to.equal(count);
          // A drain may take away the one that was kept.
          if (!drains) {
            expect([leafErrors(list).some(test), sides[0].any()]).to.eql([!!count, !!count]);
          }
        }
      };
      fc.assert(
        fc.property(capsOf(...innerTypes), fc.nat(2), fc.boolean(), agree),
        randomRuns(1000),
      );
    });
  }
});
