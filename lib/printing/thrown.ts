import { brandError } from "../base/brand.js";
import { define, hide, STAND_IN_CAUSE } from "../base/values.js";
import { CONTENTS, type Contents } from "../reading/contents.js";
import { firstErrorBelow } from "../reading/first-error.js";
import { clip, escapeControls } from "./escape.js";
import { render } from "./format.js";

// With the headline, the entry that crosses the line and the kinds, a message stays under 20,000 characters.
const TREE_ROOM = 10_500;
const HEADLINE_ROOM = 2000;

/** Test runners and loggers often show only the message, so it carries the tree. */
function withTree(headline: string, contents: Contents): string {
  const tree = render({ [CONTENTS]: () => contents }, TREE_ROOM);
  return `${clip(escapeControls(String(headline)), HEADLINE_ROOM)}: ${tree}`;
}

/** Loggers and error trackers look for `Error`s in `errors` and `cause`, and never inside a group. */
function addStandInCause(thrown: Error, errors: readonly unknown[]): void {
  const first = "cause" in thrown ? undefined : firstErrorBelow(errors);
  if (first) define(hide(thrown, STAND_IN_CAUSE, first), "cause", first, false);
}

/** Thrown by `unwrap`, `expect` and `throwIfAny`. `errors` holds every top-level entry. */
export class ErrorListError extends AggregateError {
  static {
    brandError(this, "ErrorListError");
  }
  readonly code = "ERR_NONFATAL_ERRORS";
  declare errors: unknown[];
  /** How many more errors a capped list counted without keeping them. */
  declare readonly dropped?: number;
  /** How many errors of each kind a list with a cap for each kind had seen. */
  declare readonly counts?: ReadonlyMap<unknown, number>;

  constructor(
    errors: Iterable<unknown>,
    message = "Expected no errors; fix or handle these",
    dropped = 0,
    counts?: ReadonlyMap<unknown, number>,
  ) {
    const all = [...errors];
    super(all, withTree(message, { errors: all, dropped, counts }));
    if (dropped) this.dropped = dropped;
    if (counts?.size) this.counts = new Map(counts);
    addStandInCause(this, all);
  }
}

/** Thrown when errors are abandoned. `errors` holds all of them. */
export class UnhandledErrorsError extends AggregateError {
  static {
    brandError(this, "UnhandledErrorsError");
  }
  readonly code = "ERR_NONFATAL_UNHANDLED";
  declare errors: unknown[];

  constructor(errors: Iterable<unknown>, message: string, options?: { cause?: unknown }) {
    const all = [...errors];
    super(all, all.length ? withTree(message, { errors: all }) : message, options);
    addStandInCause(this, all);
  }
}

/** Thrown on use after finishing or handling. A refused error is its `cause`, and is in its message. */
export class ConsumedError extends Error {
  static {
    brandError(this, "ConsumedError");
  }
  readonly code = "ERR_NONFATAL_CONSUMED";

  constructor(options?: { cause?: unknown }) {
    const used = "Used after it or a parent was finished or handled; await all work before that";
    // Loggers print a cause only if it is an `Error`.
    const refused = options && "cause" in options;
    super(refused ? withTree(used + ". Refused", { errors: [options.cause] }) : used, options);
  }
}
