// A scope that throws one of its sublists has those errors twice: in the exception, and in its note,
// where they are inside the sublist's entry. `partition` must know that entry to count them once.

import type { Branch } from "./branch.js";

/** For an exception that was made of a sublist, that sublist's branch. */
export const thrownSublists = new WeakMap<object, Branch>();

/** What the parent was given for the sublist that `thrown` was made of, if any. */
export const sublistEntryOf = (thrown: unknown): unknown =>
  thrownSublists.get(thrown as object)?.entry;
