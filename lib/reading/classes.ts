import { get } from "../base/values.js";

/** Under this key, an error that came over the wire keeps the classes that it had before. */
export const FORMER_CLASSES = Symbol.for("nonfatal.classes");

// Ends a chain that a proxy makes up.
const MAX_CLASSES = 32;

const known = new WeakMap<object, readonly string[]>();

/** The names of an object's classes, nearest first and without `Object`. */
export function classesOf(object: object): readonly string[] {
  const former = get(object, FORMER_CLASSES);
  if (Array.isArray(former)) return former as string[];
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (!prototype) return [];
  if (!known.has(prototype)) known.set(prototype, namesFrom(prototype));
  return known.get(prototype)!;
}

function namesFrom(prototype: object): string[] {
  const names = [];
  for (let above; (above = Object.getPrototypeOf(prototype) as object | null); prototype = above) {
    if (names.push(String(prototype.constructor?.name)) === MAX_CLASSES) break;
  }
  return names;
}
