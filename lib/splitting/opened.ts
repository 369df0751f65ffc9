// An aggregate that is itself given to `partition` is opened. It is then on neither side, so all that
// went with it has to become an entry, or a fatal error could pass.

import { addCount } from "../base/counts.js";
import { guarded, isObject } from "../base/values.js";
import { readNote } from "../notes/note.js";
import { formerNoteOf } from "../printing/stack.js";
import { type Contents, contentsOf } from "../reading/contents.js";
import { aggregatedBy, listsIn, withCauses } from "../reading/nested.js";
import { ErrorList } from "../tree/error-list.js";
import { inside } from "./lists-of.js";

/** The tree of `entries`, with only the leaves that pass `test`. */
type Filter = (entries: unknown[], test: (leaf: unknown) => boolean) => unknown[];

/** The inner errors of an aggregate, then its cause, then the errors in its note. */
export function opened(
  value: unknown,
  filter: Filter,
): (Contents & { entry: unknown }) | undefined {
  const chain = withCauses(value);
  // A cause that is an aggregate too is opened with it. The first that is not takes the rest along.
  const end = chain.findIndex((link) => !canOpen(link));
  if (!end) return;
  const aggregates = end < 0 ? chain : chain.slice(0, end);
  // Some programs give an array of errors as the cause.
  const cause = [chain[aggregates.length] ?? []].flat();
  const notes = aggregates.flatMap((link) => [...formerNoteOf(link), ...readNote(link)]);
  const others = cause.concat(notes);

  const lists = listsIn(aggregates, contentsOf);
  const errors = lists.flatMap((list) => list.errors);
  const dropped = lists.reduce((sum, list) => sum + (list.dropped ?? 0), 0);
  return {
    entry: value,
    errors: others.length ? errors.concat(filter(others, isNewBeside(errors, others))) : errors,
    dropped,
  };
}

/** An empty aggregate stays one failure. */
const canOpen = (value: unknown) =>
  guarded(() => aggregatedBy(value)) &&
  listsIn([value], contentsOf).some(({ errors, dropped }) => errors.length || dropped);

/**
 * A test for each leaf of `others` in turn, which fails those that are in `errors` too, as when a scope
 * throws some of its own. Equal texts may be two errors, unless `others` repeats the whole of `errors`.
 */
function isNewBeside(errors: unknown[], others: unknown[]): (leaf: unknown) => boolean {
  const [known, candidates] = [errors, others].map(countLeaves) as [Counts, Counts];
  const repeatsAll = [...known].every(([leaf, count]) => candidates.get(leaf)! >= count);
  return (leaf) =>
    isObject(leaf) ? addCount(known, leaf) === 1 : !repeatsAll || addCount(known, leaf, -1) < 0;
}

type Counts = Map<unknown, number>;

function countLeaves(entries: unknown[]): Counts {
  const counts: Counts = new Map();
  for (const leaf of inside(new ErrorList(entries)).errors) addCount(counts, leaf);
  return counts;
}
