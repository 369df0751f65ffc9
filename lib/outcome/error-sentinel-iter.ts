import { dispose } from "../base/dispose.js";
import type { Debtor } from "../base/realm.js";
import { hide } from "../base/values.js";
import { announce, debtorOf, settle, watch } from "../lifetime/leaks.js";
import { leakUnlessRead } from "../lifetime/unread.js";
import { UnhandledErrorsError } from "../printing/thrown.js";

/** Goes through a sentinel's errors. Leaving it with errors left throws `UnhandledErrorsError`. */
export class ErrorSentinelIter<E> implements IterableIterator<E>, Disposable {
  /** The errors left, last first. */
  private readonly left: E[];
  private readonly total: number;
  declare private readonly debtor: Debtor;

  private constructor(errors: E[]) {
    this.left = errors.reverse();
    this.total = errors.length;
    hide(this, "debtor", debtorOf(this, errors));
    announce(this.debtor);
    if (errors.length) watch(this.debtor);
  }

  /** @internal */
  static of<E>(errors: E[]): ErrorSentinelIter<E> {
    return new ErrorSentinelIter(errors);
  }

  /** The number of errors left. */
  get length(): number {
    return this.left.length;
  }

  /** Whether no error is left. */
  isHandled(): boolean {
    return !this.length;
  }

  /** Takes the next error. */
  next(): IteratorResult<E, undefined> {
    if (!this.length) return { done: true, value: undefined };
    if (this.length === 1) settle(this.debtor);
    return { done: false, value: this.left.pop() as E };
  }

  /** Called when a loop is left early. Like `finish`, it throws if errors are left. */
  return(): IteratorResult<E, undefined> {
    // A loop whose body throws discards what this throws.
    if (this.length) throw leakUnlessRead(this.abandon());
    return this.next();
  }

  /** The iterator itself. */
  [Symbol.iterator](): this {
    return this;
  }

  /** Throws `UnhandledErrorsError`, once, holding the errors that are left. */
  finish(): void {
    if (this.length) throw this.abandon();
  }

  /** The same as `finish`. */
  [dispose](): void {
    this.finish();
  }

  private abandon(): UnhandledErrorsError {
    const message = `${this.length} of ${this.total} errors were not handled; iterate to the end`;
    settle(this.debtor);
    return new UnhandledErrorsError(this.left.splice(0).reverse(), message);
  }
}
