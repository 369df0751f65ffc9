import { needFunction, needOneError } from "../base/misuse.js";
import { get, hide } from "../base/values.js";
import { dispose } from "../hosts/dispose.js";
import { INSPECT } from "../hosts/inspect.js";
import { GIVE_UP, type GivenUp, SEEN, STARTED } from "../leaks/given-up.js";
import { finishOnLeaving } from "../leaks/leaving.js";
import { formatForConsole } from "../printing/format.js";
import { ConsumedError, ErrorListError, UnhandledErrorsError } from "../printing/thrown.js";
import { CONTENTS, type Contents } from "../reading/contents.js";
import { toPlainJson } from "../reading/plain-json.js";
import { SentinelDebt } from "../strategies/sentinel-debt.js";
import type { Branch } from "../tree/branch.js";
import { ChildWriter } from "../tree/child-writer.js";
import { closedContent, type Content, entriesIn, liveContent } from "../tree/content.js";
import { send } from "../tree/editing.js";
import { shareable } from "../tree/entries.js";
import { type ErrorList, Sublist } from "../tree/error-list.js";
import { entriesOf } from "../tree/mapping.js";
import type { ErrorCollector, Subwriter, WriteErrorList } from "../tree/writers.js";
import { ErrorSentinelIter } from "./error-sentinel-iter.js";

/** What `Outcome.build` hands to its body: a sentinel without its handling methods. */
export interface Builder<E> extends WriteErrorList<E> {
  /** The number of top-level entries so far. A group is one, however many errors it holds. */
  readonly length: number;
  /** Whether there is any error so far. */
  any(): boolean;
  /** The errors so far. */
  peek(): readonly E[];
}

/** @internal */
export const TAKE = Symbol.for("nonfatal.take");

/** All of `ErrorSentinel` that does not need `Outcome`, which in turn needs `ErrorSentinel`. */
export abstract class Sentinel<E> implements Builder<E>, Disposable {
  // A shallow copy keeps only string keys, so this has a name that a subclass is unlikely to use.
  private readonly sentinelContent: Content;

  /** @internal Takes over `errors`. A builder has none, and is spared the cost of live content. */
  constructor(errors: readonly E[] | undefined) {
    const branch = new SentinelDebt(this, errors).root;
    this.sentinelContent = errors ? liveContent(branch) : closedContent(branch);
  }

  /**
   * The number of top-level entries. A group is one, however many errors it holds; for the total,
   * use `[...leaves(sentinel)].length`. Looking does not handle them.
   */
  get length(): number {
    return unused(this.sentinelContent).size;
  }

  /** Whether there is any error. Looking does not handle them. */
  any(): boolean {
    return this.length > 0;
  }

  /** The errors so far. Looking does not handle them. */
  peek(): readonly E[] {
    const root = unused(this.sentinelContent);
    return (debtOf(root).seen = shareable(entriesOf(root))).slice() as E[];
  }

  /** Adds one error. */
  push(error: E): void {
    needOneError(arguments.length);
    this.sentinelContent.branch!.add(error);
  }

  /** A child whose errors reach this sentinel as the one entry that `map` makes of them. */
  subwriter<S = E>(map: (errors: ErrorList<S>) => E): Subwriter<S> {
    return new ChildWriter(this.sentinelContent.branch!, map);
  }

  /** Like `subwriter`, but the child can be read. Bind it with `using`. */
  sublist<S = E>(map: (errors: ErrorList<S>) => E): Sublist<S> {
    return Sublist.of(this.sentinelContent.branch!, map);
  }

  /** Handles the errors by giving them to `handler`, which is called even if there are none. */
  handle<R>(handler: (errors: E[]) => R): R {
    needFunction(handler, "handler");
    return handler(this[TAKE]().slice());
  }

  /** Handles the errors by pushing them to `to`. Those that it refuses stay here, unhandled. */
  propagate(to: ErrorCollector<E>): void {
    send(unused(this.sentinelContent), to, this, () => this[TAKE]());
  }

  /** Passes the duty to an iterator, which must be run to its end. */
  intoErrorsIter(): ErrorSentinelIter<E> {
    return ErrorSentinelIter.of(this[TAKE]());
  }

  /** Handles the errors by throwing `ErrorListError` if there are any. */
  unwrap(): void {
    this.expect(undefined as never);
  }

  /** `unwrap`, with `message` at the start of the error's message. */
  expect(message: string): void {
    const errors = this[TAKE]();
    if (errors.length) throw new ErrorListError(errors, message);
  }

  /** Handles the errors by discarding them. */
  ignore(): void {
    this[TAKE]();
  }

  /** `ignore` that compiles only while no error is possible, and throws if there is one anyway. */
  safelyIgnore(this: Sentinel<never>): void {
    if (this.any()) this.finish();
    this.ignore();
  }

  /** Throws `UnhandledErrorsError`, once, unless the errors were handled. */
  finish(): void {
    const debt = debtOf(this.sentinelContent.branch!);
    if (!debt.owes()) return;
    const [errors, failure] = takeUnhandled(debt);
    const advice = errors.length
      ? "call handle, propagate or ignore"
      : "handle it even when empty, not only inside `if (errors.any())`";
    const message = "An ErrorSentinel was not handled; " + advice;
    const thrown = new UnhandledErrorsError(errors, message, failure);
    throw hide(hide(thrown, SEEN, debt.seen), STARTED, debt.started);
  }

  /**
   * @internal Finishes it, and gives what `givenUpIn` would find in its failure, without the cost of making
   * that. It does nothing if a subclass or a spy has changed what disposal does.
   */
  [GIVE_UP](): GivenUp | undefined {
    if (this.finish !== USUAL.finish || this[dispose] !== USUAL.dispose) return;
    const debt = debtOf(this.sentinelContent.branch!);
    if (!debt.owes()) return;
    const [errors, failure] = takeUnhandled(debt);
    return { errors: failure ? [...errors, failure.cause] : errors, seen: debt.seen };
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
    const content = this.sentinelContent;
    if (!lenient && content.branch) unused(content);
    return { errors: entriesIn(content, lenient) };
  }

  /** @internal */
  [INSPECT](): string {
    const usedUp = this.sentinelContent.branch?.closed;
    return `ErrorSentinel${usedUp ? " (used up)" : ""}: ${formatForConsole(this)}`;
  }

  /** @internal Handles the errors, and gives them in an array that is not the caller's to change. */
  [TAKE](): readonly E[] {
    return debtOf(unused(this.sentinelContent)).take() as readonly E[];
  }
}

const USUAL: Record<"finish" | "dispose", unknown> = {
  finish: get(Sentinel.prototype, "finish"),
  dispose: get(Sentinel.prototype, dispose),
};

/** All its errors, and what a mapper made it throw. */
function takeUnhandled(debt: SentinelDebt) {
  const [kept, failure] = debt.forceTake();
  return [kept.concat(failure?.errors ?? []), failure] as const;
}

const debtOf = (root: Branch) => root.strategy as SentinelDebt;

const USED_UP =
  "Used after it was finished or handled; handle an ErrorSentinel once, as the last use in its block";

/** The root of a sentinel that is not yet used up. */
function unused({ branch }: Content): Branch {
  if (branch!.closed) throw new ConsumedError(undefined, USED_UP);
  return branch!;
}
