import { stripVTControlCharacters } from "node:util";
import { expect } from "chai";
import { CappedErrorList, format, group } from "nonfatal";
import { failWith, grouped, listOf, range } from "../support/helpers.js";

const linesOf = (errors, options?) => format(errors, { flat: true, ...options }).split("\n");
const release = [
  grouped("core", grouped("build", "slow")),
  grouped("ui", grouped("pack", "large")),
  "top",
];

describe("a flat report", () => {
  it("has one error to a line, after its labels", () => {
    expect(linesOf(release)).to.eql([
      "3 errors",
      "core › build › slow",
      "ui › pack › large",
      "top",
    ]);
  });

  it("indents causes and other detail beneath their line", () => {
    const error = failWith(new Error("failed", { cause: "locked" }), grouped("row 7", "bad"));
    expect(linesOf([grouped("db", error, "next")])).to.eql([
      "2 errors",
      "db › Error: failed",
      "  caused by: locked",
      "  └─ collected before it was thrown",
      "     └─ row 7",
      "        └─ bad",
      "db › next",
    ]);
  });

  it("shows a branch's own causes beneath its first error, and its other detail beneath its last", () => {
    const refused = new AggregateError([new Error("::1"), new Error("127.0.0.1")], "refused");
    const fetchFailed = Object.assign(new TypeError("fetch failed", { cause: refused }), {
      issues: ["retry"],
    });
    expect(linesOf([fetchFailed])).to.eql([
      "2 errors",
      "TypeError: fetch failed › Error: ::1",
      "  in TypeError: fetch failed",
      "  caused by: AggregateError: refused",
      "TypeError: fetch failed › Error: 127.0.0.1",
      "  └─ retry",
    ]);
  });

  it("cuts a branch's causes and detail with it, when maxDepth cuts all its errors", () => {
    const branch = (name, ...errors) =>
      Object.assign(new Error(name, { cause: `why ${name}` }), {
        found: listOf(...errors),
        issues: [`of ${name}`],
      });
    const tree = ["before", branch("outer", branch("inner", "deep"), "kept"), "after"];
    const above = (maxDepth) => linesOf(tree, { maxDepth }).slice(1, -2);
    expect(above(1)).to.eql(["before", "after", "… 2 more not shown"]);
    expect(above(2)).to.eql([
      "before",
      "Error: outer › kept",
      "  in Error: outer",
      "  caused by: why outer",
      "  └─ of outer",
      "after",
    ]);
  });

  it("lets no text forge a line, pass for detail or drive a terminal", () => {
    expect(linesOf([grouped(" a\nb", "c\r\nd\x07"), "  caused by: e"])).to.eql([
      "2 errors",
      "a b › c d\\u0007",
      "caused by: e",
    ]);
  });

  it("has the heading, the limits and the kinds of a tree", () => {
    const capped = new CappedErrorList(4, { by: () => "Slow" });
    for (const n of range(9)) capped.subwriter(group(n)).push("slow");
    const options = { maxErrors: 2, noun: "warning" };
    const [heading, ...tree] = format(capped, options).split("\n");
    expect(linesOf(capped, options)).to.eql([heading, "0 › slow", "1 › slow", ...tree.slice(4)]);
    expect(linesOf(release, { maxDepth: 2 }).slice(0, 3)).to.eql([
      "3 errors",
      "top",
      "… 2 more not shown",
    ]);
  });

  it("takes the other options", () => {
    const own = { leaf: (error) => `${error}!`, describe: ({ label }) => label?.toUpperCase() };
    expect(linesOf(release, own)[1]).to.equal("CORE › BUILD › slow!");
    const colored = format(release, { flat: true, color: true });
    expect(colored).to.include("\x1b[31mslow");
    expect(stripVTControlCharacters(colored).split("\n")).to.eql(linesOf(release));
    const lines = linesOf([new AggregateError([new Error("b")], "a")], { stack: true });
    expect(lines.filter((line) => !line.startsWith("    at "))).to.eql([
      "1 error",
      "AggregateError: a › Error: b",
      "  in AggregateError: a",
    ]);
    expect(lines[2]).to.include("flat.spec.ts");
  });

  it("marks a cycle, and keeps the end of very many labels", () => {
    const cycle = listOf();
    cycle.push(grouped("a", cycle));
    expect(linesOf(cycle)).to.eql(["1 error", "a › [circular]"]);
    const deep = range(5000).reduce((inner, n) => grouped(n, inner), "leaf");
    expect(linesOf([deep], { maxDepth: Infinity })[1])
      .to.have.length.below(1100)
      .and.match(/^….* › 0 › leaf$/);
  });
});
