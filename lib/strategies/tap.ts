import { brand } from "../base/brand.js";
import { misuse, needFunction, needOneError } from "../base/misuse.js";
import { keepState, stateOf, Vault } from "../base/vault.js";
import { dispose } from "../hosts/dispose.js";
import { INSPECT } from "../hosts/inspect.js";
import { leaves } from "../reading/leaves.js";
import type { BranchOf, LeafOf } from "../reading/tree-types.js";
import type { Mapper } from "../tree/branch.js";
import { liveContent } from "../tree/content.js";
import { BRANCH, ErrorList, type Sublist } from "../tree/error-list.js";
import { listFactory } from "../tree/list-factory.js";
import type { Subwriter, WriteErrorList } from "../tree/writers.js";

type See = (error: unknown, path: readonly unknown[]) => void;

/**
 * A writer that passes everything on to `to`, and calls `see` for each error as it is pushed, at any
 * depth and whether or not `to` keeps it. What `see` throws reaches the pusher.
 *
 * @example
 * const summary = new CappedErrorList<ErrorTree<string>>(3);
 * const errors = tap(summary, (error, path) => console.log(labels(path), error));
 * errors.subwriter(group("line 4")).push("email: missing"); // prints at once
 */
export function tap<E>(
  to: WriteErrorList<E>,
  see: (error: LeafOf<E>, path: readonly BranchOf<E>[]) => void,
): WriteErrorList<E> {
  if (typeof to?.subwriter !== "function") misuse("to", "a writer, such as an ErrorList", to);
  needFunction(see, "see");
  return new Tap(new Relay(to as WriteErrorList<unknown>, see as See));
}

/** What stands behind a tap or one of its children: the real writer, and the mappers above it. */
class Relay<W extends WriteErrorList<unknown> = WriteErrorList<unknown>> {
  constructor(
    readonly to: W,
    private readonly see: See,
    private readonly map?: Mapper,
    private readonly outer?: Relay,
  ) {}

  push(pushed: unknown): void {
    const { to, see } = this;
    to.push(pushed);
    // The tree that this error would make if it were the only one.
    let entry = pushed;
    for (let relay: Relay = this; relay.outer; relay = relay.outer) {
      const { map } = relay;
      entry = map!(listFactory.list([entry]) as never);
    }
    for (const { error, path } of leaves([entry])) see(error, path);
  }

  subwriter<S>(map: Mapper): Subwriter<S> {
    return new TapChild(new Relay(this.to.subwriter(map as never), this.see, map, this));
  }

  sublist<S>(map: Mapper): Sublist<S> {
    return new TapSublist(new Relay(this.to.sublist(map as never), this.see, map, this));
  }
}

class Tap<
  E,
  W extends WriteErrorList<unknown> = WriteErrorList<unknown>,
> implements WriteErrorList<E> {
  private readonly vault: Vault<Relay<W>>;

  constructor(relay: Relay<W>) {
    this.vault = new Vault(relay);
  }

  protected get relay(): Relay<W> {
    return Vault.open(this.vault, this, "vault")!;
  }

  push(error: E): void {
    needOneError(arguments.length);
    this.relay.push(error);
  }

  subwriter<S>(map: (errors: ErrorList<S>) => E): Subwriter<S> {
    return this.relay.subwriter(map);
  }

  sublist<S>(map: (errors: ErrorList<S>) => E): Sublist<S> {
    return this.relay.sublist(map);
  }

  toJSON(): object {
    return {};
  }

  [INSPECT](): string {
    return "Tap";
  }
}

class TapChild<E> extends Tap<E, Subwriter<unknown>> implements Subwriter<E> {
  finish(): void {
    this.relay.to.finish();
  }

  [dispose](): void {
    this.relay.to[dispose]();
  }
}

/** It reads the branch of the real sublist, and writes through the relay. */
class TapSublist<E> extends ErrorList<E> implements Sublist<E> {
  constructor(relay: Relay<Sublist<unknown>>) {
    super(undefined, liveContent(relay.to[BRANCH]()));
    keepState(this, relay);
  }

  private get relay(): Relay<Sublist<unknown>> {
    return stateOf(this);
  }

  override push(error: E): void {
    needOneError(arguments.length);
    this.relay.push(error);
  }

  override subwriter<S>(map: (errors: ErrorList<S>) => E): Subwriter<S> {
    return this.relay.subwriter(map);
  }

  override sublist<S>(map: (errors: ErrorList<S>) => E): Sublist<S> {
    return this.relay.sublist(map);
  }

  finish(): void {
    this.relay.to.finish();
  }

  [dispose](): void {
    this.relay.to[dispose]();
  }
}
brand(TapSublist, "Sublist");
