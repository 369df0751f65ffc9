import { inspect } from "node:util";
import { expect } from "chai";
import { ErrorSentinel, Outcome } from "nonfatal";
import { Logger } from "tslog";
import winston from "winston";
import { grouped, listOf } from "../support/helpers.js";

// These ask for every level without the user's say, so that is no consent to more data.
const LOGGERS = {
  "util.inspect": (errors) => inspect({ errors }, { depth: null }),
  "winston's prettyPrint": (errors) =>
    winston.format.prettyPrint().transform({ level: "error", message: "job", errors })[
      Symbol.for("message")
    ],
  tslog(errors) {
    const [lines, { log, info }] = [[], console];
    console.log = console.info = (...texts) => lines.push(...texts);
    try {
      new Logger({ type: "pretty" }).info({ errors });
    } finally {
      Object.assign(console, { log, info });
    }
    return lines.join();
  },
};

describe("a logger that inspects to unlimited depth", () => {
  const request = { config: { headers: { Authorization: "S3CRET" } } };
  const entries = [
    Object.assign(new Error("refused"), request),
    grouped("a", { message: "declined", ...request }),
  ];

  for (const [name, log] of Object.entries(LOGGERS)) {
    it(`gets the errors and not their nested data: ${name}`, () => {
      using sentinel = new ErrorSentinel(entries);
      const texts = [listOf(...entries), new Outcome(0, entries), sentinel].map(log);
      sentinel.ignore();
      for (const text of texts) {
        expect(text).to.include("refused").and.include("declined").and.not.include("S3CRET");
      }
    });
  }
});
