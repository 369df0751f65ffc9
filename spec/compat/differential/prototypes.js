// What no text may do, whatever the release did: change a class, or choose one that is not on offer.

import assert from "node:assert";
import { ERROR_CLASSES } from "./classes.js";
import * as library from "./library.js";

/** The classes that any text may choose. */
const OPEN_CLASSES = [
  ...[Object, Array, Map, Set, Date, Error, AggregateError, EvalError, RangeError],
  ...[ReferenceError, SyntaxError, TypeError, URIError, globalThis.SuppressedError ?? Error],
  ...[library.ErrorList, library.CappedErrorList, library.Outcome, library.WireError],
  ...[library.ErrorListError, library.UnhandledErrorsError, library.ConsumedError],
];

const GUARDED = [...OPEN_CLASSES, ...ERROR_CLASSES, Function, String, Number].flatMap((type) => [
  type,
  type.prototype,
]);

/** Every prototype, key and property value of the guarded objects. */
const stateOfClasses = () =>
  GUARDED.flatMap((object) => [
    Object.getPrototypeOf(object),
    ...Reflect.ownKeys(object).flatMap((key) => {
      const { value, get } = Object.getOwnPropertyDescriptor(object, key);
      return [key, get ?? value];
    }),
  ]);

const original = stateOfClasses();

export function assertClassesUnchanged() {
  const present = stateOfClasses();
  const isSame = (part, index) => Object.is(part, original[index]);
  assert(present.length === original.length && present.every(isSame), "a class was changed");
}

export function assertPrototypes(objects, classes = []) {
  const allowed = new Set([...OPEN_CLASSES, ...classes].map(({ prototype }) => prototype));
  const isAllowed = (object) => allowed.has(Object.getPrototypeOf(object));
  assert(objects.every(isAllowed), "the text chose a prototype");
}
