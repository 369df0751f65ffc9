// A scope that throws some of its own errors has them twice: in the exception and in its note. An object
// is plainly the same in both. Equal texts may be two errors, so their places are compared too.

import { addCount } from "../base/counts.js";
import { isObject } from "../base/values.js";
import { labels } from "../printing/labels.js";
import { originalOf } from "../printing/stand-in-cause.js";
import { leaves } from "../reading/leaves.js";
import { topLevel } from "../reading/nested.js";
import { split, type Test } from "./split.js";

type Path = readonly unknown[];

/** By the leaf itself if it is an object, and otherwise by a text of it and its place. */
type Counts = Map<unknown, number>;

// A place is so many of the innermost labels, which keeps the work for a deep tree linear.
const PLACE_DEPTH = 16;

/** The key of every text that cannot be a repeat. */
const OTHER_TEXT = "";

/**
 * The tree of `others` without the leaves that are in `errors` too. Texts go only if `others` repeats the
 * whole of `errors`. If those were a sublist's, `sublistEntry` is the branch that may hold them there.
 */
export function withoutRepeats(
  others: unknown[],
  errors: unknown[],
  sublistEntry: unknown,
  test: Test,
): unknown[] {
  const addLeaves = leafCounter(errors);
  const countAll = (entries: unknown[], placeOf: (entry: unknown, path: Path) => Path) => {
    const counts: Counts = new Map();
    filter(entries, (entry, path) => !addLeaves(counts, entry, placeOf(entry, path)));
    return counts;
  };
  const countErrorsIn = (outer: Path) =>
    countAll(errors, (_, path) => [...outer, ...path.slice(-PLACE_DEPTH)]);
  const around = pathTo(sublistEntry, others);
  let known = countErrorsIn(around);

  const wholePlace = (_: unknown, path: Path) => path;
  // The program may have thrown a copy of a child's texts, without the labels above them. Or these are
  // other errors, so one is a repeat only if it would go to the same side, and can change no verdict.
  const innerPlace = (entry: unknown, path: Path) => {
    for (let depth = Math.min(path.length, PLACE_DEPTH); depth >= 0; depth--) {
      const inner = path.slice(path.length - depth);
      if (!holdsAll(known, addLeaves(new Map(), entry, inner))) continue;
      // A test that takes no path is not asked, since it may count its calls.
      if (depth === path.length || test.length < 2) return inner;
      return !test(entry, inner) === !test(entry, path) ? inner : path;
    }
    return path;
  };
  const hasTexts = ![...known.keys()].every(isObject);
  let placeOf: typeof wholePlace | undefined = wholePlace;
  if (hasTexts && !holdsAll(countAll(others, wholePlace), known)) {
    if (around.length) known = countErrorsIn([]);
    placeOf = holdsAll(countAll(others, innerPlace), known) ? innerPlace : undefined;
  }

  return filter(others, (entry, path) => {
    // It may stand in for a known error, or be an aggregate that a mapper made of some.
    const own = addLeaves(new Map(), originalOf(entry), placeOf ? placeOf(entry, path) : path);
    if (!holdsAll(known, own) || !(placeOf || [...own.keys()].every(isObject))) return true;
    for (const [leaf, count] of own) addCount(known, leaf, -count);
    return false;
  });
}

/** The tree of `entries`, with only the leaves that pass `test`. */
const filter = (entries: unknown[], test: Test) => split(topLevel(entries), test).matching.errors;

/** The branches from the top of `entries` to `branch`, or none if it is not among them. */
function pathTo(branch: unknown, entries: unknown[]): Path {
  let found: Path | undefined;
  if (!isObject(branch)) return [];
  filter(entries, (_, path) => {
    const depth = found ? 0 : path.slice(0, PLACE_DEPTH).indexOf(branch) + 1;
    if (depth) found = path.slice(0, depth);
    return false;
  });
  return found ?? [];
}

/** Gives a function that counts an entry's leaves. Labels are slow, so only texts of `errors` get a place. */
function leafCounter(errors: unknown[]) {
  const wanted = new Set(Array.from(leaves(errors), ({ error }) => error));
  const byBranch = new Map<unknown, unknown>();
  const labelOf = (branch: unknown) =>
    byBranch.get(branch) ?? byBranch.set(branch, labels([branch])).get(branch);
  const keyOf = (error: unknown, path: Path) =>
    wanted.has(error)
      ? JSON.stringify([path.slice(-PLACE_DEPTH).map(labelOf), typeof error, String(error)])
      : OTHER_TEXT;
  return (counts: Counts, entry: unknown, path: Path): Counts => {
    for (const { error } of leaves([entry])) {
      addCount(counts, isObject(error) ? error : keyOf(error, path));
    }
    return counts;
  };
}

const holdsAll = (whole: Counts, part: Counts) =>
  [...part].every(([leaf, count]) => whole.get(leaf)! >= count);
