import { inspect } from "node:util";
import { expect } from "chai";
import fc from "fast-check";
import { CappedErrorList, DontCare, ErrorCount, ErrorSentinel, ErrorSink } from "nonfatal";
import { format, group, leaves, splitThrown, Sublist, tap } from "nonfatal";
import { reactive } from "vue";
import { program } from "../support/child.js";
import { grouped, json, leafErrors, listOf, raise, refusedBy } from "../support/helpers.js";
import { thrownBy, under } from "../support/helpers.js";
import { randomRuns } from "../support/random.js";

const placed = (error, path) => [...path.map(({ label }) => label), error].join("/");

function tapped(to) {
  const seen = [];
  return { seen, errors: tap(to, (error, path) => seen.push(placed(error, path))) };
}

describe("tap", () => {
  const step = fc.tuple(
    fc.constantFrom("push", "push", "whole", "subwriter", "sublist", "finish", "drain"),
    fc.nat(),
  );

  /** Runs the steps, and gives each push with its place, and what the sublists held. */
  function run(steps, root, afterPush = (_pushed) => {}) {
    const [writers, pushed, drained] = [[{ writer: root, labels: [] }], [], []];
    for (const [id, [kind, pick]] of steps.entries()) {
      const { writer, labels } = writers[pick % writers.length];
      if (kind === "push") {
        writer.push(id);
        pushed.push([...labels, id].join("/"));
      } else if (kind === "whole") {
        writer.push(grouped("whole", id, -id));
        pushed.push(...[id, -id].map((error) => [...labels, "whole", error].join("/")));
      } else if (kind.startsWith("sub")) {
        writers.push({ writer: writer[kind](group(id)), labels: [...labels, id] });
      } else if (kind === "finish" && writers.length > 1) writers.pop().writer.finish();
      else if (writer instanceof Sublist) drained.push(json(writer.drain()));
      afterPush(pushed);
    }
    return drained;
  }

  for (const [name, make] of Object.entries({
    "a list": () => ((list) => [list, () => json(list)])(listOf()),
    "a cap": () => ((list) => [list, () => format(list)])(new CappedErrorList(2)),
    "a cap for each kind": () =>
      ((list) => [list, () => format(list)])(new CappedErrorList(1, { by: (n) => n % 3 })),
    "a sentinel": () => ((errors) => [errors, () => errors.handle(json)])(new ErrorSentinel()),
    "a subwriter": () => ((list) => [list.subwriter(under("a")), () => json(list)])(listOf()),
    "another tap": () => (({ errors, seen }) => [errors, () => seen])(tapped(listOf())),
    "a count": () => ((counter) => [counter, () => counter.count])(new ErrorCount()),
    "a sink": () => {
      const delivered = [];
      const sink = new ErrorSink((entry) => delivered.push(json(entry)));
      return [sink, () => (sink.finish(), delivered)];
    },
    DontCare: () => [DontCare, () => "nothing"],
  })) {
    it(`over ${name} sees each error during its push, and changes no result`, () => {
      const agree = (steps) => {
        const [[plain, expected], [to, actual]] = [make(), make()];
        const { errors, seen } = tapped(to);
        const drained = run(steps, errors, (pushed) => expect(seen).to.eql(pushed));
        expect([drained, actual()]).to.eql([run(steps, plain), expected()]);
      };
      const steps = fc.array(step, { maxLength: 40, size: "max" });
      fc.assert(fc.property(steps, agree), randomRuns(200));
    });
  }

  it("gives what leaves would give if the error were the only one", () => {
    const [seen, alone] = [[], listOf()];
    const errors = tap(listOf(), (error, path) => seen.push({ error, path }));
    const row = (found) => ({ kind: "Row", size: found.length, found });
    const child = errors.subwriter(row).sublist((found) => new AggregateError(found, "cell"));
    for (const error of ["a", "b"]) child.push(error);
    alone
      .subwriter(row)
      .sublist((found) => new AggregateError(found, "cell"))
      .push("b");
    expect(json(seen[1])).to.eql(json([...leaves(alone)][0]));

    const summary = tapped(DontCare);
    summary.errors.subwriter(({ length }) => `${length} bad`).push("a");
    expect(summary.seen).to.eql(["1 bad"]);
  });

  for (const kind of ["subwriter", "sublist"]) {
    it(`gives the error to its target before it throws what see throws, under a ${kind}`, () => {
      const list = listOf();
      const child = tap(list, raise)[kind](under("a"));
      expect([thrownBy(() => child.push("stop")), json(list)]).to.eql(["stop", [{ a: ["stop"] }]]);
    });

    it(`loses nothing if the mapper of a ${kind} throws`, () => {
      const child = tap(listOf(), String)[kind](() => raise("bug"));
      expect(thrownBy(() => child.push("a"))).to.equal("bug");
      expect(splitThrown(thrownBy(() => child[Symbol.dispose]())).errors).to.eql(["a", "bug"]);
    });

    it(`refuses a late push to a ${kind}, which it does not see`, () => {
      const { errors, seen } = tapped(listOf());
      const child = errors[kind](group("a"));
      child.finish();
      expect([refusedBy(() => child.push("late")), seen]).to.eql(["late", []]);
      expect(() => child.push(1, 2)).to.throw(TypeError, "one error at a time");
    });

    it(`works behind a proxy, with a ${kind}`, () => {
      const { errors, seen } = tapped(listOf());
      reactive(reactive(errors)[kind](group("a"))).push(1);
      expect(seen).to.eql(["a/1"]);
    });
  }

  it("has sublists that can be read, and sees again what they propagate", () => {
    const list = listOf();
    const { errors, seen } = tapped(list);
    using row = errors.sublist(group("row"));
    row.subwriter(group("cell")).push("a");
    expect([row.length, leafErrors(row), inspect(row).split("\n")[0]]).to.eql([
      1,
      ["a"],
      "Sublist: 1 error",
    ]);
    row.propagate(errors);
    expect([seen, list.length, row.any()]).to.eql([["row/cell/a", "cell/a"], 1, false]);
  });

  it("shows nothing of its target to a logger, a clone or a deep freeze", () => {
    const list = listOf("secret");
    const { errors } = tapped(list);
    const freeze = (value) => Object.values(Object.freeze(value)).forEach(freeze);
    expect([inspect(errors), json(errors), structuredClone(errors)]).to.eql([
      "Tap",
      {},
      { vault: {} },
    ]);
    freeze(errors);
    errors.push("more");
    expect(list.length).to.equal(2);
  });

  for (const to of ["new nonfatal.CappedErrorList(3, { by: String })", "nonfatal.DontCare"]) {
    it(`keeps the heap flat with inline children, over ${to} @slow`, () => {
      const { stdout } = program(`
        let seen = 0;
        const file = nonfatal.tap(${to}, () => seen++).subwriter(group("file"));
        const heap = () => (gc(), process.memoryUsage().heapUsed);
        const before = heap();
        for (let row = 0; row < 4e5; row++) file[row % 2 ? "subwriter" : "sublist"](group(row)).push("bad");
        console.log(heap() - before < 1e6, seen, !!file);`);
      expect(stdout).to.equal("true 400000 true\n");
    });
  }
});
