import { dispose } from "../base/dispose.js";
import { needFunction, needOneError } from "../base/misuse.js";
import { hide } from "../base/values.js";
import { finishOnLeaving, SEEN } from "../lifetime/carried.js";
import { format } from "../printing/format.js";
import { ConsumedError, ErrorListError, UnhandledErrorsError } from "../printing/thrown.js";
import { CONTENTS, type Contents, INSPECT } from "../reading/contents.js";
import { toPlainJson } from "../reading/plain-json.js";
import type { Branch } from "../tree/branch.js";
import { type Content, liveContent } from "../tree/content.js";
import { NONE, shared } from "../tree/entries.js";
import type { ErrorList, Sublist } from "../tree/error-list.js";
import { Guard } from "../tree/guard.js";
import type { ErrorCollector, Subwriter, WriteErrorList } from "../tree/writers.js";
import { ErrorSentinelIter } from "./error-sentinel-iter.js";

/** What `Outcome.build` hands to its body: a sentinel without its handling methods. */
export interface Builder<E> extends WriteErrorList<E> {
  /** The number of top-level errors so far. */
  readonly length: number;
  /** Whether there is any error so far. */
  any(): boolean;
  /** The errors so far. */
  peek(): readonly E[];
}

/** All of `ErrorSentinel` that does not need `Outcome`, which in turn needs `ErrorSentinel`. */
export abstract class Sentinel<E> implements Builder<E>, Disposable {
  private readonly content: Content;

  /** @internal Takes over `errors`. A builder has none, and is spared the cost of live content. */
  constructor(errors: readonly E[] | undefined) {
    const branch = new Guard(this, errors).root;
    this.content = errors ? liveContent(branch) : { entries: NONE, branch };
  }

  /** The number of top-level errors. Looking does not handle them. */
  get length(): number {
    return this.unused().size;
  }

  /** Whether there is any error. Looking does not handle them. */
  any(): boolean {
    return this.length > 0;
  }

  /** The errors so far. Looking does not handle them. */
  peek(): readonly E[] {
    return (this.guard.seen = shared(this.unused().read())).slice() as E[];
  }

  /** Adds one error. */
  push(error: E): void {
    needOneError(arguments.length);
    this.root.add(error);
  }

  /** A child whose errors reach this sentinel as the one entry that `map` makes of them. */
  subwriter<S = E>(map: (errors: ErrorList<S>) => E): Subwriter<S> {
    return this.root.subwriter(map);
  }

  /** Like `subwriter`, but the child can be read. */
  sublist<S = E>(map: (errors: ErrorList<S>) => E): Sublist<S> {
    return this.root.sublist(map);
  }

  /** Handles the errors by giving them to `handler`, which is called even if there are none. */
  handle<R>(handler: (errors: E[]) => R): R {
    needFunction(handler, "handler");
    return handler(this.take().slice());
  }

  /** Handles the errors by pushing them to `to`. Those that it refuses stay here, unhandled. */
  propagate(to: ErrorCollector<E>): void {
    this.unused().sendTo(to, this, () => this.take());
  }

  /** Passes the duty to an iterator, which must be run to its end. */
  intoErrorsIter(): ErrorSentinelIter<E> {
    return ErrorSentinelIter.of(this.take());
  }

  /** Handles the errors by throwing `ErrorListError` if there are any. */
  unwrap(): void {
    this.expect(undefined as never);
  }

  /** `unwrap`, with `message` at the start of the error's message. */
  expect(message: string): void {
    const errors = this.take();
    if (errors.length) throw new ErrorListError(errors, message);
  }

  /** Handles the errors by discarding them. */
  ignore(): void {
    this.take();
  }

  /** `ignore` that compiles only while no error is possible, and throws if there is one anyway. */
  safelyIgnore(this: Sentinel<never>): void {
    if (this.any()) this.finish();
    this.ignore();
  }

  /** Throws `UnhandledErrorsError`, once, unless the errors were handled. */
  finish(): void {
    if (this.root.closed) return;
    const [kept, failure] = this.guard.forceTake();
    const errors = kept.concat(failure?.errors ?? []);
    const advice = errors.length
      ? "call handle, propagate or ignore"
      : "handle it even when empty, not only inside `if (errors.any())`";
    const message = "An ErrorSentinel was not handled; " + advice;
    throw hide(new UnhandledErrorsError(errors, message, failure), SEEN, this.guard.seen);
  }

  /** The same as `finish`. */
  [dispose](): void {
    finishOnLeaving(this);
  }

  /** @internal Loggers that write JSON would otherwise show `{}`. */
  toJSON(): unknown {
    return toPlainJson(this);
  }

  /** @internal */
  [CONTENTS](lenient?: boolean): Contents {
    const { content } = this;
    if (!content.branch) return { errors: content.entries };
    return { errors: (lenient ? this.root : this.unused()).read(lenient) };
  }

  /** @internal */
  [INSPECT](): string {
    return `ErrorSentinel${this.content.branch?.closed ? " (used up)" : ""}: ${format(this)}`;
  }

  /** @internal Handles the errors, and gives them in an array that is not the caller's to change. */
  protected take(): readonly E[] {
    this.unused();
    return this.guard.take() as readonly E[];
  }

  private get root(): Branch {
    return this.content.branch!;
  }

  private get guard(): Guard {
    return this.root.strategy as Guard;
  }

  private unused(): Branch {
    if (this.root.closed) throw new ConsumedError();
    return this.root;
  }
}
