import { once } from "node:events";
import { createServer } from "node:http";
import { inspect } from "node:util";
import axios from "axios";
import { AssertionError, expect } from "chai";
import { CappedErrorList, group } from "nonfatal";
import { program } from "../support/child.js";
import { failWith, grouped, listOf, rejectionOf, unreadOf } from "../support/helpers.js";
import { loggedByPino, sentToSentry } from "../support/loggers.js";

const thrownWith = (...errors) => listOf(grouped("step", ...errors)).toError();
const causesOf = ({ cause }) => (cause ? [cause, ...causesOf(cause)] : []);
const framesOf = ({ stack }) => stack.match(/^ +at .*/gm);
const duplicateKey = () => Object.assign(new Error("duplicate key"), { code: "23505" });

function writeFile() {
  return new TypeError("disk full");
}

describe("the cause of a thrown list", () => {
  it("is the Error itself if that is the only error, and holds no object", () => {
    const error = duplicateKey();
    expect(thrownWith(error).cause).to.equal(error);
  });

  const capped = () => {
    const list = new CappedErrorList(1);
    for (const error of [duplicateKey(), "fatal"]) list.subwriter(group("step")).push(error);
    return list;
  };
  const holding = (fields) => () => thrownWith(Object.assign(duplicateKey(), fields));
  for (const [name, make] of Object.entries({
    "there is another error": () => thrownWith(duplicateKey(), "fatal"),
    "another comes first": () => listOf("fatal", grouped("a", duplicateKey())).toError(),
    "an error was dropped": () => capped().toError(),
    "an inner cap dropped one": () => listOf(capped()).toError(),
    "it has an object in a field": holding({ client: {} }),
    "it has an object under a symbol": holding({ [Symbol()]: [] }),
    "its own cause is an object": () => thrownWith(new Error("failed", { cause: duplicateKey() })),
  })) {
    it(`gives a handler no code to find if ${name}`, () => {
      const causes = causesOf(make());
      expect(causes).not.to.eql([]);
      for (const cause of causes) {
        expect([Object.getPrototypeOf(cause), Reflect.ownKeys({ ...cause })]).to.eql([
          Error.prototype,
          [],
        ]);
      }
    });
  }

  it("has the first Error's line and frames, and not its note", () => {
    const first = failWith(writeFile(), "row 7");
    const { cause } = thrownWith(first, "other");
    expect(unreadOf(first)).to.eql(["row 7"]);
    const heading = "Error: (first error) TypeError: disk full";
    expect(cause.stack).to.equal([heading, ...framesOf(first)].join("\n"));
  });

  it("does not give the last error the first one's reason in pino", () => {
    const { message } = loggedByPino(thrownWith(writeFile(), new Error("bad header")));
    expect(message).to.match(/Error: bad header: \(first error\) TypeError: disk full$/);
  });

  for (const [name, make] of Object.entries({
    "a cause": () => new Error("failed", { cause: writeFile() }),
    "an aggregate's member": () => new AggregateError(["text", writeFile()]),
    "an error in an inner thrown list": () => thrownWith(writeFile(), "other"),
  })) {
    it(`leads Sentry and pino to the frames of ${name}`, async () => {
      const thrown = thrownWith(make(), "other");
      const innermost = (await sentToSentry(thrown)).map(({ stacktrace }) =>
        stacktrace.frames.at(-1),
      );
      expect(innermost.map((frame) => frame.function)).to.include("writeFile");
      expect(loggedByPino(thrown).stack).to.include("at writeFile");
    });
  }

  it("shows the console no more of a request than an AggregateError does", async () => {
    const server = createServer((_, response) => response.writeHead(401).end());
    await once(server.listen(0, "127.0.0.1"), "listening");
    const options = { headers: { Authorization: "Bearer S3CRET" }, proxy: false };
    const url = `http://127.0.0.1:${server.address().port}`;
    const error = await rejectionOf(axios.post(url, "S3CRET", options));
    server.close();
    expect(inspect(error)).to.include("S3CRET");
    for (const thrown of [new AggregateError([error]), thrownWith(error), thrownWith(error, 1)]) {
      expect(inspect(thrown)).to.include("status code 401").and.not.include("S3CRET");
    }
  });

  it("has the values of a failed assertion for a test runner, and for no logger", () => {
    const compared = { actual: { key: "S3CRET" }, expected: undefined, showDiff: true };
    const { cause } = thrownWith(new AssertionError("differs", compared));
    expect(cause).to.include(compared);
    expect(inspect(cause) + JSON.stringify(loggedByPino(cause))).not.to.include("S3CRET");
    const half = Object.assign(new Error(), { expected: {} });
    expect(thrownWith(half).cause).not.to.have.property("expected");
  });

  it("reads the Error's stack only with its own on a Bun before 1.5", () => {
    const { stdout } = program(`
      for (const version of ["1.3.14", "1.5.0", "1.10.0"]) {
        globalThis.Bun = { version };
        let read = false;
        const first = Object.defineProperty(new Error("a"), "stack", { get: () => ((read = true), " at f") });
        const { cause } = new ErrorList([group("a")(new ErrorList([first, 1]))]).toError();
        console.log(read, cause.stack.slice(-4), Object.assign(cause, { stack: "own" }).stack);
      }`);
    expect(stdout).to.equal("false at f own\ntrue at f own\ntrue at f own\n");
  });

  it("has no heading where stacks have none", () => {
    const { stdout } = program(`
      Error.prepareStackTrace = () => "onTimeout@a.js:1:1\\n";
      const list = new ErrorList([group("a")(new ErrorList([new Error("Timeout"), 1]))]);
      console.log(list.toError().cause.stack);`);
    expect(stdout).to.equal("onTimeout@a.js:1:1\n");
  });
});
