import { expect } from "chai";
import { attempt, ErrorList, format } from "nonfatal";
import { grouped, listOf, raise, range } from "../support/helpers.js";

const linesOf = (errors, options?) =>
  format(errors, { maxErrors: 0, ...options })
    .split("\n")
    .slice(2)
    .map((line) => line.trim());

/** The kinds, without their examples, when each error occurs twice. */
const kindsOf = (errors, options?) =>
  linesOf([...errors, ...errors], options).filter((line) => !line.startsWith("first: "));

const errorWith = (message, fields) => Object.assign(new Error(message), fields);

describe("a report that is cut", () => {
  it("names a rare kind after a thousand common errors, in thrown messages too", () => {
    const list = new ErrorList(range(1000).map((n) => `row ${n}: "x${n}" is no number`));
    list.push(new Error("disk full"));
    const ending =
      '… 901 more not shown\n  900 × row #: "…" is no number\n        first: row 100: "x100" is no number\n    1 × Error: disk full';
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
    expect(kindsOf(errors)).to.eql(["4 × A", "2 × E_X", "2 × code 404", "2 × n: #"]);
  });

  it("masks numbers, ids and quoted text, but not apostrophes or words", () => {
    const lines = [
      "can't find 'a' or `b` in 1.5 s, it's defaced\nsecond line",
      `order 123e4567-e89b-12d3-a456-426614174000 has "${"x".repeat(999)}"`,
    ];
    expect(kindsOf(lines)).to.eql([
      `2 × can't find "…" or "…" in # s, it's defaced`,
      '2 × order # has "…"',
    ]);
  });

  it("keeps the commonest and the rarest of more than ten kinds", () => {
    const errors = [..."abcdefghijkl"].flatMap((kind, index) => Array(index + 1).fill(kind));
    const lines = linesOf(errors);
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
      "2 × mine",
      "2 × a └─ \\u001b",
    ]);
  });

  it("words the kinds by `leaf`, so that no message shows", () => {
    const errors = [grouped("a", new Error("password wrong"), new Error("no such user"))];
    const leaf = (_, path) => `Internal error in ${path[0].label}`;
    expect(linesOf(errors, { leaf })).to.eql([
      "2 × Internal error in a",
      "first: a › Internal error in a",
    ]);
  });

  it("gives `leaf` a path of its own for each error that is printed, however deep", () => {
    const paths = [];
    const tree = range(100).reduce((inner) => grouped("a", inner), "leaf");
    format([tree], { maxDepth: Infinity, leaf: (_, path) => void paths.push(path) });
    expect(paths.map(({ length }) => length)).to.eql([100]);
  });

  it("uses `describe` for the causes in an example", () => {
    const describe = (entry) => (entry === "S3CRET" ? "hidden" : undefined);
    expect(linesOf([new Error("a", { cause: "S3CRET" })], { describe })).to.eql([
      "1 × Error: a, caused by: hidden",
    ]);
  });

  it("gives the rare error whole, with its labels and causes", () => {
    const warnings = range(120).map((line) => ({ message: `v${line} is unused`, line }));
    const drop = { message: "DROP TABLE loses data", rule: "no-drop", line: 9, cause: "orders" };
    const tree = [grouped("a.sql", ...warnings), grouped("db", grouped("b.sql", drop))];
    expect(format(tree).split("\n").slice(-4)).to.eql([
      "… 21 more not shown",
      "  20 × v# is unused",
      "       first: a.sql › v100 is unused (line: 100)",
      '   1 × db › b.sql › DROP TABLE loses data (rule: "no-drop", line: 9), caused by: orders',
    ]);
  });

  for (const [errors, ...kinds] of [
    [["Short", "Long"].map((code) => ({ type: "Row", code })), "Row Short", "Row Long"],
    [[1, 2].map((code) => ({ type: "Row", code })), "Row code 1", "Row code 2"],
    [
      [503, 401].map((status) => errorWith("failed", { status })),
      "Error: failed (status: 503)",
      "Error: failed (status: 401)",
    ],
    [
      [503, 401].map((status) => errorWith(`got ${status}`, { code: "E", status })),
      "E (status: 503)",
      "E (status: 401)",
    ],
    [
      ["warn", "error"].map((severity) => ({ message: "x", severity })),
      "x (severity: warn)",
      "x (severity: error)",
    ],
    [["\x1b[31ma 1\x1b[0m", "b"], "a #", "b"],
  ]) {
    it(`tells ${kinds.join(" from ")}`, () => {
      expect(kindsOf(errors)).to.eql(kinds.map((kind) => `2 × ${kind}`));
    });
  }

  it("tells apart statuses that `attempt` leaves in the thrown object", () => {
    for (const key of ["status", "statusCode"]) {
      const errors = [];
      for (const status of [127, 302]) {
        attempt(errors, () => raise({ message: "x", [key]: status }));
      }
      expect(kindsOf(errors)).to.eql([127, 302].map((n) => `2 × Error: x (${key}: ${n})`));
    }
    const wrapped = [404, 503, "new"].map((status) => new Error("x", { cause: { status } }));
    expect(kindsOf(wrapped)).to.eql(["6 × Error: x"]);
  });

  it("says what a bare code is", () => {
    const errors = range(2).map(() => errorWith("duplicate key", { code: "23505" }));
    expect(linesOf(errors)).to.eql(["2 × 23505", 'first: Error: duplicate key (code: "23505")']);
  });

  it("keeps a thrown message bounded, with ten long examples under long labels", () => {
    const long = (n) => String.fromCharCode(97 + n) + "\0".repeat(3000);
    const rare = range(10).flatMap((n) => [long(n), long(n)]);
    const tree = listOf(
      ...range(99).map(() => long(0)),
      grouped(long(1), grouped(long(2), grouped(long(3), ...rare))),
    );
    expect(tree.toError(long(4)).message.length).to.be.below(20_000);
  });
});

describe("the option `noun`", () => {
  it("names what the heading counts", () => {
    const heading = (count, noun) => format(listOf(...range(count)), { noun }).split("\n")[0];
    expect([1, 2].map((count) => heading(count, "warning"))).to.eql(["1 warning", "2 warnings"]);
    expect(heading(2, ["retry", "retries"])).to.equal("2 retries");
  });
});

describe("a code under another spelling", () => {
  const cutKinds = (make) =>
    format(
      range(300).map((n) => make(n === 200)),
      { maxErrors: 1 },
    ).match(/\d+ × .*/g);

  for (const key of ["Code", "CODE", "errorCode", "ErrorCode", "error_code", "decline_code"]) {
    it(`makes a kind of its own: ${key}`, () => {
      for (const [common, rare] of [
        ["SlowDown", "AccessDenied"],
        [429, 403],
      ]) {
        for (const words of [{ Message: "failed" }, { message: "failed" }, { kind: "Failed" }]) {
          const kinds = cutKinds((isRare) => ({ [key]: isRare ? rare : common, ...words }));
          expect(kinds).to.have.length(2);
          expect(kinds[0]).to.match(new RegExp(`^298 × .*${common}`));
          expect(kinds[1]).to.match(new RegExp(`^1 × .*${rare}`));
        }
      }
    });
  }

  it("does not join errors whose words differ", () => {
    const kinds = cutKinds((isRare) => ({ errorCode: "E1", message: isRare ? "rare" : "common" }));
    expect(kinds).to.have.length(2);
  });

  it("splits a kind only into the lines that are spare, so that it crowds no other out", () => {
    const rowsWith = (codes) =>
      range(900).map((n) => ({ Code: `SKU-${n % codes}`, message: "no price" }));
    expect(kindsOf(rowsWith(10))).to.have.length(10);
    for (const codes of [10, 900]) {
      expect(kindsOf([...rowsWith(codes), "disk full"])).to.eql([
        "1800 × no price",
        "2 × disk full",
      ]);
    }
    const twice = rowsWith(6).flatMap((row) => [row, { ...row, message: "no name" }]);
    expect(kindsOf(twice)).to.have.length(7).and.include("1800 × no name");
  });

  it("is named only where it tells errors apart, and only once", () => {
    const denied = Object.assign(new Error("no"), { name: "AccessDenied", Code: "AccessDenied" });
    expect(kindsOf([denied])).to.eql(["2 × AccessDenied: no"]);
    const rows = ["A", "B"].map((Code) => ({ Code, errorCode: Code, message: "no" }));
    expect(kindsOf(rows)).to.eql(["2 × A no", "2 × B no"]);
    expect(kindsOf(rows, { leaf: ({ message }) => message })).to.eql(["4 × no"]);
    const declined = ["stolen", "poor"].map((decline_code) => ({ code: "declined", decline_code }));
    expect(kindsOf(declined, { describe: () => "no" })).to.eql(["4 × declined"]);
    const unique = range(4).map((Code) => errorWith("expired", { Code }));
    expect(linesOf(unique)).to.eql(["4 × Error: expired"]);
  });

  it("is not a field of data that ends in the word", () => {
    const kinds = cutKinds((isRare) => ({ message: "bad", zipCode: `${isRare}`, Code: null }));
    expect(kinds).to.eql(["299 × bad"]);
  });
});
