import { inspect } from "node:util";
import { expect } from "chai";
import {
  ConsumedError,
  ErrorListError,
  ErrorSentinel,
  format,
  leaves,
  UnhandledErrorsError,
} from "nonfatal";
import { expectRefusal, json, raise, refusingAfter, thrownBy, under } from "../support/helpers.js";

const handlers = {
  handle: (sentinel) => sentinel.handle(String),
  propagate: (sentinel) => sentinel.propagate([]),
  intoOutcome: (sentinel) => sentinel.intoOutcome(1),
  intoErrorsIter: (sentinel) => sentinel.intoErrorsIter(),
  unwrap: (sentinel) => sentinel.unwrap(),
  expect: (sentinel) => sentinel.expect("none"),
  ignore: (sentinel) => sentinel.ignore(),
  safelyIgnore: (sentinel) => sentinel.safelyIgnore(),
};

const otherUses = [
  (sentinel) => sentinel.length,
  (sentinel) => sentinel.any(),
  (sentinel) => sentinel.peek(),
  (sentinel) => sentinel.subwriter(String),
  (sentinel) => sentinel.sublist(String),
  (sentinel) => [...leaves(sentinel)],
];

describe("ErrorSentinel", () => {
  describe("rule 1: disposing it unhandled throws", () => {
    it("throws its errors once, looked at or not", () => {
      const sentinel = new ErrorSentinel([1]);
      sentinel.sublist(under("a")).push(2);
      expect([sentinel.length, sentinel.any(), sentinel.peek().length]).to.eql([2, true, 2]);
      const thrown = thrownBy(() => sentinel[Symbol.dispose]());
      expect(thrown).to.be.instanceOf(UnhandledErrorsError).and.not.have.property("cause");
      expect(json(thrown.errors)).to.eql([1, { a: [2] }]);
      sentinel.finish();
    });

    it("throws when empty, and names the usual cause", () => {
      for (const sentinel of [ErrorSentinel.empty(), ErrorSentinel.ok()]) {
        expect(() => sentinel.finish()).to.throw(UnhandledErrorsError, "`if (errors.any())`");
      }
    });

    it("includes the errors of a child whose mapper throws", () => {
      const sentinel = new ErrorSentinel([1]);
      sentinel.subwriter(() => raise("bug")).push(2);
      expect(thrownBy(() => sentinel.finish())).to.deep.include({ errors: [1, 2], cause: "bug" });
    });
  });

  describe("rule 2: handling uses it up", () => {
    for (const [name, handle] of Object.entries(handlers)) {
      it(`allows only disposal and inspection after ${name}`, () => {
        using sentinel = new ErrorSentinel();
        handle(sentinel);
        for (const use of [...Object.values(handlers), ...otherUses]) {
          expect(() => use(sentinel)).to.throw(ConsumedError);
        }
        expectRefusal(() => sentinel.push(1));
        expect(inspect(sentinel)).to.equal("ErrorSentinel (used up): 0 errors");
      });
    }

    it("hands over the errors of open children", () => {
      using sentinel = new ErrorSentinel();
      sentinel.subwriter(under("a")).push(1);
      expect(json(sentinel.handle((errors) => errors))).to.eql([{ a: [1] }]);
    });

    it("still holds the other errors if a mapper throws while it is handled", () => {
      using sentinel = new ErrorSentinel([1]);
      sentinel.subwriter(raise).push(2);
      expect(thrownBy(() => sentinel.ignore()).errors).to.eql([2]);
      expect(sentinel.handle(String)).to.equal("1");
    });

    it("is not iterable, and a peek cannot change it", () => {
      using sentinel = new ErrorSentinel([1]);
      expect(() => [...sentinel]).to.throw(TypeError);
      sentinel.peek().pop();
      expect(sentinel.handle(String)).to.equal("1");
    });
  });

  describe("rule 3: the iterator takes over the duty", () => {
    const iterate = (...errors) => new ErrorSentinel(errors).intoErrorsIter();

    it("counts down to handled", () => {
      using iterator = iterate("a", undefined);
      expect([iterator.length, iterator.isHandled()]).to.eql([2, false]);
      expect([...iterator]).to.eql(["a", undefined]);
      expect([iterator.length, iterator.isHandled()]).to.eql([0, true]);
    });

    it("throws an error that can be changed like any other", () => {
      const thrown = thrownBy(() => iterate(1).return());
      thrown.message = "Import failed";
      expect(thrown).to.deep.include({ message: "Import failed", errors: [1] });
    });

    for (const [name, leave] of Object.entries({
      break(iterator) {
        for (const _ of iterator) break;
      },
      return(iterator) {
        for (const error of iterator) return error;
      },
      disposal(iterator) {
        using held = iterator;
        held.next();
      },
    })) {
      it(`throws the rest, once, on ${name}`, () => {
        using iterator = iterate(1, 2, 3);
        const thrown = thrownBy(() => leave(iterator));
        expect(thrown).to.be.instanceOf(UnhandledErrorsError);
        expect(thrown.message).to.include("2 of 3");
        expect(thrown.errors).to.eql([2, 3]);
      });

      it(`allows ${name} after the last error`, () => {
        expect(() => leave(iterate(1))).not.to.throw();
      });
    }
  });

  describe("rule 4: a failed propagate loses nothing", () => {
    it("keeps the errors that did not arrive, still unhandled", () => {
      const sentinel = new ErrorSentinel([1, 2]);
      sentinel.subwriter(under("a")).push(3);
      const target = refusingAfter(1);
      expect(thrownBy(() => sentinel.propagate(target))).to.equal("full");
      expect(target.taken).to.eql([1]);
      expect(json(thrownBy(() => sentinel.finish()).errors)).to.eql([2, { a: [3] }]);
    });

    it("refuses itself and its own child as the target", () => {
      using sentinel = new ErrorSentinel([1]);
      expect(() => sentinel.propagate(sentinel)).to.throw(TypeError);
      expectRefusal(() => sentinel.propagate(sentinel.subwriter(String)));
      expect(sentinel.handle(String)).to.equal("1");
    });
  });

  it("throws ErrorListError from unwrap and expect, and is then handled", () => {
    using first = new ErrorSentinel(["a"]);
    using second = new ErrorSentinel(["b"]);
    expect(() => first.unwrap()).to.throw(ErrorListError, "└─ a");
    expect(() => second.expect("Bad input")).to.throw(ErrorListError, /^Bad input: 1 error/);
  });

  it("does not let safelyIgnore discard an error", () => {
    expect(thrownBy(() => new ErrorSentinel([1]).safelyIgnore()).errors).to.eql([1]);
  });

  it("shows its errors in logs without being handled", () => {
    using sentinel = new ErrorSentinel(["a"]);
    expect(inspect(sentinel)).to.equal(`ErrorSentinel: ${format(["a"])}`);
    expect(JSON.stringify(sentinel)).to.equal('["a"]');
    sentinel.ignore();
  });
});
