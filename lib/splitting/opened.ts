// An aggregate that is itself given to `partition` is opened. It is then on neither side, so all that
// went with it has to become an entry, or a fatal error could pass.

import { guarded } from "../base/values.js";
import { readNote } from "../notes/note.js";
import { formerNoteOf } from "../printing/former-note.js";
import { type Contents, contentsOf } from "../reading/contents.js";
import { aggregatedBy, listsIn, withCauses } from "../reading/nested.js";
import { sublistEntryOf } from "../tree/thrown-sublists.js";
import { withoutRepeats } from "./repeats.js";
import type { Test } from "./split.js";

/** The inner errors of an aggregate, then its cause, then the errors in its note. */
export function opened(value: unknown, test: Test): (Contents & { entry: unknown }) | undefined {
  const chain = withCauses(value);
  // A cause that is an aggregate too is opened with it. The first that is not takes the rest along.
  const end = chain.findIndex((link) => !canOpen(link));
  if (!end) return;
  const aggregates = end < 0 ? chain : chain.slice(0, end);
  // Some programs give an array of errors as the cause.
  const cause = [chain[aggregates.length] ?? []].flat();
  const notes = aggregates.flatMap((link) => [...formerNoteOf(link), ...readNote(link)]);

  const lists = listsIn(aggregates, contentsOf);
  let errors = lists.flatMap((list) => list.errors);
  for (const others of [cause, notes]) {
    if (!others.length) continue;
    errors = errors.concat(withoutRepeats(others, errors, sublistEntryOf(value), test));
  }
  const dropped = lists.reduce((sum, list) => sum + (list.dropped ?? 0), 0);
  return { entry: value, errors, dropped };
}

/** An empty aggregate stays one failure. */
const canOpen = (value: unknown) =>
  guarded(() => aggregatedBy(value)) &&
  listsIn([value], contentsOf).some(({ errors, dropped }) => errors.length || dropped);
