import assert from "node:assert/strict";
import { inspect } from "node:util";
import { expect } from "chai";
import { CappedErrorList, ErrorCount, ErrorList, ErrorSentinel, ErrorSink } from "nonfatal";
import { format, group, Outcome } from "nonfatal";
import pino from "pino";
import { computed, reactive, ref } from "vue";
import { json, listOf, raise, range, refusedBy, under } from "./support/helpers.js";

function withOpenChild(writer, error = 1) {
  writer.subwriter(group("a")).push(error);
  return writer;
}

function deepFreeze(value) {
  if (!Object.isFrozen(value)) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

for (const [name, wrap] of Object.entries({
  "Vue's ref": (value) => ref(value).value,
  "a bare proxy": (value) => new Proxy(value, {}),
  "Object.freeze": Object.freeze,
})) {
  describe(`under ${name}`, () => {
    for (const [kind, make] of Object.entries({
      list: () => new ErrorList(),
      "capped list": () => new CappedErrorList(9),
      sublist: () => new ErrorList().sublist(group("outer")),
    })) {
      it(`a ${kind} can be written, read and drained`, () => {
        const raw = make();
        const list = wrap(raw);
        list.push(0);
        const [first, second] = [list.subwriter(under("a")), raw.sublist(under("b"))];
        second.push(2);
        first.push(1);
        first.finish();
        const tree = [0, { a: [1] }, { b: [2] }];
        expect([list.length, json(list), json(list.at(-1))]).to.eql([3, tree, tree[2]]);
        list.update((entry) => entry);
        second.push(3);
        expect([json(list.drain()), raw.length]).to.eql([[...tree, { b: [3] }], 0]);
      });
    }

    for (const kind of ["subwriter", "sublist"]) {
      it(`a new ${kind} can be written and finished`, () => {
        const list = new ErrorList();
        const [empty, used, parent] = ["a", "b", "c"].map((key) => list[kind](under(key)));
        wrap(used).push(1);
        used.push(2);
        wrap(parent).subwriter(under("d")).push(3);
        for (const child of [empty, used, parent]) wrap(child).finish();
        expect(json(list)).to.eql([{ b: [1, 2] }, { c: [{ d: [3] }] }]);
        for (const child of [empty, used, parent]) {
          expect(refusedBy(() => child.push("late"))).to.equal("late");
        }
      });
    }

    it("a sentinel can be written and handled, and its iterator run", () => {
      using sentinel = new ErrorSentinel([0]);
      const wrapped = withOpenChild(wrap(sentinel));
      expect(json([...wrap(wrapped.intoErrorsIter())])).to.eql([0, { label: "a", errors: [1] }]);
    });

    it("a sink and a count take errors", () => {
      const seen = [];
      const [sink, counter] = [new ErrorSink((entry) => seen.push(entry)), new ErrorCount()];
      for (const writer of [sink, counter]) withOpenChild(wrap(writer)).push(2);
      wrap(sink).finish();
      expect([seen.length, wrap(counter).count]).to.eql([2, 2]);
    });

    for (const count of [16, 17]) {
      it(`an outcome with ${count} pushed errors can be read`, () => {
        const outcome = new Outcome("value");
        for (const error of range(count)) outcome.push(error);
        const target = [];
        expect([wrap(outcome).propagate(target), target]).to.eql(["value", range(count)]);
        expect(format(wrap(outcome))).to.equal(format(range(count)));
      });
    }
  });
}

describe("Vue", () => {
  it("sees a list change, at any depth", () => {
    const list = ref(new ErrorList());
    const text = computed(() => format(list.value));
    const seen = [text.value];
    list.value.push("x");
    seen.push(text.value);
    const child = list.value.subwriter(group("a"));
    seen.push(text.value);
    reactive(child).push("y");
    seen.push(text.value);
    expect(seen.map((lines) => lines.split("\n")[0])).to.eql([
      "0 errors",
      "1 error",
      "1 error",
      "2 errors",
    ]);
  });

  it("sees the first push to a sublist, and each later one", () => {
    const sublist = reactive(new ErrorList().sublist(group("a")));
    const length = computed(() => sublist.length);
    const seen = [length.value];
    for (const error of range(2)) {
      sublist.push(error);
      seen.push(length.value);
    }
    expect(seen).to.eql([0, 1, 2]);
  });

  it("leaves the tree in reactive entries printable", () => {
    const entries = withOpenChild(new ErrorList()).toArray();
    expect(format(reactive(entries))).to.equal("1 error\n└─ a\n   └─ 1");
  });
});

describe("a list that cannot be read", () => {
  it("is marked by format", () => {
    const errors = new Proxy(listOf(1), { get: raise });
    expect(format([{ label: "a", errors }])).to.equal("1 error\n└─ a\n   └─ [unreadable]");
  });
});

describe("pino's redactor", () => {
  for (const redact of ["*.password", "*.*.password", "*.*.*.password"]) {
    it(`keeps the entries with ${redact}`, () => {
      const lines = [];
      const logger = pino({ redact: [redact] }, { write: (line) => lines.push(JSON.parse(line)) });
      using sentinel = new ErrorSentinel();
      const holders = [new ErrorList(), new CappedErrorList(1), sentinel];
      for (const holder of holders) logger.error({ errors: withOpenChild(holder) });
      logger.error({ errors: listOf("plain") });
      sentinel.ignore();
      const tree = [{ label: "a", errors: [1] }];
      expect(lines.map(({ errors }) => errors)).to.eql([tree, tree, tree, ["plain"]]);
    });
  }
});

describe("a builder", () => {
  it("is logged by pino, or marked if the redactor copies all of it", () => {
    const lines = [];
    for (const redact of ["*.*.password", "*.*.*.password"]) {
      const logger = pino({ redact: [redact] }, { write: (line) => lines.push(JSON.parse(line)) });
      Outcome.build((errors) => (errors.push("a"), logger.error({ errors })));
    }
    expect(lines.map(({ errors }) => errors)).to.eql([["a"], ["[unreadable]"]]);
  });
});

describe("deep equality", () => {
  for (const [name, make] of Object.entries({
    sentinels: (error) => new ErrorSentinel([error]),
    "sentinels with open children": (error) => withOpenChild(new ErrorSentinel(), error),
    results: (error) => new Outcome(0, [error]).intoResult(),
    "finalized outcomes": (error) => new Outcome(0, [error]).finalize(),
  })) {
    it(`tells ${name} apart by their errors`, () => {
      const [one, twin, other] = [1, 1, 2].map(make);
      assert.deepEqual(one, twin);
      assert.notDeepEqual(one, other);
      expect(one).to.eql(twin).and.not.eql(other);
      for (const value of [one, twin, other]) (value.errors ?? value).ignore();
    });
  }
});

describe("a child", () => {
  const childOf = (kind) => listOf("sibling")[kind](group("a"));

  it("that is a sublist compares by its entries alone, whatever it has been through", () => {
    const [untouched, finished, drained, used] = range(4).map(() => childOf("sublist"));
    finished.finish();
    withOpenChild(drained).drain();
    used.push(1);
    for (const empty of [finished, drained]) assert.deepEqual(empty, untouched);
    assert.notDeepEqual(used, untouched);
    expect([untouched, used]).to.eql([listOf(), listOf(1)]);
  });

  for (const kind of ["subwriter", "sublist"]) {
    it(`that is a ${kind} shows a clone nothing of its parent`, () => {
      const child = childOf(kind);
      const clones = [structuredClone(child), structuredClone(withOpenChild(child))];
      expect(inspect(clones, { depth: null })).not.to.include("sibling");
    });
  }

  it("that is a subwriter works in a deeply frozen context, and as a shallow copy", () => {
    const list = new ErrorList();
    const { errors } = deepFreeze({ errors: list.subwriter(under("a")) });
    errors.push(1);
    Object.assign(Object.create(Object.getPrototypeOf(errors)), errors).push(2);
    expect(json(list)).to.eql([{ a: [1, 2] }]);
  });
});

describe("a handled sentinel", () => {
  it("can be written as JSON, alone or in a list", () => {
    using sentinel = withOpenChild(new ErrorSentinel());
    sentinel.ignore();
    const tree = [{ label: "a", errors: [1] }];
    expect([json(sentinel), json(listOf(sentinel))]).to.eql([tree, [tree]]);
  });
});
