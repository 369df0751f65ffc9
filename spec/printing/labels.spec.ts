import { readFileSync } from "node:fs";
import { expect } from "chai";
import { format, group, labels, leaves, partition, tap, validate } from "nonfatal";
import { z } from "zod";
import { failWith, grouped, listOf, thrownBy } from "../support/helpers.js";

const placesIn = (tree) => Array.from(leaves(tree), ({ error, path }) => labels(path, error));

describe("labels", () => {
  it("gives each group's label as it is, for the path of any function", () => {
    const [list, seen] = [listOf(), []];
    const see = (_, path) => void seen.push(labels(path));
    tap(list, see).subwriter(group("a\n")).subwriter(group("")).subwriter(group(7)).push("x");
    partition(list, see);
    format(list, { leaf: see });
    expect([...seen, ...placesIn(list)]).to.eql(Array(4).fill(["a\n", "", "7"]));
  });

  it("gives the line that format prints for any other branch", () => {
    const refused = new AggregateError([new Error("::1"), new Error("127.0.0.1")]);
    for (const [branch, line] of [
      [new TypeError("fetch failed", { cause: refused }), "TypeError: fetch failed"],
      [{ kind: "Row", line: 4, issues: ["detail"], found: listOf(1) }, "Row (line: 4)"],
      [Object.assign(new Error("a"), { label: "b", errors: listOf(1) }), "Error: a"],
      [listOf(1), "(list)"],
    ]) {
      const tree = [grouped("api", branch)];
      expect(placesIn(tree)[0]).to.eql(["api", line]);
      expect(format(tree)).to.include(`─ ${line}\n`);
    }
  });

  it("goes through neither the note nor the lists of a branch, since it runs for each leaf", () => {
    let reads = 0;
    const counted = (array) =>
      new Proxy(array, { get: (_, key) => ((reads += +(key === "0")), array[key]) });
    const thrown = failWith(listOf("a").toError("Failed"), "row 7");
    const notes = globalThis[Symbol.for("nonfatal.realm.1")].remembered;
    notes.set(thrown, notes.get(thrown).map(counted));
    const holder = { [Symbol.for("nonfatal.contents")]: () => (reads++, { errors: [1] }) };
    const path = [thrown, { kind: "Row", holder, cause: { holder }, more: { holder } }];
    expect([labels(path), reads]).to.eql([
      ["ErrorListError: Failed: 1 error", "Row (more: {})"],
      0,
    ]);
  });

  it("adds the steps of an issue's path, if it is given the issue", () => {
    const list = listOf();
    validate(z.object({ tags: z.array(z.string()) }), { tags: [1] }, list.subwriter(group("user")));
    const [{ path }] = leaves(list);
    expect([placesIn(list), labels(path)]).to.eql([[["user", "tags", "0"]], ["user"]]);
    expect(labels([], { path: [{ key: "a.b" }, Symbol("s")] })).to.eql(["a.b", "Symbol(s)"]);
  });

  it("adds nothing for a file error's path, or for a primitive", () => {
    const missing = thrownBy(() => readFileSync("no-such-file"));
    expect(placesIn([grouped("a", missing, null)])).to.eql([["a"], ["a"]]);
  });
});
