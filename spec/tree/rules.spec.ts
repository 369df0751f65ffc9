import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import { ConsumedError, ErrorList, ErrorSentinel, format, UnhandledErrorsError } from "nonfatal";
import { json, raise, range, refusedBy, thrownBy, under } from "../support/helpers.js";

for (const kind of ["subwriter", "sublist"]) {
  describe(`a ${kind}`, () => {
    let list;
    let mapped;
    const childOf = (parent, name, ...errors) => {
      const child = parent[kind]((found) => (mapped.push(name), { [name]: found }));
      for (const error of errors) child.push(error);
      return child;
    };
    beforeEach(() => {
      list = new ErrorList();
      mapped = [];
    });

    describe("rule 1: finishing flushes", () => {
      it("finishes open children first, and only once", () => {
        const outer = childOf(list, "outer", 1);
        childOf(outer, "inner", 2);
        outer.finish();
        outer[Symbol.dispose]();
        expect(mapped).to.eql(["inner", "outer"]);
        expect(json(list)).to.eql([{ outer: [1, { inner: [2] }] }]);
      });

      it("runs when the block exits by an exception", () => {
        const thrown = thrownBy(() => {
          using _child = childOf(list, "a", 1);
          throw "fatal";
        });
        expect([thrown, mapped]).to.eql(["fatal", ["a"]]);
      });
    });

    describe("rule 2: an empty child leaves no trace", () => {
      it("is never mapped, even with empty children of its own", () => {
        const child = childOf(list, "a");
        childOf(child, "b");
        expect([list.length, json(list)]).to.eql([0, []]);
        child.finish();
        expect([json(list), mapped]).to.eql([[], []]);
      });
    });

    describe("rule 3: order is creation order", () => {
      it("stands where it was created among pushes and siblings", () => {
        list.push(1);
        const a = childOf(list, "a");
        const b = childOf(list, "b");
        list.push(2);
        b.push(3);
        b.finish();
        a.push(4);
        a.finish();
        expect(json(list)).to.eql([1, { a: [4] }, { b: [3] }, 2]);
      });

      it("gives the same tree whichever task ends first", async () => {
        await Promise.all(
          [9, 1, 5].map(async (delay) => {
            using child = childOf(list, delay);
            await setTimeout(delay);
            child.push("late");
          }),
        );
        expect(json(list)).to.eql([{ 9: ["late"] }, { 1: ["late"] }, { 5: ["late"] }]);
      });
    });

    describe("rule 4: a read hides nothing", () => {
      const reads = {
        length: [() => list.length, 1],
        isEmpty: [() => list.isEmpty(), false],
        at: [() => json(list.at(-1)), { a: [{ b: [1] }] }],
        iteration: [() => [...list].length, 1],
        toArray: [() => list.toArray().length, 1],
        JSON: [() => JSON.stringify(list), '[{"a":[{"b":[1]}]}]'],
        toString: [() => String(list), "1 error\n└─ a\n   └─ b\n      └─ 1"],
        equals: [() => list.equals(new ErrorList()), false],
        throwIfAny: [() => thrownBy(() => list.throwIfAny()).errors.length, 1],
      };
      for (const [name, [read, result]] of Object.entries(reads)) {
        it(`shows in ${name}`, () => {
          childOf(childOf(list, "a"), "b", 1);
          expect(read()).to.eql(result);
        });
      }
    });

    describe("rule 5: a read changes nothing", () => {
      it("stays open, and is mapped again only after a change", () => {
        const child = childOf(list, "a", 1);
        const before = list.at(0);
        list.toArray();
        expect(mapped).to.eql(["a"]);
        child.push(2);
        list.toArray();
        child.finish();
        expect(mapped).to.eql(["a", "a"]);
        expect(json([before, list])).to.eql([{ a: [1] }, [{ a: [1, 2] }]]);
      });

      it("is not mapped by length or isEmpty", () => {
        childOf(list, "a", 1);
        expect([list.length, list.isEmpty(), mapped]).to.eql([1, false, []]);
      });

      it("shares no later push with the list that its mapper got", () => {
        for (let count = 1; count < 7; count++) {
          const parent = new ErrorList();
          const child = childOf(parent, "a", ...range(count));
          const given = parent.at(0).a;
          given.push("theirs");
          child.push("mine");
          expect(json([given, parent])).to.eql([
            [...range(count), "theirs"],
            [{ a: [...range(count), "mine"] }],
          ]);
        }
      });

      it("is not affected by a mapper that changes its list", () => {
        const child = list[kind]((errors) => errors.drain().join());
        child.push(1);
        list.toArray();
        child.push(2);
        child.finish();
        expect(list.toArray()).to.eql(["1,2"]);
      });
    });

    describe("rule 6: a late write is loud", () => {
      const expectRefusal = (writer) =>
        expect(refusedBy(() => writer.push("late"))).to.equal("late");

      for (const errors of [[], [1]]) {
        it(`refuses a push once finished with ${errors.length} errors`, () => {
          const child = childOf(list, "a", ...errors);
          child.finish();
          expectRefusal(child);
          expect(() => childOf(child, "b")).to.throw(ConsumedError);
          expect(list.length).to.equal(errors.length);
        });

        it(`refuses a push under a finished ancestor, with ${errors.length} errors`, () => {
          const top = childOf(list, "a");
          const bottom = childOf(childOf(top, "b"), "c", ...errors);
          top.finish();
          expectRefusal(bottom);
          bottom.finish();
          expect(list.length).to.equal(errors.length);
        });

        it(`refuses a push under a handled sentinel, with ${errors.length} errors`, () => {
          using sentinel = new ErrorSentinel();
          const child = childOf(sentinel, "a", ...errors);
          sentinel.ignore();
          expectRefusal(child);
        });
      }
    });

    describe("rule 7: drain, update and propagate reach open children", () => {
      it("drains what it holds so far, and later errors form a new entry", () => {
        list.push(0);
        const inner = childOf(childOf(list, "a"), "b", 1);
        expect(json(list.drain())).to.eql([0, { a: [{ b: [1] }] }]);
        expect(list.length).to.equal(0);
        list.push(2);
        inner.push(3);
        expect(json(list)).to.eql([{ a: [{ b: [3] }] }, 2]);
      });

      it("updates what it holds so far", () => {
        const child = childOf(list, "a", 1);
        list.push(2);
        list.update((entry) => ({ seen: entry }));
        child.push(3);
        child.finish();
        expect(json(list)).to.eql([{ seen: { a: [1] } }, { a: [3] }, { seen: 2 }]);
      });

      it("propagates what it holds so far", () => {
        const child = childOf(list, "a", 1);
        const target = [];
        list.propagate(target);
        child.push(2);
        expect(json([target, list])).to.eql([[{ a: [1] }], [{ a: [2] }]]);
      });
    });

    describe("rule 8: a throwing mapper loses nothing", () => {
      const bug = new Error("bug");
      const broken = (parent, error, cause = bug) => {
        const child = parent[kind](() => raise(cause));
        child.push(error);
        return child;
      };

      for (const [when, trigger] of Object.entries({
        finishing: (child) => child.finish(),
        reading: () => list.toArray(),
      })) {
        it(`throws the child's errors on ${when}, and keeps the other entries`, () => {
          list.push(1);
          const child = broken(list, 2);
          childOf(list, "a", 3);
          const thrown = thrownBy(() => trigger(child));
          expect(thrown).to.be.instanceOf(UnhandledErrorsError);
          expect(thrown).to.deep.include({ errors: [2], cause: bug });
          expect(json(list)).to.eql([1, { a: [3] }]);
          expect(refusedBy(() => child.push(4))).to.equal(4);
        });
      }

      it("throws the errors of several such children together", () => {
        const outer = broken(list, 1, "outer bug");
        broken(outer, 2);
        broken(outer, 3);
        const thrown = thrownBy(() => outer.finish());
        expect([thrown.errors, thrown.cause.errors]).to.eql([
          [2, 3, 1],
          [bug, "outer bug"],
        ]);
      });

      it("leaves no trace of a parent that held nothing else", () => {
        broken(childOf(list, "a"), 1);
        expect(thrownBy(() => list.toArray()).errors).to.eql([1]);
        expect([list.length, json(list), mapped]).to.eql([0, [], []]);
      });

      it("is printed by format, which leaves it as it was", () => {
        const child = broken(list, "first");
        expect(format(list)).to.equal("1 error\n└─ mapper threw Error: bug\n   └─ first");
        child.push("second");
        expect(thrownBy(() => child.finish()).errors).to.eql(["first", "second"]);
      });

      it("still makes a read throw after format has shown it", () => {
        broken(childOf(list, "a"), 1);
        format(list);
        expect(thrownBy(() => list.toArray()).errors).to.eql([1]);
      });

      it("throws the errors even if the mapper drained them first", () => {
        const child = list[kind]((errors) => raise(errors.drain().length));
        child.push(1);
        expect(thrownBy(() => child.finish()).errors).to.eql([1]);
      });
    });

    describe("with a mapper that reaches back into the tree", () => {
      it("keeps what the mapper pushes to the parent", () => {
        list[kind]((errors) => (list.push("extra"), under("a")(errors))).push(1);
        expect(json(list)).to.eql([{ a: [1] }, "extra"]);
      });

      it("lets the mapper read the parent", () => {
        list[kind](() => `one of ${list.toArray().length}`).push(1);
        expect(list.toArray()).to.eql(["one of 1"]);
      });

      it("refuses a push to the child being mapped", () => {
        const child = list[kind](() => child.push(2));
        child.push(1);
        const thrown = thrownBy(() => child.finish());
        expect([thrown.errors, refusedBy(() => raise(thrown.cause))]).to.eql([[1], 2]);
      });
    });
  });
}

describe("a mapper that reads an ancestor further up", () => {
  it("leaves its own entry there, and not the bare list that it saw", () => {
    const list = new ErrorList();
    const outer = list.subwriter((errors) => errors.toArray());
    outer.subwriter(() => (list.toArray(), "mapped")).push("a");
    expect(list.toArray()).to.eql([["mapped"]]);
  });
});
