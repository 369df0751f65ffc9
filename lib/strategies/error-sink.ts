import { needFunction, needOneError } from "../base/misuse.js";
import { hide } from "../base/values.js";
import { keepState, stateOf } from "../base/vault.js";
import { dispose } from "../hosts/dispose.js";
import { refusal } from "../leaks/late.js";
import { finishOnLeaving } from "../leaks/leaving.js";
import { UnhandledErrorsError } from "../printing/thrown.js";
import type { Branch, Ending, Mapper } from "../tree/branch.js";
import { ChildWriter } from "../tree/child-writer.js";
import { type ErrorList, Sublist } from "../tree/error-list.js";
import type { Subwriter, WriteErrorList } from "../tree/writers.js";
import { SentinelDebt } from "./sentinel-debt.js";

class Delivery extends SentinelDebt {
  deliver!: (entry: unknown) => void;

  override leave(branch: Branch, ending: Ending): void {
    if (ending !== "mapped" || !branch.topLevel) return super.leave(branch, ending);
    branch.detach();
    // A closed sink has already delivered what its open children held.
    if (!this.root.closed) this.deliver(branch.entry);
  }

  override owes(): boolean {
    return super.owes() && this.root.size > 0;
  }
}

/**
 * A child in use can still deliver, so it keeps its sink from being collected as a leak. The branch
 * itself cannot do that, since the sink's root refers to it.
 */
class SinkChild<E> extends ChildWriter<E> {
  constructor(
    parent: Branch,
    map: Mapper,
    readonly sink: object,
  ) {
    super(parent, map);
  }
}

const DELIVERY = Symbol.for("nonfatal.delivery");

/** Keeps nothing: hands each top-level entry to a callback as soon as it is complete. */
export class ErrorSink<E> implements WriteErrorList<E>, Disposable {
  /** `callback` is called synchronously, and what it returns is ignored. */
  constructor(callback: (entry: E) => void) {
    needFunction(callback, "callback");
    const deliver = (entry: unknown) => callback(entry as E);
    keepState(this, Object.assign(new Delivery(this), { deliver }));
  }

  private get [DELIVERY](): Delivery {
    return stateOf(this);
  }

  /** Hands one error to the callback. */
  push(error: E): void {
    needOneError(arguments.length);
    if (this[DELIVERY].root.closed) throw refusal(error);
    this[DELIVERY].deliver(error);
  }

  /** A child that buffers its errors until it, or the sink, is finished. */
  subwriter<S = E>(map: (errors: ErrorList<S>) => E): Subwriter<S> {
    return new SinkChild(this[DELIVERY].root, map, this);
  }

  /** Like `subwriter`, but the child can be read. */
  sublist<S = E>(map: (errors: ErrorList<S>) => E): Sublist<S> {
    return hide(Sublist.of<S>(this[DELIVERY].root, map), "sink", this);
  }

  /** Hands over the entries of open children, in creation order, and refuses later errors. */
  finish(): void {
    if (this[DELIVERY].root.closed) return;
    const [entries, failure] = this[DELIVERY].forceTake();
    let sent = 0;
    try {
      for (; sent < entries.length; sent++) this[DELIVERY].deliver(entries[sent]);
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
    finishOnLeaving(this);
  }
}
