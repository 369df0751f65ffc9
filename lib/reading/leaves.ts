import { get } from "../base/values.js";
import { nestedIn, topLevel } from "./nested.js";
import { Trail } from "./trail.js";
import type { BranchOf, ErrorsOf, LeafOf, Reached } from "./tree-types.js";

interface Leaf {
  error: unknown;
  path: readonly unknown[];
}

/** A branch that is being walked. */
interface Level {
  outer: Level | undefined;
  /** How many branches its entries are in. */
  depth: number;
  entry: unknown;
  errors: readonly unknown[];
  next: number;
  path: readonly unknown[] | undefined;
}

const newLevel = (outer: Level | undefined, entry: unknown, errors: readonly unknown[]): Level => ({
  outer,
  depth: outer ? outer.depth + 1 : 0,
  entry,
  errors,
  next: 0,
  path: undefined,
});

// Past this depth a path is built when it is read, which keeps a walk linear.
const EAGER_PATH_DEPTH = 64;

/**
 * Every error in a tree, in order, with the entries that enclose it, outermost first.
 *
 * @example
 * const errors = new ErrorList<ErrorTree<string>>();
 * for (const { error, path } of leaves(errors)) {
 *   console.log(labels(path).join("/"), error);
 * }
 */
export function leaves<E>(
  value: ErrorsOf<E>,
): Iterable<{ error: Reached<LeafOf<E>>; path: readonly BranchOf<E>[] }>;
/** The errors in any other value, such as one that was thrown. */
export function leaves(value: unknown): Iterable<{ error: unknown; path: readonly unknown[] }>;
export function leaves(value: unknown): Iterable<Leaf> {
  return leavesBelow(value, entriesIn);
}

/** The one walk to the ends of a tree. `below` gives the entries in a branch, and nothing for a leaf. */
export function* leavesBelow(
  value: unknown,
  below: (entry: unknown) => readonly unknown[] | undefined,
): Generator<Leaf> {
  const top = topLevel(value);
  let level: Level | undefined = newLevel(undefined, top.entry, top.errors);
  const trail = new Trail();
  trail.push(level.entry);
  while (level) {
    const current: Level = level;
    if (current.next >= lengthOf(current.errors)) {
      trail.pop();
      level = current.outer;
      continue;
    }
    const error = get(current.errors, current.next++);
    const errors = trail.has(error) ? undefined : below(error);
    if (errors) {
      trail.push(error);
      level = newLevel(current, error, errors);
    } else if (trail.length < EAGER_PATH_DEPTH) yield { error, path: pathTo(current) };
    else yield withLazyPath(error, current);
  }
}

const withLazyPath = (error: unknown, level: Level): Leaf => ({
  error,
  get path() {
    return pathTo(level);
  },
});

function lengthOf(errors: readonly unknown[]): number {
  try {
    return errors.length;
  } catch {
    return 0;
  }
}

function entriesIn(entry: unknown): readonly unknown[] | undefined {
  const lists = nestedIn(entry);
  if (!lists.length) return;
  const errors = lists.length === 1 ? lists[0]!.errors : lists.flatMap(({ errors }) => errors);
  return errors.length ? errors : undefined;
}

function pathTo(level: Level): readonly unknown[] {
  if (!level.path) {
    const path = new Array<unknown>(level.depth);
    for (let at = level; at.outer; at = at.outer) path[at.depth - 1] = at.entry;
    level.path = path;
  }
  return level.path;
}
