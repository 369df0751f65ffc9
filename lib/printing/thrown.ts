import { brandError } from "../base/brand.js";
import { define, guarded, hide, STAND_IN_CAUSE, UNREADABLE } from "../base/values.js";
import { CONTENTS, type Contents } from "../reading/contents.js";
import { clip, escapeControls } from "./escape.js";
import { Report } from "./report.js";

// With the headline, the entry that crosses the line and the kinds, a message stays under 20,000 characters.
const TREE_ROOM = 10_500;
const HEADLINE_ROOM = 2000;

/** Test runners and loggers often show only the message, so it carries the tree. */
function summarize(headline: string, contents: Contents) {
  const report = new Report({}, TREE_ROOM, "message");
  const tree = guarded(() => report.print({ [CONTENTS]: () => contents }), UNREADABLE);
  const message = `${clip(escapeControls(String(headline)), HEADLINE_ROOM)}: ${tree}`;
  return { message, firstError: report.firstError };
}

/** Loggers and error trackers look for `Error`s in `errors` and `cause`, and never inside a group. */
function addStandInCause(thrown: Error, first: Report["firstError"]): void {
  if (!first || first.depth === 1 || "cause" in thrown) return;
  define(hide(thrown, STAND_IN_CAUSE, first.error), "cause", first.error, false);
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
    const summary = summarize(message, { errors: all, dropped, counts });
    super(all, summary.message);
    if (dropped) this.dropped = dropped;
    if (counts?.size) this.counts = new Map(counts);
    addStandInCause(this, summary.firstError);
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
    const summary = all.length ? summarize(message, { errors: all }) : undefined;
    super(all, summary?.message ?? message, options);
    addStandInCause(this, summary?.firstError);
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
    super(
      refused ? summarize(used + ". Refused", { errors: [options.cause] }).message : used,
      options,
    );
  }
}
