import { addCount } from "../base/counts.js";
import { get, hasRealCause } from "../base/values.js";
import type { UnhandledErrorsError } from "../printing/thrown.js";

/** Errors that a scope gave up. */
export interface GivenUp {
  errors: readonly unknown[];
  /** Those that the program had already looked at. */
  seen?: readonly unknown[] | undefined;
  /** When their sentinel was made. */
  started?: number | undefined;
}

/** The keys under which a sentinel's failure has `seen` and `started`. */
export const SEEN = Symbol.for("nonfatal.seen");
export const STARTED = Symbol.for("nonfatal.started");

/** The method by which a scope takes a sentinel's errors when an exception is already in flight. */
export const GIVE_UP = Symbol.for("nonfatal.giveUp");

/** The abandoned errors, then what a mapper threw if that is why they were abandoned. */
export const givenUpIn = (failure: UnhandledErrorsError): GivenUp => ({
  errors: hasRealCause(failure) ? [...failure.errors, failure.cause] : failure.errors,
  seen: get(failure, SEEN) as unknown[] | undefined,
  started: get(failure, STARTED) as number | undefined,
});

/** Each of `seen` cancels one equal error. */
export function unseen({ errors, seen = [] }: GivenUp): unknown[] {
  const counts = new Map<unknown, number>();
  for (const error of seen) addCount(counts, error);
  return errors.filter((error) => addCount(counts, error, -1) < 0);
}
