import type { ErrorList } from "./error-list.js";

/** Errors under a label. */
export interface ErrorGroup<E> {
  readonly label: string;
  readonly errors: ErrorList<E>;
}

/** An error, or a group of them to any depth. */
export type ErrorTree<E> = E | ErrorGroup<ErrorTree<E>>;

/** A mapper that puts a child's errors under `label`. The label is fixed when this is called. */
export function group(label: string): <S>(errors: ErrorList<S>) => ErrorGroup<S> {
  return (errors) => ({ label, errors });
}
