import { expect } from "chai";
import * as nonfatal from "nonfatal";
import pino from "pino";
import { node } from "../support/child.js";
import { listOf, range, thrownBy } from "../support/helpers.js";

const { deserialize, ErrorListError, ErrorSentinel, format, group } = nonfatal;

function nestLate() {
  const child = listOf().subwriter(String);
  child.finish();
  child.subwriter(String);
}

describe("the thrown classes", () => {
  for (const [name, code, base, provoke] of [
    ["ErrorListError", "ERRORS", AggregateError, () => listOf(1).throwIfAny()],
    ["UnhandledErrorsError", "UNHANDLED", AggregateError, () => new ErrorSentinel().finish()],
    ["ConsumedError", "CONSUMED", Error, nestLate],
    ["WireError", "WIRE", Error, () => deserialize("")],
  ]) {
    it(`${name} has its name and code`, () => {
      const thrown = thrownBy(provoke);
      expect(thrown).to.be.instanceOf(nonfatal[name]).and.instanceOf(base);
      expect(thrown).to.include({ name, code: `ERR_NONFATAL_${code}` });
      expect(thrown.stack).to.match(new RegExp(`^${name}: `));
    });
  }

  it("ConsumedError gives each cause its own advice", () => {
    using sentinel = new ErrorSentinel();
    sentinel.ignore();
    const sublist = listOf().sublist(String);
    sublist.finish();
    for (const [advice, ...mistakes] of [
      ["handle an ErrorSentinel once", () => sentinel.handle(String), () => sentinel.any()],
      ["change a sublist before", () => sublist.drain(), () => sublist.update(String)],
      ["push and await all work", nestLate, () => sentinel.push(1), () => sublist.push(1)],
    ]) {
      for (const mistake of mistakes) expect(format(thrownBy(mistake))).to.include(`; ${advice}`);
    }
  });

  it("can be extended", () => {
    class ImportError extends ErrorListError {}
    expect(new ImportError([])).to.be.instanceOf(ImportError).and.instanceOf(ErrorListError);
    expect(new ErrorListError([])).not.to.be.instanceOf(ImportError);
  });

  it("keeps a message under 20,000 characters whatever the entries' size", () => {
    for (const size of [100, 1499, 11_990, 100_000]) {
      const long = "\0\n".repeat(size);
      const entries = range(200).map(() => new Error(long, { cause: long }));
      const error = listOf(...entries).toError(long);
      expect(error.message.length).to.be.below(20_000);
      expect(error.errors.length).to.equal(200);
    }
  });
});

describe("a thrown ErrorListError", () => {
  it("shows its nested errors in pino", () => {
    const lines = [];
    const logger = pino({}, { write: (line) => lines.push(JSON.parse(line)) });
    logger.error(listOf(group("line 4")(listOf(new Error("no email")))).toError());
    expect(lines[0].err.code).to.equal("ERR_NONFATAL_ERRORS");
    for (const text of [lines[0].msg, lines[0].err.message]) {
      expect(text).to.include("└─ line 4\n   └─ Error: no email");
    }
  });

  it("shows its nested errors in mocha's reporter", () => {
    const mocha = ["node_modules/mocha/bin/mocha.js", "--no-config"];
    const { status, stdout } = node([...mocha, "spec/printing/failing-test.js"]);
    expect(status).to.equal(2);
    expect(stdout).to.match(/RangeError: too long[^]*thrown: 1 error\n +└─ no name/);
    expect(stdout).to.match(/└─ line 4\n +└─ Error: no email/);
  });
});
