// What a cap has counted. A side of a partition and a list from the wire keep the same counts, so
// that none of them can pass for clean after errors were dropped.
//
// A *push* is what a cap keeps or drops as a whole. It is usually one error, but a branch that is
// pushed whole, or a sublist, is one push of many errors.

import { addCount } from "../base/counts.js";
import { define, hide } from "../base/values.js";
import type { ReportedCounts } from "../reading/contents.js";
import { CAP_COUNTS, type ErrorList } from "../tree/error-list.js";

/** The kind of an error that nobody sorted. */
export const UNKNOWN = Symbol.for("nonfatal.unknown");

/** The kind that stands for all those past the most that a cap tells apart. */
export const OTHER_KINDS = "(other kinds)";

/** A number of errors, and how many of them are of each kind. */
class CountsByKind {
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

export class CapCounts {
  /** The errors that came, kept or not. */
  readonly seenErrors = new CountsByKind();
  /** Those of them that were not kept. */
  readonly droppedErrors = new CountsByKind();
  keptPushes = 0;
  /** The list's public `dropped`: pushes under a plain cap, and errors under one for each kind. */
  dropped = 0;

  /** Only a cap has a `limit`, and only one for each kind and its sides have `kindOf`. */
  constructor(
    readonly limit?: number,
    readonly kindOf?: (error: unknown) => unknown,
  ) {}

  /** The counts as printing, the wire and other loaded copies read them. */
  report(): ReportedCounts {
    const { limit, dropped, seenErrors, droppedErrors, kindOf } = this;
    // The kept ones of the other kinds say nothing about the dropped ones.
    const known = [...droppedErrors.byKind].filter(([kind]) => kind !== OTHER_KINDS);
    const kinds = kindOf && { of: kindOf, dropped: new Map(known) };
    const total = limit === undefined ? undefined : seenErrors.total;
    return { limit, dropped, lost: droppedErrors.total, total, counts: seenErrors.byKind, kinds };
  }

  /**
   * Takes on what another list dropped. An error of a known kind is taken only if that kind `belongs`
   * here. One of unknown kind may belong anywhere, so it is always taken.
   */
  addDroppedBy(other: ReportedCounts, belongs?: (kind: unknown) => boolean): void {
    const { dropped = 0, lost: droppedErrors = dropped, kinds } = other;
    let ofKnownKind = 0;
    for (const [kind, count] of kinds?.dropped ?? []) {
      ofKnownKind += count;
      if (!belongs?.(kind)) continue;
      this.seenErrors.add(kind, count);
      this.droppedErrors.add(kind, count);
      this.dropped += count;
    }
    this.droppedErrors.add(UNKNOWN, droppedErrors - ofKnownKind);
    this.dropped += dropped - ofKnownKind;
  }

  /** Fills new counts from those of a list that was stored with `entries` entries. */
  restore(entries: number, stored: ReportedCounts): void {
    this.keptPushes = entries;
    this.addDroppedBy(stored);
    for (const [kind, count] of stored.counts!) this.seenErrors.add(kind, count);
    this.seenErrors.total = stored.total!;
  }
}

/** Makes a list that is no cap carry what one dropped. Without a loss it equals a plain list. */
export function asSide<E>(list: ErrorList<E>, counts: CapCounts | undefined): ErrorList<E> {
  const dropped = counts?.dropped ?? 0;
  if (dropped || counts?.seenErrors.total) hide(list, CAP_COUNTS, counts);
  define(list, "dropped", dropped, dropped > 0);
  return list;
}
