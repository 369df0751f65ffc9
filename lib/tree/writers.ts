import type { ErrorList, Sublist } from "./error-list.js";

/** Anything that takes errors. A plain array is one. */
export interface ErrorCollector<in E> {
  // A property, since a method would let a list of `string` pass for one of `string | number`.
  /** Reports one error, which may be any value. */
  push: (error: E) => void;
}

/**
 * What a function takes to report errors. It can be neither read nor finished.
 *
 * @example
 * function readAge(text: string, errors: WriteErrorList<string>): number {
 *   if (!Number(text)) errors.push(`"${text}" is not an age`);
 *   return Number(text) || 0;
 * }
 */
export interface WriteErrorList<in E> extends ErrorCollector<E> {
  /** A child whose errors reach this writer as the one entry that `map` makes of them. */
  subwriter<S = E>(map: (errors: ErrorList<S>) => E): Subwriter<S>;
  /** Like `subwriter`, but the child can be read, and keeps its errors under any strategy. */
  sublist<S = E>(map: (errors: ErrorList<S>) => E): Sublist<S>;
}

/** A child that can only be written to. It needs no `using`: a read of its parent includes it. */
export interface Subwriter<in E> extends WriteErrorList<E>, Disposable {
  /** Hands its errors to its parent and refuses later ones. The same as disposing it. */
  finish(): void;
}
