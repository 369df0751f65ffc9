import { type Fields, isObject, tagOf } from "./values.js";

// Checks for callers whom the compiler does not check.

export function misuse(name: string, expected: string, value: unknown): never {
  throw new TypeError(`\`${name}\` must be ${expected}, got ${tagOf(value)}`);
}

export function needFunction(value: unknown, name: string): void {
  if (typeof value !== "function") misuse(name, "a function", value);
}

export function needCollector(value: unknown, name: string, source?: unknown): void {
  if (typeof (value as Fields | undefined)?.push !== "function" || value === source) {
    misuse(name, source ? "a collector other than the source" : "a collector", value);
  }
}

/** `push(a, b)` is a habit from arrays, and would lose `b`. */
export function needOneError(count: number): void {
  if (count > 1) throw new TypeError("`push` takes one error at a time");
}

/** Copies the `errors` argument. A string is iterable, but never meant as its characters. */
export function copyErrors<E>(errors: Iterable<E> | undefined): E[] {
  if (errors === undefined) return [];
  return isObject(errors) && errors[Symbol.iterator]
    ? [...(errors as Iterable<E>)]
    : misuse("errors", "an iterable of errors", errors);
}

export function needCount(value: number, name: string): void {
  if (typeof value !== "number") misuse(name, "a number", value);
  if (!Number.isInteger(value) || value < 0) {
    throw new RangeError(`\`${name}\` must be an integer of 0 or more, got ${value}`);
  }
}
