import { needFunction } from "../base/misuse.js";
import { topLevel } from "../reading/nested.js";
import type { BranchOf, ErrorsOf, LeafOf } from "../reading/tree-types.js";
import { ErrorList } from "../tree/error-list.js";
import { asSide } from "./cap-counts.js";
import { opened } from "./opened.js";
import { split, type Test } from "./split.js";

// An unexported alias, which the compiler can spell out in the declarations of users' own packages.
// `dropped` is optional so that a variable which holds a side can be given a plain list.
type Side<E> = ErrorList<E> & { readonly dropped?: number };

/**
 * Splits a tree by its leaves into `[matching, rest]`, each with the tree's shape and order.
 * The input is unchanged, and a sentinel is not handled by this.
 *
 * What a cap dropped is carried by both sides, so judge a side by `any` or `throwIfAny`. Under a cap
 * with `by`, a kind's dropped errors go only where its kept ones go. That is right **only if `test`
 * depends on nothing but the kind** of the error as it was pushed.
 *
 * @example
 * const errors = new ErrorList<ErrorTree<{ fatal: boolean; message: string }>>();
 * const [failures, warnings] = partition(errors, (error) => error.fatal);
 * console.warn(format(warnings, { noun: "warning" }));
 * failures.throwIfAny();
 */
export function partition<E>(
  errors: ErrorsOf<E>,
  test: (error: LeafOf<E>, path: readonly BranchOf<E>[]) => unknown,
): [Side<E>, Side<E>];
/** Splits any other value. An aggregate gives its inner errors, then its cause, then its note's. */
export function partition(errors: unknown, test: Test): [Side<unknown>, Side<unknown>];
export function partition(errors: unknown, test: Test): Side<unknown>[] {
  needFunction(test, "test");
  const top = opened(errors, test) ?? topLevel(errors);
  const { matching, rest } = split(top, test);
  return [matching, rest].map(({ errors, counts }) => asSide(new ErrorList(errors), counts));
}
