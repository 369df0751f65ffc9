// An aggregate that is itself given to `partition` is opened. It is then on neither side, so all that
// went with it has to become an entry, or a fatal error could pass.

import { addCount } from "../base/counts.js";
import { guarded, isObject } from "../base/values.js";
import { readNote } from "../notes/note.js";
import { formerNoteOf } from "../printing/stack.js";
import { originalOf } from "../printing/stand-in-cause.js";
import { type Contents, contentsOf } from "../reading/contents.js";
import { leaves } from "../reading/leaves.js";
import { aggregatedBy, listsIn, withCauses } from "../reading/nested.js";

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

  const lists = listsIn(aggregates, contentsOf);
  let errors = lists.flatMap((list) => list.errors);
  for (const others of [cause, notes]) {
    if (others.length) errors = errors.concat(filter(others, isNewBeside(errors, others)));
  }
  const dropped = lists.reduce((sum, list) => sum + (list.dropped ?? 0), 0);
  return { entry: value, errors, dropped };
}

/** An empty aggregate stays one failure. */
const canOpen = (value: unknown) =>
  guarded(() => aggregatedBy(value)) &&
  listsIn([value], contentsOf).some(({ errors, dropped }) => errors.length || dropped);

/**
 * A test for each leaf of `others` in turn, which fails those that are in `errors` too, as when a scope
 * throws some of its own. Equal texts may be two errors, unless `others` repeats the whole of `errors`.
 */
function isNewBeside(errors: unknown[], others: unknown[]): (entry: unknown) => boolean {
  const [known, candidates] = [countLeaves(errors), countLeaves(others)];
  const repeatsAll = holdsAll(candidates, known);
  return (entry) => {
    // It may stand in for a known error, or be an aggregate that a mapper made of some.
    const own = countLeaves([originalOf(entry)]);
    if (!holdsAll(known, own) || !(repeatsAll || [...own.keys()].every(isObject))) return true;
    for (const [leaf, count] of own) addCount(known, leaf, -count);
    return false;
  };
}

type Counts = Map<unknown, number>;

function countLeaves(entries: unknown[]): Counts {
  const counts: Counts = new Map();
  for (const { error } of leaves(entries)) addCount(counts, error);
  return counts;
}

const holdsAll = (whole: Counts, part: Counts) =>
  [...part].every(([leaf, count]) => whole.get(leaf)! >= count);
