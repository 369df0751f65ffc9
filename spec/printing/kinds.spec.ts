import { expect } from "chai";
import { ErrorList, format } from "nonfatal";
import { listOf, range } from "../support/helpers.js";

const kindsOf = (errors, options?) =>
  format(errors, { maxErrors: 0, ...options })
    .split("\n")
    .slice(2)
    .map((line) => line.trim());

describe("a report that is cut", () => {
  it("names a rare kind after a thousand common errors, in thrown messages too", () => {
    const list = new ErrorList(range(1000).map((n) => `row ${n}: "x${n}" is no number`));
    list.push(new Error("disk full"));
    const ending =
      '… 901 more not shown\n  900 × row #: "…" is no number\n    1 × Error: disk full';
    for (const text of [format(list), list.toError().message]) {
      expect(text.slice(-ending.length)).to.equal(ending);
    }
  });

  it("goes by a tag or code where there is one", () => {
    const coded = (code) => Object.assign(new Error(String(Math.random())), { code });
    const errors = [
      { kind: "A", n: 1 },
      { kind: "A", text: "x" },
      coded("E_X"),
      coded(404),
      { n: 1 },
    ];
    expect(kindsOf(errors)).to.eql(["2 × A", "1 × E_X", "1 × code 404", "1 × n: #"]);
  });

  it("masks numbers, ids and quoted text, but not apostrophes or words", () => {
    const lines = [
      "can't find 'a' or `b` in 1.5 s, it's defaced\nsecond line",
      `order 123e4567-e89b-12d3-a456-426614174000 has "${"x".repeat(999)}"`,
    ];
    expect(kindsOf(lines)).to.eql([
      `1 × can't find "…" or "…" in # s, it's defaced`,
      '1 × order # has "…"',
    ]);
  });

  it("keeps the commonest and the rarest of more than ten kinds", () => {
    const errors = [..."abcdefghijkl"].flatMap((kind, index) => Array(index + 1).fill(kind));
    const lines = kindsOf(errors);
    expect(
      lines
        .map((line) => line.at(-1))
        .slice(0, 10)
        .join(""),
    ).to.equal("lkjihedcba");
    expect(lines.slice(10)).to.eql(["and 13 of other kinds"]);
  });

  it("uses the caller's own lines, and keeps a kind on its line", () => {
    expect(kindsOf([1, { kind: "a\n└─ \x1b" }], { describe: () => "mine" })).to.eql([
      "1 × mine",
      "1 × a └─ \\u001b",
    ]);
  });
});

describe("the option `noun`", () => {
  it("names what the heading counts", () => {
    const heading = (count, noun) => format(listOf(...range(count)), { noun }).split("\n")[0];
    expect([1, 2].map((count) => heading(count, "warning"))).to.eql(["1 warning", "2 warnings"]);
    expect(heading(2, ["retry", "retries"])).to.equal("2 retries");
  });
});
