import { needFunction } from "../base/misuse.js";
import { type Fields, get, isObject } from "../base/values.js";
import { type Contents, contentsOf } from "../reading/contents.js";
import { topLevel } from "../reading/nested.js";
import type { BranchOf, ErrorsOf, LeafOf } from "../reading/tree-types.js";
import { pathForCallback, type Task, Walk } from "../reading/walk.js";
import { ErrorList } from "../tree/error-list.js";
import { asSide, CapCounts } from "./cap-counts.js";
import { listLike, withLists } from "./copies.js";
import { listsOf } from "./lists-of.js";
import { opened } from "./opened.js";

type Test = (error: unknown, path: readonly unknown[]) => unknown;

// An unexported alias, which the compiler can spell out in the declarations of users' own packages.
// `dropped` is optional so that a variable which holds a side can be given a plain list.
type Side<E> = ErrorList<E> & { readonly dropped?: number };

/** What one list of the tree gives to one side. */
interface Share {
  readonly errors: unknown[];
  readonly counts: CapCounts;
}

const SIDES = ["matching", "rest"] as const;
const OPPOSITE = { matching: "rest", rest: "matching" } as const;

type SideName = (typeof SIDES)[number];
type Shares = Readonly<Record<SideName, Share>>;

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
/** Splits any other value. An aggregate gives its inner errors, then its cause, then its note's. */
export function partition(errors: unknown, test: Test): [Side<unknown>, Side<unknown>];
export function partition(errors: unknown, test: Test): Side<unknown>[] {
  needFunction(test, "test");
  const shares = new Split(test).run(errors);
  return SIDES.map((side) => asSide(new ErrorList(shares[side].errors), shares[side].counts));
}

function emptySharesOf({ kinds }: Contents): Shares {
  const share = () => ({ errors: [], counts: new CapCounts(undefined, kinds?.of) });
  return { matching: share(), rest: share() };
}

/** One run of `partition`. */
class Split {
  private readonly walk = new Walk();
  private readonly path: unknown[] = [];
  /** The shares of the enclosing lists that have a cap for each kind. */
  private readonly enclosingCaps: Shares[] = [];

  constructor(private readonly test: Test) {}

  run(errors: unknown): Shares {
    const top =
      opened(errors, (entries, test) => new Split(test).run(entries).matching.errors) ??
      topLevel(errors);
    const shares = emptySharesOf(top);
    this.walk.run(this.walk.into(top.entry, [], this.list(top, shares)));
    return shares;
  }

  private *list(list: Contents, shares: Shares): Task {
    const { errors, kinds, dropped } = list;
    const path = pathForCallback(this.path);
    if (kinds) this.enclosingCaps.push(shares);
    // The test may push, and what it pushes is not part of this reading.
    for (let index = 0, count = errors.length; index < count; index++) {
      const entry = get(errors, index);
      const lists = isObject(entry) && !this.walk.isInside(entry) ? listsOf(entry) : [];
      const below = lists.map((holder) => contentsOf(holder));
      if (below.some(({ errors }) => errors.length)) {
        yield this.walk.into(entry, [], this.branch(entry, lists, below, shares));
      } else this.leaf(entry, path, below, shares);
    }
    if (kinds) this.enclosingCaps.pop();
    if (dropped) this.shareDropped(list, shares);
  }

  private leaf(
    error: unknown,
    path: readonly unknown[],
    emptyLists: Contents[],
    shares: Shares,
  ): void {
    const { test } = this;
    const side = test(error, path) ? "matching" : "rest";
    shares[side].errors.push(error);
    // A cap in it may have dropped all its errors. This side has that cap, and the other must know.
    for (const { dropped, lost } of emptyLists) {
      shares[OPPOSITE[side]].counts.addDroppedBy({ dropped, lost });
    }
    for (const cap of this.enclosingCaps) {
      const { counts } = cap[side];
      counts.seenErrors.add(counts.kindOf!(error), 1);
    }
  }

  /**
   * What `list` dropped was never tested. The errors of one kind go where its kept ones went: to one
   * side, or to both if the kept ones were split or there are none. Those of unknown kind go to both.
   */
  private shareDropped(list: Contents, shares: Shares): void {
    const keptKindsOf = ({ counts }: Share) => new Set(counts.seenErrors.byKind.keys());
    const kept = { matching: keptKindsOf(shares.matching), rest: keptKindsOf(shares.rest) };
    for (const side of SIDES) {
      const { counts } = shares[side];
      counts.addDroppedBy(list, (kind) => kept[side].has(kind) || !kept[OPPOSITE[side]].has(kind));
      // The enclosing caps counted these too, if they have the same kind.
      for (const cap of this.enclosingCaps) {
        const { seenErrors } = cap[side].counts;
        for (const [kind, count] of counts.droppedErrors.byKind) {
          if (seenErrors.of(kind)) seenErrors.add(kind, count);
        }
      }
    }
  }

  /** Splits each of the `lists` in `entry`, whose contents are `below`, and gives each side its part. */
  private *branch(
    entry: unknown,
    lists: readonly Fields[],
    below: Contents[],
    shares: Shares,
  ): Task {
    this.path.push(entry);
    const splits = below.map(emptySharesOf);
    for (const [index, list] of below.entries()) yield* this.list(list, splits[index]!);
    this.path.pop();

    const hasErrorsOn = (side: SideName) => splits.some((split) => split[side].errors.length);
    for (const side of SIDES) {
      const parts = splits.map((split) => split[side]);
      if (!hasErrorsOn(side)) {
        // This side gets no branch to carry the dropped errors, so they move up.
        for (const { counts } of parts) {
          const dropped = { dropped: counts.dropped, lost: counts.droppedErrors.total };
          shares[side].counts.addDroppedBy(dropped);
        }
      } else if (!hasErrorsOn(OPPOSITE[side])) {
        // All of it is on this side, so it needs no copy.
        shares[side].errors.push(entry);
      } else {
        const replaced = parts.map(({ errors, counts }, index) => {
          const list = lists[index]!;
          return [list, asSide(listLike(list, below[index]!, errors), counts)] as const;
        });
        shares[side].errors.push(withLists(entry, new Map(replaced)));
      }
    }
  }
}
