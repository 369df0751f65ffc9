import { dispose } from "../base/dispose.js";
import { needFunction, needOneError } from "../base/misuse.js";
import { UnhandledErrorsError } from "../printing/thrown.js";
import type { Branch } from "../tree/branch.js";
import { ChildWriter } from "../tree/child-writer.js";
import { type ErrorList, Sublist } from "../tree/error-list.js";
import { WatchedBranch } from "../tree/watched-branch.js";
import type { Subwriter, WriteErrorList } from "../tree/writers.js";

class SinkBranch extends WatchedBranch {
  deliver!: (entry: unknown) => void;

  override owes(): boolean {
    return super.owes() && this.length > 0;
  }

  protected override accept(child: Branch): void {
    // A closed sink has already delivered what its open children held.
    if (!this.closed) this.deliver(child.entry);
  }
}

/** Keeps nothing: hands each top-level entry to a callback as soon as it is complete. */
export class ErrorSink<E> implements WriteErrorList<E>, Disposable {
  readonly #branch = new SinkBranch(this);

  /** `callback` is called synchronously, and what it returns is ignored. */
  constructor(callback: (entry: E) => void) {
    needFunction(callback, "callback");
    this.#branch.deliver = (entry) => callback(entry as E);
  }

  /** Hands one error to the callback. */
  push(error: E): void {
    needOneError(arguments.length);
    this.#branch.checkWritable({ cause: error });
    this.#branch.deliver(error);
  }

  /** A child that buffers its errors until it, or the sink, is finished. */
  subwriter<S = E>(map: (errors: ErrorList<S>) => E): Subwriter<S> {
    const child: Subwriter<S> & { sink?: object } = new ChildWriter(this.#branch, map);
    // A child in use can still deliver, so it keeps the sink from being collected as a leak.
    child.sink = this;
    return child;
  }

  /** Like `subwriter`, but the child can be read. */
  sublist<S = E>(map: (errors: ErrorList<S>) => E): Sublist<S> {
    // The same, but out of sight of deep equality.
    return Object.defineProperty(Sublist.of(this.#branch, map), "sink", { value: this });
  }

  /** Hands over the entries of open children, in creation order, and refuses later errors. */
  finish(): void {
    if (this.#branch.closed) return;
    const [entries, failure] = this.#branch.forceTake();
    let sent = 0;
    try {
      for (; sent < entries.length; sent++) this.#branch.deliver(entries[sent]);
    } catch (cause) {
      const left = entries.slice(sent).concat(failure ?? []);
      throw new UnhandledErrorsError(left, "A sink's callback threw; fix it, see `cause`", {
        cause,
      });
    }
    if (failure) throw failure;
  }

  /** The same as `finish`. */
  [dispose](): void {
    this.finish();
  }
}
