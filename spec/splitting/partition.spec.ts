import { isNativeError } from "node:util/types";
import { expect } from "chai";
import fc from "fast-check";
import { CappedErrorList, ErrorList, ErrorSentinel, format, leaves } from "nonfatal";
import { deserialize, group, labels, Outcome, partition, serialize } from "nonfatal";
import { grouped, json, leafErrors, listOf, range, thrownBy, under } from "../support/helpers.js";
import { failWith, raise, travel } from "../support/helpers.js";
import { randomRuns } from "../support/random.js";

const isEven = (n) => n % 2 === 0;

function capped(limit, options, ...errors) {
  const list = new CappedErrorList(limit, options);
  for (const error of errors) list.push(error);
  return list;
}

describe("partition", () => {
  it("keeps each leaf's place and order, on exactly one side", () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.array(fc.oneof({ maxDepth: 4 }, fc.nat(9), tie("branch")), { maxLength: 4 }),
      branch: fc
        .tuple(fc.string(), tie("tree"), fc.nat(9))
        .map(([label, below, one]) => grouped(label, one, ...below)),
    }));
    const placed = (value) =>
      Array.from(leaves(value), ({ error, path }) => [error, path.map(({ label }) => label)]);
    const splits = (errors) => {
      const [before, tested] = [placed(errors), []];
      const sides = partition(
        errors,
        (error, path) => (tested.push({ error, path }), isEven(error)),
      );
      expect(tested).to.eql([...leaves(errors)]);
      expect(sides.map(placed)).to.eql(
        [true, false].map((side) => before.filter(([n]) => isEven(n) === side)),
      );
      expect(placed(errors)).to.eql(before);
    };
    fc.assert(fc.property(tree, splits), randomRuns(300));
  });

  it("takes what leaves takes, and does not handle a sentinel", () => {
    using sentinel = new ErrorSentinel([1, 2]);
    for (const errors of [listOf(1, 2), sentinel, new Outcome(0, [1, 2]), [1, 2]]) {
      expect(partition(errors, isEven)).to.eql([listOf(2), listOf(1)]);
    }
    expect(partition(2, isEven)).to.eql([listOf(2), listOf()]);
    expect(sentinel.handle(String)).to.equal("1,2");
  });

  it("keeps a branch that falls on one side as it is, and leaves it out of the other", () => {
    const whole = grouped("a", 2, grouped("b", 4));
    const [even, odd] = partition([whole, 1], isEven);
    expect(even.at(0)).to.equal(whole);
    expect(odd).to.eql(listOf(1));
  });

  it("judges an aggregate, a branch with no errors and a cycle whole", () => {
    const list = listOf(
      new TypeError("fetch failed", { cause: new AggregateError([1, 2]) }),
      grouped("a"),
    );
    list.push(list);
    const [all] = partition(list, () => true);
    expect(all.toArray()).to.have.ordered.members(list.toArray());
  });

  it("gives the test the whole path of a leaf 100 levels down", () => {
    const tree = range(100).reduce((inner) => grouped("a", inner), "leaf");
    expect(partition([tree], (_, path) => path.length === 100)[0].length).to.equal(1);
  });

  it("opens an aggregate that is the argument itself", () => {
    const [fatal, soft] = [new RangeError(), new Error()];
    for (const [thrown, rest] of [
      [listOf(grouped("a", fatal, soft)).toError(), [soft]],
      [new AggregateError([fatal, soft]), [soft]],
      [Object.assign(new AggregateError([soft]), { more: listOf(fatal) }), [soft]],
      [Object.assign(new Error(), { name: "SuppressedError", error: fatal, suppressed: 1 }), [1]],
    ]) {
      const sides = partition(thrown, (error) => error instanceof RangeError);
      expect(sides.map(leafErrors)).to.eql([[fatal], rest]);
    }
  });

  describe("of an aggregate with a cause or a note", () => {
    const [fatal, soft] = [new RangeError("fatal"), new Error("soft")];
    const entriesOf = (thrown) => partition(thrown, () => true)[0].toArray();
    const caused = (errors, cause) => new AggregateError(errors, "", { cause });

    it("has those as entries, after the others", () => {
      const thrown = failWith(caused([soft], fatal), "row 7", grouped("a", "row 8"));
      expect(entriesOf(thrown)).to.eql([soft, fatal, "row 7", grouped("a", "row 8")]);
      for (const one of [failWith(listOf(soft).toError(), fatal), caused([soft], fatal)]) {
        const sides = partition(one, (error) => error instanceof RangeError);
        expect(sides.map(leafErrors)).to.eql([[fatal], [soft]]);
      }
    });

    it("has each once", () => {
      const wrapper = new Error("wrapper", { cause: new AggregateError([fatal]) });
      const holding = Object.assign(new Error(), { found: listOf(fatal) });
      for (const thrown of [
        caused([soft, fatal], fatal),
        caused([grouped("a", soft, fatal)], fatal),
        listOf(grouped("a", soft, fatal)).toError(),
        failWith(listOf(soft, fatal).toError(), fatal, soft),
        failWith(caused([soft], fatal), fatal),
        caused([soft], wrapper),
        caused([soft], holding),
        caused([soft, fatal], null),
        failWith(caused([new AggregateError([soft, fatal])]), grouped("a", soft, fatal)),
        failWith(listOf(soft, fatal).toError(), new AggregateError([soft, fatal])),
        caused([soft, fatal], [soft, fatal]),
        failWith(listOf(soft).toError(), grouped("a", soft, fatal)),
      ]) {
        expect(leafErrors(entriesOf(thrown))).to.have.ordered.members([soft, fatal]);
      }
    });

    it("does not count a thrown list's cause beside its first Error, in another aggregate either", () => {
      const { errors, cause } = listOf(grouped("a", fatal, soft)).toError();
      expect(leafErrors(entriesOf(caused(errors, cause)))).to.have.ordered.members([fatal, soft]);
      // The program may have left that one out for what it holds.
      expect(entriesOf(caused([soft], cause))).to.have.ordered.members([soft, cause]);
    });

    it("has each once when a scope throws a sublist of its own", () => {
      for (const errors of [
        [soft, fatal],
        ["a", "a"],
      ]) {
        const thrown = thrownBy(() =>
          Outcome.build((all) => {
            for (const other of ["a", "other"]) all.push(other);
            const file = all.sublist(group("a.csv"));
            for (const error of errors) file.push(error);
            file.throwIfAny();
          }),
        );
        expect(leafErrors(entriesOf(thrown))).to.have.members([...errors, "a", "other"]);
      }
    });

    const placesIn = (thrown) =>
      Array.from(leaves(entriesOf(thrown)), ({ error, path }) =>
        [...labels(path), error].join(" "),
      );

    it("keeps equal texts from different places, and merges those from the same", () => {
      const [inG, atCommit] = ["g", "COMMIT"].map((label) => () => grouped(label, "timeout"));
      for (const [errors, note, places] of [
        [[inG()], [atCommit()], ["g timeout", "COMMIT timeout"]],
        [["timeout"], [atCommit(), "timeout"], ["timeout", "COMMIT timeout"]],
        [[inG()], ["timeout"], ["g timeout", "timeout"]],
        [[inG()], [atCommit(), inG()], ["g timeout", "COMMIT timeout"]],
        [[1], ["1", 1], ["1", "1"]],
      ]) {
        expect(placesIn(failWith(listOf(...errors).toError(), ...note))).to.eql(places);
      }
    });

    it("keeps a text without a label and an equal one under a label, if they go to different sides", () => {
      const thrown = failWith(listOf("timeout").toError(), grouped("COMMIT", "timeout"));
      const sides = partition(thrown, (_, path) => labels(path).includes("COMMIT"));
      expect(sides.map(placesIn)).to.eql([["COMMIT timeout"], ["timeout"]]);
      const [same] = partition(thrown, (_, path) => !labels(path).includes("rows"));
      expect(placesIn(same)).to.eql(["timeout"]);
    });

    it("counts a text once that was copied out of a sublist and thrown", () => {
      for (const throwCopy of [
        (row) => listOf(...row).throwIfAny(),
        (row) => raise(new AggregateError(row)),
        (row) => partition(row, (error) => error === "a")[0].throwIfAny(),
      ]) {
        const thrown = thrownBy(() =>
          Outcome.build((all) => {
            all.subwriter(group("other")).push(new Error("c"));
            using row = all.subwriter(group("file")).sublist(group("row"));
            row.push("a");
            row.subwriter(group("cell")).push("b");
            throwCopy(row);
          }),
        );
        expect(placesIn(thrown).map((place) => place.at(-1))).to.have.members(["a", "b", "c"]);
      }
    });

    it("counts a thrown sublist's text once, whatever its mapper makes of it", () => {
      for (const map of [
        (list) => list.toError(),
        (list) => grouped("outer", group("inner")(list)),
      ]) {
        const thrown = thrownBy(() =>
          Outcome.build((all) => {
            using row = all.subwriter(group("file")).sublist(map);
            row.push("old");
            row.throwIfAny();
          }),
        );
        expect(placesIn(thrown)).to.eql(["old"]);
      }
    });

    it("asks a test that takes no path once for each error", () => {
      const thrown = failWith(listOf("a", "b", "c").toError(), grouped("row", "a", "b", "c"));
      let calls = 0;
      const sides = partition(thrown, () => calls++ < 2);
      expect([...sides.map(placesIn), calls]).to.eql([["a", "b"], ["c"], 3]);
    });

    it("tells a thrown sublist's own text from an equal one elsewhere in the scope", () => {
      for (const parentOf of [(all) => all, (all) => all.sublist(group("a"))]) {
        const thrown = thrownBy(() =>
          Outcome.build((all) => {
            all.subwriter(group("COMMIT")).push("timeout");
            using step = parentOf(all).sublist(group("g"));
            step.push("timeout");
            step.throwIfAny();
          }),
        );
        expect(placesIn(thrown)).to.eql(["timeout", "COMMIT timeout"]);
      }
    });

    it("keeps the texts of a note that repeats only some of the errors", () => {
      expect(entriesOf(failWith(listOf("a", "a").toError(), "a"))).to.eql(["a", "a", "a"]);
    });

    it("opens a cause that is an aggregate too, and keeps texts that are only equal", () => {
      const inner = failWith(caused([2], 3), 1);
      expect(entriesOf(caused([1], inner))).to.eql([1, 2, 3, 1]);
      expect(entriesOf(failWith(caused([1]), soft, soft))).to.eql([1, soft, soft]);
    });

    it("has the text of a note that came over the wire", () => {
      const thrown = travel(failWith(listOf("a").toError(), "row 7"));
      expect(entriesOf(thrown)).to.eql(["a", "Collected before it was thrown: 1 error\n└─ row 7"]);
    });
  });

  it("gives both sides what a thrown list had dropped", () => {
    for (const limit of [0, 1]) {
      const capped = new CappedErrorList(limit);
      for (const error of ["soft", "fatal"]) capped.push(error);
      const [fatal] = partition(capped.toError(), (error) => error === "fatal");
      expect([fatal.length, fatal.dropped, fatal.any()]).to.eql([0, 2 - limit, true]);
    }
  });

  it("judges an argument whole if it is an empty aggregate, or any other error", () => {
    for (const thrown of [
      new AggregateError([]),
      new Error("a", { cause: new AggregateError([1]) }),
    ]) {
      expect(partition(thrown, () => true)[0].toArray()).to.have.ordered.members([thrown]);
    }
  });

  it("copies a split branch with its prototype and other properties", () => {
    class Row {
      line = 4;
      left = listOf(1, 2);
      right = listOf(3);
    }
    class FileErrors extends ErrorList {
      file = "a.csv";
    }
    const entries = [Object.freeze(new Row()), new FileErrors([1, 2]), [listOf(1, 2)]];
    const [row, file, array] = partition(entries, isEven)[0];
    expect(row)
      .to.be.instanceOf(Row)
      .and.eql({ line: 4, left: listOf(2), right: listOf() });
    expect(file).to.be.instanceOf(FileErrors).and.include({ file: "a.csv", length: 1 });
    expect(array).to.eql([listOf(2)]);
  });

  it("copies a split error as a real one, along its causes", () => {
    const error = new RangeError("outer", { cause: new Error("inner", { cause: listOf(1, 2) }) });
    const copy = partition([error], isEven)[0].at(0);
    expect(isNativeError(copy)).to.equal(true);
    expect(copy).to.be.instanceOf(RangeError).and.include({ message: "outer", stack: error.stack });
    expect([Object.keys(copy), leafErrors(copy), leafErrors(error)]).to.eql([[], [2], [1, 2]]);
  });

  it("leaves alone the causes that hold no list", () => {
    const cause = new Error("inner", { cause: 404 });
    const error = Object.assign(new Error("outer", { cause }), { found: listOf(1, 2) });
    expect(partition([error], isEven)[0].at(0).cause).to.equal(cause);
  });

  it("gives plain lists for the parts of a sublist or a capped list", () => {
    const sublist = listOf().sublist(String);
    for (const n of [1, 2]) sublist.push(n);
    for (const part of partition([sublist, capped(2, {}, 1, 2)], isEven)[0]) {
      expect([part.constructor, json(part)]).to.eql([ErrorList, [2]]);
    }
  });

  it("takes 100,000 levels, with a leaf at each @slow", () => {
    let tree = 0;
    for (const level of range(100_000)) tree = grouped("a", level + 1, tree);
    let deepest = 0;
    const sides = partition([tree], (n, path) => ((deepest = path.length), isEven(n)));
    expect([deepest, ...sides.map((side) => leafErrors(side).length)]).to.eql([
      100_000, 50_001, 50_000,
    ]);
  });

  describe("with errors that a cap dropped", () => {
    const droppedBy = (sides) => sides.map((side) => thrownBy(() => side.throwIfAny()).dropped);

    it("carries them on both sides, and over the wire", () => {
      const sides = partition(capped(1, {}, 2, 4, 6), isEven);
      expect([sides.map(({ dropped }) => dropped), droppedBy(sides)]).to.eql([
        [2, 2],
        [2, 2],
      ]);
      expect(format(deserialize(serialize(sides[1])))).to.equal("0 errors, 2 more dropped");
    });

    it("carries those of a nested list on both sides, once", () => {
      for (const errors of [capped(1, {}, 2, 4), capped(2, {}, 1, 2, 4), capped(0, {}, 2)]) {
        const sides = partition([grouped("a", { errors }, grouped("b", 2))], isEven);
        for (const side of sides) {
          expect(side.toError().message).to.match(/errors?, 1 more dropped/);
        }
      }
    });

    it("carries a kind's only where its kept ones went, each time it is split", () => {
      const list = capped(2, { by: (n) => n % 3 }, ...range(12), 14);
      const [zeros, others] = partition(list, (n) => n % 3 === 0);
      expect([zeros.dropped, others.dropped]).to.eql([2, 5]);
      expect(format(others)).to.match(/seen in all, by kind\n +5 × 2\n +4 × 1$/);
      expect(partition(others, (n) => n % 3 === 1).map(({ dropped }) => dropped)).to.eql([2, 3]);
      expect(droppedBy(partition(list, isEven))).to.eql([7, 7]);
      partition(list, () => true)[1].throwIfAny();
    });

    it("adds up those of several lists that have no leaf on a side", () => {
      const entries = [grouped("a", capped(1, {}, 2, 4)), grouped("b", capped(1, {}, 2, 4, 6))];
      expect(partition(entries, isEven)[1].dropped).to.equal(3);
    });

    it("follows a kind only by the kept ones of its own list", () => {
      const inner = capped(1, { by: () => "any" }, 2, 4);
      expect(partition([grouped("a", inner), 1], isEven)[1].toError().message).to.match(
        /: 1 error\n/,
      );
      const counted = partition([{ inner: capped(2, { by: () => "any" }, 1, 2) }, 4], isEven)[0];
      expect(format(counted)).to.match(/by kind\n +1 × any$/);
    });

    it("follows a kind of the outer cap by the kept ones inside an inner cap", () => {
      const outer = capped(1, { by: isEven }, capped(1, { by: isEven }, 2), 4);
      expect(partition(outer, isEven).map(({ dropped }) => dropped)).to.eql([1, 0]);
    });

    it("follows a kind into branches, and carries on both sides one that has none kept", () => {
      const list = capped(1, { by: String }, "a", "a");
      list.drain();
      for (const error of ["b", "b"]) list.subwriter(under("row")).push(error);
      expect(partition(list, () => true).map(({ dropped }) => dropped)).to.eql([2, 1]);
    });
  });
});
