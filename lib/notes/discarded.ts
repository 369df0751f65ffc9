import { noteHistories, realm, throws } from "../base/realm.js";
import { guarded, isObject, isString } from "../base/values.js";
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
  const inner = search(exception, () => ERROR_LINKS).objects;
  const noted = [...inner].filter((error) => noteHistories.has(error as object));
  if (!noted.length) return;
  const { objects: held, texts } = search(entry, (object) => [
    ...ERROR_LINKS,
    ...Object.keys(object),
  ]);
  if (held.has(exception)) return;
  for (const error of noted as object[]) {
    // Where a stack is plain data, only this shows that it was read.
    const note = throws.notes.get(error);
    const isQuoted = note && texts.some((text) => text.includes(note));
    if (!held.has(error) && !isQuoted) markDiscarded(error);
  }
}

function markDiscarded(error: object): void {
  const history = noteHistories.get(error)!;
  const parts = realm.remembered.get(error)!;
  // An earlier discard has seen to the earlier parts, and many tasks may share one exception.
  let first = parts.length;
  while (first && parts[first - 1]!.thrownAt! > history.discardedAt) first--;
  history.discardedAt = now();
  for (const part of parts.slice(first)) part.reopen?.();
}

/** `top`, the objects nearest to it and their texts. It runs no getter, since one may count as a read. */
function search(top: unknown, keysOf: (object: object) => string[]) {
  const valuesOf = (object: object): unknown[] =>
    Array.isArray(object)
      ? object.slice(0, MAX_OBJECTS)
      : keysOf(object).map((key): unknown => Object.getOwnPropertyDescriptor(object, key)?.value);
  const objects = new Set([top]);
  const texts = [top].filter(isString);
  // A set's loop visits what is added meanwhile.
  for (const object of objects) {
    if (objects.size > MAX_OBJECTS) break;
    if (!isObject(object) || ArrayBuffer.isView(object)) continue;
    for (const value of guarded(() => valuesOf(object), [])) {
      if (isObject(value)) objects.add(value);
      else if (isString(value)) texts.push(value);
    }
  }
  return { objects, texts };
}
