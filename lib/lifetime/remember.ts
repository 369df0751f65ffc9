import { realm } from "../base/realm.js";
import type { UnhandledErrorsError } from "../printing/thrown.js";
import { reportLeak } from "./leaks.js";

/** Keeps what a disposal gave up for the fatal exception that caused it, without touching that. */
export function remember(fatal: unknown, failure: UnhandledErrorsError): void {
  const errors = errorsOf(failure);
  if (Object(fatal) !== fatal) return reportLeak(errors);
  const batches = realm.remembered.get(fatal as object) ?? [];
  batches.push(errors);
  realm.remembered.set(fatal as object, batches);
}

/** The abandoned errors, then what a mapper threw if that is why they were abandoned. */
export const errorsOf = (failure: UnhandledErrorsError): unknown[] =>
  "cause" in failure ? [...failure.errors, failure.cause] : failure.errors;
