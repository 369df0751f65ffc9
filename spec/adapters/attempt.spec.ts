import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { attempt, ConsumedError, ErrorSentinel, splitThrown, UnhandledErrorsError } from "nonfatal";
import { format, watchLeaks } from "nonfatal";
import { failWith, printed, raise, range, rejectionOf, thrownBy } from "../support/helpers.js";

const toError = (thrown) => ({ thrown });

describe("attempt", () => {
  let errors;
  beforeEach(() => (errors = []));

  it("returns what the work returns", async () => {
    expect(attempt(errors, () => 1, toError)).to.equal(1);
    expect(await attempt(errors, async () => 2, toError)).to.equal(2);
    expect(errors).to.eql([]);
  });

  it("pushes a throw or a rejection, and gives undefined", async () => {
    expect(attempt(errors, () => raise(1), toError)).to.equal(undefined);
    expect(await attempt(errors, async () => raise(undefined), toError)).to.equal(undefined);
    expect(errors).to.eql([{ thrown: 1 }, { thrown: undefined }]);
  });

  for (const bug of [new ConsumedError(), new UnhandledErrorsError([], "bug")]) {
    it(`rethrows ${bug.name}`, async () => {
      expect(thrownBy(() => attempt(errors, () => raise(bug), toError))).to.equal(bug);
      expect(await rejectionOf(attempt(errors, async () => raise(bug), toError))).to.equal(bug);
      expect(errors).to.eql([]);
    });
  }

  it("lets toError find the errors collected before an exception", () => {
    const work = () => {
      using _sentinel = new ErrorSentinel(["a"]);
      throw "fatal";
    };
    attempt(errors, work, splitThrown);
    expect(errors).to.eql([{ fatal: "fatal", errors: ["a"] }]);
  });

  it("does not lose the failure if toError throws", () => {
    const broken = () => raise("bug");
    const thrown = thrownBy(() => attempt(errors, () => raise(1), broken));
    expect(thrown).to.deep.include({ errors: [1], cause: "bug" });
  });
});

describe("attempt without toError", () => {
  function pushedFor(thrown) {
    const errors = [];
    expect(attempt(errors, () => raise(thrown))).to.equal(undefined);
    expect(errors).to.have.length(1);
    return errors[0];
  }

  it("pushes an Error of any realm as it is, for a rejection too", async () => {
    const foreign = runInNewContext("new TypeError()");
    for (const error of [new RangeError(), foreign, AbortSignal.abort().reason]) {
      const errors = [];
      await attempt(errors, async () => raise(error));
      expect([pushedFor(error), ...errors]).to.have.ordered.members([error, error]);
    }
  });

  it("makes an Error of a primitive's text, which prints once", () => {
    for (const thrown of ["full", 0, 10n, null, undefined, Symbol("odd")]) {
      const error = pushedFor(thrown);
      expect(error).to.be.instanceOf(Error).and.not.have.property("cause");
      expect(printed(error)).to.equal(`Error: ${String(thrown)}`);
    }
  });

  it("makes an Error of an object's message, with the object as its cause", () => {
    const thrown = { message: "declined", code: 402 };
    expect(pushedFor(thrown))
      .to.be.instanceOf(Error)
      .and.include({ message: "declined", cause: thrown });
  });

  it("gives that Error the object's code and status, if they are texts or numbers", () => {
    for (const [thrown, fields] of [
      [{ status: 401, token: "S3CRET" }, { status: 401 }],
      [{ code: "23505", message: "duplicate" }, { code: "23505" }],
      [{ statusCode: 0, code: { secret: 1 } }, { statusCode: 0 }],
      [new Response(null, { status: 404 }), { status: 404 }],
    ]) {
      expect({ ...pushedFor(thrown) }).to.eql(fields);
    }
  });

  it("gives it no status of success, with which a server would answer", () => {
    for (const status of [100, 200, "200", 304, 399]) {
      const thrown = { status, statusCode: status, code: status, message: "x" };
      const error = pushedFor(thrown);
      expect([{ ...error }, error.cause]).to.eql([{ code: status }, thrown]);
    }
    for (const status of [99, 400, "failed"]) expect(pushedFor({ status })).to.include({ status });
  });

  it("lets a rare status show among many of another", () => {
    const errors = range(500).map((n) => pushedFor({ status: n === 300 ? 401 : 429 }));
    expect(format(errors)).to.match(/ 1 × .*status: 401/);
  });

  it("takes any object without a message, however odd", () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const throwing = Object.defineProperty({}, "message", { get: raise });
    for (const thrown of [
      {},
      { message: {} },
      { message: "" },
      Object.create(null),
      [],
      raise,
      throwing,
      proxy,
    ]) {
      const { message, cause } = pushedFor(thrown);
      expect([message, cause === thrown]).to.eql(["An object that is no Error was thrown", true]);
    }
  });

  it("keeps the note of the exception", () => {
    using _watcher = watchLeaks();
    expect(printed(pushedFor(failWith(new Error(), "row 7")))).to.include("└─ row 7");
  });
});
