// An aggregate that is itself given to `partition` is opened. It is then on neither side, so all that
// went with it has to become an entry, or a fatal error could pass.

import { addCount } from "../base/counts.js";
import { guarded, isObject } from "../base/values.js";
import { readNote } from "../notes/note.js";
import { labels } from "../printing/labels.js";
import { formerNoteOf } from "../printing/stack.js";
import { originalOf } from "../printing/stand-in-cause.js";
import { type Contents, contentsOf } from "../reading/contents.js";
import { leaves } from "../reading/leaves.js";
import { aggregatedBy, listsIn, withCauses } from "../reading/nested.js";
import { sublistEntryOf } from "../tree/thrown-sublists.js";

type Path = readonly unknown[];

/** The tree of `entries`, with only the leaves that pass `test`. */
type Filter = (entries: unknown[], test: (leaf: unknown, path: Path) => boolean) => unknown[];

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
    if (!others.length) continue;
    // A scope may have thrown a sublist of its own, and has those errors inside the sublist's entry.
    const around = pathTo(sublistEntryOf(value), others, filter);
    errors = errors.concat(filter(others, isNewBeside(errors, around, others, filter)));
  }
  const dropped = lists.reduce((sum, list) => sum + (list.dropped ?? 0), 0);
  return { entry: value, errors, dropped };
}

/** An empty aggregate stays one failure. */
const canOpen = (value: unknown) =>
  guarded(() => aggregatedBy(value)) &&
  listsIn([value], contentsOf).some(({ errors, dropped }) => errors.length || dropped);

/** The branches from the top of `entries` to `branch`, or none if it is not among them. */
function pathTo(branch: unknown, entries: unknown[], filter: Filter): Path {
  let found: Path | undefined;
  if (!isObject(branch)) return [];
  filter(entries, (_, path) => {
    const depth = found ? 0 : path.slice(0, PLACE_DEPTH).indexOf(branch) + 1;
    if (depth) found = path.slice(0, depth);
    return false;
  });
  return found ?? [];
}

/**
 * A test for each leaf of `others` in turn, which fails those that are in `errors` too, as when a scope
 * throws some of its own. Equal texts may be two errors, unless `others` repeats the whole of `errors`,
 * each in the same place. There, `errors` would stand inside the branches `around`.
 */
function isNewBeside(errors: unknown[], around: Path, others: unknown[], filter: Filter) {
  const known: Counts = new Map();
  const candidates: Counts = new Map();
  filter(
    errors,
    (entry, path) => !addLeaves(known, entry, [...around, ...path.slice(-PLACE_DEPTH)]),
  );
  filter(others, (entry, path) => !addLeaves(candidates, entry, path));
  const repeatsAll = holdsAll(candidates, known);
  return (entry: unknown, path: Path): boolean => {
    // It may stand in for a known error, or be an aggregate that a mapper made of some.
    const own = addLeaves(new Map(), originalOf(entry), path);
    if (!holdsAll(known, own) || !(repeatsAll || [...own.keys()].every(isObject))) return true;
    for (const [leaf, count] of own) addCount(known, leaf, -count);
    return false;
  };
}

/** By the leaf itself if it is an object, and otherwise by a text of it and its place. */
type Counts = Map<unknown, number>;

// A place is so many of the innermost labels, which keeps the work for a deep tree linear.
const PLACE_DEPTH = 16;

function addLeaves(counts: Counts, entry: unknown, path: Path): Counts {
  for (const { error } of leaves([entry])) {
    const textOf = () =>
      JSON.stringify([labels(path.slice(-PLACE_DEPTH)), typeof error, String(error)]);
    addCount(counts, isObject(error) ? error : textOf());
  }
  return counts;
}

const holdsAll = (whole: Counts, part: Counts) =>
  [...part].every(([leaf, count]) => whole.get(leaf)! >= count);
