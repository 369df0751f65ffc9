// A cap, a side of a partition and a list from the wire all keep the same books.

import { addCount } from "../base/counts.js";
import { define, hide } from "../base/values.js";
import type { Figures } from "../reading/contents.js";
import { BOOKS, type ErrorList } from "../tree/error-list.js";

/** The kind of an error that nobody sorted. */
export const UNKNOWN = Symbol.for("nonfatal.unknown");

/** The kind that stands for all those past the most that a cap tells apart. */
export const OTHER_KINDS = "(other kinds)";

/** So many errors of each kind. */
export type Portion = Iterable<readonly [kind: unknown, count: number]>;

class Count {
  total = 0;
  /** What these leave of the total is of unknown kind. */
  readonly byKind = new Map<unknown, number>();

  of(kind: unknown): number {
    return this.byKind.get(kind) ?? 0;
  }

  add(kind: unknown, count: number): void {
    this.total += count;
    if (kind !== UNKNOWN) addCount(this.byKind, kind, count);
  }
}

export class Books {
  /** The errors that came, kept or not. */
  readonly seen = new Count();
  /** Those of them that were dropped. */
  readonly lost = new Count();
  /** How many pushes were kept. */
  kept = 0;
  /** What the list reports: pushes under a plain cap, and errors under one for each kind. */
  dropped = 0;

  /** Only a cap has a `limit`, and only one for each kind and its sides have `kindOf`. */
  constructor(
    readonly limit?: number,
    readonly kindOf?: (error: unknown) => unknown,
  ) {}

  figures(): Figures {
    const { limit, dropped, seen, lost, kindOf } = this;
    // The kept ones of the other kinds say nothing about the dropped ones.
    const known = [...lost.byKind].filter(([kind]) => kind !== OTHER_KINDS);
    const kinds = kindOf && { of: kindOf, dropped: new Map(known) };
    const total = limit === undefined ? undefined : seen.total;
    return { limit, dropped, lost: lost.total, total, counts: seen.byKind, kinds };
  }

  /** Takes on what another list dropped. Of the kinds that it knows, only those that `belong`. */
  carry(from: Figures, belongs?: (kind: unknown) => boolean): void {
    const { dropped = 0, lost = dropped, kinds } = from;
    let known = 0;
    for (const [kind, count] of kinds?.dropped ?? []) {
      known += count;
      if (!belongs?.(kind)) continue;
      this.seen.add(kind, count);
      this.lost.add(kind, count);
      this.dropped += count;
    }
    this.lost.add(UNKNOWN, lost - known);
    this.dropped += dropped - known;
  }

  /** Starts empty books from the figures of a list that was stored with `kept` entries. */
  restore(kept: number, { dropped = 0, lost, total = 0, counts = new Map() }: Figures): void {
    this.kept = kept;
    this.carry({ dropped, lost });
    for (const [kind, count] of counts) this.seen.add(kind, count);
    this.seen.total = total;
  }
}

/** Makes a list that is no cap carry what one dropped. Without a loss it equals a plain list. */
export function asSide<E>(list: ErrorList<E>, books: Books): ErrorList<E> {
  if (books.dropped || books.seen.total) hide(list, BOOKS, books);
  define(list, "dropped", books.dropped, books.dropped > 0);
  return list;
}
