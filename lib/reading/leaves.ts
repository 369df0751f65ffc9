import { get, guarded } from "../base/values.js";
import type { Contents } from "./contents.js";
import { nestedIn, topLevel } from "./nested.js";
import type { BranchOf, ErrorsOf, LeafOf, Reached } from "./tree-types.js";

/** A branch that is being walked. */
interface Level {
  outer?: Level;
  entry: unknown;
  errors: readonly unknown[];
  next: number;
  path?: readonly unknown[];
}

// Past this depth a path is built when it is read, which keeps a walk linear.
const EAGER_PATH_DEPTH = 64;

/**
 * Every error in a tree, in order, with the entries that enclose it, outermost first.
 *
 * @example
 * const errors = new ErrorList<ErrorTree<string>>();
 * for (const { error, path } of leaves(errors)) {
 *   console.log(path.map(({ label }) => label).join("/"), error);
 * }
 */
export function leaves<E>(
  value: ErrorsOf<E>,
): Iterable<{ error: Reached<LeafOf<E>>; path: readonly BranchOf<E>[] }>;
/** The errors in any other value, such as one that was thrown. */
export function leaves(value: unknown): Iterable<{ error: unknown; path: readonly unknown[] }>;
export function* leaves(value: unknown): Iterable<{ error: unknown; path: readonly unknown[] }> {
  const top = topLevel(value);
  const inside = new Set([top.entry]);
  let level: Level | undefined = { ...top, next: 0 };
  while (level) {
    const current: Level = level;
    if (current.next >= guarded(() => current.errors.length, 0)) {
      inside.delete(current.entry);
      level = current.outer;
      continue;
    }
    const error = get(current.errors, current.next++);
    const errors = inside.has(error) ? [] : errorsIn(nestedIn(error));
    if (errors.length) {
      inside.add(error);
      level = { outer: current, entry: error, errors, next: 0 };
    } else if (inside.size < EAGER_PATH_DEPTH) yield { error, path: pathTo(current) };
    else {
      yield {
        error,
        get path() {
          return pathTo(current);
        },
      };
    }
  }
}

const errorsIn = (lists: Contents[]) =>
  lists.length === 1 ? lists[0]!.errors : lists.flatMap(({ errors }) => errors);

function pathTo(level: Level): readonly unknown[] {
  if (!level.path) {
    const path = [];
    for (let at = level; at.outer; at = at.outer) path.push(at.entry);
    level.path = path.reverse();
  }
  return level.path;
}
