import { brandError } from "../base/brand.js";
import { guarded, isError, UNREADABLE } from "../base/values.js";
import { host } from "../hosts/current.js";
import type { Printer } from "../hosts/host.js";
import { CONTENTS, type Contents } from "../reading/contents.js";
import { leaves } from "../reading/leaves.js";
import { holdersIn } from "../reading/nested.js";
import { splitAtTree } from "./copied-failure.js";
import { clip, escapeControls } from "./escape.js";
import { formatForConsole } from "./format.js";
import { Report } from "./report.js";
import { addStandInCause } from "./stand-in-cause.js";

// With the headline, the entry that crosses the line and the kinds, a message stays under 20,000 characters.
const TREE_ROOM = 10_500;
const HEADLINE_ROOM = 2000;

const PRINTER: Printer = {
  isGroup: (entry) => !isError(entry) && holdersIn([entry]).length > 0,
  treeOf: (errors) => splitAtTree(summarize("", { errors }).message)[1],
  ungroup(entries) {
    const found = new Set();
    for (const { error, path } of leaves(entries)) {
      // An `Error` stays whole.
      const near = [...path.slice(0, 3), error].slice(0, 3).find(isError);
      if (near || path.length < 2) found.add(near ?? error);
    }
    return [...found];
  },
  format: formatForConsole,
};

/** Test runners and loggers often show only the message, so it carries the tree. */
function summarize(headline: string, contents: Contents) {
  const report = new Report({}, TREE_ROOM, "message");
  const tree = guarded(() => report.print({ [CONTENTS]: () => contents }), UNREADABLE);
  const message = `${clip(escapeControls(String(headline)), HEADLINE_ROOM)}: ${tree}`;
  return { message, report };
}

/** Thrown by `unwrap`, `expect` and `throwIfAny`. `errors` holds every top-level entry. */
export class ErrorListError extends AggregateError {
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
    addStandInCause(this, summary.report);
    host().aggregateMade?.(PRINTER);
  }
}
brandError(ErrorListError, "ErrorListError");
host().adaptAggregate?.(ErrorListError.prototype, PRINTER);

/** Thrown when errors are abandoned. `errors` holds all of them. */
export class UnhandledErrorsError extends AggregateError {
  readonly code = "ERR_NONFATAL_UNHANDLED";
  declare errors: unknown[];

  constructor(errors: Iterable<unknown>, message: string, options?: { cause?: unknown }) {
    const all = [...errors];
    const summary = all.length ? summarize(message, { errors: all }) : undefined;
    super(all, summary?.message ?? message, options);
    if (summary) addStandInCause(this, summary.report);
    host().aggregateMade?.(PRINTER);
  }
}
brandError(UnhandledErrorsError, "UnhandledErrorsError");
host().adaptAggregate?.(UnhandledErrorsError.prototype, PRINTER);

const USED_LATE =
  "Used after it or a parent was finished or handled; push and await all work before that";

/** Thrown on use after finishing or handling. A refused error is its `cause`, and is in its message. */
export class ConsumedError extends Error {
  readonly code = "ERR_NONFATAL_CONSUMED";

  constructor(options?: { cause?: unknown });
  /** @internal */
  constructor(options: undefined, used: string);
  constructor(options?: { cause?: unknown }, used = USED_LATE) {
    // Loggers print a cause only if it is an `Error`.
    const refused = options && "cause" in options;
    super(
      refused ? summarize(used + ". Refused", { errors: [options.cause] }).message : used,
      options,
    );
  }
}
brandError(ConsumedError, "ConsumedError");
