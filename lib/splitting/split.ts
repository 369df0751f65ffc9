// The walk behind `partition`. Each list is split into two *shares*, one for each side.

import { type Fields, get } from "../base/values.js";
import { type Contents, contentsOf } from "../reading/contents.js";
import { Trail } from "../reading/trail.js";
import { pathForCallback } from "../reading/walk.js";
import { NONE } from "../tree/entries.js";
import { asSide, CapCounts } from "./cap-counts.js";
import { listLike, withLists } from "./copies.js";
import { listsOf } from "./lists-of.js";

export type Test = (error: unknown, path: readonly unknown[]) => unknown;

/** What one list of the tree gives to one side. */
interface Share {
  readonly errors: unknown[];
  /** Only if there is a cap to account for. */
  counts: CapCounts | undefined;
}

const countsOf = (share: Share) => (share.counts ??= new CapCounts());

const SIDES = ["matching", "rest"] as const;
const OPPOSITE = { matching: "rest", rest: "matching" } as const;

type SideName = (typeof SIDES)[number];

/** One list that is being split. */
class ListSplit {
  readonly matching: Share;
  readonly rest: Share;
  /** The next entry to test, and how many there were at the start. The test may push more. */
  next = 0;
  count = 0;

  constructor(readonly list: Contents) {
    const { kinds } = list;
    this.matching = { errors: [], counts: kinds && new CapCounts(undefined, kinds.of) };
    this.rest = { errors: [], counts: kinds && new CapCounts(undefined, kinds.of) };
  }
}

/** A branch that is being split, or the top of the tree. */
interface Level {
  readonly outer: Level | undefined;
  readonly entry: unknown;
  readonly lists: readonly Fields[];
  /** One for each list, and which of them is the present one. */
  readonly splits: readonly ListSplit[];
  at: number;
  /** What the test is given for the leaves of the present list. */
  path: readonly unknown[];
}

/** The two shares of the list at the top of a tree. */
export const split = (top: Contents & { entry: unknown }, test: Test): Record<SideName, Share> =>
  new TreeSplit(test).run(top);

class TreeSplit {
  private level: Level | undefined;
  private readonly trail = new Trail();
  private readonly path: unknown[] = [];
  /** The enclosing lists that have a cap for each kind. */
  private readonly enclosingCaps: ListSplit[] = [];

  constructor(private readonly test: Test) {}

  run(top: Contents & { entry: unknown }): ListSplit {
    const whole = new ListSplit(top);
    this.enter(top.entry, NONE, [whole]);
    for (let level; (level = this.level);) {
      const split = level.splits[level.at]!;
      if (split.next < split.count) {
        this.take(get(split.list.errors, split.next++), split, level.path);
      } else {
        if (split.list.kinds) this.enclosingCaps.pop();
        if (split.list.dropped) this.shareDropped(split);
        if (++level.at < level.splits.length) this.startList(level);
        else this.leave(level);
      }
    }
    return whole;
  }

  private take(entry: unknown, split: ListSplit, path: readonly unknown[]): void {
    const lists = this.trail.has(entry) ? NONE : listsOf(entry);
    if (!lists.length) return this.leaf(entry, path, NONE, split);
    const splits = lists.map((holder) => new ListSplit(contentsOf(holder)));
    if (splits.some(({ list }) => list.errors.length)) {
      this.path.push(entry);
      this.enter(entry, lists, splits);
    } else this.leaf(entry, path, splits, split);
  }

  private enter(entry: unknown, lists: readonly Fields[], splits: ListSplit[]): void {
    this.trail.push(entry);
    this.level = { outer: this.level, entry, lists, splits, at: 0, path: NONE };
    this.startList(this.level);
  }

  private startList(level: Level): void {
    const split = level.splits[level.at]!;
    level.path = pathForCallback(this.path);
    split.count = split.list.errors.length;
    if (split.list.kinds) this.enclosingCaps.push(split);
  }

  private leaf(
    error: unknown,
    path: readonly unknown[],
    emptyLists: readonly ListSplit[],
    split: ListSplit,
  ): void {
    const { test } = this;
    const side = test(error, path) ? "matching" : "rest";
    split[side].errors.push(error);
    // A cap in it may have dropped all its errors. This side has that cap, and the other must know.
    for (const { list } of emptyLists) {
      countsOf(split[OPPOSITE[side]]).addDroppedBy({ dropped: list.dropped, lost: list.lost });
    }
    for (const cap of this.enclosingCaps) {
      const counts = countsOf(cap[side]);
      counts.seenErrors.add(counts.kindOf!(error), 1);
    }
  }

  /**
   * What a list dropped was never tested. The errors of one kind go where its kept ones went: to one
   * side, or to both if the kept ones were split or there are none. Those of unknown kind go to both.
   */
  private shareDropped(split: ListSplit): void {
    const keptKindsOf = (share: Share) => new Set(countsOf(share).seenErrors.byKind.keys());
    const kept = { matching: keptKindsOf(split.matching), rest: keptKindsOf(split.rest) };
    for (const side of SIDES) {
      const counts = countsOf(split[side]);
      const belongs = (kind: unknown) => kept[side].has(kind) || !kept[OPPOSITE[side]].has(kind);
      counts.addDroppedBy(split.list, belongs);
      // The enclosing caps counted these too, if they have the same kind.
      for (const cap of this.enclosingCaps) {
        const { seenErrors } = countsOf(cap[side]);
        for (const [kind, count] of counts.droppedErrors.byKind) {
          if (seenErrors.of(kind)) seenErrors.add(kind, count);
        }
      }
    }
  }

  /** Gives each side of the enclosing list its part of a branch whose lists are all split. */
  private leave(level: Level): void {
    const { outer, splits } = level;
    this.level = outer;
    if (!outer) return;
    this.trail.pop();
    this.path.pop();
    const { matching, rest } = outer.splits[outer.at]!;
    const hasMatching = splits.some((split) => split.matching.errors.length);
    const hasRest = splits.some((split) => split.rest.errors.length);
    if (hasMatching) matching.errors.push(hasRest ? copyFor("matching", level) : level.entry);
    else moveDroppedUp("matching", splits, matching);
    if (hasRest) rest.errors.push(hasMatching ? copyFor("rest", level) : level.entry);
    else moveDroppedUp("rest", splits, rest);
  }
}

/** A branch with only what its lists give to `side`. One that is all on one side needs no copy. */
function copyFor(side: SideName, { entry, lists, splits }: Level): unknown {
  const replaced = splits.map(({ list, [side]: { errors, counts } }, index) => {
    const holder = lists[index]!;
    return [holder, asSide(listLike(holder, list, errors), counts)] as const;
  });
  return withLists(entry, new Map(replaced));
}

/** A side that gets no branch has nothing to carry what its lists dropped, so that goes to `outer`. */
function moveDroppedUp(side: SideName, splits: readonly ListSplit[], outer: Share): void {
  for (const split of splits) {
    const { counts } = split[side];
    if (!counts) continue;
    countsOf(outer).addDroppedBy({ dropped: counts.dropped, lost: counts.droppedErrors.total });
  }
}
