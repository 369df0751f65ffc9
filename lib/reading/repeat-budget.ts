// A few objects that share each other can stand for a tree of any size: 60 lists that each hold the
// next one twice are 2^60 errors. So a walk earns repeats with the objects that it meets for the first
// time, and its work stays in proportion to those. Both are measured in *parts*: an object is one, and
// so is each value in it and each stretch of a long text.

import { get, isString } from "../base/values.js";

// Each part of an object that is met for the first time pays for this many repeated parts.
const REPEATS_PER_PART = 32;
const FREE_REPEATS = 10_000;
const CHARACTERS_PER_PART = 64;

/** An object with no more parts than this, at any depth, is cheaper to repeat than to track. */
export const SMALL = 16;

export class RepeatBudget {
  /** The tracked objects, with what a repeat of each costs, apart from the objects inside it. */
  private readonly sizes = new Map<unknown, number>();
  private partsLeft = FREE_REPEATS;

  /** Whether `object` is new, small, or cheap enough to go through again. */
  affords(object: unknown): boolean {
    return (this.sizes.get(object) ?? -Infinity) <= this.partsLeft;
  }

  tracks(object: unknown): boolean {
    return this.sizes.has(object);
  }

  track(object: unknown, size: number): void {
    this.sizes.set(object, size);
  }

  sizeOf(object: unknown, parts: readonly unknown[]): number {
    return this.sizes.get(object) ?? countParts(parts);
  }

  earn(size: number): void {
    this.partsLeft += size * REPEATS_PER_PART;
  }

  spend(size: number): void {
    this.partsLeft -= size;
  }
}

function countParts(parts: readonly unknown[]): number {
  let size = 1 + parts.length;
  for (let index = 0; index < parts.length; index++) {
    const part = get(parts, index);
    if (isString(part)) size += Math.floor(part.length / CHARACTERS_PER_PART);
  }
  return size;
}
