import { expect } from "chai";
import { format, Outcome } from "nonfatal";
import postcss from "postcss";
import { failWith, grouped, listOf, printed, raise, range, travel } from "../support/helpers.js";

const errorWith = (message, fields) => Object.assign(new Error(message), fields);
const withStack = (stack, name = "Error") => errorWith("", { stack, name });

describe("a toString that calls format", () => {
  it("is passed over if it prints its own instance", () => {
    class Fault {
      place = { line: 4 };
      toString() {
        return format([this]);
      }
    }
    const fault = new Fault();
    for (const text of [format([fault]), String(fault)]) {
      expect(text).to.equal("1 error\n└─ place: {line: 4}");
    }
  });

  for (const [name, hold, most] of [
    ["a list", (inner) => ({ found: listOf(inner) }), 0],
    ["an array of inner errors", (inner) => ({ found: [inner], errors: [inner] }), 12 * 12 * 2],
  ]) {
    it(`is called at most ${most} times for 12 levels that each hold ${name}`, () => {
      let calls = 0;
      class Step {
        toString() {
          calls++;
          return format(this.found);
        }
      }
      const tree = range(12).reduce((inner) => Object.assign(new Step(), hold(inner)), "leaf");
      expect(format([tree])).to.include("leaf");
      expect(calls).to.be.at.most(most);
    });
  }
});

describe("a line", () => {
  for (const [entry, line] of [
    [errorWith("sales-2026.csv failed", { status: 2 }), "Error: sales-2026.csv failed (status: 2)"],
    [errorWith("GET /orders/14041", { status: 404 }), "Error: GET /orders/14041 (status: 404)"],
    [errorWith("GET /orders/404", { status: 404 }), "Error: GET /orders/404 (status: 404)"],
    [errorWith("2 rows failed", { status: 2 }), "Error: 2 rows failed (status: 2)"],
    [errorWith("ended with status 2.", { status: 2 }), "Error: ended with status 2."],
    [errorWith("failed", { code: "Err" }), 'Error: failed (code: "Err")'],
    [errorWith("failed", { signal: "SIGTERM", status: null }), 'Error: failed (signal: "SIGTERM")'],
    [errorWith("gone", { statusCode: 410 }), "Error: gone (statusCode: 410)"],
    [errorWith("gone", { status: 410, statusCode: 410 }), "Error: gone (status: 410)"],
    [
      {
        message: "no host",
        path: ["db"],
        severity: "error",
        file: "a.yml",
        line: 3,
        col: 1,
        input: "x",
      },
      'db: no host (severity: "error", file: "a.yml", line: 3, col: 1)',
    ],
    [
      new Error("\x1b[1;31mlet\x1b[39m = 1\n\x1b[38:5:9m^\x1b[m\x1b[2J"),
      "Error: let = 1\n  ^\\u001b[2J",
    ],
    [{ kind: "Tool", output: "\x1b[31mred\x1b[0m" }, 'Tool (output: "red")'],
    ["\x1b\x1b[0m[31m", "\\u001b[31m"],
    [withStack("Error: disk full\n    at f (a.js:1:1)"), "Error: disk full"],
    [withStack("Segmentation fault: core dumped"), "Error: Segmentation fault: core dumped"],
    [withStack("Error [E_X]\n    at f (a.js:1:1)", "Busy"), "Busy"],
    [withStack("global code@http://localhost/a.js:1:1"), "Error"],
    [withStack("Not Found\n    at f (a.js:1:1)", "Not Found"), "Not Found"],
    [withStack("BaseError", "Busy"), "Busy"],
    [withStack(404), "Error"],
  ]) {
    it(`reads ${JSON.stringify(line)}, and so after the wire`, () => {
      expect([printed(entry), printed(travel(entry))]).to.eql([line, line]);
    });
  }

  it("takes no text from a note, or from the stack of an error with a toJSON", () => {
    expect(printed(failWith(withStack("Error"), "a"))).to.match(/^Error\n/);
    expect(printed(Object.assign(withStack("Error: S3CRET"), { toJSON: () => ({}) }))).to.equal(
      "Error",
    );
  });

  it("is cut between whole characters, wherever it is cut", () => {
    for (const text of ["", "x"].map((start) => start + "😀".repeat(2e4) + start)) {
      const tree = listOf(
        grouped(text, { kind: text, text }, { message: "a", path: [text] }, text),
      );
      const cycle = { [text]: 10n ** 10_001n };
      const texts = [format(tree, { maxErrors: 0 }), format(tree), tree.toError(text).message];
      try {
        travel(cycle);
      } catch ({ message }) {
        texts.push(message);
      }
      expect(texts.map((one) => /\p{Surrogate}|\\ud[89a-f]/u.test(one))).to.eql(
        Array(4).fill(false),
      );
    }
  });
});

describe("an instance whose class has a toString", () => {
  class Finding {
    constructor(fields) {
      Object.assign(this, { input: "x".repeat(999) }, fields);
    }
    toString() {
      return `${this.line} is too long\n`;
    }
  }

  it("is printed and sorted by what that says", () => {
    const findings = [1, 2].map((line) => new Finding({ type: "warning", line }));
    expect(printed(findings[0])).to.equal("1 is too long");
    expect(format(findings, { maxErrors: 0 })).to.include("2 × # is too long");
  });

  it("may keep all its state private, or hold an error", () => {
    class Private {
      #why = "expired";
      toString() {
        return this.#why;
      }
    }
    expect(printed(new Private())).to.equal("expired");
    expect(printed(new Finding({ line: 1, error: new Error("x") }))).to.equal(
      "1 is too long\n└─ Error: x",
    );
  });

  it("is a real warning that holds a syntax node", async () => {
    const plugin = {
      postcssPlugin: "p",
      Declaration: (node, { result }) => void node.warn(result, "avoid red"),
    };
    const result = await postcss([plugin]).process("a{color:red}", { from: undefined });
    expect(printed(result.warnings()[0])).to.equal("p: <css input>:1:3: avoid red");
  });

  for (const [name, fields, start] of [
    ["a kind", { kind: "Long" }, "Long (input"],
    ["a message", { message: "too long" }, "too long (input"],
    ["a list", { found: listOf(1) }, "{input"],
    ["a toJSON", { toJSON: () => ({ id: 1 }) }, "id: 1"],
    ["a toString that throws", { toString: raise }, "{input"],
  ]) {
    it(`keeps its usual line if it has ${name}`, () => {
      expect(printed(new Finding(fields)).slice(0, start.length)).to.equal(start);
    });
  }
});

describe("the option `stack`", () => {
  it("takes no frame from a message, and no part of a frame for the message", () => {
    for (const [name, message, stack] of [
      ["Error", "Timeout", "onTimeout@a.js:1:2\n"],
      ["Error", "no me@db:5432", "Error: no me@db:5432\n    at onTimeout (a.js:1:2)"],
      ["", "me@db:5432", "me@db:5432\n    at onTimeout (a.js:1:2)"],
      ["Error", "lost", "Error\n    at onTimeout (a.js:1:2)\nCaused by: Error: lost"],
      ["Error", "Timeout", "Error: changed since\n    at onTimeout (a.js:1:2)"],
    ]) {
      const [, ...frames] = printed(errorWith(message, { name, stack }), { stack: true }).split(
        "\n",
      );
      expect(frames.join()).to.match(/^ +(onTimeout@a\.js:1:2|at onTimeout \(a\.js:1:2\))$/);
    }
  });

  it("gives the frames of an error in a field, as in a settled promise", async () => {
    const [settled] = await Promise.allSettled([Promise.reject(new Error("x"))]);
    expect(printed(settled, { stack: true })).to.match(
      /^{status: "rejected"}\n└─ Error: x\n +at .*line\.spec/,
    );
  });
});

describe("the option `fields`", () => {
  const data = { detail: "taken", retry: false, key: { id: [1] }, none: undefined, run() {} };
  const shown = 'detail: "taken", retry: false, key: {id: [1]}';

  for (const [entry, usual, full] of [
    [errorWith("a", data), "Error: a", `Error: a (${shown})`],
    [{ message: "a", stack: "frames", ...data }, 'a (detail: "taken")', `a (${shown})`],
    [{ message: "a", path: ["b"], ...data }, "b: a", `b: a (${shown})`],
    [
      { job: 1, error: errorWith("a", { id: 2 }) },
      "{job: 1, error: Error: a}",
      "{job: 1}\n└─ Error: a (id: 2)",
    ],
    [
      errorWith("a", { token: "S3CRET", toJSON: () => ({ id: 1 }) }),
      "Error: a",
      "Error: a (id: 1)",
    ],
    [listOf("a").toError("B"), ...Array(2).fill("ErrorListError: B: 1 error\n└─ a")],
  ]) {
    it(`makes ${JSON.stringify(usual)} ${JSON.stringify(full)}`, () => {
      expect([printed(entry), printed(entry, { fields: true })]).to.eql([usual, full]);
    });
  }

  it("stays within the limits of a line", () => {
    const huge = Object.fromEntries(Array.from({ length: 500 }, (_, n) => [n, "x".repeat(999)]));
    expect(printed(errorWith("a", huge), { fields: true }).length).to.be.below(1000);
  });
});

describe("the option `leaf`", () => {
  const leaf = ({ line, message }, path) => line && `${path.at(-1).label}:${line} ${message}`;
  const found = (line, cause?) => ({ line, message: "bad", cause });

  it("words each leaf, and no branch, cause or other detail", () => {
    const tree = [grouped("a.ts", found(1, found(2)), { message: "all", errors: [found(3)] })];
    const describe = ({ message }) => (message === "all" ? "described" : undefined);
    expect(format(new Outcome(0, tree), { leaf, describe }).split("\n")).to.eql([
      "2 errors",
      "└─ a.ts",
      "   ├─ a.ts:1 bad",
      "   │  caused by: bad (line: 2)",
      "   └─ described",
      "      └─ bad (line: 3)",
    ]);
  });

  it("words the examples of what is cut, and may throw", () => {
    const tree = [found(7), grouped("a.ts", { ...found(1), kind: "Bad" })];
    expect(format(tree, { leaf, maxErrors: 0 })).to.match(
      /1 × bad \(line: 7\)\n.*× a.ts › a.ts:1 bad$/,
    );
  });
});

describe("an array of errors that is not printed", () => {
  const writeErrors = [{ op: { password: "S3CRET" } }, { op: {} }];
  const bulk = (fields) => Object.assign(new Error("duplicate"), fields);

  it("is counted on the line, with none of its data", () => {
    expect(printed(bulk({ code: 11000, writeErrors }))).to.equal(
      "Error: duplicate (code: 11000, writeErrors: 2 not shown)",
    );
    expect(printed({ message: "bad", field_errors: ["S3CRET"] })).to.equal(
      "bad (field_errors: 1 not shown)",
    );
  });

  it("is not counted if it is empty, shown, hidden by its author, or has another name", () => {
    for (const text of [
      printed(bulk({ writeErrors: [], mirrors: [1], maxErrors: 2 })),
      printed(bulk({ graphQLErrors: [{ message: "a" }] })),
      printed(bulk({ writeErrors }), { fields: true }),
      printed({ kind: "Bulk", writeErrors }),
      printed(bulk({ writeErrors, toJSON: () => ({}) })),
    ]) {
      expect(text).not.to.include("not shown");
    }
  });
});
