import { expect } from "chai";
import fc from "fast-check";
import { ConsumedError, ErrorList, ErrorSentinel, format, onLeak, scoped } from "nonfatal";
import { attempt, Outcome, splitThrown, watchLeaks } from "nonfatal";
import { json, leafErrors, raise, range, thrownBy, under, withUsing } from "../support/helpers.js";
import { refusedBy, unreadOf } from "../support/helpers.js";
import { randomRuns } from "../support/random.js";

/** The obvious tree: every node keeps its pushes and all its children in one array. */
class Model {
  items = [];
  closed = false;
  constructor(name?, parent?) {
    Object.assign(this, { name, parent });
    parent?.items.push(this);
  }
  get writable() {
    return !this.closed && (this.parent?.writable ?? true);
  }
  entries() {
    return this.items.flatMap((item) => {
      if (!(item instanceof Model)) return [item];
      const entries = item.entries();
      return entries.length ? [{ [item.name]: entries }] : [];
    });
  }
  clear() {
    this.items = this.items.filter((item) => item instanceof Model);
    for (const child of this.items) child.clear();
  }
  /** Turns what the children hold into plain entries, as `update` does. */
  settle() {
    this.items = this.items.flatMap((item) => {
      if (!(item instanceof Model)) return [item];
      const entries = item.entries();
      item.clear();
      return entries.length ? [{ [item.name]: entries }, item] : [item];
    });
  }
}

const WRITES = ["push", "push", "push", "push", "subwriter", "subwriter", "sublist", "sublist"];
const stepsOf = (...kinds) =>
  fc.array(fc.tuple(fc.constantFrom(...WRITES, "finish", "drain", "read", ...kinds), fc.nat()), {
    maxLength: 80,
    size: "max",
  });
const check = (property) => fc.assert(property, randomRuns(1500));

/** Runs the steps on a list and on the model, and gives the final tree. */
function runBesideModel(steps) {
  const nodes = [[new ErrorList(), new Model()]];
  for (const [id, kind, pick] of steps) {
    const [real, model] = nodes[pick % nodes.length];
    const readable = real instanceof ErrorList;
    if (kind === "push" && !model.writable) {
      expect(refusedBy(() => real.push(id))).to.equal(id);
    } else if (kind === "read") {
      if (!readable) continue;
      const seen = [real.length, json(real)];
      expect(json(range(real.length).map((index) => real.at(index)))).to.eql(seen[1]);
      if (model.writable) expect(seen).to.eql([model.entries().length, model.entries()]);
    } else if (!model.writable) continue;
    else if (kind === "push") [real, model.items].forEach((target) => target.push(id));
    else if (kind.startsWith("sub")) nodes.push([real[kind](under(id)), new Model(id, model)]);
    else if (kind === "finish" && model.parent) {
      real.finish();
      model.closed = true;
    } else if (kind === "drain" && readable) {
      expect(json(real.drain())).to.eql(model.entries());
      model.clear();
    } else if (kind === "update" && readable) {
      real.update((entry) => entry);
      model.settle();
    }
  }
  const [[list, model]] = nodes;
  expect([list.length, json(list)]).to.eql([model.entries().length, model.entries()]);
  return json(list);
}

describe("random interleavings", () => {
  it("give the model's tree, with or without the reads", () => {
    check(
      fc.property(stepsOf("update", "read"), (steps) => {
        const numbered = steps.map((step, id) => [id, ...step]);
        const unread = numbered.filter(([, kind]) => kind !== "read");
        expect(runBesideModel(numbered)).to.eql(runBesideModel(unread));
      }),
    );
  });

  it("put each error exactly once in a result, a thrown error or a leak report", () => {
    const ending = fc.constantFrom("forget", "throw an error", "throw a primitive");
    check(
      fc.property(stepsOf("broken", "format", "handle"), ending, (steps, ending) => {
        const found = [];
        const collect = (errors) => found.push(...leafErrors(errors).filter(Number.isInteger));
        using _hook = onLeak((leak) => collect(leak.errors));
        let pushed = 0;
        const writers = [new ErrorSentinel()];
        const actions = {
          push: (writer) => writer.push(pushed++),
          subwriter: (writer) => writers.push(writer.subwriter(under("a"))),
          sublist: (writer) => writers.push(writer.sublist(under("b"))),
          broken: (writer) => writers.push(writer.sublist(() => raise("bug"))),
          finish: (writer) => writer.finish(),
          drain: (writer) => collect(writer.drain?.() ?? []),
          read: (writer) => writer.peek?.() ?? writer.toArray?.(),
          format: (writer) => format(writer),
          handle: (writer) => writer.handle?.(collect),
        };
        const thrown = thrownBy(() =>
          scoped(writers[0], () => {
            for (const [kind, pick] of steps) {
              try {
                actions[kind](writers[pick % writers.length]);
              } catch (thrown) {
                collect(
                  thrown instanceof ConsumedError ? splitThrown(thrown).errors : thrown.errors,
                );
              }
            }
            if (ending === "forget") writers[0].finish();
            throw ending === "throw an error" ? new Error() : "fatal";
          }),
        );
        collect(splitThrown(thrown).errors);
        expect(found.sort((a, b) => a - b)).to.eql(range(pushed));
      }),
    );
  });
});

describe("random programs with exceptions", () => {
  const { block } = fc.letrec((tie) => ({
    block: fc.array(tie("step"), { maxLength: 5 }),
    step: fc.oneof(
      { maxDepth: 5 },
      fc.tuple(fc.constantFrom("push", "push", "late", "throw", "shared", "primitive", "map")),
      fc.tuple(fc.constantFrom("build", "scoped", "using", "child"), tie("block")),
      fc.tuple(fc.constantFrom("drop", "split", "wrap", "aggregate", "attempt"), tie("block")),
    ),
  }));

  it("leave each error in the result, an exception that was read, or a leak report", () => {
    check(
      fc.property(block, (program) => {
        const found = new Set();
        const collect = (errors) => leafErrors(errors).forEach((error) => found.add(error));
        using _hook = onLeak((leak) => collect(leak.errors));
        const watcher = watchLeaks();
        const exceptions = [];
        const noted = (exception) => (exceptions.push(exception), exception);
        const shared = noted(new Error("shared"));
        const root = new ErrorList();
        const finished = root.subwriter(raise);
        finished.finish();
        let pushed = 0;

        const run = (steps, to) => steps.forEach(([kind, inner]) => actions[kind](to, inner));
        const guarding = (wrap) => (to, inner) =>
          wrap(new ErrorSentinel(), (errors) => (run(inner, errors), errors.propagate(to)));
        const catching = (handle) => (to, inner) => {
          try {
            run(inner, to);
          } catch (thrown) {
            handle(noted(thrown));
          }
        };
        const actions = {
          push: (to) => to.push(pushed++),
          late: () =>
            raise(noted(thrownBy(() => new Outcome(0, [pushed++, pushed++]).propagate(finished)))),
          throw: () => raise(noted(new Error())),
          shared: () => raise(shared),
          primitive: () => raise("fatal"),
          map: () => new Outcome(0, [pushed++]).map(() => raise(shared)),
          build: (to, inner) => Outcome.build((errors) => run(inner, errors)).propagate(to),
          scoped: guarding(scoped),
          using: guarding(withUsing),
          child: (to, inner) => scoped(to.subwriter(under("a")), (child) => run(inner, child)),
          drop: catching(() => {}),
          split: catching((thrown) => collect(splitThrown(thrown).errors)),
          wrap: catching((cause) => raise(noted(new Error("wrapped", { cause })))),
          aggregate: catching((thrown) => raise(noted(new AggregateError([thrown])))),
          attempt: (to, inner) =>
            attempt(
              to,
              () => run(inner, to),
              (thrown) => (noted(thrown), "failed"),
            ),
        };

        actions.drop(root, program);
        collect(root);
        // What `onLeak` would get when these are collected.
        for (const exception of exceptions) collect(unreadOf(exception));
        try {
          watcher.finish();
        } catch (leak) {
          collect(leak.errors);
        }
        expect(range(pushed).filter((error) => !found.has(error))).to.eql([]);
      }),
    );
  });
});
