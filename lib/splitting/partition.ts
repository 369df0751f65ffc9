import { needFunction } from "../base/misuse.js";
import { type Fields, get, isObject } from "../base/values.js";
import { type Contents, contentsOf } from "../reading/contents.js";
import { topLevel } from "../reading/nested.js";
import type { BranchOf, ErrorsOf, LeafOf } from "../reading/tree-types.js";
import { pathForCallback, type Task, Walk } from "../reading/walk.js";
import { ErrorList } from "../tree/error-list.js";
import { asSide, Books } from "./books.js";
import { listLike, withLists } from "./copies.js";
import { listsOf, opened } from "./lists-of.js";

type Test = (error: unknown, path: readonly unknown[]) => unknown;

// An unexported alias, which the compiler can spell out in the declarations of users' own packages.
// `dropped` is optional so that a variable which holds a side can be given a plain list.
type Side<E> = ErrorList<E> & { readonly dropped?: number };

/** What one list gives to the matching side, and to the rest. */
type Shares = readonly [Share, Share];
interface Share {
  readonly errors: unknown[];
  readonly books: Books;
}

/**
 * Splits a tree by its leaves into `[matching, rest]`, each with the tree's shape and order.
 * The input is unchanged, and a sentinel is not handled by this.
 *
 * What a cap dropped is carried by both sides, so judge a side by `any` or `throwIfAny`. Under a cap
 * with `by`, a kind's dropped errors go only where its kept ones go. That is right **only if `test`
 * depends on nothing but the kind** of the error as it was pushed.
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
): [Side<E>, Side<E>];
/** Splits any other value. A thrown list, or any other aggregate, is split by its inner errors. */
export function partition(errors: unknown, test: Test): [Side<unknown>, Side<unknown>];
export function partition(errors: unknown, test: Test): Side<unknown>[] {
  needFunction(test, "test");
  return new Split(test)
    .run(errors)
    .map(({ errors, books }) => asSide(new ErrorList(errors), books));
}

function sharesOf({ kinds }: Contents): Shares {
  const share = () => ({ errors: [], books: new Books(undefined, kinds?.of) });
  return [share(), share()];
}

class Split {
  private readonly walk = new Walk();
  private readonly path: unknown[] = [];
  /** The shares of the enclosing lists that have a cap for each kind. */
  private readonly capped: Shares[] = [];

  constructor(private readonly test: Test) {}

  run(errors: unknown): Shares {
    const top = opened(errors) ?? topLevel(errors);
    const shares = sharesOf(top);
    this.walk.run(this.walk.into(top.entry, [], this.list(top, shares)));
    return shares;
  }

  private *list(list: Contents, shares: Shares): Task {
    const { errors, kinds, dropped } = list;
    const path = pathForCallback(this.path);
    if (kinds) this.capped.push(shares);
    // The test may push, and what it pushes is not part of this reading.
    for (let index = 0, count = errors.length; index < count; index++) {
      const entry = get(errors, index);
      const lists = isObject(entry) && !this.walk.isInside(entry) ? listsOf(entry) : [];
      const below = lists.map((holder) => contentsOf(holder));
      if (below.some(({ errors }) => errors.length)) {
        yield this.walk.into(entry, [], this.branch(entry, lists, below, shares));
      } else this.leaf(entry, path, below, shares);
    }
    if (kinds) this.capped.pop();
    if (dropped) this.carry(list, shares);
  }

  private leaf(
    error: unknown,
    path: readonly unknown[],
    emptyLists: Contents[],
    shares: Shares,
  ): void {
    const { test } = this;
    const [own, other] = test(error, path) ? ([0, 1] as const) : ([1, 0] as const);
    shares[own].errors.push(error);
    for (const { dropped, lost } of emptyLists) shares[other].books.carry({ dropped, lost });
    for (const outer of this.capped) {
      const { books } = outer[own];
      books.seen.add(books.kindOf!(error), 1);
    }
  }

  /** Each side takes what `list` dropped, but for the kinds whose kept errors all went to the other. */
  private carry(list: Contents, shares: Shares): void {
    const kept = shares.map(({ books }) => new Set(books.seen.byKind.keys()));
    for (const [at, { books }] of shares.entries()) {
      books.carry(list, (kind) => kept[at]!.has(kind) || !kept[1 - at]!.has(kind));
      // The enclosing caps counted these too.
      for (const { seen } of this.capped.map((outer) => outer[at]!.books)) {
        for (const [kind, count] of books.lost.byKind) if (seen.of(kind)) seen.add(kind, count);
      }
    }
  }

  private *branch(
    entry: unknown,
    lists: readonly Fields[],
    below: Contents[],
    shares: Shares,
  ): Task {
    this.path.push(entry);
    const splits = below.map(sharesOf);
    for (const [index, list] of below.entries()) yield* this.list(list, splits[index]!);
    this.path.pop();

    const present = [0, 1].map((at) => splits.some((split) => split[at]!.errors.length));
    for (const [at, { errors, books }] of shares.entries()) {
      const parts = splits.map((split) => split[at]!);
      if (!present[at]) {
        // With no branch to carry them on this side, its dropped errors move up.
        for (const part of parts) {
          books.carry({ dropped: part.books.dropped, lost: part.books.lost.total });
        }
      } else if (!present[1 - at]) errors.push(entry);
      else {
        const replaced = parts.map(({ errors, books }, index) => {
          const list = lists[index]!;
          return [list, asSide(listLike(list, below[index]!, errors), books)] as const;
        });
        errors.push(withLists(entry, new Map(replaced)));
      }
    }
  }
}
