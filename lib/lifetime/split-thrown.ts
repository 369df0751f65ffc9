import { type Fields, get, guarded, isSuppressed } from "../base/values.js";
import { UnhandledErrorsError } from "../printing/thrown.js";
import { errorsGoingWith } from "./going-with.js";
import { addToNote } from "./note.js";

/** A primitive has no note. While `attempt` converts one, its errors wait here for `splitThrown`. */
let primitiveInAttempt: { fatal: unknown; errors: readonly unknown[]; read: boolean } | undefined;

/**
 * Separates the original exception from the errors collected before it, innermost scope first.
 * Whatever else a disposal threw on the way out is among `errors` too.
 *
 * @example
 * try {
 *   new Outcome("", ["empty file"]).map(JSON.parse).unwrap();
 * } catch (thrown) {
 *   const { fatal, errors } = splitThrown(thrown); // a SyntaxError, and ["empty file"]
 * }
 */
export function splitThrown(thrown: unknown): { fatal: unknown; errors: unknown[] } {
  const fatal = fatalIn(thrown);
  if (primitiveInAttempt && Object.is(primitiveInAttempt.fatal, thrown)) {
    primitiveInAttempt.read = true;
    return { fatal, errors: [...primitiveInAttempt.errors] };
  }
  return { fatal, errors: errorsGoingWith(thrown).errors };
}

/** The first exception, under the wrappers that `using` added when disposals threw too. */
export function fatalIn(thrown: unknown): unknown {
  const layers = new Set([thrown]);
  let fatal = thrown;
  // A set's loop visits what is added meanwhile, and ends on a cycle.
  for (const layer of layers) {
    fatal = layer;
    if (guarded(() => isSuppressed(layer))) layers.add(get(layer as Fields, "suppressed"));
  }
  return fatal;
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
