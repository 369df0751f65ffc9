// What `leaves`, `partition` and `format` take, besides a list or an outcome.

import { generate, small } from "./layouts.js";
import { ErrorList, ErrorListError, ErrorSentinel, Outcome } from "./library.js";
import { chance, oneOf, pick } from "./random.js";
import { tried } from "./snapshot.js";
import { raise } from "./trees.js";

/** Any `value` that can be read as a tree, and the `tree` that it is of. */
export function generateArgument() {
  const { root, tree } = generate(chance(0.25) ? small : undefined);
  if (chance(0.7)) return { value: root, tree };
  const entries = [tree.entry(), root, tree.entry()];
  const value = oneOf(
    () => entries,
    () => new ErrorSentinel(entries),
    () => ({ label: "top", errors: new ErrorList(entries) }),
    () => pick(["thrown", undefined, new Error("thrown", { cause: root })]),
    () => thrownAggregate(entries),
    () => thrownAggregate(entries),
  );
  return { value, tree };
}

/** Its cause and its note repeat only an object of its errors; see the sixth of the corrections. */
function thrownAggregate(entries) {
  const repeated = new Error("in two places");
  const errors = [...entries, repeated];
  const cause = pick([repeated, "only the cause", new AggregateError(["only in the cause"])]);
  const thrown = oneOf(
    () => new ErrorListError(errors, "failed", pick([0, 2])),
    () => new AggregateError(errors, "failed", chance(0.7) ? { cause } : {}),
  );
  const noted = pick([[], ["only in the note"], [repeated, { id: 1 }]]);
  return tried(() => new Outcome(1, noted).map(() => raise(thrown))).thrown;
}
