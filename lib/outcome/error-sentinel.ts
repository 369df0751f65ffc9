import { brand } from "../base/brand.js";
import { dispose } from "../base/dispose.js";
import { copyErrors, needFunction, needOneError } from "../base/misuse.js";
import { format } from "../printing/format.js";
import { ConsumedError, UnhandledErrorsError } from "../printing/thrown.js";
import { CONTENTS, type Contents, INSPECT } from "../reading/contents.js";
import { toPlainJson } from "../reading/plain-json.js";
import { ChildWriter } from "../tree/child-writer.js";
import { type ErrorList, Sublist } from "../tree/error-list.js";
import { WatchedBranch } from "../tree/watched-branch.js";
import type { ErrorCollector, Subwriter, WriteErrorList } from "../tree/writers.js";
import { ErrorSentinelIter } from "./error-sentinel-iter.js";
import { Outcome } from "./outcome.js";

/** What `Outcome.build` hands to its body: a sentinel without its handling methods. */
export interface Builder<E> extends WriteErrorList<E> {
  /** The number of top-level errors so far. */
  readonly length: number;
  /** Whether there is any error so far. */
  any(): boolean;
  /** The errors so far. */
  peek(): readonly E[];
}

/**
 * Errors that someone must deal with. Disposing it unhandled throws, even if it is empty, and once
 * handled it throws `ConsumedError` on any use.
 */
export class ErrorSentinel<E = never> implements Builder<E>, Disposable {
  static {
    brand(this, "ErrorSentinel");
  }

  readonly #branch: WatchedBranch;

  /** Starts with a copy of `errors`. */
  constructor(errors?: Iterable<E>) {
    this.#branch = new WatchedBranch(this, copyErrors(errors));
  }

  /** A sentinel with no errors yet. */
  static empty<E>(): ErrorSentinel<E> {
    return new ErrorSentinel();
  }

  /** A sentinel that can never hold an error. */
  static ok(): ErrorSentinel<never> {
    return new ErrorSentinel();
  }

  /** The number of top-level errors. Looking does not handle them. */
  get length(): number {
    return this.#unused().length;
  }

  /** Whether there is any error. Looking does not handle them. */
  any(): boolean {
    return this.length > 0;
  }

  /** The errors so far. Looking does not handle them. */
  peek(): readonly E[] {
    return this.#unused().read().slice() as E[];
  }

  /** Adds one error. */
  push(error: E): void {
    needOneError(arguments.length);
    this.#branch.push(error);
  }

  /** A child whose errors reach this sentinel as the one entry that `map` makes of them. */
  subwriter<S = E>(map: (errors: ErrorList<S>) => E): Subwriter<S> {
    return new ChildWriter(this.#branch, map);
  }

  /** Like `subwriter`, but the child can be read. */
  sublist<S = E>(map: (errors: ErrorList<S>) => E): Sublist<S> {
    return Sublist.of(this.#branch, map);
  }

  /** Handles the errors by giving them to `handler`, which is called even if there are none. */
  handle<R>(handler: (errors: E[]) => R): R {
    needFunction(handler, "handler");
    return handler(this.#take());
  }

  /** Handles the errors by pushing them to `to`. Those that it refuses stay here, unhandled. */
  propagate(to: ErrorCollector<E>): void {
    this.#unused().propagate(to, this, () => this.#take());
  }

  /** Handles the errors by pairing them with `value`. */
  intoOutcome<T>(value: T): Outcome<T, E> {
    const errors = this.#take();
    return new Outcome(value, errors.length ? errors : undefined);
  }

  /** Passes the duty to an iterator, which must be run to its end. */
  intoErrorsIter(): ErrorSentinelIter<E> {
    return ErrorSentinelIter.of(this.#take());
  }

  /** Handles the errors by throwing `ErrorListError` if there are any. */
  unwrap(): void {
    this.intoOutcome(0).unwrap();
  }

  /** `unwrap`, with `message` at the start of the error's message. */
  expect(message: string): void {
    this.intoOutcome(0).expect(message);
  }

  /** Handles the errors by discarding them. */
  ignore(): void {
    this.#take();
  }

  /** `ignore` that compiles only while no error is possible, and throws if there is one anyway. */
  safelyIgnore(this: ErrorSentinel<never>): void {
    if (this.any()) this.finish();
    this.ignore();
  }

  /** Throws `UnhandledErrorsError`, once, unless the errors were handled. */
  finish(): void {
    if (this.#branch.closed) return;
    const [kept, failure] = this.#branch.forceTake();
    const errors = kept.concat(failure?.errors ?? []);
    const advice = errors.length
      ? "call handle, propagate or ignore"
      : "handle it even when empty, not only inside `if (errors.any())`";
    throw new UnhandledErrorsError(errors, "An ErrorSentinel was not handled; " + advice, failure);
  }

  /** The same as `finish`. */
  [dispose](): void {
    this.finish();
  }

  /** @internal Loggers that write JSON would otherwise show `{}`. */
  toJSON(): unknown {
    return toPlainJson(this);
  }

  /** @internal */
  [CONTENTS](lenient?: boolean): Contents {
    return { errors: (lenient ? this.#branch : this.#unused()).read(lenient) };
  }

  /** @internal */
  [INSPECT](): string {
    return `ErrorSentinel${this.#branch.closed ? " (used up)" : ""}: ${format(this)}`;
  }

  #unused(): WatchedBranch {
    if (this.#branch.closed) throw new ConsumedError();
    return this.#branch;
  }

  #take(): E[] {
    return this.#unused().take() as E[];
  }
}
