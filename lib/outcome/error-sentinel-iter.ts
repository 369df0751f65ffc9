import { keepState, stateOf } from "../base/vault.js";
import { dispose } from "../hosts/dispose.js";
import { finishOnLeaving } from "../leaks/leaving.js";
import { ListedDebt } from "../leaks/listed-debt.js";
import { UnhandledErrorsError } from "../printing/thrown.js";

/** Goes through a sentinel's errors. Leaving it with errors left throws `UnhandledErrorsError`. */
export class ErrorSentinelIter<E> implements IterableIterator<E>, Disposable {
  private readonly total: number;

  private constructor(errors: readonly E[]) {
    this.total = errors.length;
    keepState(this, new ListedDebt(this, errors));
  }

  private get debt(): ListedDebt {
    return stateOf(this);
  }

  /** @internal */
  static of<E>(errors: readonly E[]): ErrorSentinelIter<E> {
    // A bundler renames a class that refers to itself by name.
    return new this(errors);
  }

  /** The number of errors left. */
  get length(): number {
    return this.debt.left;
  }

  /** Whether no error is left. */
  isHandled(): boolean {
    return !this.length;
  }

  /** Takes the next error. */
  next(): IteratorResult<E, undefined> {
    if (!this.length) return { done: true, value: undefined };
    return { done: false, value: this.debt.takeNext() as E };
  }

  /** Called when a loop is left early. Like `finish`, it throws if errors are left. */
  return(): IteratorResult<E, undefined> {
    finishOnLeaving(this);
    return this.next();
  }

  /** The iterator itself. */
  [Symbol.iterator](): this {
    return this;
  }

  /** Throws `UnhandledErrorsError`, once, holding the errors that are left. */
  finish(): void {
    if (!this.length) return;
    const message = `${this.length} of ${this.total} errors were not handled; iterate to the end`;
    const left = this.debt.held();
    this.debt.clear();
    throw new UnhandledErrorsError(left, message);
  }

  /** The same as `finish`. */
  [dispose](): void {
    finishOnLeaving(this);
  }
}
