import { markRefusalRead } from "../base/realm.js";
import { type Fields, get, guarded, isError, isSuppressed } from "../base/values.js";
import { ConsumedError, UnhandledErrorsError } from "../printing/thrown.js";
import { type GivenUp, givenUpIn } from "./given-up.js";
import { addToNote, readNote } from "./note.js";

// Ends a chain that is made up by a getter.
const MAX_DEPTH = 10_000;

/** Nothing can be remembered for a primitive, except while `attempt` has it in hand. */
let inHand: { fatal: unknown; errors: readonly unknown[]; read: boolean } | undefined;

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
  if (!inHand || !Object.is(inHand.fatal, thrown)) {
    return { fatal, errors: carriedBy(thrown).errors };
  }
  inHand.read = true;
  return { fatal, errors: [...inHand.errors] };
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
 * Those are then remembered for it. The work that threw began at `started`, or before.
 */
export function withUnwrapped<R>(
  thrown: unknown,
  started: number,
  use: (exception: unknown) => R,
): R {
  if (!wrapsUnhandled(thrown)) return use(thrown);
  const fatal = fatalIn(thrown);
  const carried = carriedBy(thrown, fatal);
  const keep = () => addToNote(fatal, carried, Math.min(started, carried.started));
  if (Object(fatal) === fatal) {
    keep();
    return use(fatal);
  }
  const outer = inHand;
  const mine = (inHand = { fatal, errors: carried.errors, read: false as boolean });
  try {
    return use(fatal);
  } finally {
    inHand = outer;
    if (!mine.read) keep();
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

/** All that `thrown` carries, in itself and in the exceptions that it wraps, apart from `skipped`. */
function carriedBy(thrown: unknown, skipped?: unknown) {
  // Outermost first.
  const found: GivenUp[] = [];
  const visited = new Set([skipped]);
  const pending = [{ value: thrown, ofDisposal: false, depth: 0 }];
  for (let next; (next = pending.pop());) {
    const { value, ofDisposal, depth } = next;
    const first = Object(value) === value && !visited.has(value) && depth < MAX_DEPTH;
    const wrapper = value instanceof UnhandledErrorsError || guarded(() => isSuppressed(value));
    if (first) found.push({ errors: readNote(value) });
    if (ofDisposal && !wrapper) found.push({ errors: [value] });
    if (!first) continue;
    visited.add(value);
    const follow = (value: unknown, ofDisposal = false, step = 1) =>
      pending.push({ value, ofDisposal, depth: depth + step });
    guarded(() => {
      if (isSuppressed(value)) {
        follow(value.suppressed, ofDisposal, 0);
        follow(value.error, true, 0);
      } else if (value instanceof ConsumedError) {
        markRefusalRead(value);
        if ("cause" in value) found.push({ errors: [value.cause] });
      } else {
        follow(get(value as Fields, "cause"));
        if (value instanceof UnhandledErrorsError) found.push(givenUpIn(value));
        else if (isError(value) && Array.isArray(value.errors)) {
          value.errors.forEach((member) => follow(member));
        }
      }
    });
  }
  found.reverse();
  return {
    errors: found.flatMap(({ errors }) => errors),
    seen: found.flatMap(({ seen }) => seen ?? []),
    started: found.reduce((first, { started = first }) => Math.min(first, started), Infinity),
  };
}
