// When an exception cuts a scope short, the scope's errors become a *part* of that exception's *note*.
//
// One exception can be thrown for the life of a process, as a cached rejection is, so its note must
// not grow for ever. A part is *older* than a scope if it was added before that scope began; those of
// nested and concurrent scopes are not. When a scope throws the exception, each older part:
//
//   that was read                              goes
//   that was not, if the scope has no errors   stays, since nothing takes its place
//   that was not, if the scope has errors      goes, as a leak that warns

import { type NoteHistory, noteHistories, type NotePart, realm, throws } from "../base/realm.js";
import { isObject } from "../base/values.js";
import { type GivenUp, unseen } from "../leaks/given-up.js";
import { type LeakReason, reportLeak } from "../leaks/leak-report.js";
import { unobserved } from "../leaks/leaving.js";
import { NoteDebt } from "./note-debt.js";
import { showInStack } from "./note-in-stack.js";
import { NoteOrigin, primitiveOrigin } from "./note-origin.js";

/** The time at which a scope begins. The clock moves whenever a part is added to any note. */
export const now = (): number => throws.count;

/** The errors that a writer threw on being given them. A scope may hold them all the same. */
const thrownByWriter = new WeakSet<object>();

/**
 * Says that a writer has thrown the very `error` that it was given. One that fails fast wants no more,
 * so those that were to follow can be asked for, but are no debt.
 */
export function noteFailFast(error: unknown, following: readonly unknown[], started: number): void {
  if (isObject(error)) {
    thrownByWriter.add(error);
    addToNote(error, { errors: following, seen: following }, started);
  } else if (following.length) reportLeak(following, primitiveOrigin(error, "carried"));
}

/** Adds errors to the note of `fatal`, and shows that in its stack. Their scope began at `started`. */
export function addToNote(
  fatal: unknown,
  givenUp: GivenUp,
  started: number,
  reason: LeakReason = "carried",
): void {
  const isPrimitive = Object(fatal) !== fatal;
  // What is thrown is not lost.
  const errors =
    isPrimitive || thrownByWriter.has(fatal as object)
      ? unseen({ errors: givenUp.errors, seen: [fatal] })
      : givenUp.errors;
  if (isPrimitive) {
    // It has no note, so nobody can ask for these later, seen or not.
    if (errors.length) reportLeak(errors, primitiveOrigin(fatal, "unhandled"));
    return;
  }
  const exception = fatal as object;
  const parts = realm.remembered.get(exception) ?? [];
  const removed = parts.splice(0, countToRemove(parts, started, errors.length > 0));
  if (!errors.length && !removed.length) return;

  const history = noteHistories.get(exception) ?? { stackReadAt: 0, discardedAt: 0 };
  noteHistories.set(exception, history);
  realm.remembered.set(exception, parts);
  const part = errors.length ? Object.assign([...errors], { thrownAt: ++throws.count }) : undefined;
  if (part) parts.push(part);
  const shown = unobserved(() => showInStack(exception, parts, stackReadMarker(history)));
  if (part) {
    const origin = new NoteOrigin(exception, shown ? reason : "unhandled", part.thrownAt, history);
    const debt = new NoteDebt(part, unseen({ errors, seen: givenUp.seen }), origin);
    Object.assign(part, methodsFor(debt, origin));
  }
  for (const older of removed) older.leak!();
}

/** The errors in the note of `fatal`, which count as read from now on. */
export function readNote(fatal: unknown): unknown[] {
  const parts = realm.remembered.get(fatal as object) ?? [];
  for (const part of parts) part.pay?.();
  return parts.flat();
}

/** How many parts go from the start of a note. Those of 0.2.0 and before have no time, and stay. */
function countToRemove(parts: readonly NotePart[], started: number, hasErrors: boolean): number {
  const stays = ({ thrownAt = Infinity, wasRead }: NotePart) =>
    thrownAt > started || !(hasErrors || wasRead?.());
  const first = parts.findIndex(stays);
  return first < 0 ? parts.length : first;
}

// The closures below are made apart from `addToNote`, whose variables they would keep alive.

const stackReadMarker = (history: NoteHistory) => () => void (history.stackReadAt = now());

const methodsFor = (debt: NoteDebt, origin: NoteOrigin) => ({
  pay(errors?: readonly unknown[]): void {
    origin.readAsData = true;
    if (errors) debt.markRead(errors);
    else debt.clear();
  },
  wasRead: () => origin.wasRead || !debt.left,
  reopen(): void {
    debt.reopen(this);
  },
  leak(): void {
    origin.removed = true;
    this.reopen();
    debt.leak();
  },
});
