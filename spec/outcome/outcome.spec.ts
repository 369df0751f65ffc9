import { inspect } from "node:util";
import { expect } from "chai";
import { ErrorListError, onLeak, Outcome, UnhandledErrorsError, splitThrown } from "nonfatal";
import {
  expectRefusal,
  json,
  raise,
  range,
  refusingAfter,
  thrownBy,
  under,
} from "../support/helpers.js";

const parts = (outcome) => Object.values(outcome.toJSON());

describe("Outcome", () => {
  it("copies the errors that it starts with", () => {
    const errors = [undefined];
    const outcome = new Outcome(1, errors);
    errors.push("b");
    expect([outcome.errorCount, outcome.hasErrors(), outcome.isSuccess()]).to.eql([1, true, false]);
    expect(new Outcome(1).isSuccess()).to.equal(true);
  });

  it("combines values, keeping the errors in order", () => {
    const [a, b] = [new Outcome(1, ["a"]), new Outcome(2, ["b"])];
    const both = ["a", "b"];
    expect(parts(a.zip(b))).to.eql([[1, 2], both]);
    expect(parts(a.flatMap((n) => b.map((m) => n + m)))).to.eql([3, both]);
    expect(parts(Outcome.all(new Set([a, b])))).to.eql([[1, 2], both]);
    expect(parts(Outcome.all({ a, b }))).to.eql([{ a: 1, b: 2 }, both]);
    expect(parts(Outcome.all([]))).to.eql([[], []]);
    expect(parts(a.mapErrors((...args) => args))).to.eql([1, [["a"]]]);
  });

  it("keeps a `__proto__` key of a record as data", () => {
    const record = Object.fromEntries([["__proto__", new Outcome({ polluted: true })]]);
    expect(Object.keys(Outcome.all(record).unwrap())).to.eql(["__proto__"]);
  });

  it("changes only the target of integrate, and not at all if the fold throws", () => {
    const [source, target] = [new Outcome(1, ["a"]), new Outcome(10, ["b"])];
    splitThrown(thrownBy(() => source.integrate(target, () => raise(new Error()))));
    source.integrate(target, (sum, n) => sum + n);
    expect([parts(source), parts(target)]).to.eql([
      [1, ["a"]],
      [11, ["b", "a"]],
    ]);
  });

  it("gives the value from unwrap and expect only if there is no error", () => {
    expect([new Outcome(1).unwrap(), new Outcome(2).expect("none")]).to.eql([1, 2]);
    expect(() => new Outcome(1, ["a"]).unwrap()).to.throw(ErrorListError, "Expected no errors");
    expect(() => new Outcome(1, ["a"]).expect("Bad")).to.throw(ErrorListError, /^Bad: 1 error/);
  });

  it("shows its value and errors in console.log", () => {
    expect(inspect(new Outcome([1], ["a"]))).to.equal("Outcome([1]): 1 error\n└─ a");
  });

  describe("rule 4: a failed propagate loses nothing", () => {
    it("keeps its errors, and refuses itself as the target", () => {
      const outcome = new Outcome(1, ["a", "b"]);
      const leaked = [];
      using _hook = onLeak(({ errors }) => leaked.push(...errors));
      expect(thrownBy(() => outcome.propagate(refusingAfter(1)))).to.equal("full");
      expect(leaked).to.eql(["b"]);
      expect(() => outcome.propagate(outcome)).to.throw(TypeError);
      expect(() => outcome.integrate(outcome, Math.max)).to.throw(TypeError);
      expect(parts(outcome)).to.eql([1, ["a", "b"]]);
    });
  });

  describe("rule 5: the result of finalize guards its sentinel", () => {
    for (const method of ["finalize", "intoResult"]) {
      it(`throws on disposing an unhandled ${method}`, () => {
        const thrown = thrownBy(() => {
          using _result = new Outcome(1, ["a"])[method]();
        });
        expect(thrown)
          .to.be.instanceOf(UnhandledErrorsError)
          .and.deep.include({ errors: ["a"] });
      });
    }

    it("has nothing to handle in the ok branch, and no value in the other", () => {
      using accepted = new Outcome(1).intoResult();
      using rejected = new Outcome(1, ["a"]).intoResult();
      expect(accepted).to.eql({ ok: true, value: 1 });
      expect(rejected).to.have.all.keys("ok", "errors").and.include({ ok: false });
      rejected.errors.ignore();
    });
  });

  describe("rule 6: it is a value", () => {
    it("has no public value, and is not used up", () => {
      const outcome = new Outcome(1, ["a"]);
      const target = [];
      expect(outcome).not.to.have.property("value");
      outcome.intoErrors().ignore();
      expect([outcome.propagate(target), outcome.propagate(target)]).to.eql([1, 1]);
      expect(target).to.eql(["a", "a"]);
    });

    for (const count of [0, 1, 16, 17, 100]) {
      it(`never shows a push in a related outcome, with ${count} errors`, () => {
        const source = new Outcome(0, range(count));
        const empty = new Outcome(0);
        const related = [source, source.clone(), source.map(String), source.zip(empty)];
        related.push(
          empty.flatMap(() => source),
          Outcome.all([source]),
        );
        related.forEach((outcome, index) => outcome.push(`own ${index}`));
        related.forEach((outcome, index) => {
          expect(outcome.toJSON().errors).to.eql([...range(count), `own ${index}`]);
        });
        expect(empty.errorCount).to.equal(0);
      });
    }

    it("is not changed through a sentinel or an error made from it", () => {
      const outcome = new Outcome(0, ["a"]);
      outcome.intoErrors().handle((errors) => errors.pop());
      thrownBy(() => outcome.unwrap()).errors.pop();
      expect(parts(outcome)).to.eql([0, ["a"]]);
    });
  });

  describe("rule 7: build", () => {
    const body = (errors) => {
      errors.push(1);
      errors.subwriter(under("a")).push(2);
      errors.sublist(under("b")).push(3);
      return [errors.length, errors.any(), errors.peek()[0]];
    };
    const built = { value: [3, true, 1], errors: [1, { a: [2] }, { b: [3] }] };

    it("pairs the body's value with what it reported", async () => {
      expect(json(Outcome.build(body))).to.eql(built);
      expect(json(await Outcome.buildAsync(async (errors) => body(await errors)))).to.eql(built);
    });

    it("refuses a push once the body has returned", () => {
      const [errors, child] = Outcome.build((errors) => [errors, errors.subwriter(raise)]).unwrap();
      for (const late of [errors, child]) expectRefusal(() => late.push(1));
    });

    it("names buildAsync if the body returns a promise", () => {
      for (const body of [async () => 1, () => ({ then() {} })]) {
        expect(() => Outcome.build(body)).to.throw(TypeError, "buildAsync");
      }
    });
  });
});
