import { type Fields, guarded, isObject, tagOf, UNREADABLE } from "../base/values.js";

/**
 * The method by which lists, sentinels and outcomes show what they hold. It is a registered symbol
 * so that separately loaded copies of the library can read each other's values.
 */
export const CONTENTS = Symbol.for("nonfatal.contents");

/** How a list with a cap for each kind sorts errors, and how many of each kind it dropped. */
export interface Kinds {
  readonly of: (error: unknown) => unknown;
  readonly dropped: ReadonlyMap<unknown, number>;
}

/** What a cap, or a side of a partition, has counted. Other loaded copies read these keys too. */
export interface ReportedCounts {
  /** Only a cap has this and `total`. */
  readonly limit?: number;
  readonly total?: number;
  readonly dropped?: number;
  /** How many errors `dropped` stands for, if it counts pushes. */
  readonly lost?: number;
  readonly counts?: ReadonlyMap<unknown, number>;
  readonly kinds?: Kinds;
}

export interface Contents extends ReportedCounts {
  /** The holder's own array: not to be changed. */
  readonly errors: readonly unknown[];
  /** Of an outcome. */
  readonly value?: unknown;
}

/** Whether `value` is a _holder_: a list, sentinel or outcome. */
export function isHolder(value: unknown): value is Fields & { [CONTENTS]: unknown } {
  try {
    return isObject(value) && CONTENTS in value;
  } catch {
    return false;
  }
}

/**
 * What a holder holds. A `lenient` read shows a child whose mapper throws and leaves it open, where
 * any other read throws.
 */
export const contentsOf = (holder: Fields, lenient?: boolean): Contents =>
  (holder as { [CONTENTS](lenient?: boolean): Contents })[CONTENTS](lenient);

/** A holder's contents for `format`, which never throws. */
export const printableContents = (holder: Fields): Contents =>
  guarded(() => contentsOf(holder, true), { errors: [UNREADABLE] });

/** How many kinds a cap tells apart. One more stands for all the others. */
export const MAX_KINDS_COUNTED = 1000;

export function isCounts(value: unknown): value is Map<unknown, number> {
  const map = value as Map<unknown, unknown>;
  return (
    tagOf(map) === "Map" &&
    map.size <= MAX_KINDS_COUNTED + 1 &&
    [...map.values()].every(Number.isInteger)
  );
}
