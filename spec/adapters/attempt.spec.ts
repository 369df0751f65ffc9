import { expect } from "chai";
import { attempt, ConsumedError, ErrorSentinel, splitThrown, UnhandledErrorsError } from "nonfatal";
import { raise, rejectionOf, thrownBy } from "../support/helpers.js";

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
