// The ledger sees to it that errors which someone has a duty to handle are not lost.
//
//   debt    such errors: those in a sentinel, iterator or sink, or those that go with an exception
//   owner   the object through which the program can still get at them
//   open    to enter a debt in the ledger, when it comes to hold errors
//   settle  to take it out again, because its errors were handled, thrown or read
//   leak    the report of a debt that is still open when its owner is collected or the process exits
//
// Errors often refer to their owner, through a closure or a stack, and an owner that the ledger can
// reach is never collected. So it holds only its newest debts, and of the rest keeps a digest.

import { realm, type Watchable } from "../base/realm.js";
import { guarded, UNREADABLE } from "../base/values.js";
import { Digest } from "./digest.js";
import { atExit } from "./exit.js";
import { type Origin, reportLeak, UNHANDLED } from "./leak-report.js";

const HELD_WHOLE = 256;

/** An older debt. */
interface Aged {
  debt: WeakRef<Debt>;
  digest: Digest;
  origin: Origin;
}

// By id, since a debt behind a proxy is not the same object. Each is in the order of opening.
const recent = new Map<number, Debt>();
const aged = new Map<number, Aged>();
/** The newest debt stays out of the maps, which are slow, since most are settled at once. */
let newest: Debt | undefined;

let lastId = 0;
let tidying = false;
let registry: FinalizationRegistry<number> | undefined;

export abstract class Debt implements Watchable {
  readonly id = ++lastId;
  /** Only of a debt that is ever withdrawn, since a registration with a token is slower. */
  declare readonly token?: object;

  /** The owner is let go at the end of the tick in which the debt opens. */
  constructor(public owner: object | undefined) {
    if (realm.creationWatchers.size) for (const watcher of realm.creationWatchers) watcher(this);
  }

  abstract owes(): boolean;
  abstract held(): readonly unknown[];
  /** Forgets errors that were reported. */
  abstract clear(): void;

  /** Like `held`, but fit to call while the program is still at work on the errors. */
  heldSoFar(): Iterable<unknown> {
    return this.held();
  }

  get origin(): Origin {
    return UNHANDLED;
  }

  open(): void {
    moveNewestToRecent();
    newest = this;
    if (tidying) return;
    atExit.add(leakAll);
    tidying = true;
    void Promise.resolve().then(tidy);
  }

  /** Notes one more error in an open debt. */
  grow(error: unknown): void {
    if (aged.size) aged.get(this.id)?.digest.add(error);
  }

  settle(): void {
    if (newest?.id === this.id) newest = undefined;
    else if (recent.delete(this.id) || aged.delete(this.id)) restIfEmpty();
  }

  /** Stops watching its owner. The record of that would stay until the event loop turns. */
  protected withdraw(): void {
    registry?.unregister(this.token!);
  }

  /** Reports it now, if it is open. */
  leak(): void {
    moveNewestToRecent();
    leak(this.id);
  }
}

function moveNewestToRecent(): void {
  if (newest) recent.set(newest.id, newest);
  newest = undefined;
}

/** A ledger that waits for the exit keeps its whole realm alive. */
function restIfEmpty(): void {
  if (!tidying && !recent.size && !aged.size) atExit.delete(leakAll);
}

/** Registering is slow, so it waits for the end of the tick, when most debts are settled. */
function tidy(): void {
  tidying = false;
  moveNewestToRecent();
  // Where a runtime cannot watch the collector, all debts stay whole until the exit.
  guarded(() => {
    registry ??= new FinalizationRegistry(leak);
    for (const debt of recent.values()) {
      if (debt.owner) registry.register(debt.owner, debt.id, debt.token);
      debt.owner = undefined;
      if (recent.size > HELD_WHOLE) age(debt);
    }
  });
  restIfEmpty();
}

function age(debt: Debt): void {
  const { id, origin } = debt;
  const digest = new Digest();
  aged.set(id, { debt: new WeakRef(debt), digest, origin });
  recent.delete(id);
  // Its owner may have been collected before it was opened again.
  registry!.register(debt, id);
  for (const error of debt.heldSoFar()) digest.add(error);
}

function leak(id: number, exiting = false): void {
  const older = aged.get(id);
  const debt = recent.get(id) ?? older?.debt.deref();
  recent.delete(id);
  aged.delete(id);
  restIfEmpty();
  if (debt) {
    const errors = guarded(() => [...debt.held()], [UNREADABLE]);
    guarded(() => debt.clear());
    // A child may outlive the owner. This stand-in gets its later errors reported too.
    debt.owner = {};
    reportLeak(errors, debt.origin, exiting);
  } else if (older) reportLeak(older.digest.errors(), older.origin, exiting);
}

function leakAll(): void {
  moveNewestToRecent();
  for (const id of [...aged.keys(), ...recent.keys()]) leak(id, true);
}
