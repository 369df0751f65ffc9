import { noteHistories } from "../base/realm.js";
import { guarded, isObject } from "../base/values.js";
import { ERROR_LINKS } from "../reading/read-error.js";
import { now } from "./note.js";

// How many objects one search looks at.
const MAX_OBJECTS = 100;

/**
 * Says that the library lets go of `exception`, and keeps `entry` in its place. The notes of that
 * exception and of those inside it then warn if nobody reads them, unless `entry` holds them.
 */
export function discard(exception: unknown, entry: unknown): void {
  // Until the clock has moved, no exception has a note.
  if (entry === exception || !now()) return;
  const inner = objectsIn(exception, () => ERROR_LINKS);
  const noted = [...inner].filter((error) => noteHistories.has(error as object));
  if (!noted.length) return;
  const held = objectsIn(entry, (object) => [...ERROR_LINKS, ...Object.keys(object)]);
  if (held.has(exception)) return;
  for (const error of noted) {
    if (!held.has(error)) noteHistories.get(error as object)!.discardedAt = now();
  }
}

/** `top` and the objects nearest to it. It runs no getter, since one may count as a read. */
function objectsIn(top: unknown, keysOf: (object: object) => string[]): Set<unknown> {
  const valuesOf = (object: object): unknown[] =>
    Array.isArray(object)
      ? object.slice(0, MAX_OBJECTS)
      : keysOf(object).map((key): unknown => Object.getOwnPropertyDescriptor(object, key)?.value);
  const found = new Set([top]);
  // A set's loop visits what is added meanwhile.
  for (const object of found) {
    if (found.size > MAX_OBJECTS) break;
    if (!isObject(object) || ArrayBuffer.isView(object)) continue;
    for (const value of guarded(() => valuesOf(object), [])) if (isObject(value)) found.add(value);
  }
  return found;
}
