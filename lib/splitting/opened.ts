// An aggregate that is itself given to `partition` is opened. It is then on neither side, so all that
// went with it has to become an entry, or a fatal error could pass.

import { guarded, isObject } from "../base/values.js";
import { readNote } from "../notes/note.js";
import { formerNoteOf } from "../printing/stack.js";
import { type Contents, contentsOf } from "../reading/contents.js";
import { aggregatedBy, listsIn, withCauses } from "../reading/nested.js";
import { ErrorList } from "../tree/error-list.js";
import { inside } from "./lists-of.js";

/** The inner errors of an aggregate, then its cause, then the errors in its note. */
export function opened(value: unknown): (Contents & { entry: unknown }) | undefined {
  const chain = withCauses(value);
  // A cause that is an aggregate too is opened with it. The first that is not takes the rest along.
  const end = chain.findIndex((link) => !canOpen(link));
  if (!end) return;
  const aggregates = end < 0 ? chain : chain.slice(0, end);
  const cause = chain[aggregates.length] ?? undefined;
  const notes = aggregates.flatMap((link) => [...formerNoteOf(link), ...readNote(link)]);
  const others = cause === undefined ? notes : [cause, ...notes];

  const lists = listsIn(aggregates, contentsOf);
  const errors = lists.flatMap((list) => list.errors);
  const dropped = lists.reduce((sum, list) => sum + (list.dropped ?? 0), 0);
  return { entry: value, errors: errors.concat(notAmong(errors, others)), dropped };
}

/** An empty aggregate stays one failure. */
const canOpen = (value: unknown) =>
  guarded(() => aggregatedBy(value)) &&
  listsIn([value], contentsOf).some(({ errors, dropped }) => errors.length || dropped);

/** Those of `others` that are not in the tree of `errors` already. Equal texts may be two errors. */
function notAmong(errors: unknown[], others: unknown[]): unknown[] {
  if (!others.length) return others;
  const known = new Set(errors.concat(inside(new ErrorList(errors)).errors));
  return others.filter((other) => !isObject(other) || known.size < known.add(other).size);
}
