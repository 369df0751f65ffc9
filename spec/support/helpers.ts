import { expect } from "chai";
import { ConsumedError, deserialize, ErrorList, format, group, leaves, serialize } from "nonfatal";
import { ErrorSentinel, onLeak, Outcome, scoped, splitThrown } from "nonfatal";

/** What `work` throws. The test fails if it does not. */
export function thrownBy(work) {
  try {
    work();
  } catch (thrown) {
    return thrown;
  }
  return expect.fail("nothing was thrown");
}

/** What `promise` rejects with. The test fails if it does not. */
export const rejectionOf = (promise) =>
  promise.then(
    () => expect.fail("nothing was thrown"),
    (thrown) => thrown,
  );

export const raise = (value) => {
  throw value;
};

/** What `scoped` does, by way of `using`. */
export function withUsing(resource, body) {
  using held = resource;
  body(held);
}

/** A mapper that gives `{ [name]: errors }`. */
export const under = (name) => (errors) => ({ [name]: errors });

export const listOf = (...errors) => new ErrorList(errors);

export const grouped = (label, ...errors) => group(label)(listOf(...errors));

export const json = (value) => JSON.parse(JSON.stringify(value));

export const leafErrors = (value) => Array.from(leaves(value), ({ error }) => error);

export const range = (count) => Array.from({ length: count }, (_, index) => index);

/** A collector that takes `room` errors and then throws. */
export function refusingAfter(room) {
  const taken = [];
  return { taken, push: (error) => (taken.length < room ? taken.push(error) : raise("full")) };
}

/** What `format` prints for one entry, without the heading and the entry's own indent. */
export const printed = (entry, options?) =>
  format([entry], options)
    .replace(/^1 error\n└─ /, "")
    .replaceAll("\n   ", "\n");

/** An entry as it is after `serialize` and `deserialize`. */
export const travel = (entry, options?) =>
  deserialize(serialize(listOf(entry), options), options).at(0);

/** What `push` was refused, for being late. Reading it this way makes it no leak. */
export function refusedBy(push) {
  const thrown = thrownBy(push);
  expect(thrown).to.be.instanceOf(ConsumedError);
  expect(splitThrown(thrown).errors[0]).to.equal(thrown.cause);
  return thrown.cause;
}

export const expectRefusal = (push) => expect(refusedBy(push)).to.exist;

/** Throws `fatal` out of a scope that holds the `pushed` errors, and catches it. */
export const failWith = (fatal, ...pushed) =>
  thrownBy(() =>
    Outcome.build((errors) => (pushed.forEach((one) => errors.push(one)), raise(fatal))),
  );

/** The errors in the note of `fatal` that nobody has taken. A later scope's error pushes them out. */
export function unreadOf(fatal) {
  const unread = [];
  using _hook = onLeak(({ errors }) => unread.push(...errors));
  // It has been looked at, so it does not leak when the next scope pushes it out in turn.
  thrownBy(() => scoped(new ErrorSentinel(["later"]), (errors) => (errors.peek(), raise(fatal))));
  failWith(fatal);
  return unread;
}
