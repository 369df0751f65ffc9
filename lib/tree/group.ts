import { misuse } from "../base/misuse.js";
import { isObject } from "../base/values.js";
import type { ErrorList } from "./error-list.js";

/** Errors under a label. */
export interface ErrorGroup<E> {
  readonly label: string;
  readonly errors: ErrorList<E>;
}

/** An error, or a group of them to any depth. */
export type ErrorTree<E> = E | ErrorGroup<ErrorTree<E>>;

/**
 * A mapper that puts a child's errors under `label`. The label is fixed when this is called.
 *
 * @example
 * const errors = new ErrorList<ErrorTree<string>>();
 * using row = errors.subwriter(group("line 4"));
 * row.push("email: missing");
 */
export function group(label: string | number): <S>(errors: ErrorList<S>) => ErrorGroup<S> {
  // `subwriter(group)`, without the call, would otherwise bury the errors in a function.
  if (isObject(label)) misuse("label", "a string or number", label);
  // Callers make one for each row, and a bound function is half the size of a closure.
  return attachLabel.bind(typeof label === "number" ? String(label) : label) as never;
}

function attachLabel<S>(this: string, errors: ErrorList<S>): ErrorGroup<S> {
  // A bundler may make this code sloppy, and `this` is then a `String` object.
  return { label: this && this.valueOf(), errors };
}
