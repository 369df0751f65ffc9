// Uses what 0.5.0 added, with the types that it had. Do not edit it to suit a later release.
import { attempt, CappedErrorList, deserialize, ErrorList, ErrorSentinel, format } from "nonfatal";
import { group, labels, leaves, onLeak, Outcome, partition, scoped, serialize } from "nonfatal";
import { splitThrown, tap, watchLeaks } from "nonfatal";
import type { BranchOf, ErrorTree, FormatOptions, LeafOf, WriteErrorList } from "nonfatal";

type Finding = { rule: string; fatal: boolean };
type Problem = ErrorTree<Finding | Error>;

using _watcher = watchLeaks();

// Wrappers had to derive the types of options, since those had no names.
type Sending = NonNullable<Parameters<typeof serialize>[1]>;
type Reading = NonNullable<Parameters<typeof deserialize>[1]>;
type Reason = Parameters<Parameters<typeof onLeak>[0]>[0]["reason"];
const reasons: Record<Reason, number> = { unhandled: 0, late: 0, carried: 0 };
const copy = <E>(list: ErrorList<E>, sending: Sending, reading: Reading) =>
  deserialize(serialize(list, sending), reading);
using _handler = onLeak(({ reason }) => reasons[reason]++);

// Helpers that are generic in the tree.
function allOf<E>(list: ErrorList<E>): E[] {
  return Array.from(leaves(list), ({ error }) => error as E);
}
function without<E>(list: ErrorList<E>, test: (error: LeafOf<E>) => boolean): ErrorList<E> {
  return partition(list, test)[1];
}
function logged<E>(to: WriteErrorList<E>, log: (error: LeafOf<E>, at: BranchOf<E>[]) => void) {
  return tap(to, (error, path) => log(error, [...path]));
}
function firstOfEach<E>(by: (error: LeafOf<E>) => string): CappedErrorList<E> {
  return new CappedErrorList<E>(1, { by });
}
const print = <E>(list: ErrorList<E>, options: FormatOptions<E>) => format(list, options);

class Refused extends Error {}
const errors = firstOfEach<Problem>((error) => (error instanceof Error ? "thrown" : error.rule));
const step = logged(errors, (_, at) => console.log(labels(at))).subwriter(group("load"));
step.push({ rule: "size", fatal: false });

// Work that gives nothing has the type `void`, and an object's code and status reach the Error.
const done: void = attempt(step, () => {
  throw { message: "busy", code: "E_BUSY", status: 503 };
});
const [, made] = allOf(errors);
console.log(done, { ...made });
const failures = without(errors, (error) => "fatal" in error && !error.fatal);
const text = print(failures, { leaf: (error) => ("rule" in error ? error.rule : "my own line") });
console.log(text.includes("my own line"), text.includes("size"));

const sent = copy(new ErrorList([new Refused("no")]), { stack: false }, { classes: [Refused] });
console.log([...leaves(sent)].map(({ error }) => error instanceof Refused));

// A thrown list is split with its note, and its cause does not pass for the whole batch.
try {
  scoped(new ErrorSentinel(["slow"]), () => errors.throwIfAny());
} catch (thrown) {
  const [texts, rest] = partition(thrown as Error, (error) => typeof error === "string");
  console.log(texts.toArray(), rest.any(), (thrown as Error).cause === made);
}

// A writer that fails fast leaves the errors that were to follow in the note.
const [first, second] = [new Error("first"), new Error("second")];
try {
  new Outcome(0, [first, second]).propagate({
    push(error) {
      throw error;
    },
  });
} catch (thrown) {
  console.log(thrown === first, splitThrown(thrown).errors.map(String), reasons);
}
