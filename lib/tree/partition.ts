import { addCount } from "../base/counts.js";
import { needFunction } from "../base/misuse.js";
import { type Fields, get, isObject } from "../base/values.js";
import { type Contents, contentsOf, type Kinds } from "../reading/contents.js";
import { topLevel } from "../reading/nested.js";
import type { BranchOf, ErrorsOf, LeafOf } from "../reading/tree-types.js";
import { type Task, Walk } from "../reading/walk.js";
import type { ErrorList } from "./error-list.js";
import { listsOf } from "./lists-of.js";
import { Side, withLists } from "./side.js";

type Test = (error: unknown, path: readonly unknown[]) => unknown;
/** The matching side, then the rest. */
type Sides = readonly [Side, Side];

// Past this depth all leaves share one array for their path, which keeps the work linear.
const OWN_PATH_DEPTH = 64;

/**
 * Splits a tree by its leaves into `[matching, rest]`, each with the tree's shape and order.
 * The input is unchanged, and a sentinel is not handled by this.
 *
 * @example
 * const errors = new ErrorList<ErrorTree<{ fatal: boolean; message: string }>>();
 * const [failures, warnings] = partition(errors, (error) => error.fatal);
 * console.warn(format(warnings, { noun: "warning" }));
 * failures.throwIfAny();
 */
export function partition<E>(
  errors: ErrorsOf<E>,
  test: (error: LeafOf<E>, path: readonly BranchOf<E>[]) => unknown,
): [ErrorList<E>, ErrorList<E>];
/** Splits any other value, such as one that was thrown. */
export function partition(errors: unknown, test: Test): [ErrorList<unknown>, ErrorList<unknown>];
export function partition(errors: unknown, test: Test): [ErrorList<unknown>, ErrorList<unknown>] {
  needFunction(test, "test");
  const [matching, rest] = new Split(test).run(errors);
  return [matching.toList(), rest.toList()];
}

const newSides = (): Sides => [new Side(), new Side()];

class Split {
  private readonly walk = new Walk();
  private readonly path: unknown[] = [];
  /** The enclosing lists that have a cap for each kind. */
  private readonly capped: { kinds: Kinds; sides: Sides }[] = [];

  constructor(private readonly test: Test) {}

  run(errors: unknown): Sides {
    const top = topLevel(errors);
    const sides = newSides();
    this.walk.run(this.list(top, sides), top.entry);
    return sides;
  }

  private *list(list: Contents, sides: Sides): Task {
    const { errors, kinds } = list;
    const path = this.path.length > OWN_PATH_DEPTH ? this.path : [...this.path];
    if (kinds) this.capped.push({ kinds, sides });
    // The test may push, and what it pushes is not part of this reading.
    for (let index = 0, count = errors.length; index < count; index++) {
      const entry = get(errors, index);
      const lists = isObject(entry) && !this.walk.placeholderFor(entry) ? listsOf(entry) : [];
      const below = lists.map((holder) => contentsOf(holder));
      if (below.some(({ errors }) => errors.length)) {
        yield { source: entry, task: this.branch(entry, lists, below, sides), repeated: false };
      } else this.leaf(entry, path, below, sides);
    }
    if (kinds) this.capped.pop();
    const [matched, others] = sides.map(({ counts }) => new Set(counts.keys()));
    sides[0].carry(list, others!);
    sides[1].carry(list, matched!);
  }

  private leaf(error: unknown, path: unknown[], emptyLists: Contents[], sides: Sides): void {
    const { test } = this;
    const [own, other] = test(error, path) ? ([0, 1] as const) : ([1, 0] as const);
    sides[own].errors.push(error);
    for (const { dropped } of emptyLists) sides[other].addDropped(dropped || undefined);
    for (const cap of this.capped) addCount(cap.sides[own].counts, cap.kinds.of(error));
  }

  private *branch(entry: unknown, lists: readonly Fields[], below: Contents[], sides: Sides): Task {
    this.path.push(entry);
    const splits = below.map(newSides);
    for (const [index, list] of below.entries()) yield* this.list(list, splits[index]!);
    this.path.pop();

    const present = [0, 1].map((at) => splits.some((split) => split[at]!.errors.length));
    for (const [at, side] of sides.entries()) {
      const parts = splits.map((split) => split[at]!);
      // With no branch to carry them on this side, its dropped errors move up.
      if (!present[at]) for (const { dropped } of parts) side.addDropped(dropped || undefined);
      else if (!present[1 - at]) side.errors.push(entry);
      else {
        const replaced = lists.map((list, index) => [list, parts[index]!.toList(list)] as const);
        side.errors.push(withLists(entry, new Map(replaced)));
      }
    }
  }
}
