// An exception that passes an unhandled `using` sentinel comes out inside a `SuppressedError`.
// `attempt` takes it out again, so that the program gets the error that it expects.

import { guarded, isSuppressed } from "../base/values.js";
import { UnhandledErrorsError } from "../printing/thrown.js";
import { errorsGoingWith, fatalIn } from "./going-with.js";
import { addToNote } from "./note.js";

/** A primitive has no note. While `attempt` converts one, its errors wait here for `splitThrown`. */
let primitiveInAttempt: { fatal: unknown; errors: readonly unknown[]; read: boolean } | undefined;

/** The errors of the primitive that `attempt` is converting, if `thrown` is that one. */
export function readWaitingErrors(thrown: unknown): unknown[] | undefined {
  if (!primitiveInAttempt || !Object.is(primitiveInAttempt.fatal, thrown)) return;
  primitiveInAttempt.read = true;
  return [...primitiveInAttempt.errors];
}

/**
 * Calls `use` with the real exception, if `thrown` wraps one because it passed unhandled errors.
 * Those then go into its note. The work that threw began at `started`, or before.
 */
export function withUnwrapped<R>(
  thrown: unknown,
  started: number,
  use: (exception: unknown) => R,
): R {
  if (!wrapsUnhandled(thrown)) return use(thrown);
  const fatal = fatalIn(thrown);
  const carried = errorsGoingWith(thrown, fatal);
  const keep = () => addToNote(fatal, carried, Math.min(started, carried.started));
  if (Object(fatal) === fatal) {
    keep();
    return use(fatal);
  }
  const outer = primitiveInAttempt;
  const waiting = { fatal, errors: carried.errors, read: false };
  primitiveInAttempt = waiting;
  try {
    return use(fatal);
  } finally {
    primitiveInAttempt = outer;
    if (!waiting.read) keep();
  }
}

function wrapsUnhandled(thrown: unknown): boolean {
  const layers = new Set([thrown]);
  for (const layer of layers) {
    if (layer instanceof UnhandledErrorsError) return true;
    guarded(() => isSuppressed(layer) && layers.add(layer.suppressed).add(layer.error));
  }
  return false;
}
