import { expect } from "chai";
import { format, group } from "nonfatal";
import { node } from "../support/child.js";
import { json, listOf, range } from "../support/helpers.js";

const tangles = {
  "14 objects that each hold all the others": `
    const nodes = Array.from({ length: 14 }, (_, id) => ({ id }));
    for (const node of nodes) node.errors = nodes.filter((other) => other !== node);
    return nodes[0];`,
  "14 lists that each hold all the others": `
    const lists = Array.from({ length: 14 }, () => new ErrorList());
    for (const list of lists) for (const other of lists) list.push(other);
    return lists[0];`,
  "a message that holds its error twice": `
    const error = new Error();
    error.message = [error, error];
    return error;`,
  "a list doubled 55 times": `
    let list = new ErrorList(["a"]);
    for (let level = 0; level < 55; level++) list = new ErrorList([list, list]);
    return list;`,
  "a set doubled 55 times": `
    let set = new Set();
    for (let level = 0; level < 55; level++) set = new Set([[set], { set }]);
    return set;`,
  "a toJSON that makes new objects, doubled 55 times": `
    class Pair {
      constructor(inner) { this.inner = inner; }
      toJSON() { return { errors: [this.inner, this.inner] }; }
    }
    let pair;
    for (let level = 0; level < 55; level++) pair = new Pair(pair);
    return pair;`,
  "3,000 entries that share a list of 3,000": `
    const errors = new ErrorList(Array(3000).keys());
    return new ErrorList(Array.from({ length: 3000 }, () => ({ errors })));`,
  "an error with a long message, 20,000 times": `
    return new ErrorList(Array(20_000).fill(new Error("x".repeat(100_000))));`,
  "an array of four billion holes": `return { errors: Object.assign([], { [2 ** 32 - 2]: 1 }) };`,
};

describe("work and output stay in proportion, in 200 MB of heap @slow", () => {
  for (const [name, source] of Object.entries(tangles)) {
    it(`for ${name}`, () => {
      const program = `
        import { ErrorList, format } from "nonfatal";
        const make = () => new ErrorList([(() => { ${source} })()]);
        const list = make();
        const all = format(list, { maxErrors: Infinity, maxDepth: Infinity });
        const texts = [format(list), list.toError().message, all, JSON.stringify(list)];
        console.log(JSON.stringify([list.equals(make()), ...texts.map((text) => text.length)]));`;
      const { stdout, stderr } = node([
        "--max-old-space-size=200",
        "--input-type=module",
        "-e",
        program,
      ]);
      expect(stderr).to.equal("");
      const [equal, usual, message, ...whole] = JSON.parse(stdout);
      expect(equal).to.equal(true);
      expect(message).to.be.below(20_000);
      expect(usual).to.be.below(name.includes("long message") ? 2e7 : 1e5);
      for (const length of whole) expect(length).to.be.below(5e7);
    });
  }
});

describe("a repeated object", () => {
  it("becomes a placeholder once the repeats are used up, and is still counted", () => {
    let entry = "leaf";
    for (let level = 0; level < 30; level++) entry = group("both")(listOf(entry, entry));
    expect(JSON.stringify(listOf(entry))).to.include('"[repeated]"');
    const text = format([entry], { maxErrors: Infinity });
    expect(text).to.match(new RegExp(`^${2 ** 30} errors[^]*─ \\[repeated\\]`));
  });

  it("is written in full each time if it is small, however many errors share it @slow", () => {
    const context = { file: "a.csv", user: { id: 1, roles: ["admin"] } };
    const errors = range(100_000).map((line) => ({ line, context }));
    expect(json(errors.reduce((list, error) => (list.push(error), list), listOf()))).to.eql(errors);
  });

  it("is read once by format if it is wide", () => {
    let reads = 0;
    const wide = { toJSON: () => (reads++, Object.fromEntries(range(500).map((n) => [n, n]))) };
    format(range(50).map(() => ({ wide })));
    expect(reads).to.equal(1);
  });
});
