import { join } from "node:path";
import { expect } from "chai";
import { script } from "../support/child.js";
import { folderWith } from "../support/files.js";

function importCsv(content) {
  using folder = folderWith({ "orders.csv": content });
  const path = join(folder.path, "orders.csv");
  const result = script("examples/csv-import/main.ts", path);
  return { ...result, stderr: result.stderr.replaceAll(path, "orders.csv") };
}

const HEADER = "product,quantity,email\n";
const GOOD = "Café,2,a@example.com\n";
const KEPT = '{"product":"Café","quantity":2,"email":"a@example.com"}\n';

describe("the CSV example @slow", () => {
  const text = `${HEADER}\n"Two\nlines",many,\n,,\n${GOOD}short\n`;
  for (const [name, content] of Object.entries({
    "a plain file": text,
    "a byte-order mark and CRLF": "\uFEFF" + text.replaceAll("\n", "\r\n"),
    semicolons: text.replaceAll(",", ";"),
    "UTF-16": Buffer.from("\uFEFF" + text, "utf16le"),
  })) {
    it(`keeps the good rows and reports the rest, given ${name}`, () => {
      const stderr = [
        "3 errors",
        "└─ orders.csv",
        "   ├─ line 3",
        "   │  ├─ quantity: expected a whole number from 1 to 999999999",
        "   │  └─ email: expected an address",
        "   └─ line 7",
        "      └─ expected 3 cells, got 1\n",
      ].join("\n");
      expect(importCsv(content)).to.eql({ status: 1, stdout: KEPT, stderr });
    });
  }

  it("succeeds when every row is good", () => {
    expect(importCsv(HEADER + GOOD)).to.eql({ status: 0, stdout: KEPT, stderr: "" });
  });

  for (const [content, warning, stdout = KEPT] of [
    [
      Buffer.from(HEADER + "\x80" + GOOD, "latin1"),
      "read as Windows-1252",
      KEPT.replace("C", "€C"),
    ],
    ["sep=:\n" + (HEADER + GOOD).replaceAll(",", ":"), "skipped line 1, above the header: sep=:"],
    ['\n"Orders; by product\n,,\n' + HEADER + GOOD, 'skipped line 2, above the header: "Orders'],
  ]) {
    it(`succeeds, and warns: ${warning}`, () => {
      const { stderr, ...result } = importCsv(content);
      expect(result).to.eql({ status: 0, stdout });
      expect(stderr)
        .to.match(/^1 warning\n/)
        .and.include(warning);
    });
  }

  it("takes whole numbers as spreadsheets write them", () => {
    const texts = ["2.0", "2,00", "1e3", "1.2E+03", "1 200", "1,200,000"];
    const { stdout, status } = importCsv(
      HEADER + texts.map((text) => `a,"${text}",a@example.com\n`).join(""),
    );
    expect([status, stdout.match(/\d+/g).map(Number)]).to.eql([
      0,
      [2, 2, 1000, 1200, 1200, 1_200_000],
    ]);
  });

  for (const [content, cause, stdout] of [
    ["", "the file is empty", ""],
    ["product,email\n", "must name each once: quantity", ""],
    [Buffer.from(HEADER + GOOD, "utf16le"), "not valid", ""],
    ...["1,200", "1.200"].map((text) => [
      `${HEADER}a,"${text}",a@example.com`,
      `"${text}" could be 1200 or 1.2`,
      "",
    ]),
    [`Orders\n\n${HEADER}a,2.5,a@example.com`, "line 4\n      └─ quantity: expected a whole", ""],
    [`${HEADER}${GOOD}"open,1,\n`, "Quote Not Closed", KEPT],
  ]) {
    it(`says: ${cause}`, () => {
      expect(importCsv(content))
        .to.include({ status: 1, stdout })
        .and.property("stderr")
        .include(cause);
    });
  }

  for (const [name, first, last, product] of [
    ["a quoted cell", '"Pipe,1,a@b.co', '"Desk",3,c@b.co', "Desk"],
    ["an inch mark", '"Pipe,1,a@b.co', '12" desk,3,c@b.co', '12" desk'],
    ["an inch mark that ends a cell", '"Pipe,1,a@b.co', 'Desk 12",3,c@b.co', 'Desk 12"'],
    ["the end of the file", 'Pipe,"1', "Desk,3,c@b.co", "Desk"],
  ]) {
    it(`reports an unclosed quote with its line, and keeps the rows up to ${name}`, () => {
      const { status, stdout, stderr } = importCsv(`${HEADER}${first}\nLamp,2,b@b.co\n\n${last}\n`);
      const products = stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line).product);
      expect([status, products]).to.eql([1, ["Lamp", product]]);
      expect(stderr).to.match(/^1 error\n.*\n +└─ line 2\n +└─ Quote Not Closed/);
    });
  }

  it("reads an inch mark, and a cell of several lines beside one", () => {
    const { status, stdout } = importCsv(
      `${HEADER.trim()},note\n12" pipe,1,a@b.co,"""Two"",\nlines"\n`,
    );
    expect([status, JSON.parse(stdout).product]).to.eql([0, '12" pipe']);
  });

  it("carries on past a missing file", () => {
    const { stdout, stderr } = script(
      "examples/csv-import/main.ts",
      "nowhere.csv",
      "examples/csv-import/orders.csv",
    );
    expect(stderr).to.match(/^6 errors\n├─ nowhere\.csv\n.*ENOENT/);
    expect(stdout.trim().split("\n").length).to.equal(3);
  });
});
