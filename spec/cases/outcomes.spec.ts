import { expect } from "chai";
import {
  ErrorListError,
  ErrorSentinel,
  Outcome,
  splitThrown,
  UnhandledErrorsError,
} from "nonfatal";
import { readCases } from "../support/cases.js";

function evaluate(term) {
  if ("value" in term) return new Outcome(term.value, term.errors);
  if ("map" in term) return evaluate(term.on).map((value) => value + term.map);
  if ("mapErrors" in term) return evaluate(term.on).mapErrors((error) => term.mapErrors + error);
  if ("zip" in term) {
    const [first, second] = term.zip.map(evaluate);
    return first.zip(second).map(([a, b]) => a - b);
  }
  if ("all" in term) {
    const fold = (values) => values.reduce((total, value) => total * 2 + value, 0);
    return Outcome.all(term.all.map(evaluate)).map(fold);
  }
  if ("build" in term) {
    return Outcome.build((errors) => {
      let sum = 0;
      for (const part of term.build) {
        if (typeof part === "string") errors.push(part);
        else sum += evaluate(part).propagate(errors);
      }
      return sum;
    });
  }
  const target = evaluate(term.on ?? term.into);
  if ("push" in term) target.push(term.push);
  else evaluate(term.integrate).integrate(target, (accumulated, value) => accumulated - value);
  return target;
}

const endings = {
  handle: (errors, seen) => errors.handle((all) => seen.push(...all)),
  ignore: (errors) => errors.ignore(),
  unwrap: (errors) => errors.unwrap(),
  expect: (errors) => errors.expect("expected none"),
  drop() {},
  iterateAll: (errors, seen) => seen.push(...errors.intoErrorsIter()),
  iterateOne(errors, seen) {
    for (const error of errors.intoErrorsIter()) {
      seen.push(error);
      break;
    }
  },
  propagate(errors, seen) {
    using target = new ErrorSentinel(["first"]);
    errors.propagate(target);
    endings.handle(target, seen);
  },
  intoOutcome: (errors, seen) => endings.handle(errors.intoOutcome(0).intoErrors(), seen),
};

describe("ocm's results", () => {
  for (const [index, example] of readCases("outcomes").entries()) {
    it(`line ${index + 1}`, () => {
      const actual = { seen: [], threw: false };
      try {
        using result = evaluate(example.outcome).finalize();
        Object.assign(actual, { value: result.value, errors: result.errors.peek() });
        endings[example.end](result.errors, actual.seen);
      } catch (thrown) {
        actual.threw = thrown instanceof UnhandledErrorsError || thrown instanceof ErrorListError;
        if (!actual.threw) throw thrown;
        // Otherwise what `using` threw would be a leak.
        splitThrown(thrown);
      }
      expect(actual).to.eql(example.expect);
    });
  }
});
