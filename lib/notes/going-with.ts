// Errors go with an exception in its note, in a failure of the library's that it is or wraps, and
// in the same places of its causes and of an aggregate's members.

import { markRefusalRead } from "../base/realm.js";
import { type Fields, get, guarded, hasRealCause, isError, isSuppressed } from "../base/values.js";
import { type GivenUp, givenUpIn } from "../leaks/given-up.js";
import { ConsumedError, UnhandledErrorsError } from "../printing/thrown.js";
import { readNote } from "./note.js";

// Ends a chain of causes that is made up by a getter.
const MAX_DEPTH = 10_000;

/** A value that is still to be searched. */
interface Lead {
  value: unknown;
  /** How many causes and aggregates lie between it and what was thrown. */
  depth: number;
  /** What a disposal threw is itself one of the errors, unless it only wraps others. */
  thrownByDisposal: boolean;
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

/** All the errors that go with `thrown`, innermost first, apart from those of `skipped`. */
export function errorsGoingWith(thrown: unknown, skipped?: unknown) {
  const found: GivenUp[] = [];
  const visited = new Set([skipped]);
  const pending: Lead[] = [{ value: thrown, depth: 0, thrownByDisposal: false }];
  for (let lead; (lead = pending.pop());) {
    const { value, depth, thrownByDisposal } = lead;
    const isNewObject = Object(value) === value && !visited.has(value) && depth < MAX_DEPTH;
    if (isNewObject) found.push({ errors: readNote(value) });
    if (thrownByDisposal && !isWrapper(value)) found.push({ errors: [value] });
    if (!isNewObject) continue;
    visited.add(value);
    found.push(guarded(() => errorsInFailure(value as object), { errors: [] }));
    guarded(() => addInner(lead, pending));
  }
  // The search went from the outside in.
  found.reverse();
  return {
    errors: found.flatMap(({ errors }) => errors),
    seen: found.flatMap(({ seen }) => seen ?? []),
    started: found.reduce((first, { started = first }) => Math.min(first, started), Infinity),
  };
}

const isWrapper = (value: unknown) =>
  value instanceof UnhandledErrorsError || guarded(() => isSuppressed(value));

/** The errors that were abandoned or refused, if that is why `value` was thrown. */
function errorsInFailure(value: object): GivenUp {
  if (value instanceof UnhandledErrorsError) return givenUpIn(value);
  if (!(value instanceof ConsumedError && "cause" in value)) return { errors: [] };
  markRefusalRead(value);
  return { errors: [value.cause] };
}

/** Adds the exceptions that are directly inside a value to `pending`. */
function addInner({ value, depth, thrownByDisposal }: Lead, pending: Lead[]): void {
  if (isSuppressed(value)) {
    // `using` may nest these to any depth, so they do not count towards the limit.
    pending.push({ value: value.suppressed, depth, thrownByDisposal });
    pending.push({ value: value.error, depth, thrownByDisposal: true });
    return;
  }
  // Its cause is the refused error, and no exception.
  if (value instanceof ConsumedError) return;
  const add = (inner: unknown) =>
    pending.push({ value: inner, depth: depth + 1, thrownByDisposal: false });
  if (hasRealCause(value as object)) add(get(value as object, "cause"));
  const isAggregate = isError(value) && !(value instanceof UnhandledErrorsError);
  if (isAggregate && Array.isArray(value.errors)) value.errors.forEach(add);
}
